/* Reservation, from the outside: what robots do on small floors that leave them little room. */
#include "fleet/reserve/ledger.h"
#include "support/floors.h"
#include "support/testing.h"

/* Two rooms and a corridor between them that holds one robot; and the same with a way round. */
#define LANE "[0, 0, 5, 5], [5, 2, 17, 3], [17, 0, 22, 5]"
#define LOOP LANE ", [2, 5, 3, 8], [2, 7, 20, 8], [19, 5, 20, 8]"
#define SPUR "[0, 0, 8, 6], [8, 2.5, 16, 3.5]"
#define FLOOR(rooms) "{'duration': 600, 'map': {'rooms': [" rooms "]}, "
#define WEST "{'name': 'w', 'pose': [2.5, 2.5, 0]}"
#define EAST "{'name': 'e', 'pose': [19.5, 2.5, 3.14]}"
#define TO_EAST "'station': [19.5, 1.2]"
#define TO_WEST "'station': [2.5, 3.8]"

static double ended(const Trial *trial, int task)
{
    return seconds_in(trial_task(trial, task)->ended_at);
}

static double end_alone(const char *rooms, const char *robot, const char *station)
{
    Trial *trial = trial_new("{'map': {'rooms': [%s]}, 'robots': [%s], 'tasks': [{%s}]}", rooms,
                             robot, station);
    assert_true(trial_succeeds(trial));
    double time = ended(trial, 0);
    trial_free(trial);
    return time;
}

static Trial *swap(const char *floor, int west_priority, int east_priority)
{
    return trial_new("%s'robots': [" WEST ", " EAST "], 'tasks': [{'robot': 'w', " TO_EAST
                     ", 'priority': %d}, {'robot': 'e', " TO_WEST ", 'priority': %d}]}",
                     floor, west_priority, east_priority);
}

TEST(the_higher_robot_takes_a_lane_first_and_loses_no_time)
{
    Trial *west = swap(FLOOR(LANE), 6, 5), *east = swap(FLOOR(LANE), 5, 6);
    assert_true(trial_succeeds(west) && trial_succeeds(east));
    assert_near(ended(west, 0), end_alone(LANE, WEST, TO_EAST), 0.6);
    assert_near(ended(east, 1), end_alone(LANE, EAST, TO_WEST), 0.6);
    assert_true(ended(west, 1) > ended(west, 0) + 10 && ended(east, 0) > ended(east, 1) + 10);
    trial_free(west);
    trial_free(east);
}

TEST(a_wait_says_for_whom_and_for_what_and_ties_go_to_the_robot_listed_first)
{
    Trial *trial = swap(FLOOR(LANE), 5, 5);
    assert_true(trial_succeeds(trial));
    const Event *wait = trial_first_event(trial, "wait");
    assert_string_equal(wait->robot, "e");
    assert_string_equal(wait->other, "w");
    assert_string_equal(wait->reason, "one_lane");
    assert_between(wait->place.x, 15, 18);
    const Wait *total = trial->sim->traffic.movers[1].waits.items;
    double told = 0;
    ARRAY_EACH (event, trial->events)
        told += strcmp(event->kind, "wait_over") == 0 ? event->value : 0;
    assert_near(seconds_in(total->ticks), told, 1e-9);
    assert_between(told, 5, 20);
    assert_int_equal(trial->sim->traffic.movers[0].waits.count, 0);
    trial_free(trial);
}

TEST(the_lower_robot_goes_round_only_when_that_is_quicker_than_waiting)
{
    for (int far = 0; far < 2; far++) {
        Trial *trial = trial_new(
            "{'map': {'rooms': [" LANE
            ", [2, 5, 3, %d], [2, %d, 20, %d], [19, 5, 20, %d]]}, 'robots': ["
            "{'name': 'w', 'pose': [2.5, 2.5, 0], 'max_speed': 0.4}, " EAST "], 'tasks': ["
            "{'robot': 'w', " TO_EAST ", 'priority': 9}, {'robot': 'e', " TO_WEST "}]}",
            far ? 40 : 8, far ? 39 : 7, far ? 40 : 8, far ? 40 : 8);
        assert_true(trial_succeeds(trial));
        assert_int_equal(trial_count_events(trial, "detour"), !far);
        assert_true((ended(trial, 1) < ended(trial, 0)) == !far);
        trial_free(trial);
    }
}

