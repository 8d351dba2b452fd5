/* The commands that change a robot, or the order of its work. */
#include "support/testing.h"
#include "support/trial.h"

#define ADA "'map': {'rooms': [[0, 0, 20, 6]]}, 'robots': [{'name': 'ada', 'pose': [10, 3, 0]}], "
#define EAST "{'id': 'east', 'station': [18, 3], 'robot': 'ada', 'priority': 9}"
#define WEST "{'id': 'west', 'station': [2, 3], 'robot': 'ada', 'priority': 0}"
#define HEAVY \
    "'type': 'deliver', 'from': [10, 3], 'to': [14, 3], 'load': 1, 'mass': 40, 'robot': 'ada'"

TEST(start_puts_a_task_before_the_one_in_hand_which_then_goes_on)
{
    Trial *trial = trial_new("{" ADA "'tasks': [" EAST ", " WEST "], "
                             "'commands': [{'at': 2, 'do': 'start', 'task': 'west'}]}");
    assert_true(trial_succeeds(trial));
    assert_int_equal(trial_task(trial, 1)->started_at, 20);
    assert_true(trial_task(trial, 1)->ended_at < trial_task(trial, 0)->ended_at);
    trial_free(trial);
}

TEST(start_is_refused_for_a_task_that_is_under_way_or_has_no_robot)
{
    Trial *trial = trial_new("{" ADA "'tasks': [" EAST ", {'id': 'any', 'station': [2, 3]}], "
                             "'commands': [{'at': 2, 'do': 'start', 'task': 'east'}, "
                             "{'at': 2, 'do': 'start', 'task': 'any'}]}");
    assert_true(trial_succeeds(trial));
    assert_int_equal(trial_count_events(trial, "refused"), 2);
    trial_free(trial);
}

TEST(start_is_refused_for_a_load_that_does_not_fit_beside_those_aboard)
{
    Trial *trial = trial_new("{'map': {'rooms': [[0, 0, 20, 6]]}, "
                             "'robots': [{'name': 'ada', 'pose': [10, 3, 0], 'payload': 50}], "
                             "'tasks': [{'id': 'a', " HEAVY "}, {'id': 'b', " HEAVY "}], "
                             "'commands': [{'at': 2, 'do': 'start', 'task': 'b'}]}");
    assert_true(trial_succeeds(trial));
    assert_int_equal(trial_count_events(trial, "refused"), 1);
    assert_true(trial_task(trial, 0)->loaded_at < 20);
    assert_true(trial_task(trial, 1)->started_at > trial_task(trial, 0)->ended_at);
    trial_free(trial);
}

TEST(start_does_not_get_a_task_done_by_a_robot_that_is_not_fitted_for_it)
{
    Trial *trial =
        trial_new("{" ADA "'tasks': [{'id': 'a', 'station': [12, 3], 'robot': 'ada', "
                  "'needs': 'arm'}], 'commands': [{'at': 0, 'do': 'start', 'task': 'a'}]}");
    trial_run_until(trial, 10);
    assert_int_equal(trial_task(trial, 0)->status, TASK_FAILED);
    assert_string_equal(trial_task(trial, 0)->reason, "no_capable_robot");
    trial_free(trial);
}

TEST(a_robot_that_is_driven_off_its_station_comes_back_to_finish_there)
{
    Trial *trial = trial_new("{" ADA "'tasks': [{'type': 'wait', 'station': [10, 3], 'wait': 4}], "
                             "'commands': [{'at': 2, 'do': 'drive', 'robot': 'ada', "
                             "'twist': [1, 0, 0], 'for': 4}]}");
    assert_true(trial_succeeds(trial));
    assert_true(trial_body(trial, 0)->distance > 6);
    assert_true(vec_distance(trial_body(trial, 0)->pose.at, (Vec){10, 3}) <
                trial_robot(trial, 0)->spec->tolerance.distance);
    trial_free(trial);
}

static double distance_with(const char *robot_keys, const char *commands)
{
    Trial *trial =
        trial_new("{'map': {'rooms': [[0, 0, 20, 6]]}, 'robots': [{'name': 'ada', 'pose': "
                  "[10, 1, 2]%s}], 'tasks': [" EAST "], 'commands': [%s]}",
                  robot_keys, commands);
    assert_true(trial_succeeds(trial));
    double distance = trial_body(trial, 0)->distance;
    trial_free(trial);
    return distance;
}

TEST(a_switched_planner_drives_as_if_the_robot_had_started_with_it)
{
    double switched =
        distance_with("", "{'do': 'set_local_planner', 'robot': 'ada', 'planner': 'dwa'}");
    assert_true(switched == distance_with(", 'local_planner': 'dwa'", ""));
    assert_true(switched != distance_with("", ""));
}

TEST(switching_a_planner_leaves_the_shared_scenario_alone)
{
    Trial *trial = trial_new("{" ADA "'commands': [{'do': 'set_global_planner', 'robot': 'ada', "
                             "'planner': 'dijkstra'}]}");
    assert_true(trial_succeeds(trial));
    assert_int_equal(trial_robot(trial, 0)->spec->global_planner, GLOBAL_DIJKSTRA);
    assert_int_equal(trial->document.scenario.robots.items[0].global_planner, GLOBAL_ASTAR);
    trial_free(trial);
}

TEST(a_driven_robot_leaves_its_task_and_then_finishes_it)
{
    Trial *trial = trial_new("{" ADA "'tasks': [" EAST "], 'commands': [{'at': 0.5, 'do': 'drive', "
                             "'robot': 'ada', 'twist': [-0.2, 0, 0], 'for': 10}]}");
    trial_run_until(trial, 10.5);
    assert_between(trial_body(trial, 0)->pose.at.x, 8, 8.6);
    assert_true(trial_succeeds(trial));
    trial_free(trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(start_puts_a_task_before_the_one_in_hand_which_then_goes_on),
        cmocka_unit_test(start_is_refused_for_a_task_that_is_under_way_or_has_no_robot),
        cmocka_unit_test(start_is_refused_for_a_load_that_does_not_fit_beside_those_aboard),
        cmocka_unit_test(start_does_not_get_a_task_done_by_a_robot_that_is_not_fitted_for_it),
        cmocka_unit_test(a_robot_that_is_driven_off_its_station_comes_back_to_finish_there),
        cmocka_unit_test(a_switched_planner_drives_as_if_the_robot_had_started_with_it),
        cmocka_unit_test(switching_a_planner_leaves_the_shared_scenario_alone),
        cmocka_unit_test(a_driven_robot_leaves_its_task_and_then_finishes_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
