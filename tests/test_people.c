#include "sim/crowd.h"
#include "support/meetings.h"
#include "support/testing.h"

#define HALL "'map': {'rooms': [[0, 0, 14, 6]]}, "
#define DOORWAY "'map': {'rooms': [[-5, -3, 0, 3], [0, -0.45, 0.2, 0.45], [0.2, -3, 6, 3]]}, "
#define TRIP(from, to, extra) \
    "'robots': [{'pose': " from extra "}], 'tasks': [{'type': 'move', 'station': " to "}], "

static const Person *person_of(const Trial *trial, int number)
{
    return &trial->sim->crowd->people[number];
}

static Vec place_of(const Trial *trial, int number)
{
    return trial_body(trial, person_of(trial, number)->body)->pose.at;
}

static void finish(Trial *trial)
{
    assert_true(meeting_run(trial).passed);
}

static int count_with_reason(const Trial *trial, const char *kind, const char *reason)
{
    int count = 0;
    ARRAY_EACH (event, trial->events)
        count += strcmp(event->kind, kind) == 0 && strcmp(event->reason, reason) == 0;
    return count;
}

TEST(a_person_walks_at_their_own_pace_and_stops_at_the_end)
{
    for (int attentive = 0; attentive < 2; attentive++) {
        Trial *trial = trial_new("{" HALL "'people': [{'route': [[1, 3], [13, 3]], 'speed': 1.5, "
                                 "'attentive': %s}]}",
                                 attentive ? "true" : "false");
        trial_run_until(trial, 60);
        assert_between(trial_time(trial), 8, 9.2);
        assert_near(vec_distance(place_of(trial, 0), (Vec){13, 3}), 0, 0.03);
        assert_int_equal(trial_count_events(trial, "person_arrived"), 1);
        trial_free(trial);
    }
}

TEST(people_go_round_walls_and_obstacles_that_come_and_go)
{
    Trial *trial = trial_new(
        "{" DOORWAY "'duration': 100, 'obstacles': [{'box': [2, -1.5, 3, 1.5]}], 'people': ["
        "{'route': [[-4, 2], [5, 0]], 'loop': true, 'attentive': false}], 'commands': ["
        "{'at': 0, 'do': 'add_obstacle', 'obstacle': {'circle': [-4, 2, 0.3]}},"
        "{'at': 27, 'do': 'add_obstacle', 'obstacle': {'circle': [-2, 1, 0.6]}}]}");
    finish(trial);
    assert_int_equal(count_with_reason(trial, "refused", "person_in_the_way"), 1);
    trial->document.scenario.duration = 100;
    trial_run_until(trial, 100);
    assert_int_equal(trial_count_events(trial, "obstacle_added"), 1);
    assert_between(person_of(trial, 0)->waypoints_reached, 9, 11);
    trial_free(trial);
}

TEST(a_waypoint_with_no_way_to_it_is_passed_over)
{
    Trial *trial = trial_new("{'map': {'rooms': [[0, 0, 4, 4], [5, 0, 8, 4]]}, "
                             "'people': [{'route': [[1, 1], [6, 2], [3, 3]]}]}");
    finish(trial);
    assert_int_equal(trial_count_events(trial, "person_no_path"), 1);
    assert_near(vec_distance(place_of(trial, 0), (Vec){3, 3}), 0, 0.1);
    trial_free(trial);
}

TEST(two_people_in_a_doorway_for_one_both_get_on)
{
    for (int heedless = 0; heedless < 4; heedless++) {
        Trial *trial = trial_new("{" DOORWAY "'duration': 25, 'people': ["
                                 "{'route': [[-3, 0], [4, 0]], 'attentive': %s},"
                                 "{'route': [[3.2, 0], [-4, 0]], 'attentive': %s}]}",
                                 heedless & 1 ? "false" : "true", heedless & 2 ? "false" : "true");
        finish(trial);
        assert_int_equal(trial_count_events(trial, "person_gives_way"), 1);
        trial_free(trial);
    }
}