TEST(a_robot_that_turns_back_at_speed_keeps_to_its_detour)
{
    Trial *trial = trial_new(
        FLOOR(LOOP) "'robots': [{'pose': [0.6, 2.5]}, {'pose': [14, 2.5]}], 'tasks': ["
                    "{'robot': 'robot_1', " TO_EAST "}, {'robot': 'robot_2', 'station': [21, 4]}], "
                    "'commands': [{'at': 3, 'do': 'stall', 'robot': 'robot_2', 'for': 90}]}");
    assert_true(trial_succeeds(trial));
    assert_int_equal(trial_count_events(trial, "detour"), 1);
    assert_int_equal(trial_count_events(trial, "plan"), 2);
    assert_true(ended(trial, 0) < 50);
    trial_free(trial);
}

TEST(robots_going_the_same_way_follow_each_other_through_a_lane)
{
    Trial *trial = trial_new(
        FLOOR(LANE) "'robots': [{'pose': [4, 2.5]}, {'pose': [2.5, 2.5]}, {'pose': "
                    "[1, 2.5]}], 'tasks': [{'robot': 'robot_1', 'station': [21, 1]}, {'robot': "
                    "'robot_2', 'station': [21, 4]}, {'robot': 'robot_3', 'station': [19, 2.5]}]}");
    int most = 0;
    while (trial_step(trial)) {
        int inside = 0;
        for (int i = 0; i < 3; i++)
            inside += fabs(trial_body(trial, i)->pose.at.x - 11) < 6;
        most = greater_int(most, inside);
    }
    assert_true(trial_succeeds(trial));
    assert_int_equal(most, 3);
    assert_true(trial_time(trial) < 30);
    trial_free(trial);
}

TEST(in_a_wide_corridor_both_keep_right_and_neither_stops)
{
    for (int i = 0; i < 4; i++) {
        double width = 1.8 + 0.32 * i;
        Trial *trial = trial_new(
            "{'map': {'rooms': [[0, %g, 24, %g]]}, 'robots': [{'pose': [1, 0, 0]}, {'pose': [23, "
            "0, "
            "3.14]}], 'tasks': [{'robot': 'robot_1', 'station': [21, 0]}, {'robot': 'robot_2', "
            "'station': [3, 0]}]}",
            -width / 2, width / 2);
        while (trial_step(trial) &&
               trial_body(trial, 0)->pose.at.x < trial_body(trial, 1)->pose.at.x)
            continue;
        assert_true(trial_body(trial, 0)->pose.at.y < trial_body(trial, 1)->pose.at.y - 0.6);
        assert_true(trial_succeeds(trial));
        assert_int_equal(trial_count_events(trial, "wait"), 0);
        assert_true(trial_time(trial) < 28);
        trial_free(trial);
    }
}

TEST(robots_on_two_sides_of_a_thin_wall_never_delay_each_other)
{
    const char *rooms = "[0, 0, 15, 0.7], [0, 0.75, 15, 1.45]";
    Trial *trial = trial_new(
        "{'map': {'rooms': [%s]}, 'robots': [{'pose': [1, 0.35, 0]}, {'pose': [14, "
        "1.1, 3.14], 'radius': 0.3}], 'tasks': [{'robot': 'robot_1', 'station': [14, 0.35], "
        "'priority': 0}, {'robot': 'robot_2', 'station': [1, 1.1]}]}",
        rooms);
    assert_true(trial_succeeds(trial));
    assert_near(ended(trial, 0),
                end_alone(rooms, "{'pose': [1, 0.35, 0]}", "'station': [14, 0.35]"), 1e-9);
    trial_free(trial);
}

TEST(a_low_robot_is_not_starved_by_a_stream_of_urgent_ones)
{
    Text tasks = {0};
    for (int i = 0; i < 60; i++)
        text_printf(&tasks, ", {'robot': 'robot_%d', 'priority': 9, 'station': [%g, %g]}",
                    2 + i % 3, i / 3 % 2 ? 1.0 : 21.0, 1 + 1.5 * (i % 3));
    Trial *trial = trial_new("{'map': {'rooms': [" LANE
                             "]}, 'robots': [{'pose': [18.5, 4.3]}, {'pose': [1, 1]}, "
                             "{'pose': [1, 2.5]}, {'pose': [1, 4], 'max_speed': 0.6}], 'tasks': "
                             "[{'robot': 'robot_1', 'priority': 0, "
                             "'station': [3.5, 0.7]}%s]}",
                             tasks.items);
    while (trial_task(trial, 0)->status != TASK_DONE && trial_step(trial))
        continue;
    assert_true(trial_time(trial) < 360);
    assert_true(board_open_count(&trial->sim->board) > 20);
    text_free(&tasks);
    trial_free(trial);
}

