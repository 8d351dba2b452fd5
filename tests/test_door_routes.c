#include "support/doorways.h"
#include "support/testing.h"

/* Two rooms, joined by a doorway and perhaps by a way round that reaches up to y = `top`. */
#define ROOMS "[0, 0, 5, 5], [5, 1.9, 5.15, 3.1], [5.15, 0, 10, 5]"
#define WARD "'name': 'd', 'hinge': [5.12, 1.92], 'width': 1.16, 'yaw': 1.5708, 'swing': 'cw'"
#define ONE_WAY "'map': {'rooms': [" ROOMS "]}, 'duration': 200"
#define TWO_WAYS \
    "'map': {'rooms': [" ROOMS ", [1, 5, 3, %d], [7, 5, 9, %d], [1, %d, 9, %d]]}, 'duration': 300"
#define ROUND(top) top, top, (top)-2, top

static const char *const traffics[] = {"none", "rules", "reserve"};

static void run_out(Trial *trial)
{
    while (doorway_step(trial))
        continue;
    assert_string_equal(text_string(&trial->breach), "");
    assert_int_equal(trial->sim->collisions, 0);
}

TEST(every_planner_goes_round_a_door_only_when_that_is_quicker)
{
    for (int planner = 0; planner < GLOBAL_PLANNER_COUNT; planner++) {
        for (int far = 0; far <= 1; far++) {
            Trial *trial = trial_new(
                "{" TWO_WAYS ", 'doors': [{" WARD ", 'closer': true}], 'robots': [{'model': 'pr2', "
                "'pose': [2, 3, 0], 'global_planner': '%s'}], 'tasks': [{'station': [8, 3]}]}",
                ROUND(far ? 16 : 7), global_planner_names[planner]);
            trial_run_until(trial, 0.3);
            assert_between(trial_robot(trial, 0)->navigator.route.length, far ? 6 : 8,
                           far ? 8 : 14);
            trial_free(trial);
        }
    }
}

TEST(a_robot_with_no_arm_goes_round_or_says_why_it_cannot)
{
    const char *rest =
        "'doors': [{" WARD "}], 'robots': [{'pose': [2, 2, 0]}], 'tasks': [{'station': [8, 2]}]";
    Trial *trial = trial_new("{" TWO_WAYS ", %s}", ROUND(16), rest);
    assert_true(doorway_succeeds(trial));
    assert_int_equal(trial_count_events(trial, "door_opening"), 0);
    trial_free(trial);
    trial = trial_new("{" ONE_WAY ", %s}", rest);
    run_out(trial);
    assert_string_equal(trial_task(trial, 0)->reason, "door_needs_arm");
    trial_free(trial);
}

TEST(an_arm_is_sent_to_open_or_hold_a_door_from_either_side)
{
    for (int i = 0; i < 4; i++) {
        Trial *trial = trial_new(
            "{" ONE_WAY ", 'traffic': '%s', 'doors': [{" WARD ", 'closer': %s}], 'robots': ["
            "{'name': 'a', 'pose': [%g, 2.5, 0]}, {'model': 'pr2', 'pose': [%g, 4.2, 0]}], "
            "'tasks': [{'robot': 'a', 'station': [%g, 2.5]}]}",
            traffics[i % COUNT_OF(traffics)], i < 3 ? "true" : "false", i == 1 ? 9.0 : 1.0,
            i == 2 ? 8.0 : 2.0, i == 1 ? 1.0 : 9.0);
        assert_true(doorway_succeeds(trial));
        assert_int_equal(trial_count_events(trial, "door_help"), 1);
        assert_int_equal(trial_robot(trial, 1)->state, STATE_WAIT_FOR_GOAL);
        assert_int_equal(trial->sim->doors.fittings[0].bolted, i < 3);
        trial_free(trial);
    }
}

TEST(a_lock_is_found_once_remembered_by_all_and_forgotten_when_it_is_undone)
{
    Trial *trial = trial_new(
        "{" ONE_WAY ", 'doors': [{" WARD ", 'latch': 'locked'}], 'robots': ["
        "{'name': 'a', 'model': 'pr2', 'pose': [3, 2.5, 0]}, {'name': 'b', 'model': 'pr2', 'pose': "
        "[1, 1, 0]}], "
        "'tasks': [{'robot': 'a', 'station': [8, 1]}, {'robot': 'b', 'station': [8, 4], 'at': 30}, "
        "{'robot': 'a', 'station': [8, 1], 'at': 41}], "
        "'commands': [{'at': 40, 'do': 'unlock', 'door': 'd'}]}");
    run_out(trial);
    assert_string_equal(trial_task(trial, 0)->reason, "door_locked");
    assert_between(seconds_in(trial_task(trial, 0)->ended_at), 5, 20);
    assert_string_equal(trial_task(trial, 1)->reason, "door_locked");
    assert_near(trial_body(trial, 1)->distance, 0, 0);
    assert_int_equal(trial_task(trial, 2)->status, TASK_DONE);
    assert_int_equal(trial_count_events(trial, "door_found_locked"), 1);
    trial_free(trial);
}

