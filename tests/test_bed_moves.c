/* Teams that are given a load and a destination: dispatch, gathering, and the whole outline. */
#include "support/scratch.h"
#include "support/teams.h"
#include "support/testing.h"

#define HALL "'map': {'rooms': [[0, 0, 16, 8]], 'resolution': 0.1}, 'duration': 300"
#define CORRIDOR                                                                                  \
    "'map': {'rooms': [[0, 0, 18, 2.44], [11.4, 2.4, 12.6, 2.7], [9, 2.6, 15, 7]]}, 'duration': " \
    "300"
#define LIFTER(name, x, y) "{'name': '" name "', 'model': 'triorb', 'pose': [" #x ", " #y ", 0]}"
#define PAIR LIFTER("a", 1.3, 1.22) ", " LIFTER("b", 2.7, 1.22)
#define TO_ROOM "{'id': 'bed', 'type': 'carry', 'carriers': ['a', 'b'], 'to': [12, 5, 0]}"
#define IN_ROOM ((Pose){{12, 5}, 0})

enum { SIDE = 240 };

/* A corridor of 2.44 m below the x axis, and a room above it through a door, all turned by `angle`.
 */
static void write_floor(double angle, double door)
{
    Text image = {0};
    text_printf(&image, "P5 %d %d 255\n", SIDE, SIDE);
    for (int i = 0; i < SIDE * SIDE; i++) {
        int row = i / SIDE;
        Vec at = vec_unrotate((Vec){(i % SIDE + 0.5) * 0.05 - 6, 6 - (row + 0.5) * 0.05},
                              vec_heading(angle));
        bool open = (fabs(at.x) < 5 && at.y > -2.44 && at.y < 0) ||
                    (fabs(at.x) < door / 2 && fabs(at.y) < 0.3) ||
                    (fabs(at.x) < 2 && at.y > 0.15 && at.y < 4);
        text_add_bytes(&image, open ? "\xfe" : "", 1);
    }
    write_bytes("floor.pgm", image.items, (size_t)image.count);
    text_free(&image);
}

static Pose turned(double angle, double x, double y, double yaw)
{
    return (Pose){vec_rotate((Vec){x, y}, vec_heading(angle)), angle + yaw};
}

static Watch through_door(double angle, double door, int count, Pose from, Pose to)
{
    write_floor(angle, door);
    Text robots = {0};
    for (int i = 0; i < count; i++) {
        Pose pose = turned(angle, 1.2 + i, i % 2 - 1.7, i);
        text_printf(&robots, "%s{'model': 'triorb', 'pose': [%f, %f, %f]}", i ? ", " : "",
                    pose.at.x, pose.at.y, pose.yaw);
    }
    char *image = realpath("floor.pgm", NULL);
    Trial *trial = trial_new("{'map': {'image': '%s', 'resolution': 0.05, 'origin': [-6, -6, 0]}, "
                             "'duration': 200, 'robots': [%s], "
                             "'tasks': [{'type': 'carry', 'size': [2.1, 0.95], 'carriers': %d, "
                             "'from': [%f, %f, %f], 'to': [%f, %f, %f]}]}",
                             image, robots.items, count, from.at.x, from.at.y, from.yaw, to.at.x,
                             to.at.y, to.yaw);
    free(image);
    text_free(&robots);
    return (Watch){.trial = trial, .count = count};
}

TEST(a_bed_goes_between_a_corridor_and_a_bed_door_in_any_wall_direction)
{
    const double angles[] = {0, 0.4, 2.36, -1.2};
    for (int i = 0; i < COUNT_OF(angles); i++) {
        Pose ends[] = {turned(angles[i], -3, -1.22, 0), turned(angles[i], 0, 2.4, i * PI / 2)};
        Watch watch = through_door(angles[i], 1.2, 2 + i % 3, ends[i % 2], ends[1 - i % 2]);
        assert_arrives(&watch, ends[1 - i % 2]);
    }
}

TEST(a_load_that_cannot_fit_is_refused_before_anyone_moves)
{
    Pose corridor = {{-3, -1.22}, 0}, room = {{0, 2.4}, 0}, in_wall = {{1.5, 2.4}, 0};
    Watch narrow = through_door(0, 0.8, 2, corridor, room);
    assert_fails(&narrow, "no_path", 0, 0);
    Watch bad_end = through_door(0, 1.2, 2, corridor, in_wall);
    assert_fails(&bad_end, "no_room", 0, 0);
    Watch bad_start = through_door(0, 1.2, 2, in_wall, corridor);
    assert_fails(&bad_start, "no_room", 0, 0);
    Watch corner = {.count = 2,
                    .trial = trial_new(
                        "{'map': {'rooms': [[0, 0.6, 6, 1.8], [4.8, 0.6, 6, 6]]}, 'robots': [" PAIR
                        "], 'tasks': [{'type': 'carry', 'to': [5.4, 4.5]}]}")};
    assert_fails(&corner, "no_path", 0, 0);
}