TEST(idle_robots_leave_a_spur_for_one_that_wants_its_end_even_from_behind_it)
{
    for (int inside = 0; inside < 2; inside++) {
        Trial *trial = trial_new(
            FLOOR(SPUR) "'robots': [{'pose': [%d, 3]}, {'pose': [15.4, 3]}, {'pose': "
                        "[14, 3]}, {'pose': [9, 3]}], 'tasks': [{'robot': 'robot_1', 'station': "
                        "[15.4, 3]}]}",
            inside ? 12 : 2);
        assert_true(trial_succeeds(trial));
        for (int i = 1; i < 4; i++)
            assert_true(trial_body(trial, i)->pose.at.x < 8);
        trial_free(trial);
    }
}

TEST(robots_sent_to_one_station_queue_clear_of_its_spur_in_order_of_priority)
{
    Trial *trial = trial_new(FLOOR(
        SPUR) "'stations': {'s': [15.4, 3]}, 'robots': [{'pose': [2, 1]}, {'pose': [2, 3]}, "
              "{'pose': [2, 5]}], 'tasks': [{'robot': 'robot_1', 'station': 's', 'type': 'wait', "
              "'wait': 10, 'priority': 8}, "
              "{'robot': 'robot_2', 'station': 's', 'type': 'wait', 'wait': 10, 'priority': 1}, "
              "{'robot': 'robot_3', 'station': 's', 'type': 'wait', 'wait': 10, 'priority': 6}]}");
    while (trial_step(trial)) {
        int inside = 0;
        for (int i = 0; i < 3; i++)
            inside += trial_body(trial, i)->pose.at.x > 8;
        assert_true(inside <= 1);
    }
    assert_true(trial_succeeds(trial));
    assert_true(ended(trial, 0) < ended(trial, 2) && ended(trial, 2) < ended(trial, 1));
    assert_string_equal(trial_first_event(trial, "wait")->reason, "dead_end");
    trial_free(trial);
}

TEST(of_two_that_start_nose_to_nose_the_lower_goes_back_unless_it_cannot)
{
    Trial *lane =
        trial_new(FLOOR(LANE) "'robots': [{'pose': [10, 2.5, 0]}, {'pose': [10.6, 2.5, 3.14]}], "
                              "'tasks': [{'robot': 'robot_1', " TO_EAST
                              ", 'priority': 2}, {'robot': 'robot_2', " TO_WEST "}]}");
    Trial *spur =
        trial_new(FLOOR(SPUR) "'robots': [{'pose': [13, 3, 3.14]}, {'pose': [12.4, 3, 0]}], "
                              "'tasks': [{'robot': 'robot_1', 'station': [2, 3], 'priority': 2}, "
                              "{'robot': 'robot_2', 'station': [15.4, 3]}]}");
    assert_true(trial_succeeds(lane) && trial_succeeds(spur));
    assert_true(trial_body(lane, 1)->distance < 9 && trial_body(lane, 0)->distance > 19);
    assert_true(trial_body(spur, 0)->distance < 12 && trial_body(spur, 1)->distance > 11);
    trial_free(lane);
    trial_free(spur);
}

static Trial *behind_a_stall(const char *floor)
{
    return trial_new(
        "%s'robots': [{'pose': [6, 2.5]}, " WEST
        "], 'tasks': [{'robot': 'robot_1', 'station': [21, 4]}, "
        "{'robot': 'w', " TO_EAST
        ", 'at': 6}], 'commands': [{'at': 5, 'do': 'stall', 'robot': 'robot_1', 'for': 200}]}",
        floor);
}

