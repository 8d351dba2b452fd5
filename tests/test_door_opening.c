#include "support/doorways.h"
#include "support/testing.h"

static int count_progress(const Trial *trial, const char *status)
{
    int count = 0;
    ARRAY_EACH (event, trial->events)
        count += strcmp(event->kind, "door_progress") == 0 && strcmp(event->to, status) == 0;
    return count;
}

static bool was_in(const Trial *trial, State wanted)
{
    ARRAY_EACH (event, trial->events)
        if (strcmp(event->kind, "state") == 0 && event->to == state_names[wanted])
            return true;
    return false;
}

static void assert_arms_folded(const Robot *robot)
{
    for (int i = 0; i < RIG_MAX_ARMS; i++) {
        const Chain *chain = &robot->spec->rig->arms[i];
        Posture folded = arm_unwound(chain, &chain->folded, &robot->doors.arms[i].posture);
        assert_false(robot->doors.arms[i].in_use || robot->doors.arms[i].holding);
        assert_near(arm_move_seconds(chain, &robot->doors.arms[i].posture, &folded), 0, 1e-9);
    }
}

/* Each of the eight ways of opening, at a width of its own. */
TEST(a_sample_of_the_suite_succeeds_in_under_thirty_seconds)
{
    for (int kind = 0; kind < 8; kind++) {
        DoorCase doorway = doorway_case(kind + 8 * (kind * 3 % 20), 7);
        Trial *trial = doorway_trial(&doorway, "");
        assert_true(doorway_succeeds(trial));
        assert_between(doorway_seconds(trial), 8, 30);
        assert_int_equal(count_progress(trial, "STARTING"), 1);
        assert_true(was_in(trial, STATE_DOOR_TURN_HANDLE));
        assert_int_equal(trial->sim->doors.fittings[0].bolted, doorway.closer);
        assert_arms_folded(trial_robot(trial, 0));
        trial_free(trial);
    }
}

TEST(a_door_is_shut_behind_when_asked_and_an_unlatched_one_is_not_turned)
{
    for (int pull = 0; pull <= 1; pull++) {
        DoorCase doorway = doorway_case(16 + pull, 1);
        doorway.door_keys = ", 'shut_behind': true, 'latch': 'unlatched'";
        Trial *trial = doorway_trial(&doorway, "");
        assert_true(doorway_succeeds(trial));
        assert_true(was_in(trial, STATE_DOOR_SHUT));
        assert_false(was_in(trial, STATE_DOOR_TURN_HANDLE));
        assert_between(trial_door(trial, 0)->angle, 0, SHUT_ANGLE);
        assert_string_equal(latch_name(&trial->sim->doors.fittings[0]), "UNLATCHED");
        trial_free(trial);
    }
}

TEST(handles_at_either_extreme_and_a_heavy_leaf_are_worked)
{
    const char *keys[] = {", 'handle_height': 0.8, 'handle_turn': 1, 'mass': 120",
                          ", 'handle_height': 1.2, 'handle_turn': -1, 'mass': 1"};
    for (int i = 0; i < COUNT_OF(keys); i++) {
        DoorCase doorway = doorway_case(20 + i, 2);
        doorway.door_keys = keys[i];
        Trial *trial = doorway_trial(&doorway, "");
        assert_true(doorway_succeeds(trial));
        trial_free(trial);
    }
}

/* The middle of each stretch that the robot spends in one state at the door. */
static int moments_at_door(const DoorCase *doorway, double moments[], int most)
{
    Trial *trial = doorway_trial(doorway, "");
    int count = 0;
    State last = STATE_WAIT_FOR_GOAL;
    for (double since = 0; trial_step(trial); last = trial_robot(trial, 0)->state) {
        if (trial_robot(trial, 0)->state == last)
            continue;
        if (state_works_door(last) && count < most)
            moments[count++] = (since + trial_time(trial)) / 2;
        since = trial_time(trial);
    }
    trial_free(trial);
    return count;
}

static Trial *with_command(const DoorCase *doorway, double at, const char *command)
{
    Text keys = {0};
    text_printf(&keys, ", 'commands': [{'at': %.1f, %s}]", at, command);
    Trial *trial = doorway_trial(doorway, keys.items);
    text_free(&keys);
    return trial;
}

static void cancel_in_every_state(int number)
{
    DoorCase doorway = doorway_case(number, 3);
    double moments[16] = {0};
    int count = moments_at_door(&doorway, moments, COUNT_OF(moments));
    assert_in_range(count, 7, 15);
    for (int i = 0; i < count; i++) {
        Trial *trial = with_command(&doorway, moments[i], "'do': 'cancel', 'task': 't'");
        assert_true(doorway_succeeds(trial));
        assert_int_equal(trial_robot(trial, 0)->state, STATE_WAIT_FOR_GOAL);
        assert_int_equal(count_progress(trial, "FAILURE"), 1);
        assert_between(trial_time(trial) - moments[i], 0, 20);
        assert_arms_folded(trial_robot(trial, 0));
        assert_true(!doorway.closer || trial->sim->doors.fittings[0].bolted);
        trial_free(trial);
    }
}