TEST(a_team_turns_round_where_there_is_room)
{
    Watch watch = {
        .count = 2,
        .trial =
            trial_new("{'map': {'rooms': [[0, 0.5, 8, 1.9], [6, -0.5, 9.2, 2.9]]}, 'robots': [" PAIR
                      "], 'tasks': [{'type': 'carry', 'to': [2, 1.2, 3.1416]}]}")};
    assert_arrives(&watch, (Pose){{2, 1.2}, PI});
}

TEST(the_dispatcher_picks_the_nearest_lifters)
{
    Watch watch = {
        .count = 2,
        .trial =
            trial_new("{" HALL ", 'robots': [" LIFTER("a", 8, 1) ", " LIFTER("b", 1, 1) ", " LIFTER(
                "far", 15, 7) ", {'model': 'ridgeback', 'pose': [4, 6.5, 0]}], "
                              "'tasks': [{'type': 'carry', 'from': [4, 4], 'to': [9, 4, 1]}]}")};
    watch_until(&watch, 300);
    assert_near(trial_body(watch.trial, 2)->distance + trial_body(watch.trial, 3)->distance, 0, 0);
    assert_arrives(&watch, (Pose){{9, 4}, 1});
}

TEST(a_job_waits_for_a_busy_carrier_and_keeps_the_other_from_later_tasks)
{
    Trial *trial =
        trial_new("{" HALL ", 'robots': [" PAIR
                  "], 'tasks': [{'type': 'carry', 'carriers': ['a', 'b'], 'to': [8, 4], 'at': 1}, "
                  "{'type': 'wait', 'robot': 'a', 'station': [1.3, 5], 'wait': 5}, {'robot': 'b', "
                  "'station': [14, 1], 'at': 2}]}");
    trial_run_until(trial, 5);
    assert_int_equal(trial_task(trial, 0)->status, TASK_QUEUED);
    assert_string_equal(trial_task(trial, 0)->reason, "carriers_busy");
    assert_int_equal(trial_count_events(trial, "task_waiting"), 1);
    assert_true(trial_succeeds(trial));
    assert_null(trial_task(trial, 0)->reason);
    assert_true(trial_task(trial, 2)->started_at >= trial_task(trial, 0)->ended_at);
    trial_free(trial);
}

TEST(a_job_waits_while_something_stands_in_the_loads_place)
{
    Trial *trial = trial_new("{" HALL ", 'robots': [" PAIR
                             "], 'obstacles': [{'name': 'bin', 'circle': [5, 4, 0.2]}], 'tasks': "
                             "[{'type': 'carry', 'from': [5, 4], 'to': [7, 4]}], "
                             "'commands': [{'at': 3, 'do': 'remove_obstacle', 'name': 'bin'}]}");
    trial_run_until(trial, 2);
    assert_string_equal(trial_task(trial, 0)->reason, "place_taken");
    assert_true(trial_succeeds(trial));
    trial_free(trial);
}

TEST(carriers_too_far_apart_for_a_waypoint_job_are_refused)
{
    Watch watch = {.count = 2,
                   .trial = trial_new("{" HALL ", 'robots': [" LIFTER("a", 2, 4) ", " LIFTER(
                       "b", 9, 4) "], 'tasks': [{'type': 'carry', 'job': {'robots': ['a', 'b'], "
                                  "'route': [6, 5, 0, 0.1, 0.1, 5]}}]}")};
    assert_fails(&watch, "carriers_apart", 0, 0);
}

TEST(one_team_takes_load_after_load_even_when_one_is_paused_while_they_gather)
{
    Trial *trial = trial_new("{" HALL ", 'robots': [" PAIR
                             "], 'tasks': [{'id': 'first', 'type': 'carry', 'from': [5, 4], 'to': "
                             "[8, 4]}, {'type': 'carry', 'from': [8, 4], 'to': [8, 6], 'at': 5}], "
                             "'commands': [{'at': 2, 'do': 'pause', 'task': 'first'}, {'at': 4, "
                             "'do': 'resume', 'task': 'first'}]}");
    trial_run_until(trial, 3.5);
    assert_false(robot_has_job(trial_robot(trial, 0)));
    assert_true(trial_succeeds(trial));
    assert_int_equal(trial_count_events(trial, "carry_lifted"), 2);
    trial_free(trial);
}