TEST(a_parked_robot_is_walked_round_by_the_attentive_and_stops_the_inattentive)
{
    Trial *trial = trial_new(
        "{" HALL "'duration': 30, 'robots': [{'pose': [7, 1.5, 0], 'behaviour': 'external'}, "
        "{'pose': [7, 4.5, 0], 'behaviour': 'external'}], 'people': ["
        "{'route': [[1, 1.5], [7, 1.5], [13, 1.5]]},"
        "{'route': [[1, 4.5], [13, 4.5]], 'attentive': false}]}");
    while (trial_step(trial))
        assert_near(place_of(trial, 1).y, 4.5, 1e-9);
    assert_near(place_of(trial, 0).x, 13, 0.05);
    assert_between(place_of(trial, 1).x, 5.9, 7 - 0.27 - 0.25 - 0.1);
    assert_int_equal(trial->sim->collisions, 0);
    trial_free(trial);
}

TEST(a_robot_that_is_driven_into_a_person_collides)
{
    Trial *trial = trial_new("{" HALL "'robots': [{'name': 'a', 'pose': [2, 3, 0], 'behaviour': "
                             "'external'}], 'people': [{'route': [[4, 3]]}], 'commands': "
                             "[{'do': 'drive', 'robot': 'a', 'twist': [0.5, 0, 0], 'for': 6}]}");
    trial_run_until(trial, 10);
    assert_int_equal(count_with_reason(trial, "collision", "person"), 1);
    assert_near(place_of(trial, 0).x, 4, 1e-9);
    trial_free(trial);
}

TEST(a_robot_makes_out_a_person_but_not_a_box)
{
    for (int noisy = 0; noisy < 2; noisy++) {
        Trial *trial = trial_new(
            "{" HALL "'robots': [{'pose': [2, 3, 0], 'lidar': {'noise': %g}}], 'obstacles': "
            "[{'box': [4, 4, 4.5, 4.5]}], 'people': [{'route': [[6, 0.5], [6, 5.5]], 'speed': 1}]}",
            0.01 * noisy);
        trial_run_until(trial, 2.5);
        const Figures *figures = &trial_robot(trial, 0)->obstacles.figures;
        assert_int_equal(figures->all.count, 1);
        assert_near(vec_distance(figures->all.items[0].at, place_of(trial, 0)), 0.1, 0.03);
        assert_near(figures->all.items[0].velocity.y, 1, 0.15);
        trial_free(trial);
    }
}

TEST(a_robot_slows_for_a_passer_by_and_keeps_its_plan)
{
    for (int planner = 0; planner <= LOCAL_APF; planner++) {
        Trial *trial = trial_new(
            "{" HALL TRIP("[1, 3, 0]", "[13, 3]",
                          ", 'local_planner': '%s'") "'people': [{'route': [[13.5, 3.9], [0.5, "
                                                     "3.9]], 'attentive': false, 'speed': 0.8}]}",
            local_planner_names[planner]);
        double fastest = 0;
        int near_ticks = 0;
        while (trial_step(trial)) {
            const BodyState *robot = trial_body(trial, 0);
            Vec offset = vec_sub(place_of(trial, 0), robot->pose.at);
            fastest = greater(fastest, vec_length(robot->twist.linear));
            if (vec_length(offset) < 0.27 + 0.25 + 0.7 && offset.x > 0) {
                assert_between(vec_length(robot->twist.linear), 0, 0.45);
                near_ticks++;
            }
        }
        assert_true(trial_succeeds(trial) && near_ticks > 0 && fastest > 0.8);
        assert_int_equal(trial_count_events(trial, "plan"), 1);
        trial_free(trial);
    }
}

TEST(a_robot_goes_round_someone_who_stands_on_its_route)
{
    Trial *trial = trial_new(
        "{" HALL TRIP("[1, 3, 0]", "[13, 3]",
                      "") "'duration': 25, 'people': [{'route': [[7, 3]], 'attentive': false}]}");
    assert_between(meeting_run(trial).least_gap, 0.2, 1);
    assert_true(trial_succeeds(trial));
    assert_int_equal(trial_count_events(trial, "plan"), 2);
    trial_free(trial);
}