TEST(cancelling_in_any_state_lets_go_safely)
{
    cancel_in_every_state(28); /* pushing against a closer */
}

TEST(a_paused_task_goes_on_through_the_door_that_it_left_ajar)
{
    DoorCase doorway = doorway_case(17, 3);
    double moments[16] = {0};
    assert_true(moments_at_door(&doorway, moments, COUNT_OF(moments)) > 4);
    Trial *trial =
        with_command(&doorway, moments[4] - 1,
                     "'do': 'pause', 'task': 't'}, {'at': 40, 'do': 'resume', 'task': 't'");
    while (trial_time(trial) < 39 && doorway_step(trial))
        continue;
    assert_between(trial_door(trial, 0)->angle, 0.05, 1.4);
    assert_true(doorway_succeeds(trial));
    assert_int_equal(count_progress(trial, "SUCCESS"), 1);
    trial_free(trial);
}

TEST(a_stall_with_the_leaf_in_hand_only_delays_it)
{
    DoorCase doorway = doorway_case(28, 3);
    double moments[16] = {0};
    assert_true(moments_at_door(&doorway, moments, COUNT_OF(moments)) > 4);
    Trial *trial = with_command(&doorway, moments[4], "'do': 'stall', 'robot': 'r', 'for': 8");
    assert_true(doorway_succeeds(trial));
    assert_int_equal(count_progress(trial, "FAILURE"), 0);
    trial_free(trial);
}

#define TWO_ROOMS "'map': {'rooms': [[0, 0, 5, 5], [5, 1.9, 5.15, 3.1], [5.15, 0, 10, 5]]}"
#define WARD "'name': 'd', 'hinge': [5.12, 1.92], 'width': 1.16, 'yaw': 1.5708, 'swing': 'cw'"

TEST(something_unseen_behind_the_leaf_fails_the_task_without_contact)
{
    Trial *trial = trial_new("{" TWO_ROOMS ", 'duration': 200, 'doors': [{" WARD "}], "
                             "'obstacles': [{'box': [5.7, 2.3, 6.1, 2.7]}], "
                             "'robots': [{'model': 'pr2', 'pose': [3.5, 2.5, 0]}], "
                             "'tasks': [{'station': [8.5, 2.5]}]}");
    while (doorway_step(trial))
        continue;
    assert_string_equal(text_string(&trial->breach), "");
    assert_int_equal(trial->sim->collisions, 0);
    assert_int_equal(trial_task(trial, 0)->status, TASK_FAILED);
    assert_string_equal(trial_task(trial, 0)->reason, "door_blocked");
    assert_arms_folded(trial_robot(trial, 0));
    trial_free(trial);
}

typedef struct Hindrance {
    double appears, x, y;
    bool closer;
    TaskStatus ending;
} Hindrance;

TEST(an_obstacle_at_a_door_is_never_touched_and_the_task_ends)
{
    const Hindrance cases[] = {
        {0, 5.96, 2.84, false, TASK_FAILED}, /* stops the leaf just ahead of the base */
        {0, 5.8, 2.3, true, TASK_FAILED},    /* stops it with the robot in the doorway */
        {11, 6.34, 2.14, true, TASK_FAILED},
        {0, 6.51, 2.39, true, TASK_DONE},  /* leaves no room to fold the arm */
        {14, 5.44, 2.24, true, TASK_DONE}, /* props the leaf open behind the robot */
    };
    for (const Hindrance *in_way = cases; in_way < cases + COUNT_OF(cases); in_way++) {
        Trial *trial = trial_new(
            "{" TWO_ROOMS ", 'duration': 90, 'doors': [{" WARD ", 'closer': %s}], "
            "'robots': [{'model': 'pr2', 'pose': [2, 2.5, 0]}], 'tasks': [{'station': [8, 1]}], "
            "'commands': [{'at': %g, 'do': 'add_obstacle', 'obstacle': {'circle': [%g, %g, "
            "0.12]}}]}",
            in_way->closer ? "true" : "false", in_way->appears, in_way->x, in_way->y);
        while (doorway_step(trial))
            continue;
        assert_string_equal(text_string(&trial->breach), "");
        assert_int_equal(trial->sim->collisions, 0);
        assert_int_equal(trial_task(trial, 0)->status, in_way->ending);
        assert_arms_folded(trial_robot(trial, 0));
        trial_free(trial);
    }
}