TEST(a_team_goes_round_what_is_not_on_its_map_and_gives_up_when_it_cannot)
{
    Watch watch = {.count = 2,
                   .trial = trial_new(
                       "{" CORRIDOR ", 'robots': [" PAIR
                       "], 'obstacles': [{'box': [6, 0.1, 6.6, 1.1]}], 'tasks': [" TO_ROOM "]}")};
    assert_arrives(&watch, IN_ROOM);
    Watch shut = {.count = 2,
                  .trial = trial_new(
                      "{" CORRIDOR ", 'carrying': {'timeout': 5}, 'robots': [" PAIR
                      "], 'obstacles': [{'box': [6, 0.7, 6.6, 1.7]}], 'tasks': [" TO_ROOM "]}")};
    assert_fails(&shut, "blocked", 10, 20);
}

TEST(a_team_is_one_agent_in_traffic)
{
    for (int priority = 1; priority <= 9; priority += 8) {
        Watch watch = {.count = 2,
                       .trial = trial_new("{" CORRIDOR ", 'robots': [" PAIR
                                          ", {'name': 'c', 'pose': [16, 1.2, 3.14]}, {'name': "
                                          "'idle', 'pose': [12, 2.6, 0]}], "
                                          "'tasks': [" TO_ROOM
                                          ", {'robot': 'c', 'station': [1, 1.2], 'priority': %d}]}",
                                          priority)};
        assert_arrives(&watch, IN_ROOM);
    }
}

TEST(two_beds_that_meet_in_a_corridor_pull_over_and_pass)
{
    static const char *const kinds[] = {"reserve", "rules"};
    for (int i = 0; i < COUNT_OF(kinds); i++) {
        Watch watch = {
            .count = 2,
            .trial = trial_new(
                "{'map': {'rooms': [[0, 0, 14, 2.44]]}, 'duration': 200, 'traffic': '%s', "
                "'robots': [" PAIR ", " LIFTER("c", 11.3, 1.22) ", " LIFTER(
                    "d", 12.7,
                    1.22) "], "
                          "'tasks': [{'type': 'carry', 'carriers': ['a', 'b'], 'to': [12, 1.22, "
                          "0]}, {'type': 'carry', 'carriers': ['c', 'd'], 'to': [2, 1.22, 0]}]}",
                kinds[i])};
        assert_arrives(&watch, (Pose){{12, 1.22}, 0});
    }
}

TEST(a_team_squeezes_past_a_robot_that_has_nowhere_to_go)
{
    Watch watch = {
        .count = 2,
        .trial = trial_new("{'map': {'rooms': [[0, 0.4, 9, 2.8]]}, 'robots': [" PAIR
                           ", {'pose': [5, 2.3, 0]}], 'tasks': [{'type': 'carry', 'job': "
                           "{'robots': ['a', 'b'], 'route': [7.5, 1.22, 0, 0.01, 0.01, 1]}}]}")};
    assert_arrives(&watch, (Pose){{7.5, 1.22}, 0});
}

TEST(four_carriers_get_under_a_bed_in_a_bay_that_is_open_only_at_its_foot)
{
    Watch watch = {
        .count = 4,
        .trial = trial_new("{'map': {'rooms': [[0, 0, 12, 3], [5.35, 3, 6.65, 5.4]]}, 'duration': "
                           "200, 'robots': [" PAIR ", " LIFTER("c", 8, 1) ", " LIFTER(
                               "d", 11, 1) "], "
                                           "'tasks': [{'type': 'carry', 'carriers': 4, 'from': [6, "
                                           "4.2, 1.5708], 'to': [9, 1.5, 0]}]}")};
    assert_arrives(&watch, (Pose){{9, 1.5}, 0});
}

/* Those whose map shows the wall are not picked at all. */
TEST(lifters_that_cannot_reach_the_load_hand_the_task_back)
{
    for (int blind = 0; blind < 2; blind++) {
        Trial *trial = trial_new(
            "{'map': {'rooms': [[0, 0, 3.5, 3], [3.7, 0, 16, 3]]}, 'models': {'shut_in': {'like': "
            "'triorb', 'known_map': %s}}, 'robots': [{'model': 'shut_in', 'pose': [1, 1.5]}, "
            "{'model': 'shut_in', 'pose': [2.5, 1.5]}, {'model': 'triorb', 'pose': [13, 1]}, "
            "{'model': 'triorb', 'pose': [15, 1]}], 'tasks': [{'type': 'carry', 'from': [5.5, "
            "1.5], 'to': [7, 1.5]}]}",
            blind ? "false" : "true");
        assert_true(trial_succeeds(trial));
        assert_int_equal(trial_count_events(trial, "task_declined"), 2 * blind);
        trial_free(trial);
    }
}

