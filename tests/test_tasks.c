/* Queues of tasks, and the commands that change them. */
#include "support/testing.h"
#include "support/trial.h"

#define HALL "'map': {'rooms': [[0, 0, 20, 6]], 'resolution': 0.1}"

static Trial *one_robot(const char *tasks, const char *commands)
{
    return trial_new("{" HALL ", 'duration': 300, 'robots': [{'model': 'jackal', 'pose': [2, 3]}], "
                     "'tasks': [%s], 'commands': [%s]}",
                     tasks, commands);
}

static void assert_started_in_order(Trial *trial, const char *ids)
{
    assert_true(trial_succeeds(trial));
    Text order = {0};
    ARRAY_EACH (event, trial->events)
        if (strcmp(event->kind, "task_started") == 0)
            text_add(&order, event->task);
    assert_string_equal(text_string(&order), ids);
    text_free(&order);
    trial_free(trial);
}

TEST(a_queue_runs_highest_priority_first_and_then_first_come_first_served)
{
    assert_started_in_order(one_robot("{'id': 'a', 'station': [8, 3], 'priority': 1}, {'id': 'b', "
                                      "'station': [5, 2], 'at': 2, 'robot': 'robot_1'},"
                                      "{'id': 'c', 'station': [6, 4], 'at': 1}, {'id': 'd', "
                                      "'station': [4, 3], 'priority': 9, 'at': 2},"
                                      "{'id': 'e', 'station': [7, 2], 'at': 2}, {'id': 'f', "
                                      "'station': [3, 3], 'priority': 0}",
                                      ""),
                            "adcbef");
}

TEST(commands_reorder_pause_and_add_to_a_queue)
{
    assert_started_in_order(
        one_robot(
            "{'id': 'a', 'station': [12, 3]}, {'id': 'b', 'station': [5, 2]}, {'id': 'c', "
            "'station': [6, 4]},"
            "{'id': 'd', 'station': [9, 4]}, {'id': 'e', 'station': [9, 1]}",
            "{'at': 1, 'do': 'set_priority', 'task': 'd', 'priority': 8}, {'at': 1, 'do': "
            "'cancel', 'task': 'b'},"
            "{'at': 2, 'do': 'pause', 'task': 'a'}, {'at': 3, 'do': 'resume', 'task': 'a'},"
            "{'at': 3, 'do': 'add_task', 'task': {'id': 'f', 'station': [3, 3], 'priority': 6}}"),
        "adface");
}

static int ticks_spent_in(Trial *trial, State wanted)
{
    int ticks = 0;
    while (trial_step(trial))
        ticks += trial_robot(trial, 0)->state == wanted;
    assert_true(trial_succeeds(trial));
    trial_free(trial);
    return ticks;
}

TEST(a_wait_lasts_its_time_and_a_pause_keeps_what_is_left_of_it)
{
    const char *task = "{'id': 'w', 'type': 'wait', 'wait': 12, 'station': [4, 3]}";
    assert_int_equal(ticks_spent_in(one_robot(task, ""), STATE_EXECUTING_GOAL), 120);
    assert_between(
        ticks_spent_in(
            one_robot(
                task,
                "{'at': 8, 'do': 'pause', 'task': 'w'}, {'at': 40, 'do': 'resume', 'task': 'w'}"),
            STATE_EXECUTING_GOAL),
        120, 121);
}

TEST(a_command_that_comes_too_late_is_refused_and_changes_nothing)
{
    Trial *trial = one_robot(
        "{'id': 'a', 'station': [3, 3]}",
        "{'at': 0.2, 'do': 'resume', 'task': 'a'}, {'at': 9, 'do': 'cancel', 'task': 'a'},"
        "{'at': 9, 'do': 'pause', 'task': 'a'}, {'at': 9, 'do': 'set_priority', 'task': 'a', "
        "'priority': 1}");
    assert_true(trial_succeeds(trial));
    assert_int_equal(trial_count_events(trial, "refused"), 4);
    assert_int_equal(trial_task(trial, 0)->status, TASK_DONE);
    trial_free(trial);
}

TEST(a_task_with_no_robot_goes_to_the_nearest_that_is_free_and_can_get_there)
{
    Trial *trial = trial_new(
        "{'map': {'rooms': [[0, 0, 20, 6], [9.6, 6, 10.4, 7], [8, 7, 12, 10]]}, 'robots': ["
        "{'pose': [1, 1]}, {'pose': [17, 3]}, {'pose': [10, 4], 'model': 'ridgeback', "
        "'max_speed': 0.5}, {'pose': "
        "[19, 5]}],"
        "'tasks': [{'station': [16, 1]}, {'station': [16, 5]}, {'station': [10, 8.5]}]}");
    assert_true(trial_succeeds(trial));
    assert_int_equal(trial_task(trial, 0)->robot, 1);
    assert_int_equal(trial_task(trial, 1)->robot, 3);
    assert_int_equal(trial_task(trial, 2)->robot, 0);
    assert_int_equal(trial_count_events(trial, "task_declined"), 0);
    trial_free(trial);
}