TEST(a_stalled_robot_keeps_its_place_while_another_waits_or_goes_round)
{
    Trial *waits = behind_a_stall(FLOOR(LANE)), *rounds = behind_a_stall(FLOOR(LOOP));
    trial_run_until(waits, 8);
    Vec stalled_at = trial_body(waits, 0)->pose.at;
    trial_run_until(waits, 204);
    assert_int_equal(trial_robot(waits, 0)->state, STATE_STALLED);
    assert_near(vec_distance(stalled_at, trial_body(waits, 0)->pose.at), 0, 1e-9);
    assert_true(trial_succeeds(waits) && trial_succeeds(rounds));
    assert_string_equal(trial_first_event(waits, "wait")->reason, "stall");
    assert_true(ended(waits, 1) > 205 && ended(rounds, 1) < 50);
    trial_free(waits);
    trial_free(rounds);
}

static Trial *blocked_convoy(const char *floor)
{
    return trial_new(
        "%s'robots': [{'pose': [6, 2.5]}, {'pose': [4, 2.5]}], 'tasks': [{'robot': 'robot_1', "
        "'station': [21, 1], 'priority': 1}, {'robot': 'robot_2', " TO_EAST
        "}], 'commands': [{'at': 4, "
        "'do': 'add_obstacle', 'obstacle': {'box': [15, 2, 15.5, 3]}}]}",
        floor);
}

TEST(a_lane_blocked_in_mid_run_is_gone_round_or_the_tasks_fail_as_blocked)
{
    Trial *rounds = blocked_convoy(FLOOR(LOOP)), *fails = blocked_convoy(FLOOR(LANE));
    assert_true(trial_succeeds(rounds));
    trial_run_until(fails, 600);
    for (int i = 0; i < 2; i++) {
        assert_int_equal(trial_task(fails, i)->status, TASK_FAILED);
        assert_string_equal(trial_task(fails, i)->reason, "blocked");
    }
    assert_int_equal(fails->sim->collisions + fails->sim->traffic.deadlocks.count, 0);
    trial_free(rounds);
    trial_free(fails);
}

TEST(cancelling_frees_every_claim_whoever_holds_it)
{
    for (int task = 0; task < 2; task++) {
        Trial *trial =
            trial_new(FLOOR(LANE) "'robots': [" WEST ", " EAST
                                  "], 'tasks': [{'id': 't0', 'robot': 'w', " TO_EAST
                                  "}, {'id': 't1', 'robot': 'e', " TO_WEST
                                  "}], 'commands': [{'at': 8, 'do': 'cancel', 'task': 't%d'}]}",
                      task);
        trial_run_until(trial, 7.9);
        assert_int_equal(trial_robot(trial, 1)->state, STATE_WAIT_FOR_WAY);
        assert_true(trial_succeeds(trial));
        for (int i = 0; i < 2; i++) {
            const Party *party = &trial->sim->traffic.ledger->parties[i];
            assert_int_equal(party->overlaps.count, 0);
            assert_true(party->claim->points.count - party->claim->at < 4);
        }
        trial_free(trial);
    }
}

TEST(a_zone_never_holds_more_than_its_capacity_and_is_used_to_it)
{
    for (int capacity = 1; capacity <= 3; capacity++) {
        Text robots = {0}, tasks = {0};
        for (int i = 0; i < 5; i++) {
            text_printf(&robots, "%s{'pose': [1, %d]}", i ? ", " : "", 1 + 2 * i);
            text_printf(&tasks,
                        "%s{'robot': 'robot_%d', 'type': 'wait', 'wait': 8, 'station': [10, %d]}",
                        i ? ", " : "", i + 1, 1 + 2 * i);
        }
        Trial *trial = trial_new(
            FLOOR("[0, 0, 16, 10]") "'zones': [{'name': 'lab', 'capacity': %d, 'polygon': "
                                    "[[7, 0], [12, 0], [12, 10], [7, 10]]}], 'robots': [%s], "
                                    "'tasks': [%s]}",
            capacity, robots.items, tasks.items);
        int most = 0;
        while (trial_step(trial)) {
            int inside = 0;
            for (int i = 0; i < 5; i++)
                inside += fabs(trial_body(trial, i)->pose.at.x - 9.5) < 2.5;
            most = greater_int(most, inside);
        }
        assert_true(trial_succeeds(trial));
        assert_int_equal(most, capacity);
        assert_string_equal(trial_first_event(trial, "wait")->zone, "lab");
        text_free(&robots);
        text_free(&tasks);
        trial_free(trial);
    }
}

