/* Teams that are given waypoints, and all that can go wrong on the way. */
#include "support/teams.h"
#include "support/testing.h"

#include <stdio.h>

#define EAST "[[4, 0, 0, 0.01, 0.01, 1]]"
#define AT_EAST ((Pose){{4, 0}, 0})

/* The load starts at the origin, heading east. `more` is further keys, each followed by a comma. */
static Watch team_of(int count, const char *waypoints, const char *more)
{
    static const char *const robots[] = {
        "{'name': 'a', 'model': 'triorb', 'pose': [-0.6, 0, 0]}, {'name': 'b', 'model': 'triorb', "
        "'pose': [0.6, 0, 1]}",
        "{'name': 'a', 'model': 'triorb', 'pose': [-0.7, -0.2, 2]}, {'name': 'b', 'model': "
        "'triorb', 'pose': [0.7, -0.2, 0]}, {'name': 'c', 'model': 'triorb', 'pose': [0, 0.4, -1]}",
        "{'name': 'a', 'model': 'triorb', 'pose': [-0.7, -0.4, 0]}, {'name': 'b', 'model': "
        "'triorb', 'pose': [0.7, -0.4, 3]}, {'name': 'c', 'model': 'triorb', 'pose': [0.7, 0.4, "
        "1]}, {'name': 'd', 'model': 'pr2', 'pose': [-0.7, 0.4, 0]}"};
    static const char *const names[] = {"'a', 'b'", "'a', 'b', 'c'", "'a', 'b', 'c', 'd'"};
    return (Watch){.count = count,
                   .trial = trial_new("{%s 'map': {'rooms': [[-6, -6, 6, 6]], 'resolution': 0.1}, "
                                      "'duration': 200, 'robots': [%s], "
                                      "'tasks': [{'id': 'bed', 'type': 'carry', 'size': [2, 0.9], "
                                      "'job': {'robots': [%s], 'waypoint_list': %s}}]}",
                                      more, robots[count - 2], names[count - 2], waypoints)};
}

static bool all_stand(const Watch *watch)
{
    for (int i = 0; i < watch->count; i++)
        if (vec_length(trial_body(watch->trial, i)->twist.linear) > 0.01)
            return false;
    return true;
}

TEST(two_three_and_four_carriers_arrive_within_a_centimetre_and_a_degree)
{
    for (int count = 2; count <= 4; count++) {
        Watch watch = team_of(count, "[[1, 2, 60, 0.1, 0.1, 5], [-2, 1, -45, 0.01, 0.01, 1]]", "");
        watch_until(&watch, 200);
        assert_int_equal(trial_count_events(watch.trial, "carry_waypoint"), 2);
        assert_int_equal(trial_count_events(watch.trial, "carry_halted"), 0);
        assert_between(watch.spread, 0, 0.001);
        assert_between(watch.top_speed, 0.45, 0.505);
        assert_between(trial_task(watch.trial, 0)->carried.strain, 1e-5, 0.001);
        assert_arrives(&watch, (Pose){{-2, 1}, -45 * DEGREE});
    }
}

TEST(a_waypoint_at_the_start_is_reached_without_moving_and_does_not_end_a_list)
{
    Watch still = team_of(2, "[[0, 0, 0, 0.01, 0.01, 1]]", "");
    watch_until(&still, 1);
    assert_int_equal(trial_task(still.trial, 0)->status, TASK_DONE);
    assert_near(trial_body(still.trial, 0)->distance, 0, 0);
    assert_arrives(&still, (Pose){0});
    Watch watch = team_of(2,
                          "[[0, 0, 0, 0.01, 0.01, 1], [1, 0, 0, 0.01, 0.01, 1], [1, 0, 0, 0.01, "
                          "0.01, 1], [1, 1, 0, 0.01, 0.01, 1]]",
                          "");
    assert_arrives(&watch, (Pose){{1, 1}, 0});
}

TEST(no_obstacle_is_put_down_on_a_load)
{
    Watch watch = team_of(2, "[[0, 0, 0, 0.01, 0.01, 1], [0, 2, 0, 0.01, 0.01, 1]]",
                          "'commands': [{'at': 0.5, 'do': 'add_obstacle', "
                          "'obstacle': {'circle': [0, 0, 0.1]}}],");
    watch_until(&watch, 1);
    assert_string_equal(trial_first_event(watch.trial, "refused")->reason, "load_in_the_way");
    assert_arrives(&watch, (Pose){{0, 2}, 0});
}

TEST(a_turn_across_half_a_circle_goes_the_short_way)
{
    Watch watch = team_of(2, "[[0, 0, 170, 0.01, 0.01, 1], [0, 0, -170, 0.01, 0.01, 1]]", "");
    watch_until(&watch, 200);
    assert_near(trial_body(watch.trial, 0)->distance, 0.6 * 190 * DEGREE, 0.03);
    assert_arrives(&watch, (Pose){{0, 0}, -170 * DEGREE});
}