TEST(a_short_sighted_robot_backs_out_of_a_lane_for_someone_who_stopped_far_off)
{
    Trial *trial = trial_new(
        "{'map': {'rooms': [[-6, -3, 0, 3], [10, -3, 16, 3], [0, -0.6, 10, 0.6]]}, 'seed': 20, "
        "'duration': 200, "
        "'robots': [{'model': 'compact', 'pose': [-1.35, -0.1, 0]}], 'tasks': [{'station': [14.95, "
        "-0.65]}], "
        "'people': [{'route': [[14.3, 0.5], [-5.25, -1.6]], 'speed': 1.1, 'attentive': false}]}");
    assert_true(trial_succeeds(trial));
    assert_int_equal(trial_count_events(trial, "person_gives_way"), 0);
    trial_free(trial);
}

TEST(a_robot_caught_in_a_lane_between_two_inattentive_people_gets_out)
{
    Trial *trial = trial_new("{'map': {'rooms': [[-6, -3, 0, 3], [10, -3, 16, 3], [0, -0.45, 10, "
                             "0.45]]}, 'duration': 290, "
                             "'robots': [{'model': 'p3dx', 'pose': [4, 0, 0]}], 'tasks': "
                             "[{'station': [14, 2]}], 'people': ["
                             "{'route': [[7, 0], [-5, -2]], 'attentive': false}, {'route': [[1, "
                             "0], [15, -2]], 'attentive': false}]}");
    assert_true(trial_succeeds(trial));
    trial_free(trial);
}

TEST(a_robot_withdraws_from_a_doorway_for_an_inattentive_person)
{
    static const char *const traffic[] = {"", "'traffic': 'rules',", "'traffic': 'none',"};
    for (int rules = 0; rules < COUNT_OF(traffic); rules++) {
        Trial *trial = trial_new(
            "{" DOORWAY TRIP("[-1.5, 0, 0]", "[4, 2]",
                             "") "%s 'duration': 40, "
                                 "'people': [{'route': [[3, 0], [-4, 0]], 'attentive': false}]}",
            traffic[rules]);
        while (trial_step(trial))
            assert_near(place_of(trial, 0).y, 0, 1e-9);
        finish(trial);
        assert_int_equal(trial_count_events(trial, "give_way"), 1);
        assert_int_equal(trial_robot(trial, 0)->counts.yields, 1);
        assert_int_equal(person_of(trial, 0)->startles, 0);
        trial_free(trial);
    }
}

TEST(an_idle_robot_looks_round_and_makes_way)
{
    Trial *trial = trial_new("{" DOORWAY "'duration': 45, 'robots': [{'pose': [0.1, 0, 0]}], "
                             "'people': [{'route': [[-4, 0], [5, 0]], 'attentive': false}]}");
    finish(trial);
    assert_int_equal(count_with_reason(trial, "give_way", "person_waiting"), 1);
    trial_free(trial);
}

TEST(a_robot_in_no_ones_way_ends_its_look_as_it_began)
{
    Trial *trial = trial_new("{" HALL "'duration': 39, 'robots': [{'pose': [2, 5, 1]}], "
                             "'people': [{'route': [[1, 1], [13, 1]], 'loop': true}]}");
    trial_run_until(trial, 39);
    assert_near(trial_body(trial, 0)->distance, 0, 1e-9);
    assert_near(trial_body(trial, 0)->pose.yaw, 1, 0.01);
    trial_free(trial);
}

#define BLOCKED_DOOR "{" DOORWAY TRIP("[-4, 0, 0]", "[4, 0]", "") "'duration': 300, "

TEST(someone_who_stays_in_the_only_door_fails_a_task_only_after_patience)
{
    Trial *trial = trial_new(BLOCKED_DOOR "'courtesy': {'patience': 100}, "
                                          "'people': [{'route': [[0.1, 0]], 'attentive': false}]}");
    trial_run_until(trial, 300);
    assert_string_equal(trial_task(trial, 0)->reason, "blocked");
    assert_between(trial_time(trial), 100, 140);
    assert_int_equal(trial->sim->collisions, 0);
    trial_free(trial);
}

TEST(an_attentive_bystander_lets_a_robot_through)
{
    Trial *trial = trial_new(BLOCKED_DOOR "'people': [{'route': [[0.1, 0]]}]}");
    finish(trial);
    assert_between(trial_time(trial), 10, 35);
    trial_free(trial);
}