TEST(a_team_touches_no_one_who_walks_or_stands_in_its_way)
{
    Watch watch = {
        .count = 2,
        .trial = trial_new("{" CORRIDOR ", 'robots': [" PAIR "], 'tasks': [" TO_ROOM
                           "], 'people': [{'route': [[16, 1.2], [0.6, 1.2]]}, "
                           "{'route': [[7, 0.6]], 'attentive': false}, {'route': [[12, 2.6]]}]}")};
    assert_arrives(&watch, IN_ROOM);
}

static Watch before_door(const char *door)
{
    return (Watch){
        .count = 2,
        .trial = trial_new(
            "{" CORRIDOR ", 'robots': [" PAIR "], 'tasks': [" TO_ROOM
            "], 'doors': [{'name': 'd', 'hinge': [11.4, 2.55], 'width': 1.2, 'yaw': 0, %s}]}",
            door)};
}

TEST(an_automatic_door_opens_for_a_bed_and_one_that_will_not_is_named)
{
    Watch away = before_door("'kind': 'automatic', 'swing': 'ccw'");
    assert_arrives(&away, IN_ROOM);
    Watch locked = before_door("'kind': 'automatic', 'swing': 'ccw', 'latch': 'locked'");
    assert_fails(&locked, "door_locked", 10, 60);
    Watch manual = before_door("'kind': 'manual', 'swing': 'ccw'");
    assert_fails(&manual, "door_needs_arm", 0, 0);
}

TEST(every_carrier_keeps_a_zones_speed_limit)
{
    Watch watch = {.count = 2,
                   .trial = trial_new("{" HALL ", 'robots': [" PAIR
                                      "], 'tasks': [{'type': 'carry', 'to': [10, 1.22, 0]}], "
                                      "'zones': [{'name': 'quiet', 'polygon': [[6, 0], [7, 0], [7, "
                                      "8], [6, 8]], 'max_speed': 0.2}]}")};
    while (!sim_has_ended(watch.trial->sim)) {
        watch_until(&watch, trial_time(watch.trial) + TICK);
        for (int i = 0; i < 2; i++)
            if (fabs(trial_body(watch.trial, i)->pose.at.x - 6.5) <= 0.5)
                assert_between(vec_length(trial_body(watch.trial, i)->twist.linear), 0.1, 0.2);
    }
    assert_arrives(&watch, (Pose){{10, 1.22}, 0});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bed_goes_between_a_corridor_and_a_bed_door_in_any_wall_direction),
        cmocka_unit_test(a_load_that_cannot_fit_is_refused_before_anyone_moves),
        cmocka_unit_test(a_team_turns_round_where_there_is_room),
        cmocka_unit_test(the_dispatcher_picks_the_nearest_lifters),
        cmocka_unit_test(a_job_waits_for_a_busy_carrier_and_keeps_the_other_from_later_tasks),
        cmocka_unit_test(a_job_waits_while_something_stands_in_the_loads_place),
        cmocka_unit_test(carriers_too_far_apart_for_a_waypoint_job_are_refused),
        cmocka_unit_test(one_team_takes_load_after_load_even_when_one_is_paused_while_they_gather),
        cmocka_unit_test(a_team_goes_round_what_is_not_on_its_map_and_gives_up_when_it_cannot),
        cmocka_unit_test(a_team_is_one_agent_in_traffic),
        cmocka_unit_test(two_beds_that_meet_in_a_corridor_pull_over_and_pass),
        cmocka_unit_test(a_team_squeezes_past_a_robot_that_has_nowhere_to_go),
        cmocka_unit_test(four_carriers_get_under_a_bed_in_a_bay_that_is_open_only_at_its_foot),
        cmocka_unit_test(lifters_that_cannot_reach_the_load_hand_the_task_back),
        cmocka_unit_test(a_team_touches_no_one_who_walks_or_stands_in_its_way),
        cmocka_unit_test(an_automatic_door_opens_for_a_bed_and_one_that_will_not_is_named),
        cmocka_unit_test(every_carrier_keeps_a_zones_speed_limit),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