static Trial *unlocked_at(double seconds)
{
    return trial_new("{" ONE_WAY ", 'doors': [{" WARD
                     ", 'latch': 'locked'}], 'robots': [{'model': 'pr2', "
                     "'pose': [1, 2, 0]}], 'tasks': [{'station': [8, 2]}], "
                     "'commands': [{'at': %g, 'do': 'unlock', 'door': 'd'}]}",
                     seconds);
}

TEST(a_door_that_is_unlocked_as_the_robot_gives_up_is_tried_again)
{
    Trial *trial = unlocked_at(100);
    while (trial_count_events(trial, "door_found_locked") == 0)
        assert_true(trial_step(trial));
    double found = trial_time(trial);
    trial_free(trial);
    for (int ticks = -2; ticks <= 1; ticks++) {
        trial = unlocked_at(found + seconds_in(ticks));
        assert_true(doorway_succeeds(trial));
        trial_free(trial);
    }
}

TEST(a_door_that_is_locked_on_the_way_is_gone_round)
{
    const char *kinds[] = {"manual", "automatic"};
    for (int i = 0; i < COUNT_OF(kinds); i++) {
        Trial *trial = trial_new("{" TWO_WAYS ", 'doors': [{" WARD
                                 ", 'kind': '%s'}], 'robots': [{'model': 'pr2', "
                                 "'pose': [1, 2, 0]}], 'tasks': [{'station': [8, 2]}], "
                                 "'commands': [{'at': 0.5, 'do': 'lock', 'door': 'd'}]}",
                                 ROUND(12), kinds[i]);
        assert_true(doorway_succeeds(trial));
        assert_int_equal(trial_count_events(trial, "door_found_locked"), 1);
        assert_int_equal(trial_count_events(trial, "door_opening"), 0);
        trial_free(trial);
    }
}

TEST(an_automatic_door_lets_robots_through_both_ways_and_shuts_after_the_last)
{
    for (int i = 0; i < COUNT_OF(traffics); i++) {
        Trial *trial = trial_new("{" ONE_WAY ", 'traffic': '%s', 'doors': [{" WARD
                                 ", 'kind': 'automatic'}], 'robots': ["
                                 "{'name': 'a', 'pose': [2, 2, 0]}, {'name': 'b', 'model': "
                                 "'jackal', 'pose': [9, 4, 3]}], "
                                 "'tasks': [{'robot': 'a', 'station': [9, 1]}, {'robot': 'b', "
                                 "'station': [1, 4], 'at': 14}]}",
                                 traffics[i]);
        assert_true(doorway_succeeds(trial));
        assert_string_equal(latch_name(&trial->sim->doors.fittings[0]), "LATCHED");
        assert_between(trial_time(trial), 15, 30);
        trial_free(trial);
    }
}

TEST(an_automatic_door_stays_shut_for_a_robot_that_only_goes_by)
{
    Trial *trial =
        trial_new("{" ONE_WAY ", 'doors': [{" WARD ", 'kind': 'automatic'}], "
                  "'robots': [{'pose': [4.4, 0.6, 1.57]}], 'tasks': [{'station': [4.4, 4.4]}]}");
    assert_true(doorway_succeeds(trial));
    assert_int_equal(trial_count_events(trial, "door_opening"), 0);
    trial_free(trial);
}

TEST(a_robot_that_stands_in_the_swing_is_moved_out_of_it)
{
    const char *kinds[] = {"manual", "automatic"};
    for (int i = 0; i < COUNT_OF(kinds); i++) {
        Trial *trial = trial_new("{" ONE_WAY ", 'doors': [{" WARD
                                 ", 'kind': '%s'}], 'robots': [{'name': 'a', 'model': 'pr2', "
                                 "'pose': [3, 2, 0]}, {'pose': [5.7, 2.4, 0]}], 'tasks': "
                                 "[{'robot': 'a', 'station': [9, 2]}]}",
                                 kinds[i]);
        assert_true(doorway_succeeds(trial));
        assert_true(trial_body(trial, 1)->distance > 0.5);
        trial_free(trial);
    }
}