TEST(a_wanderer_touches_no_one)
{
    for (int seed = 0; seed < 3; seed++) {
        Trial *trial = trial_new(
            "{" HALL "'seed': %d, 'duration': 100, 'robots': [{'pose': [7, 3, 0], 'behaviour': "
            "'wander'}], 'people': [{'route': [[1, 1], [13, 5]], 'loop': true, 'attentive': false},"
            "{'route': [[1, 5], [13, 1]], 'loop': true}, {'route': [[10, 3]]}]}",
            seed);
        assert_true(trial_succeeds(trial));
        assert_between(trial_body(trial, 0)->distance, 30, 100);
        trial_free(trial);
    }
}

TEST(a_wanderer_slows_as_it_passes_someone)
{
    Trial *trial = trial_new(
        "{'map': {'rooms': [[0, 0, 14, 3.2]]}, 'duration': 14, 'robots': [{'pose': [1, 1.6, 0], "
        "'behaviour': 'wander', 'wander': {'side_way_chance': 0}}], 'people': [{'route': [[7, "
        "2.6]]}]}");
    double near = 0, far = 0;
    while (trial_step(trial)) {
        const BodyState *robot = trial_body(trial, 0);
        Vec offset = vec_sub(place_of(trial, 0), robot->pose.at);
        double *top = vec_length(offset) < 1.4 && offset.x > 0 ? &near : &far;
        *top = greater(*top, robot->twist.linear.x);
    }
    assert_between(near, 0.1, 0.5);
    assert_between(far, 0.9, 1);
    trial_free(trial);
}

TEST(a_sample_of_generated_meetings_all_end_well)
{
    for (int kind = 0; kind < MEETING_KINDS; kind++) {
        Trial *trial = meeting_new(kind, kind);
        finish(trial);
        trial_free(trial);
    }
}

TEST(threads_change_nothing)
{
    uint64_t hashes[2];
    for (int i = 0; i < 2; i++) {
        Trial *trial = meeting_new(MEETING_KINDS - 2, 5);
        sim_use_threads(trial->sim, 1 + i);
        trial_run_until(trial, 10);
        hashes[i] = trial->sim->hash;
        trial_free(trial);
    }
    assert_true(hashes[0] == hashes[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_person_walks_at_their_own_pace_and_stops_at_the_end),
        cmocka_unit_test(people_go_round_walls_and_obstacles_that_come_and_go),
        cmocka_unit_test(a_waypoint_with_no_way_to_it_is_passed_over),
        cmocka_unit_test(two_people_in_a_doorway_for_one_both_get_on),
        cmocka_unit_test(a_parked_robot_is_walked_round_by_the_attentive_and_stops_the_inattentive),
        cmocka_unit_test(a_robot_that_is_driven_into_a_person_collides),
        cmocka_unit_test(a_robot_makes_out_a_person_but_not_a_box),
        cmocka_unit_test(a_robot_slows_for_a_passer_by_and_keeps_its_plan),
        cmocka_unit_test(a_robot_goes_round_someone_who_stands_on_its_route),
        cmocka_unit_test(a_short_sighted_robot_backs_out_of_a_lane_for_someone_who_stopped_far_off),
        cmocka_unit_test(a_robot_caught_in_a_lane_between_two_inattentive_people_gets_out),
        cmocka_unit_test(a_robot_withdraws_from_a_doorway_for_an_inattentive_person),
        cmocka_unit_test(an_idle_robot_looks_round_and_makes_way),
        cmocka_unit_test(a_robot_in_no_ones_way_ends_its_look_as_it_began),
        cmocka_unit_test(someone_who_stays_in_the_only_door_fails_a_task_only_after_patience),
        cmocka_unit_test(an_attentive_bystander_lets_a_robot_through),
        cmocka_unit_test(a_wanderer_touches_no_one),
        cmocka_unit_test(a_wanderer_slows_as_it_passes_someone),
        cmocka_unit_test(a_sample_of_generated_meetings_all_end_well),
        cmocka_unit_test(threads_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
