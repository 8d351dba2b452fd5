#include "support/models.h"
#include "support/testing.h"
#include "support/trial.h"

static Trial *wanderer(const char *map, const char *model, const char *pose, int seed,
                       double duration)
{
    return trial_new("{'map': %s, 'seed': %d, 'duration': %g, 'step': 0.1, 'robots': [{'model': "
                     "'%s', 'behaviour': 'wander', "
                     "'pose': %s, 'lidar': {'rate': 10}}]}",
                     map, seed, duration, model, pose);
}

static bool reaches(Trial *trial, Box place)
{
    while (!box_contains(place, trial_robot(trial, 0)->pose.at) && trial_step(trial))
        continue;
    bool reached =
        box_contains(place, trial_robot(trial, 0)->pose.at) && trial->sim->collisions == 0;
    trial_free(trial);
    return reached;
}

TEST(every_model_gets_out_of_a_dead_end)
{
    for (int i = 0; i < MODEL_COUNT * 3; i++) {
        ModelSize model = model_sizes[i % MODEL_COUNT];
        int widening = i / MODEL_COUNT;
        double half = hypot(model.length, model.width) / 2 + 0.18 + 0.2 * widening;
        Text map = {0};
        text_printf(&map, "{'rooms': [[0, -4, 8, 4], [8, %g, 16, %g]]}", -half, half);
        assert_true(reaches(wanderer(map.items, model.name, "[14, 0, 0]", i, 120),
                            (Box){{0, -4}, {7.5, 4}}));
        text_free(&map);
    }
}

TEST(it_finds_its_way_into_a_small_side_room_and_out_of_it)
{
    const char *map = "{'rooms': [[0, 0, 20, 2.4], [9.5, 2.4, 10.5, 2.6], [8, 2.6, 12, 6]]}";
    for (int seed = 0; seed < 10; seed++) {
        const char *model = seed % 2 ? "p3dx" : "pmb2";
        assert_true(
            reaches(wanderer(map, model, "[2, 1.2, 0]", seed, 400), (Box){{8, 3}, {12, 6}}));
        assert_true(reaches(wanderer(map, model, "[9, 5, 1]", seed, 400), (Box){{0, 0}, {20, 2}}));
    }
}

TEST(it_takes_a_side_corridor_as_wide_as_its_own)
{
    for (int seed = 0; seed < 6; seed++)
        assert_true(reaches(wanderer("{'rooms': [[0, 0, 14, 1.6], [6, 0, 7.6, 10]]}",
                                     seed % 2 ? "p3dx" : "pmb2", "[3, 0.8, 0]", seed, 200),
                            (Box){{6, 4}, {8, 10}}));
}

TEST(it_keeps_to_the_speeds_and_the_ramp_of_the_rules_whatever_its_drive_allows)
{
    Trial *trial = wanderer("'maps/maze.yaml'", "jackal", "[5, 10.2, 0]", 1, 300);
    double speed = 0, fastest = 0;
    while (trial_step(trial)) {
        Twist twist = trial_robot(trial, 0)->twist;
        assert_near(twist.linear.x, speed, 0.05 + 1e-9);
        assert_near(twist.turn, 0, 2 + 1e-9);
        speed = twist.linear.x;
        fastest = greater(fastest, speed);
    }
    assert_near(fastest, 1, 1e-9);
    assert_true(trial_succeeds(trial));
    trial_free(trial);
}

TEST(a_crowd_of_wanderers_keeps_moving_and_touches_nothing)
{
    Text robots = {0};
    for (int i = 0; i < 16; i++)
        text_printf(&robots, "%s{'model': '%s', 'behaviour': 'wander', 'pose': [%g, 10.2, %d]}",
                    i ? ", " : "", i % 2 ? "p3dx" : "pmb2", 2 + 1.6 * i, i);
    Trial *trial = trial_new(
        "{'map': 'maps/maze.yaml', 'duration': 300, 'step': 0.1, 'robots': [%s]}", robots.items);
    assert_true(trial_succeeds(trial));
    for (int i = 0; i < 16; i++)
        assert_between(trial_body(trial, i)->distance, 70, 300);
    trial_free(trial);
    text_free(&robots);
}

TEST(the_seed_decides_the_way)
{
    uint64_t hashes[3];
    for (int i = 0; i < 3; i++) {
        Trial *trial = wanderer("'maps/maze.yaml'", "p3dx", "[5, 10.2, 0]", i / 2, 120);
        assert_true(trial_succeeds(trial));
        hashes[i] = trial->sim->hash;
        trial_free(trial);
    }
    assert_int_equal(hashes[0], hashes[1]);
    assert_int_not_equal(hashes[0], hashes[2]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_model_gets_out_of_a_dead_end),
        cmocka_unit_test(it_finds_its_way_into_a_small_side_room_and_out_of_it),
        cmocka_unit_test(
            it_keeps_to_the_speeds_and_the_ramp_of_the_rules_whatever_its_drive_allows),
        cmocka_unit_test(it_takes_a_side_corridor_as_wide_as_its_own),
        cmocka_unit_test(a_crowd_of_wanderers_keeps_moving_and_touches_nothing),
        cmocka_unit_test(the_seed_decides_the_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