TEST(listing_the_robots_the_other_way_round_turns_the_frame)
{
    Watch watch = {
        .count = 2,
        .trial = trial_new(
            "{'map': {'rooms': [[-4, -4, 4, 4]]}, 'robots': [{'name': 'a', 'model': 'triorb', "
            "'pose': [-0.6, 0, 0]}, {'name': 'b', 'model': 'triorb', 'pose': [0.6, 0, 0]}], "
            "'tasks': [{'type': 'carry', 'job': {'robots': ['b', 'a'], 'route': [1, 0, 90, 0.01, "
            "0.01, 1]}}]}")};
    watch_until(&watch, 60);
    assert_near(fabs(trial_first_event(watch.trial, "carry_lifted")->heading), PI, 1e-9);
    assert_near(vec_distance(trial_body(watch.trial, 0)->pose.at, (Vec){1, 0.6}), 0, 0.01);
    assert_arrives(&watch, (Pose){{1, 0}, PI / 2});
}

TEST(each_leg_keeps_to_its_own_speeds_and_all_to_the_carriers_limits)
{
    Watch watch =
        team_of(2, "[[3, 0, 0, 0.3, 0.3, 5, 5, 5], [3, 1, 40, 0.01, 0.01, 1, 0.1, 0.05]]", "");
    while (trial_task(watch.trial, 0)->carried.reached == 0)
        watch_until(&watch, trial_time(watch.trial) + TICK);
    assert_between(watch.top_speed, 0.7, 0.8);
    double slow_from = trial_time(watch.trial);
    watch.top_speed = 0;
    watch_until(&watch, 200);
    assert_between(watch.top_speed, 0.05, 0.115);
    assert_between(trial_time(watch.trial) - slow_from, 40 * DEGREE / 0.05, 17);
    assert_arrives(&watch, (Pose){{3, 1}, 40 * DEGREE});
}

TEST(the_drives_press_after_some_seconds_and_go_back_at_the_end)
{
    Watch watch = team_of(2, EAST, "'carrying': {'press_after': 3},");
    watch_until(&watch, 3);
    assert_null(trial_first_event(watch.trial, "carry_mode"));
    watch_until(&watch, 3.5);
    assert_int_equal(trial_count_events(watch.trial, "carry_mode"), 2);
    assert_string_equal(trial_first_event(watch.trial, "carry_mode")->to, "pressing");
    watch_until(&watch, 200);
    assert_int_equal(trial_count_events(watch.trial, "carry_mode"), 4);
    assert_arrives(&watch, AT_EAST);
}

TEST(a_link_that_stays_down_stops_all_at_once_and_fails_after_seven_seconds)
{
    for (int count = 2; count <= 4; count++) {
        Watch watch = team_of(
            count, EAST, "'commands': [{'at': 3, 'do': 'drop_link', 'robot': 'b', 'for': 60}],");
        watch_until(&watch, 5.2);
        assert_true(all_stand(&watch));
        assert_string_equal(trial_first_event(watch.trial, "carry_halted")->robot, "b");
        watch_until(&watch, 8.8);
        assert_null(trial_first_event(watch.trial, "command_expired"));
        watch_until(&watch, 9);
        assert_string_equal(trial_first_event(watch.trial, "command_expired")->robot, "b");
        assert_fails(&watch, "link_lost", 9.7, 10);
    }
}

TEST(a_team_stops_by_itself_when_every_link_is_down)
{
    Watch watch = team_of(2, EAST,
                          "'commands': [{'at': 3, 'do': 'drop_link', 'robot': 'a', 'for': 60}, "
                          "{'at': 3, 'do': 'drop_link', 'robot': 'b', 'for': 60}],");
    watch_until(&watch, 4.8);
    assert_true(all_stand(&watch));
    assert_fails(&watch, "link_lost", 9.7, 10);
}

TEST(a_short_drop_or_a_stall_halts_the_team_and_it_goes_on)
{
    static const char *const troubles[] = {
        "'commands': [{'at': 3, 'do': 'drop_link', 'robot': 'a', 'for': 6}],",
        "'commands': [{'at': 1, 'do': 'stall', 'robot': 'b', 'for': 8}],"};
    for (int i = 0; i < 2 * COUNT_OF(troubles); i++) {
        Watch watch = team_of(i < 2 ? 2 : 4, EAST, troubles[i % 2]);
        watch_until(&watch, 8.5);
        assert_true(all_stand(&watch));
        assert_string_equal(trial_first_event(watch.trial, "carry_halted")->reason,
                            i % 2 ? "stall" : "link");
        assert_arrives(&watch, AT_EAST);
    }
}