TEST(two_that_have_no_room_to_change_places_are_named_as_deadlocked_and_give_up)
{
    Trial *trial = trial_new(
        FLOOR("[0, 0, 10, 1]") "'robots': [{'pose': [3, 0.5]}, {'pose': [7, 0.5]}], 'tasks': ["
                               "{'robot': 'robot_1', 'station': [9.5, 0.5]}, {'robot': 'robot_2', "
                               "'station': [0.5, 0.5]}]}");
    trial_run_until(trial, 600);
    const Traffic *traffic = &trial->sim->traffic;
    assert_int_equal(traffic->deadlocks.count, 1);
    assert_int_equal(traffic->deadlocks.items[0].robots.count, 2);
    assert_between(trial_first_event(trial, "deadlock")->place.x, 2.5, 7.5);
    assert_string_equal(trial_task(trial, 0)->reason, "blocked");
    assert_int_equal(trial->sim->collisions + board_open_count(&trial->sim->board), 0);
    trial_free(trial);
}

TEST(two_robots_swap_the_ends_of_a_lane_five_hundred_times)
{
    Text tasks = {0};
    for (int i = 0; i < 1000; i++)
        text_printf(&tasks, "%s{'robot': 'robot_%d', 'station': [%d, 1.5]}", i ? ", " : "",
                    1 + i % 2, (i % 2 == i / 2 % 2) ? 7 : 2);
    Trial *trial = trial_new(
        "{'map': {'rooms': [[0, 0, 3, 3], [3, 1, 6, 2], [6, 0, 9, 3]]}, 'step': 0.1, "
        "'duration': 20000, 'models': {'m': {'like': 'jackal', 'lidar': {'beams': 16}}}, 'robots': "
        "["
        "{'model': 'm', 'pose': [2, 1.5]}, {'model': 'm', 'pose': [7, 1.5]}], 'tasks': [%s]}",
        tasks.items);
    assert_true(trial_succeeds(trial));
    text_free(&tasks);
    trial_free(trial);
}

#define WARD_CORRIDOR                                                                              \
    "[0, 0, 18, 2.44], [6, 2.59, 11.8, 7.44], [8, 2.34, 9.3, 2.74], [12, 2.59, 17.8, 7.44], [15, " \
    "2.34, 16.3, 2.74]"

TEST(a_robot_keeps_out_of_the_swing_until_the_one_at_the_door_is_through)
{
    Trial *trial = trial_new(
        FLOOR(WARD_CORRIDOR) "'doors': [{'hinge': [8.02, 2.55], 'width': 1.26, 'yaw': 0, 'closer': "
                             "true}], "
                             "'robots': [{'model': 'pr2', 'pose': [8.8, 5.94, 1.2]}, {'pose': "
                             "[17.2, 1.22, 1.8]}], 'tasks': ["
                             "{'robot': 'robot_1', 'station': [16.6, 6.44], 'priority': 1}, "
                             "{'robot': 'robot_2', 'station': [1, 1], 'priority': 0}]}");
    assert_true(trial_succeeds(trial));
    assert_true(trial_time(trial) < 90);
    trial_free(trial);
}

TEST(an_idle_robot_outside_a_door_does_not_flee_through_it_into_a_bed)
{
    Trial *trial = trial_new(
        FLOOR(WARD_CORRIDOR) "'doors': [{'hinge': [9.28, 2.55], 'width': 1.26, 'yaw': 3.1416, "
                             "'swing': 'cw', 'kind': 'automatic'}], "
                             "'robots': [{'pose': [9.5, 1.4, 0]}, {'model': 'triorb', 'pose': "
                             "[8.325, 4.84, 0]}, {'model': 'triorb', 'pose': [9.675, 4.84, 0]}], "
                             "'tasks': [{'type': 'carry', 'carriers': 2, 'from': [9, 4.84, 0], "
                             "'to': [15, 5.24]}]}");
    assert_true(trial_succeeds(trial));
    trial_free(trial);
}

TEST(a_robot_that_is_too_near_to_turn_is_given_room)
{
    Trial *trial =
        trial_new(FLOOR("[0, 0, 12, 2.44]") "'robots': [{'model': 'pr2', 'pose': [6, 1.95, 0]}, "
                                            "{'pose': [6.2, 1.33, 0]}, "
                                            "{'pose': [5.38, 1.95, 0]}], 'tasks': [{'robot': "
                                            "'robot_1', 'station': [6, 1.9, 1.57]}]}");
    assert_true(trial_succeeds(trial));
    trial_free(trial);
}

