/* Whole trips: every model with every global planner that leaves the grid. */
#include "support/robot_case.h"
#include "support/testing.h"
#include "support/trial.h"

static void for_every_robot(bool (*succeeds)(Case *one))
{
    int failures = 0;
    for (int i = GLOBAL_THETA_STAR * MODEL_COUNT; i < GLOBAL_PLANNER_COUNT * MODEL_COUNT; i++) {
        Case one = {model_sizes[i % MODEL_COUNT],
                    global_planner_names[i / MODEL_COUNT],
                    random_stream((uint64_t)i, 0),
                    {0}};
        failures += !succeeds(&one);
        text_free(&one.floor);
    }
    assert_int_equal(failures, 0);
}

/* `more` is further keys of the robot, each after a comma. */
static bool arrives(const Case *one, Pose from, Pose to, const char *more)
{
    Trial *trial =
        trial_new("{%s, 'duration': 150, 'robots': [{'model': '%s', 'global_planner': '%s', "
                  "'pose': [%.9f, %.9f, %.9f]%s}], 'tasks': [{'station': [%.9f, %.9f, %.9f]}]}",
                  one->floor.items, one->model.name, one->planner, from.at.x, from.at.y, from.yaw,
                  more, to.at.x, to.at.y, to.yaw);
    bool arrived = trial_succeeds(trial);
    trial_free(trial);
    return arrived;
}

static bool cross_door(Case *one)
{
    double half = (one->model.width + 0.15) / 2, y = random_between(&one->random, 1.5, 2.5);
    double far = random_between(&one->random, 4.05, 4.65);
    text_printf(&one->floor, "'map': {'rooms': [[0, 0, 4, 4], [4, %g, %g, %g], [%g, 0, %g, 4]]}",
                y - half, far, y + half, far, far + 4);
    Pose from = pose_in_room(one, 0), to = pose_in_room(one, far);
    return arrives(one, from, to, "") && arrives(one, to, from, ", 'known_map': false");
}

TEST(robots_pass_a_door_15_cm_wider_than_they_are_with_a_map_and_without)
{
    for_every_robot(cross_door);
}

static bool leave_wall(Case *one)
{
    text_add(&one->floor, "'map': {'rooms': [[0, 0, 4, 4]]}");
    Pose along = {{2, one->model.width / 2 + 0.02}, 0};
    Pose facing = {{2, one->model.length / 2 + 0.02}, -PI / 2};
    return arrives(one, along, pose_in_room(one, 0), "") &&
           arrives(one, facing, pose_in_room(one, 0), "");
}

TEST(robots_leave_a_start_2_cm_from_a_wall)
{
    for_every_robot(leave_wall);
}

static bool take_tight_corner(Case *one)
{
    double lane = one->model.width + 0.3;
    text_printf(&one->floor, "'map': {'rooms': [[0, 0, 4, %g], [%g, 0, 4, 4]]}", lane, 4 - lane);
    return arrives(one, (Pose){{1, lane / 2}, 0}, (Pose){{4 - lane / 2, 3}, PI / 2}, "");
}

TEST(robots_get_round_a_tight_corner)
{
    for_every_robot(take_tight_corner);
}

static bool dodge(Case *one)
{
    text_add(&one->floor,
             "'map': {'rooms': [[0, 0, 14, 5]]}, 'obstacles': [{'circle': [5, 2.4, 0.3]},"
             "{'box': [8, 1.6, 8.6, 5]}]");
    Pose from = {{1, 2.5}, 0}, to = {{13, 2.5}, 0};
    return arrives(one, from, to, "") && arrives(one, from, to, ", 'smooth_path': false");
}

TEST(robots_go_round_what_only_the_lidar_knows_of_on_smooth_paths_and_raw_ones)
{
    for_every_robot(dodge);
}

static bool meet(Case *one)
{
    Trial *trial = trial_new(
        "{'map': {'rooms': [[0, 0, 14, 5]]}, 'duration': 90, 'traffic': 'rules',"
        "'models': {'m': {'like': '%s', 'global_planner': '%s'}}, 'robots': ["
        "{'name': 'a', 'model': 'm', 'pose': [1, 2.5, 0]},"
        "{'name': 'b', 'model': 'm', 'pose': [13, 2.5, 3.14]},"
        "{'name': 'c', 'model': 'm', 'pose': [10, 2.5, 0], 'behaviour': 'external'}], 'tasks': ["
        "{'robot': 'a', 'station': [13, 2.5], 'priority': 9}, {'robot': 'b', 'station': [1, "
        "2.5]}]}",
        one->model.name, one->planner);
    bool passed = trial_succeeds(trial);
    trial_free(trial);
    return passed;
}

TEST(robots_give_way_and_go_round_one_that_stands)
{
    for_every_robot(meet);
}

/* The bay is too narrow to turn in, and the goal faces out of it. */
TEST(a_course_that_backs_into_a_bay_is_driven_as_planned)
{
    Trial *trial = trial_new(
        "{'map': {'rooms': [[0, 0, 8, 3], [5, 3, 5.5, 4.5]]}, 'duration': 60, 'robots': [{'model': "
        "'compact', 'global_planner': 'hybrid_astar', 'pose': [1, 1.5, 0]}],"
        "'tasks': [{'station': [5.25, 4, -1.5708]}]}");
    double reversed = 0;
    while (trial_step(trial))
        reversed += greater(-trial_robot(trial, 0)->twist.linear.x, 0) * TICK;
    assert_true(trial_succeeds(trial));
    assert_between(reversed, 1, 2.5);
    assert_int_equal(trial_count_events(trial, "plan"), 1);
    assert_int_equal(trial_count_events(trial, "manoeuvre"), 0);
    trial_free(trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(robots_pass_a_door_15_cm_wider_than_they_are_with_a_map_and_without),
        cmocka_unit_test(robots_leave_a_start_2_cm_from_a_wall),
        cmocka_unit_test(robots_get_round_a_tight_corner),
        cmocka_unit_test(robots_go_round_what_only_the_lidar_knows_of_on_smooth_paths_and_raw_ones),
        cmocka_unit_test(robots_give_way_and_go_round_one_that_stands),
        cmocka_unit_test(a_course_that_backs_into_a_bay_is_driven_as_planned),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