TEST(the_load_stays_whole_and_arrives_over_any_poor_link)
{
    Random random = random_stream(3, 0);
    for (int seed = 0; seed < 12; seed++) {
        Text more = {0};
        text_printf(&more,
                    "'seed': %d, 'step': %g, 'carrying': {'link': {'delay': %.1f, 'loss': %.2f, "
                    "'pose_noise': 0.004, 'yaw_noise': 0.004}}, "
                    "'commands': [{'at': %.1f, 'do': '%s', 'robot': 'b', 'for': %.1f}],",
                    seed, seed % 4 ? 0.025 : 0.1, random_between(&random, 0, 0.5),
                    random_between(&random, 0, 0.3), random_between(&random, 0, 6),
                    seed % 2 ? "stall" : "drop_link", random_between(&random, 0.1, 3));
        Watch watch = team_of(2 + seed % 3, "[[2, 1.5, 100, 0.01, 0.01, 1]]", more.items);
        assert_arrives(&watch, (Pose){{2, 1.5}, 100 * DEGREE});
        text_free(&more);
    }
}

TEST(a_cancelled_team_brakes_together_and_is_then_free)
{
    Watch watch = team_of(3, EAST,
                          "'commands': [{'at': 3, 'do': 'cancel', 'task': 'bed'}, {'at': 3, 'do': "
                          "'add_task', 'task': {'robot': 'a', 'station': [-3, -3]}}],");
    watch_until(&watch, 4);
    assert_int_equal(trial_task(watch.trial, 0)->status, TASK_CANCELLED);
    assert_int_equal(trial_task(watch.trial, 1)->status, TASK_QUEUED);
    assert_string_equal(trial_first_event(watch.trial, "carry_result")->result, "failed");
    watch_until(&watch, 200);
    assert_true(trial_succeeds(watch.trial));
    assert_between(trial_task(watch.trial, 0)->carried.pose.at.x, 1, 2);
    assert_non_null(trial_first_event(watch.trial, "carry_handed_over"));
    trial_free(watch.trial);
}

TEST(a_paused_team_keeps_its_load_and_its_carriers_and_its_time_stands_still)
{
    Watch watch = team_of(
        2, EAST,
        "'carrying': {'timeout': 14}, 'commands': [{'at': 3, 'do': 'pause', 'task': 'bed'}, {'at': "
        "4, 'do': 'add_task', 'task': {'id': 'other', 'robot': 'a', 'station': [0, 3]}}, "
        "{'at': 5, 'do': 'start', 'task': 'other'}, {'at': 6, 'do': 'drive', 'robot': 'b', "
        "'twist': [0.5, 0, 0], 'for': 2}, {'at': 30, 'do': 'resume', 'task': 'bed'}],");
    watch_until(&watch, 29);
    assert_true(all_stand(&watch));
    assert_int_equal(trial_robot(watch.trial, 0)->state, STATE_CARRY);
    assert_int_equal(trial_count_events(watch.trial, "refused"), 2);
    watch_until(&watch, 200);
    assert_null(trial_first_event(watch.trial, "carry_retry"));
    assert_arrives(&watch, AT_EAST);
}

TEST(time_is_counted_for_each_waypoint_with_one_retry)
{
    Watch slow = team_of(
        2, "[[1, 0, 0, 0.01, 0.01, 1, 0.02, 0.3], [2.5, 0, 0, 0.01, 0.01, 1, 0.02, 0.3]]", "");
    watch_until(&slow, 105);
    assert_null(trial_first_event(slow.trial, "carry_retry"));
    watch_until(&slow, 115);
    assert_int_equal(slow.trial->sim->carrying->teams.items->coordinator.trusted, 0);
    assert_arrives(&slow, (Pose){{2.5, 0}, 0});
    Watch slower = team_of(2, "[[4, 0, 0, 0.01, 0.01, 1, 0.02, 0.3]]", "");
    watch_until(&slower, 119);
    assert_int_equal(trial_count_events(slower.trial, "carry_retry"), 1);
    assert_fails(&slower, "timeout", 120, 120.5);
}

TEST(a_team_stops_short_of_an_obstacle_until_it_is_gone)
{
    Watch watch = team_of(2, EAST,
                          "'obstacles': [{'name': 'pole', 'circle': [3, 0.4, 0.05]}], 'commands': "
                          "[{'at': 15, 'do': 'remove_obstacle', 'name': 'pole'}],");
    watch_until(&watch, 14);
    assert_true(all_stand(&watch));
    assert_between(load_body(watch.trial)->pose.at.x, 1, 1.9);
    assert_arrives(&watch, AT_EAST);
}