TEST(a_refuge_that_turns_out_to_be_taken_by_a_person_is_given_up)
{
    Trial *trial = trial_new(
        FLOOR("[0, 0, 3, 3], [3, 1, 9, 2], [9, 0, 12, 3]") "'robots': [{'model': 'compact', "
                                                           "'pose': [5, 1.5]}, "
                                                           "{'pose': [1, 1.5]}], 'tasks': "
                                                           "[{'robot': 'robot_2', 'station': "
                                                           "[11.3, 1.5]}], 'people': ["
                                                           "{'route': [[9.45, 0.45]], 'attentive': "
                                                           "false}, {'route': [[9.45, 2.55]], "
                                                           "'attentive': false}]}");
    assert_true(trial_succeeds(trial));
    trial_free(trial);
}

TEST(a_robot_that_gets_a_task_while_it_makes_way_does_not_weave_down_the_corridor)
{
    for (int tenths = 55; tenths < 75; tenths += 4) {
        Trial *trial = trial_new(FLOOR("[0, 0, 24, 2.4]") "'robots': [{'pose': [2, 1.2, 0]}, "
                                                          "{'pose': [22, 1.2, 3.1416]}], 'tasks': ["
                                                          "{'robot': 'robot_1', 'station': [22, "
                                                          "1.2], 'priority': 9, 'at': %g}, "
                                                          "{'robot': 'robot_2', 'station': [2, "
                                                          "1.2], 'priority': 1, 'at': 2.1}]}",
                                 tenths / 10.0);
        assert_true(trial_succeeds(trial));
        assert_true(ended(trial, 0) < tenths / 10.0 + 31);
        trial_free(trial);
    }
}

TEST(a_delivery_loads_and_then_unloads_and_a_pause_does_not_send_it_back)
{
    Trial *trial =
        trial_new(FLOOR(LANE) "'robots': [" WEST
                              "], 'tasks': [{'id': 'd', 'type': 'deliver', 'from': [4, 2.5], "
                              "'to': [19, 2.5], 'load': 4, 'unload': 7}], 'commands': [{'at': 15, "
                              "'do': 'pause', 'task': 'd'}, "
                              "{'at': 20, 'do': 'resume', 'task': 'd'}]}");
    int loading = 0, unloading = 0;
    while (trial_step(trial)) {
        bool there = trial_robot(trial, 0)->state == STATE_EXECUTING_GOAL;
        loading += there && vec_distance(trial_body(trial, 0)->pose.at, (Vec){4, 2.5}) < 0.2;
        unloading += there && vec_distance(trial_body(trial, 0)->pose.at, (Vec){19, 2.5}) < 0.2;
    }
    assert_true(trial_succeeds(trial));
    assert_int_equal(loading, 40);
    assert_int_equal(unloading, 70);
    assert_int_equal(trial_count_events(trial, "task_loaded"), 1);
    assert_near(trial_body(trial, 0)->distance, 16.5, 0.2);
    trial_free(trial);
}

/* Plays the order through a point at a time, with none of the ledger's own short cuts. */
static bool order_can_be_played_out(const Ledger *ledger)
{
    int reached[32], finished = 0;
    for (int i = 0; i < ledger->count; i++)
        reached[i] = claim_of(ledger, i)->at;
    for (bool moved = true; moved;) {
        moved = false;
        for (int i = 0; i < ledger->count; i++) {
            bool free = reached[i] != UNLIMITED;
            for (int k = 0; free && k < ledger->parties[i].overlaps.count; k++) {
                const Overlap *overlap = ledger->parties[i].overlaps.items[k];
                const OverlapSide *side = overlap_follower(overlap);
                free =
                    side->robot != i || reached[i] >= side->to ||
                    overlap_need(side, reached[i] + 1) <= reached[overlap_leader(overlap)->robot];
            }
            if (free && ++reached[i] > claim_last(claim_of(ledger, i))) {
                reached[i] = UNLIMITED;
                finished++;
            }
            moved |= free;
        }
    }
    return finished == ledger->count;
}

