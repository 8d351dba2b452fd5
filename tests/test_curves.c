/* Dubins and Reeds-Shepp curves. */
#include "base/random.h"
#include "plan/curves.h"
#include "support/testing.h"

enum { CASES = 5000 };

static Pose random_pose(Random *random)
{
    Pose pose = {{random_between(random, -2, 2), 0}, 0};
    pose.at.y = random_between(random, -2, 2);
    pose.yaw = random_between(random, -PI, PI);
    return pose;
}

static Pose drive(Pose pose, Curve curve, double radius, int only_gear)
{
    double length = 0;
    for (const Arc *leg = curve.legs; leg < curve.legs + curve.count; leg++) {
        assert_true(only_gear ? leg->twist.linear.x == only_gear : fabs(leg->twist.linear.x) == 1);
        assert_near(leg->twist.turn, 0, 1 / radius);
        pose = pose_advance(pose, leg->twist, leg->seconds);
        length += leg->seconds;
    }
    assert_near(curve.length, length, 1e-9);
    return pose;
}

static void assert_same_pose(Pose a, Pose b)
{
    assert_near(vec_distance(a.at, b.at), 0, 1e-7);
    assert_near(wrap_angle(a.yaw - b.yaw), 0, 1e-7);
}

TEST(curves_end_at_their_goals)
{
    Random random = random_stream(1, 0);
    for (int i = 0; i < CASES; i++) {
        Pose from = random_pose(&random), to = random_pose(&random);
        double radius = random_between(&random, 0.2, 2);
        assert_same_pose(drive(from, dubins_curve(from, to, radius), radius, 1), to);
        assert_same_pose(drive(from, reeds_shepp_curve(from, to, radius), radius, 0), to);
        int gear = i % 2 ? 1 : -1;
        Pose end = drive(from, curve_to_point(from, to.at, radius, gear), radius, gear);
        assert_near(vec_distance(end.at, to.at), 0, 1e-7);
    }
}

TEST(reeds_shepp_is_symmetric_and_never_longer_than_dubins)
{
    Random random = random_stream(2, 0);
    for (int i = 0; i < CASES; i++) {
        Pose from = random_pose(&random), to = random_pose(&random);
        double length = reeds_shepp_curve(from, to, 1).length;
        assert_between(length, vec_distance(from.at, to.at),
                       dubins_curve(from, to, 1).length + 1e-9);
        assert_near(reeds_shepp_curve(to, from, 1).length, length, 1e-7);
    }
}

/* A missing word would show as a shorter way through some pose near the curve. */
TEST(no_first_move_leads_to_a_shorter_curve)
{
    Random random = random_stream(3, 0);
    for (int i = 0; i < CASES; i++) {
        Pose from = random_pose(&random), to = random_pose(&random);
        double step = random_between(&random, 0, 1);
        double both_ways = reeds_shepp_curve(from, to, 1).length;
        double forward = dubins_curve(from, to, 1).length;
        for (int turn = -1; turn <= 1; turn++) {
            Pose ahead = pose_advance(from, (Twist){{1, 0}, turn}, step);
            Pose behind = pose_advance(from, (Twist){{-1, 0}, turn}, step);
            assert_between(forward, 0, step + dubins_curve(ahead, to, 1).length + 1e-7);
            assert_between(both_ways, 0, step + reeds_shepp_curve(ahead, to, 1).length + 1e-7);
            assert_between(both_ways, 0, step + reeds_shepp_curve(behind, to, 1).length + 1e-7);
        }
    }
}

TEST(known_lengths)
{
    static const struct {
        Pose to;
        double dubins, reeds_shepp;
    } cases[] = {{{{0, 0}, 0}, 0, 0},           {{{5, 0}, 0}, 5, 5},
                 {{{-5, 0}, 0}, 5 + 2 * PI, 5}, {{{1, 1}, PI / 2}, PI / 2, PI / 2},
                 {{{0, -2}, PI}, PI, PI},       {{{2, 2}, 0}, PI, PI},
                 {{{0, 0}, PI}, 7 * PI / 3, PI}};
    Pose origin = {{0, 0}, 0};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        assert_near(dubins_curve(origin, cases[i].to, 1).length, cases[i].dubins, 1e-6);
        assert_near(reeds_shepp_curve(origin, cases[i].to, 1).length, cases[i].reeds_shepp, 1e-6);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(curves_end_at_their_goals),
        cmocka_unit_test(reeds_shepp_is_symmetric_and_never_longer_than_dubins),
        cmocka_unit_test(no_first_move_leads_to_a_shorter_curve),
        cmocka_unit_test(known_lengths),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