TEST(a_blow_to_the_load_or_to_a_carrier_leaves_the_team_whole_and_stopped)
{
    for (int count = 2; count <= 4; count += 2) {
        Watch watch = team_of(count, EAST,
                              "'commands': [{'at': 4, 'do': 'add_obstacle', 'obstacle': {'box': "
                              "[2.6, 0.1, 3, 2]}}],");
        watch_until(&watch, 8);
        assert_true((trial_first_event(watch.trial, "collision")->payload != NULL) == (count == 2));
        assert_between(watch.trial->sim->collisions, 1, 2);
        assert_between(trial_task(watch.trial, 0)->carried.strain, 0.0003, 0.03);
        assert_true(all_stand(&watch));
        trial_free(watch.trial);
    }
}

/* Struck off its centre, the load can pivot on the corner, but nothing may keep it going. */
TEST(a_team_that_is_struck_anywhere_comes_to_rest_there)
{
    for (int i = 0; i < 12; i++) {
        char commands[128];
        (void)snprintf(commands, sizeof commands,
                       "'commands': [{'at': 4, 'do': 'add_obstacle', 'obstacle': "
                       "{'box': [%g, %g, 3, 2]}}],",
                       2.55 + 0.02 * (i % 3), 0.035 * i);
        Watch watch = team_of(2, EAST, commands);
        watch_until(&watch, 6);
        double braked = load_body(watch.trial)->pose.yaw;
        watch_until(&watch, 12);
        assert_true(watch.trial->sim->collisions > 0 && all_stand(&watch));
        assert_near(load_body(watch.trial)->pose.yaw, braked, 0.005);
        trial_free(watch.trial);
    }
}

TEST(waypoints_that_take_the_load_into_a_wall_are_refused_before_it_moves)
{
    Watch watch = team_of(2, "[[1, 0, 0, 0.1, 0.1, 5], [5.2, 0, 0, 0.01, 0.01, 1]]", "");
    assert_fails(&watch, "no_path", 0, 0);
}

TEST(other_robots_see_the_load_and_its_carriers_do_not)
{
    Trial *trial =
        trial_new("{'map': {'rooms': [[-5, -5, 5, 5]]}, 'robots': [{'name': 'a', 'model': "
                  "'triorb', 'pose': [-0.6, 0, 0]}, {'name': 'b', 'model': 'triorb', 'pose': [0.6, "
                  "0, 0]}, {'model': 'triorb', 'pose': [3, 0, 0]}], "
                  "'tasks': [{'type': 'carry', 'size': [2, 0.9], 'job': {'robots': ['a', 'b'], "
                  "'route': [0, 2, 0, 0.01, 0.01, 1]}}]}");
    trial_run_until(trial, 0.2);
    assert_near(trial_robot(trial, 2)->scan.ranges[0], 2, 0.001);
    assert_near(trial_robot(trial, 0)->scan.ranges[0], 4.4, 0.001);
    assert_near(trial_robot(trial, 1)->scan.ranges[0], 0.96, 0.001);
    trial_free(trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_three_and_four_carriers_arrive_within_a_centimetre_and_a_degree),
        cmocka_unit_test(a_waypoint_at_the_start_is_reached_without_moving_and_does_not_end_a_list),
        cmocka_unit_test(no_obstacle_is_put_down_on_a_load),
        cmocka_unit_test(a_turn_across_half_a_circle_goes_the_short_way),
        cmocka_unit_test(listing_the_robots_the_other_way_round_turns_the_frame),
        cmocka_unit_test(each_leg_keeps_to_its_own_speeds_and_all_to_the_carriers_limits),
        cmocka_unit_test(the_drives_press_after_some_seconds_and_go_back_at_the_end),
        cmocka_unit_test(a_link_that_stays_down_stops_all_at_once_and_fails_after_seven_seconds),
        cmocka_unit_test(a_team_stops_by_itself_when_every_link_is_down),
        cmocka_unit_test(a_short_drop_or_a_stall_halts_the_team_and_it_goes_on),
        cmocka_unit_test(the_load_stays_whole_and_arrives_over_any_poor_link),
        cmocka_unit_test(a_cancelled_team_brakes_together_and_is_then_free),
        cmocka_unit_test(a_paused_team_keeps_its_load_and_its_carriers_and_its_time_stands_still),
        cmocka_unit_test(time_is_counted_for_each_waypoint_with_one_retry),
        cmocka_unit_test(a_team_stops_short_of_an_obstacle_until_it_is_gone),
        cmocka_unit_test(a_blow_to_the_load_or_to_a_carrier_leaves_the_team_whole_and_stopped),
        cmocka_unit_test(a_team_that_is_struck_anywhere_comes_to_rest_there),
        cmocka_unit_test(waypoints_that_take_the_load_into_a_wall_are_refused_before_it_moves),
        cmocka_unit_test(other_robots_see_the_load_and_its_carriers_do_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