TEST(a_robot_that_is_boxed_in_on_the_threshold_gives_the_door_up_once)
{
    Trial *trial = trial_new(
        "{" TWO_ROOMS ", 'duration': 120, 'doors': [{" WARD ", 'closer': true}], "
        "'robots': [{'model': 'pr2', 'pose': [2, 2.5, 0]}], 'tasks': [{'station': [8, 1]}], "
        "'obstacles': [{'circle': [6.1, 2, 0.12]}], 'commands': [{'at': 20, "
        "'do': 'add_obstacle', 'obstacle': {'name': 'behind', 'circle': [4.7, 2.6, 0.12]}}]}");
    trial_run_until(trial, 120);
    assert_int_equal(trial_task(trial, 0)->status, TASK_FAILED);
    assert_int_equal(count_progress(trial, "STARTING"), 1);
    trial_free(trial);
}

static void assert_hands_clear_of(const Trial *trial, Vec person)
{
    for (int i = 0; i < RIG_MAX_ARMS; i++) {
        const Hand *hand = &trial->sim->doors.hands[i];
        assert_true(!hand->was_in_use || vec_distance(hand->pose.at, person) > PERSON_RADIUS);
    }
}

TEST(a_passer_by_lets_a_robot_finish_pulling_a_door)
{
    Trial *trial = trial_new(
        "{'map': {'rooms': [[0, 0, 18, 1.8], [0, 1.95, 5.8, 6.8], [3, 1.7, 4, 2.1], "
        "[6, 1.95, 11.8, 6.8], [9, 1.7, 10, 2.1], [12, 1.95, 17.8, 6.8], [15, 1.7, 16.2, 2.1]]}, "
        "'duration': 70, 'doors': [{'hinge': [9.98, 1.83], 'width': 0.96, 'yaw': 3.1416}], "
        "'robots': [{'model': 'pr2', 'pose': [17.2, 0.9, -1.1]}], "
        "'tasks': [{'station': [8.8, 5.3]}], 'people': [{'attentive': true, 'speed': 0.7, "
        "'route': [[16.6, 5.8], [14.8, 5.3], [1, 5.8]]}]}");
    while (doorway_step(trial))
        assert_hands_clear_of(trial,
                              trial_body(trial, trial->sim->first_body[BODY_PERSON])->pose.at);
    assert_true(trial_succeeds(trial));
    assert_between(doorway_seconds(trial), 8, 30);
    trial_free(trial);
}

TEST(a_shut_door_stops_beams_and_bodies_and_an_unlatched_one_gives_way)
{
    const char *latches[] = {"latched", "unlatched"};
    for (int i = 0; i < COUNT_OF(latches); i++) {
        Trial *trial = trial_new(
            "{" TWO_ROOMS ", 'doors': [{" WARD ", 'latch': '%s'}], "
            "'robots': [{'name': 'r', 'model': 'p3dx', 'mass': 200, 'behaviour': 'external', "
            "'pose': [4, 2.5, 0]}], "
            "'commands': [{'do': 'drive', 'robot': 'r', 'twist': [0.5, 0, 0], 'for': 6}]}",
            latches[i]);
        assert_true(trial_step(trial));
        assert_near(trial_robot(trial, 0)->scan.ranges[180], 1.1, 1e-3);
        trial_run_until(trial, 6);
        assert_true(trial->sim->collisions > 0);
        assert_between(trial_door(trial, 0)->angle, i ? 1 : 0, i ? 2 : 1e-4);
        assert_between(trial_body(trial, 0)->pose.at.x, i ? 5.5 : 4.8, i ? 8 : 4.86);
        trial_free(trial);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sample_of_the_suite_succeeds_in_under_thirty_seconds),
        cmocka_unit_test(a_door_is_shut_behind_when_asked_and_an_unlatched_one_is_not_turned),
        cmocka_unit_test(handles_at_either_extreme_and_a_heavy_leaf_are_worked),
        cmocka_unit_test(cancelling_in_any_state_lets_go_safely),
        cmocka_unit_test(a_paused_task_goes_on_through_the_door_that_it_left_ajar),
        cmocka_unit_test(a_stall_with_the_leaf_in_hand_only_delays_it),
        cmocka_unit_test(something_unseen_behind_the_leaf_fails_the_task_without_contact),
        cmocka_unit_test(an_obstacle_at_a_door_is_never_touched_and_the_task_ends),
        cmocka_unit_test(a_robot_that_is_boxed_in_on_the_threshold_gives_the_door_up_once),
        cmocka_unit_test(a_passer_by_lets_a_robot_finish_pulling_a_door),
        cmocka_unit_test(a_shut_door_stops_beams_and_bodies_and_an_unlatched_one_gives_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