TEST(generated_floors_are_worked_to_the_end_and_their_order_never_has_a_cycle)
{
    for (int seed = 0; seed < 24; seed++) {
        Trial *trial = floor_trial_new(seed, seed < 22 ? 6 : 30);
        while (trial_step(trial))
            assert_true(trial->sim->tick % 20 != 1 ||
                        order_can_be_played_out(trial->sim->traffic.ledger));
        assert_true(trial_succeeds(trial));
        trial_free(trial);
    }
}

TEST(places_are_told_apart_by_the_raster_and_the_robots_sizes)
{
    Trial *trial = trial_new("{'map': {'rooms': [" SPUR
                             ", [11.5, 3, 12.5, 9], [-8, 2, 0, 4]]}, 'robots': [" WEST "]}");
    Costmap bare = {.field = trial_robot(trial, 0)->map.walls};
    Gauge small = {0.27, 0.27, 0.27, 0.27}, mixed = {0.27, 0.6, 0.27, 0.6};
    assert_int_equal(place_kind(&bare, &small, (Vec){4, 0.4}, 0.27), PLACE_OPEN);
    assert_int_equal(place_kind(&bare, &small, (Vec){9.5, 3}, 0.27), PLACE_ONE_LANE);
    assert_int_equal(place_kind(&bare, &small, (Vec){12, 3}, 0.27), PLACE_JUNCTION);
    assert_int_equal(place_kind(&bare, &small, (Vec){15.5, 3}, 0.27), PLACE_DEAD_END);
    assert_int_equal(place_kind(&bare, &small, (Vec){-4, 2.4}, 0.27), PLACE_OPEN);
    assert_int_equal(place_kind(&bare, &mixed, (Vec){-4, 2.4}, 0.27), PLACE_ONE_LANE);
    trial_free(trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_higher_robot_takes_a_lane_first_and_loses_no_time),
        cmocka_unit_test(a_wait_says_for_whom_and_for_what_and_ties_go_to_the_robot_listed_first),
        cmocka_unit_test(the_lower_robot_goes_round_only_when_that_is_quicker_than_waiting),
        cmocka_unit_test(a_robot_that_turns_back_at_speed_keeps_to_its_detour),
        cmocka_unit_test(robots_going_the_same_way_follow_each_other_through_a_lane),
        cmocka_unit_test(in_a_wide_corridor_both_keep_right_and_neither_stops),
        cmocka_unit_test(robots_on_two_sides_of_a_thin_wall_never_delay_each_other),
        cmocka_unit_test(a_low_robot_is_not_starved_by_a_stream_of_urgent_ones),
        cmocka_unit_test(idle_robots_leave_a_spur_for_one_that_wants_its_end_even_from_behind_it),
        cmocka_unit_test(robots_sent_to_one_station_queue_clear_of_its_spur_in_order_of_priority),
        cmocka_unit_test(of_two_that_start_nose_to_nose_the_lower_goes_back_unless_it_cannot),
        cmocka_unit_test(a_stalled_robot_keeps_its_place_while_another_waits_or_goes_round),
        cmocka_unit_test(a_lane_blocked_in_mid_run_is_gone_round_or_the_tasks_fail_as_blocked),
        cmocka_unit_test(cancelling_frees_every_claim_whoever_holds_it),
        cmocka_unit_test(a_zone_never_holds_more_than_its_capacity_and_is_used_to_it),
        cmocka_unit_test(
            two_that_have_no_room_to_change_places_are_named_as_deadlocked_and_give_up),
        cmocka_unit_test(two_robots_swap_the_ends_of_a_lane_five_hundred_times),
        cmocka_unit_test(a_robot_keeps_out_of_the_swing_until_the_one_at_the_door_is_through),
        cmocka_unit_test(an_idle_robot_outside_a_door_does_not_flee_through_it_into_a_bed),
        cmocka_unit_test(a_robot_that_is_too_near_to_turn_is_given_room),
        cmocka_unit_test(a_refuge_that_turns_out_to_be_taken_by_a_person_is_given_up),
        cmocka_unit_test(
            a_robot_that_gets_a_task_while_it_makes_way_does_not_weave_down_the_corridor),
        cmocka_unit_test(a_delivery_loads_and_then_unloads_and_a_pause_does_not_send_it_back),
        cmocka_unit_test(generated_floors_are_worked_to_the_end_and_their_order_never_has_a_cycle),
        cmocka_unit_test(places_are_told_apart_by_the_raster_and_the_robots_sizes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