TEST(two_robots_take_turns_at_a_door_that_shuts_itself)
{
    for (int i = 0; i < COUNT_OF(traffics); i++) {
        Trial *trial = trial_new(
            "{" ONE_WAY ", 'traffic': '%s', 'doors': [{" WARD ", 'closer': true}], 'robots': ["
            "{'name': 'a', 'model': 'pr2', 'pose': [2, 2.5, 0]}, {'name': 'b', 'model': 'pr2', "
            "'pose': [9, 2.5, 3]}], "
            "'tasks': [{'robot': 'a', 'station': [9, 1]}, {'robot': 'b', 'station': [1, 4]}]}",
            traffics[i]);
        assert_true(doorway_succeeds(trial));
        assert_int_equal(trial_count_events(trial, "door_opening"), 2);
        trial_free(trial);
    }
}

TEST(a_goal_in_the_doorway_keeps_the_door_open_unless_it_has_a_closer)
{
    for (int closer = 0; closer <= 1; closer++) {
        Trial *trial = trial_new("{" ONE_WAY ", 'doors': [{" WARD
                                 ", '%s': true}], 'robots': [{'model': 'pr2', "
                                 "'pose': [3, 2.5, 0]}], 'tasks': [{'station': [5.08, 2.5]}]}",
                                 closer ? "closer" : "shut_behind");
        run_out(trial);
        assert_int_equal(trial_task(trial, 0)->status, closer ? TASK_FAILED : TASK_DONE);
        assert_int_equal(trial_count_events(trial, "door_opening"), !closer);
        trial_free(trial);
    }
}

TEST(a_closer_does_not_shut_on_a_person_who_stays_in_the_swing)
{
    Trial *trial =
        trial_new("{" ONE_WAY ", 'doors': [{" WARD ", 'closer': true}], 'people': "
                  "[{'route': [[3, 2.5], [9, 2.5]]}, {'route': [[1, 2.5], [6.3, 2.6]]}], "
                  "'robots': [{'pose': [1, 4.4, 0]}], 'tasks': [{'type': 'wait', 'wait': 25, "
                  "'station': [1, 4.4]}]}");
    run_out(trial);
    const Body *person = &trial->sim->scene.bodies.items[2], *leaf = person + 1;
    assert_int_equal(trial_count_events(trial, "person_arrived"), 2);
    assert_between(trial_door(trial, 0)->angle, 0.8, 2);
    assert_between(shape_gap(person->shape, person->frame, leaf->shape, leaf->frame), 0.03, 1);
    trial_free(trial);
}

TEST(people_open_doors_of_both_kinds_from_both_sides)
{
    const char *keys[] = {"'kind': 'automatic'", "'closer': true"};
    for (int i = 0; i < 4; i++) {
        Trial *trial = trial_new("{" ONE_WAY ", 'doors': [{" WARD ", %s}], 'people': [{'route': "
                                 "[[1, 1], [9, 1], [1, 4]], 'attentive': %s}]}",
                                 keys[i % 2], i < 2 ? "true" : "false");
        run_out(trial);
        assert_int_equal(trial_count_events(trial, "person_arrived"), 1);
        assert_between(trial_time(trial), 12, 35);
        assert_true(trial_count_events(trial, "door_opening") > 0);
        trial_free(trial);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_planner_goes_round_a_door_only_when_that_is_quicker),
        cmocka_unit_test(a_robot_with_no_arm_goes_round_or_says_why_it_cannot),
        cmocka_unit_test(an_arm_is_sent_to_open_or_hold_a_door_from_either_side),
        cmocka_unit_test(a_lock_is_found_once_remembered_by_all_and_forgotten_when_it_is_undone),
        cmocka_unit_test(a_door_that_is_unlocked_as_the_robot_gives_up_is_tried_again),
        cmocka_unit_test(a_door_that_is_locked_on_the_way_is_gone_round),
        cmocka_unit_test(an_automatic_door_lets_robots_through_both_ways_and_shuts_after_the_last),
        cmocka_unit_test(an_automatic_door_stays_shut_for_a_robot_that_only_goes_by),
        cmocka_unit_test(a_robot_that_stands_in_the_swing_is_moved_out_of_it),
        cmocka_unit_test(two_robots_take_turns_at_a_door_that_shuts_itself),
        cmocka_unit_test(a_goal_in_the_doorway_keeps_the_door_open_unless_it_has_a_closer),
        cmocka_unit_test(a_closer_does_not_shut_on_a_person_who_stays_in_the_swing),
        cmocka_unit_test(people_open_doors_of_both_kinds_from_both_sides),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
