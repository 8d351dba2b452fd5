#include "base/random.h"
#include "plan/orca.h"
#include "support/testing.h"

static Vec any_vec(Random *random, double reach)
{
    double x = random_between(random, -reach, reach);
    return (Vec){x, random_between(random, -reach, reach)};
}

static Orca agent(Vec velocity, double max_speed)
{
    return (Orca){.velocity = velocity,
                  .max_speed = max_speed,
                  .horizon = 2,
                  .fixed_horizon = 1,
                  .step = 0.1};
}

TEST(two_that_share_the_avoiding_stay_apart_for_the_horizon)
{
    Random random = random_stream(1, 0);
    int grazes = 0;
    for (int i = 0; i < 2000; i++) {
        Vec offset = any_vec(&random, 3);
        Orca a = agent(any_vec(&random, 1), 10), b = agent(any_vec(&random, 1), 10);
        if (vec_length(offset) <= 0.5)
            continue;
        orca_avoid_agent(&a, offset, b.velocity, 0.5, 0.5);
        orca_avoid_agent(&b, vec_scale(offset, -1), a.velocity, 0.5, 0.5);
        Vec own = orca_choose(&a, a.velocity), others = orca_choose(&b, b.velocity);
        double nearest =
            sqrt(segment_distance_squared((Vec){0, 0}, vec_scale(vec_sub(own, others), 2), offset));
        assert_between(nearest, 0.5 - 1e-9, INFINITY);
        if (vec_distance(own, a.velocity) > 1e-9) {
            assert_near(nearest, 0.5, 1e-6); /* the least change that will do */
            assert_near(vec_distance(own, a.velocity), vec_distance(others, b.velocity), 1e-9);
            grazes++;
        }
    }
    assert_true(grazes > 50);
}

static double intrusion(const Orca *orca, Vec velocity)
{
    double most = 0;
    for (int i = 0; i < orca->count; i++)
        most = greater(most, orca->planes[i].least - vec_dot(velocity, orca->planes[i].normal));
    return most;
}

TEST(no_sampled_velocity_is_better_than_the_chosen_one)
{
    Random random = random_stream(2, 0);
    int crowded = 0;
    for (int i = 0; i < 200; i++) {
        Orca orca = agent(any_vec(&random, 0.7), 1);
        for (int other = 0; other < 5; other++) {
            Vec offset = any_vec(&random, 2);
            orca_avoid_agent(&orca, offset, any_vec(&random, 1), 0.5, 1);
        }
        Vec preferred = any_vec(&random, 1), chosen = orca_choose(&orca, preferred);
        double intruded = intrusion(&orca, chosen), precision = intrusion(&orca, (Vec){0, 0}) / 500;
        crowded += intruded > 1e-9;
        assert_between(vec_length(chosen), 0, 1 + 1e-9);
        for (int sample = 0; sample < 500; sample++) {
            Vec tried = any_vec(&random, 1);
            if (vec_length(tried) > 1)
                continue;
            assert_true(intrusion(&orca, tried) >= intruded - precision - 1e-9);
            assert_true(intrusion(&orca, tried) > 0 ||
                        vec_distance(tried, preferred) >= vec_distance(chosen, preferred) - 1e-9);
        }
    }
    assert_between(crowded, 10, 190);
}

TEST(a_wall_holds_when_agents_cannot_all_be_avoided)
{
    Orca orca = agent((Vec){0, 0}, 1);
    orca_avoid_fixed(&orca, (Vec){1, 0}, 0.1);
    orca_avoid_agent(&orca, (Vec){0.3, 0}, (Vec){-1, 0}, 0.5, 1);
    assert_near(orca_choose(&orca, (Vec){0, 0}).x, -0.1, 0.01);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_that_share_the_avoiding_stay_apart_for_the_horizon),
        cmocka_unit_test(no_sampled_velocity_is_better_than_the_chosen_one),
        cmocka_unit_test(a_wall_holds_when_agents_cannot_all_be_avoided),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