/* The first robot yields, passes, meets a blocked corridor and recovers, and then waits. */
static Trial *eventful(double at, const char *commands)
{
    Text timed = {0};
    for (const char *letter = commands; *letter; letter++)
        if (*letter == '@')
            text_printf(&timed, "%g", at);
        else
            text_add_bytes(&timed, letter, 1);
    Trial *trial = trial_new("{'map': {'rooms': [[0, 0, 30, 3], [12, -9, 15, 9]], 'resolution': "
                             "0.1}, 'duration': 400, 'step': 0.1, 'traffic': 'rules',"
                             "'obstacles': [{'name': 'bed', 'box': [26, 0, 27, 3]}],"
                             "'robots': [{'pose': [1, 1.5]}, {'pose': [9, 1.5, 3.14]}, {'pose': "
                             "[13.5, -5, 1.57]}], 'tasks': ["
                             "{'id': 't', 'robot': 'robot_1', 'priority': 3, 'type': 'wait', "
                             "'wait': 3, 'station': [29, 1.5]},"
                             "{'robot': 'robot_2', 'station': [1, 1.5]}, {'robot': 'robot_3', "
                             "'station': [13.5, 8], 'at': 14}],"
                             "'commands': [{'at': 55, 'do': 'remove_obstacle', 'name': 'bed'},"
                             "{'at': 70, 'do': 'stall', 'robot': 'robot_1', 'for': 1}%s]}",
                             text_string(&timed));
    text_free(&timed);
    return trial;
}

static void try_commands_in(State state, double at)
{
    Trial *cancelled = eventful(at, ", {'at': @, 'do': 'cancel', 'task': 't'}");
    trial_run_until(cancelled, at);
    assert_int_equal(trial_robot(cancelled, 0)->state, state);
    assert_true(trial_step(cancelled));
    assert_int_equal(trial_task(cancelled, 0)->status, TASK_CANCELLED);
    const Robot *freed = trial_robot(cancelled, 0);
    State next = state == STATE_STALLED ? freed->interrupted : freed->state;
    assert_true(next == STATE_WAIT_FOR_GOAL || next == STATE_MAKE_WAY);
    Trial *paused = eventful(
        at, ", {'at': @, 'do': 'pause', 'task': 't'}, {'at': 100, 'do': 'resume', 'task': 't'}");
    trial_run_until(paused, 99);
    assert_int_equal(trial_task(paused, 0)->status, TASK_PAUSED);
    assert_true(twist_is_zero(trial_robot(paused, 0)->twist));
    Trial *raised = eventful(at, ", {'at': @, 'do': 'set_priority', 'task': 't', 'priority': 9}");
    Trial *trials[] = {cancelled, paused, raised};
    for (int i = 0; i < 3; i++) {
        assert_true(trial_succeeds(trials[i]));
        assert_int_equal(trial_task(trials[i], 0)->status, i == 0 ? TASK_CANCELLED : TASK_DONE);
        trial_free(trials[i]);
    }
}

TEST(a_task_can_be_cancelled_paused_and_raised_in_every_state)
{
    double entered[STATE_COUNT] = {0};
    Trial *trial = eventful(0, "");
    while (trial_step(trial))
        if (entered[trial_robot(trial, 0)->state] == 0)
            entered[trial_robot(trial, 0)->state] = trial_time(trial);
    trial_free(trial);
    for (int each = STATE_NAVIGATE_TO_GOAL; each <= STATE_RECOVER_WAIT; each++) {
        /* Only a robot with no task makes way, and only one with a reservation waits for it. */
        if (each == STATE_MAKE_WAY || each == STATE_WAIT_FOR_WAY)
            continue;
        assert_true(entered[each] > 0);
        try_commands_in((State)each, entered[each]);
    }
}

TEST(the_table_names_every_state_and_has_no_two_rows_for_one_outcome)
{
    for (int i = 0; i < transition_count; i++) {
        assert_int_equal(state_after(transitions[i].from, transitions[i].outcome),
                         transitions[i].to);
        assert_non_null(outcome_names[transitions[i].outcome]);
    }
    for (int each = 0; each < STATE_COUNT; each++)
        assert_non_null(state_names[each]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_queue_runs_highest_priority_first_and_then_first_come_first_served),
        cmocka_unit_test(commands_reorder_pause_and_add_to_a_queue),
        cmocka_unit_test(a_wait_lasts_its_time_and_a_pause_keeps_what_is_left_of_it),
        cmocka_unit_test(a_command_that_comes_too_late_is_refused_and_changes_nothing),
        cmocka_unit_test(a_task_with_no_robot_goes_to_the_nearest_that_is_free_and_can_get_there),
        cmocka_unit_test(a_task_can_be_cancelled_paused_and_raised_in_every_state),
        cmocka_unit_test(the_table_names_every_state_and_has_no_two_rows_for_one_outcome),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
