/* One robot, one goal: every model with every local planner. */
#include "support/robot_case.h"
#include "support/testing.h"
#include "support/trial.h"

#define LOOP                                                                          \
    "'map': {'rooms': [[0, 0, 14, 2], [0, 4, 14, 6], [0, 0, 2, 6], [12, 0, 14, 6]], " \
    "'resolution': 0.1}"

static void for_every_robot(void (*try)(Case *one))
{
    for (int i = 0; i < MODEL_COUNT * SURE_PLANNER_COUNT; i++) {
        Case one = {model_sizes[i % MODEL_COUNT],
                    local_planner_names[i / MODEL_COUNT % SURE_PLANNER_COUNT],
                    random_stream((uint64_t)i, 0),
                    {0}};
        try(&one);
        text_free(&one.floor);
    }
}

/* `more` is further keys of the robot, each after a comma. */
static Trial *trip(const Case *one, Pose from, Pose to, const char *more)
{
    return trial_new("{%s, 'duration': 600, 'robots': [{'model': '%s', 'local_planner': '%s', "
                     "'pose': [%.9f, %.9f, %.9f]%s}],"
                     "'tasks': [{'station': [%.9f, %.9f, %.9f]}]}",
                     one->floor.items, one->model.name, one->planner, from.at.x, from.at.y,
                     from.yaw, more, to.at.x, to.at.y, to.yaw);
}

static void assert_arrives(Trial *trial, double within_seconds)
{
    assert_true(trial_succeeds(trial));
    const Robot *robot = trial_robot(trial, 0);
    Pose goal = trial_task(trial, 0)->spec.goal;
    assert_between(vec_distance(robot->pose.at, goal.at), 0, robot->spec->tolerance.distance);
    assert_near(wrap_angle(robot->pose.yaw - goal.yaw), 0, robot->spec->tolerance.yaw);
    assert_between(trial_time(trial), 0, within_seconds);
    trial_free(trial);
}

static void assert_fails(Trial *trial, const char *reason, double within_seconds)
{
    trial_run_until(trial, within_seconds);
    assert_int_equal(trial_task(trial, 0)->status, TASK_FAILED);
    assert_string_equal(trial_task(trial, 0)->reason, reason);
    assert_int_equal(trial->sim->collisions, 0);
    trial_free(trial);
}

static void cross_door(Case *one, const char *more)
{
    double half = (one->model.width + 0.15) / 2, y = draw(one, 1.5, 2.5),
           far = 4.05 + draw(one, 0, 0.6);
    text_printf(&one->floor, "'map': {'rooms': [[0, 0, 4, 4], [4, %g, %g, %g], [%g, 0, %g, 4]]}",
                y - half, far, y + half, far, far + 4);
    Pose from = pose_in_room(one, 0);
    assert_arrives(trip(one, from, pose_in_room(one, far), more), 45);
}

static void cross_known_door(Case *one)
{
    cross_door(one, "");
}

static void cross_unmapped_door(Case *one)
{
    cross_door(one, ", 'known_map': false");
}

TEST(robots_pass_a_door_15_cm_wider_than_they_are)
{
    for_every_robot(cross_known_door);
}

TEST(they_find_and_pass_it_with_no_map)
{
    for_every_robot(cross_unmapped_door);
}

static void leave_wall(Case *one)
{
    text_add(&one->floor, "'map': {'rooms': [[0, 0, 4, 4]]}");
    bool round = one->model.name[0] == 'p' && one->model.name[1] != 'r';
    for (int i = 0; i < 4; i++) {
        double yaw = i < 3 ? (i - 1) * PI / 2 : draw(one, -PI, PI);
        double reach = round
                           ? one->model.width
                           : fabs(sin(yaw)) * one->model.length + fabs(cos(yaw)) * one->model.width;
        assert_arrives(trip(one, (Pose){{2, reach / 2 + 0.02}, yaw}, pose_in_room(one, 0), ""), 40);
    }
}

TEST(robots_leave_a_start_2_cm_from_a_wall_whichever_way_they_face)
{
    for_every_robot(leave_wall);
}

static void leave_unseen_wall(Case *one)
{
    text_add(&one->floor,
             "'map': {'rooms': [[-3, 0, 4, 4]]}, 'obstacles': [{'box': [0, 1.5, 0.5, 4]}]");
    Pose start = {{0.52 + one->model.length / 2, 3}, 0};
    assert_arrives(trip(one, start, (Pose){{-2, 3}, PI}, ", 'known_map': false"), 60);
}

TEST(with_no_map_they_do_not_swing_into_a_wall_that_they_have_not_seen)
{
    for_every_robot(leave_unseen_wall);
}

static void take_hairpin(Case *one)
{
    double lane = hypot(one->model.length, one->model.width) + 0.2;
    text_printf(&one->floor, "'map': {'rooms': [[0, 0, 5, %g], [%g, 0, 5, %g], [0, %g, 5, %g]]}",
                lane, 5 - lane, 2 * lane + 0.1, lane + 0.1, 2 * lane + 0.1);
    assert_arrives(trip(one, (Pose){{1, lane / 2}, 0}, (Pose){{1, 1.5 * lane + 0.1}, PI}, ""), 30);
}

TEST(robots_take_a_hairpin)
{
    for_every_robot(take_hairpin);
}

/* Too tight to turn round in, so a long robot has to be worked round the corner. */
static void take_tight_corner(Case *one)
{
    double lane = one->model.width + draw(one, 0.2, 0.3);
    text_printf(&one->floor, "'map': {'rooms': [[0, 0, 4, %g], [%g, 0, 4, 4]]}", lane, 4 - lane);
    assert_arrives(trip(one, (Pose){{1, lane / 2}, 0}, (Pose){{4 - lane / 2, 3}, PI / 2}, ""), 40);
}

TEST(robots_get_round_a_tight_corner_without_scraping_it)
{
    for_every_robot(take_tight_corner);
}

static void leave_dead_end(Case *one)
{
    double half = one->model.width / 2 + 0.1;
    text_printf(&one->floor, "'map': {'rooms': [[0, 0, 4, 4], [4, %g, 8, %g]]}", 2 - half,
                2 + half);
    assert_arrives(trip(one, (Pose){{6.5, 2}, 0}, pose_in_room(one, 0), ""), 50);
}

TEST(robots_get_out_of_a_dead_end_too_narrow_to_turn_in)
{
    for_every_robot(leave_dead_end);
}

/* An optimiser may wind a little on the way, and mppi's noise always does. */
static bool steers_freely(const Trial *trial)
{
    return local_planner_predicts(trial_robot(trial, 0)->spec->local.planner);
}

static void settle(Case *one)
{
    text_add(&one->floor, "'map': {'rooms': [[0, 0, 6, 4]]}");
    Trial *trial = trip(one, (Pose){{1, 2}, 0}, (Pose){{4.5, 2}, draw(one, 1, 3)},
                        ", 'goal_tolerance': [0.03, 0.02]");
    int reversals = 0;
    for (double sense = 1; trial_step(trial);) {
        double turn = trial_robot(trial, 0)->twist.turn;
        reversals +=
            turn * sense < -0.03 &&
            (!steers_freely(trial) || trial_robot(trial, 0)->navigator.mode == NAVIGATOR_ARRIVING);
        sense = turn * sense < -0.03 ? -sense : sense;
    }
    assert_between(reversals, 0, steers_freely(trial)); /* once, from steering to the last turn */
    assert_arrives(trial, 20);
}

TEST(robots_settle_on_a_tight_goal_without_dithering)
{
    for_every_robot(settle);
}

static void slide(Case *one)
{
    text_add(&one->floor, "'map': {'rooms': [[0, 0, 4, 7]]}");
    Trial *trial = trip(one, (Pose){{2, 1.5}, 0}, (Pose){{2, 5.5}, 0},
                        ", 'drive': 'holonomic', 'lidar': {'fov': 4.72}");
    double fastest = 0;
    while (trial_step(trial)) {
        assert_near(trial_robot(trial, 0)->pose.yaw, 0, steers_freely(trial) ? 0.12 : 0.02);
        fastest = greater(fastest, trial_robot(trial, 0)->twist.linear.y);
    }
    assert_between(fastest, 0.5, 2);
    assert_arrives(trial, 12);
}

TEST(a_holonomic_robot_really_moves_sideways)
{
    for_every_robot(slide);
}

static void dodge(Case *one)
{
    text_printf(&one->floor,
                "'map': {'rooms': [[0, 0, 14, 5]]}, 'obstacles': [{'circle': [5, %g, 0.3]},"
                "{'box': [8, 1.6, 8.6, 5]}, {'circle': [11, 2, 0.03]}]",
                draw(one, 2.3, 2.7));
    assert_arrives(
        trip(one, (Pose){{1, 2.5}, 0}, (Pose){{13, 2.5}, 0}, ", 'lidar': {'noise': 0.01}"), 40);
}

TEST(robots_go_round_what_only_the_lidar_knows_of)
{
    for_every_robot(dodge);
}

static void reroute(Case *one)
{
    text_add(
        &one->floor, LOOP
        ", 'commands': [{'at': 1, 'do': 'add_obstacle', 'obstacle': {'box': [10, 0, 10.5, 2]}}]");
    Trial *trial =
        trip(one, (Pose){{3, 1}, 0}, (Pose){{13, 1}, 0}, ", 'global_planner': 'dijkstra'");
    trial_run_until(trial, 0.5);
    assert_between(trial_robot(trial, 0)->navigator.route.length, 9.9, 10.1);
    trial_run_until(trial, 600);
    assert_between(trial_body(trial, 0)->distance, 18, 36);
    assert_arrives(trial, 80);
}

TEST(a_corridor_blocked_in_mid_run_is_gone_round)
{
    for_every_robot(reroute);
}

static Case pmb2_on(const char *floor)
{
    Case one = {.model = model_sizes[0], .planner = "pursuit"};
    text_add(&one.floor, floor);
    return one;
}

TEST(with_every_way_blocked_it_tries_each_recovery_and_then_fails_as_blocked)
{
    Case one = pmb2_on(LOOP ", 'obstacles': [{'box': [8, 0, 8.5, 2]}, {'box': [8, 4, 8.5, 6]}]");
    Trial *trial = trip(&one, (Pose){{3, 1}, 0}, (Pose){{13, 1}, 0}, "");
    unsigned visited = 0;
    while (trial_step(trial))
        visited |= 1U << trial_robot(trial, 0)->state;
    for (int recovery = STATE_RECOVER_CLEAR; recovery <= STATE_RECOVER_WAIT; recovery++)
        assert_true(visited >> recovery & 1);
    assert_between(trial_time(trial), 20, 150);
    assert_fails(trial, REASON_BLOCKED, 600);
    text_free(&one.floor);
}

TEST(a_way_that_opens_again_in_time_is_taken)
{
    Case one = pmb2_on(
        "'map': {'rooms': [[0, 0, 14, 2]]}, 'obstacles': [{'name': 'bed', 'box': [7, 0, 9, 2]}],"
        "'commands': [{'at': 30, 'do': 'remove_obstacle', 'name': 'bed'}]");
    assert_arrives(trip(&one, (Pose){{1, 1}, 0}, (Pose){{13, 1}, 0}, ""), 65);
    text_free(&one.floor);
}

static void refuse(Case *one)
{
    text_printf(
        &one->floor,
        "'map': {'rooms': [[0, 0, 4, 4], [4.05, 0, 7, 4], [0, 4.5, 4, 8], [1.5, 4, %g, 4.5]]}",
        1.5 + lesser(one->model.width, one->model.length) - 0.05);
    Vec goals[] = {{4.025, 2}, {5.5, 2}, {2, 6.5}, {30, 2}};
    for (int i = 0; i < COUNT_OF(goals); i++)
        assert_fails(trip(one, (Pose){{2, 2}, 0}, (Pose){goals[i], 0}, ""), REASON_NO_PATH, 0.3);
}

TEST(a_goal_in_a_wall_a_sealed_room_behind_a_slit_or_off_the_map_has_no_path)
{
    for_every_robot(refuse);
}

TEST(a_robot_with_no_map_finds_that_out_by_looking)
{
    Case one = pmb2_on("'map': {'rooms': [[0, 0, 4, 4], [4.1, 0, 7, 4]]}");
    assert_fails(trip(&one, (Pose){{1, 2}, 0}, (Pose){{5.5, 2}, 0}, ", 'known_map': false"),
                 REASON_NO_PATH, 90);
    text_free(&one.floor);
}

TEST(apf_reports_a_local_minimum_and_does_not_hide_it)
{
    Case one = pmb2_on("'map': {'rooms': [[0, 0, 4, 4], [4, 1.65, 4.1, 2.35], [4.1, 0, 8, 4]]}");
    one.planner = "apf";
    assert_arrives(trip(&one, (Pose){{1, 1}, 0}, (Pose){{3, 3}, 0}, ""), 10);
    Trial *trial =
        trip(&one, (Pose){{1, 2}, 0}, (Pose){{7, 2}, 0}, ", 'apf': {'repulsion': 0.2}, 'accel': 3");
    trial_run_until(trial, 600);
    assert_between(trial_count_events(trial, "local_minimum"), 1, 20);
    assert_fails(trial, REASON_LOCAL_MINIMUM, 600);
    text_free(&one.floor);
}

/* With no rules, all that it knows of the other robot comes from its lidar. */
TEST(predicting_planners_track_and_dodge_a_robot_that_stops_for_nothing)
{
    for (int i = 0; i < 6; i++) {
        Trial *trial = trial_new(
            "{'map': {'rooms': [[0, 0, 18, 6]]}, 'traffic': '%s', 'robots': [{'model': 'p3dx', "
            "'pose': [1, 3], 'local_planner': '%s'},"
            "{'pose': [13, 3.05, 3.14159], 'behaviour': 'external'}], 'tasks': [{'station': [16, "
            "3, 0]}],"
            "'commands': [{'do': 'drive', 'robot': 'robot_2', 'twist': [0.6, 0, 0], 'for': 18}]}",
            i % 2 ? "rules" : "none", local_planner_names[LOCAL_TEB + i / 2]);
        trial_run_until(trial, 8.5);
        const ObstacleTracks *tracks = &trial->sim->workspaces->around.tracks;
        assert_int_equal(tracks->count, 1);
        assert_near(vec_distance(tracks->items[0].velocity, (Vec){-0.6, 0}), 0, 0.12);
        assert_arrives(trial, 36);
    }
}

/* The shipped hospital's courtyard is unknown, and so is what lies outside its walls. */
TEST(unknown_space_is_kept_out_of_unless_allowed)
{
    Case one = pmb2_on("'map': 'maps/hospital.yaml'");
    Pose outside = {{5, 20}, 0}, further = {{12, 20}, 0};
    assert_arrives(trip(&one, outside, further, ", 'allow_unknown': true"), 15);
    assert_fails(trip(&one, (Pose){{27, 2.4}, 0}, further, ""), REASON_NO_PATH, 0.3);
    text_free(&one.floor);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(robots_pass_a_door_15_cm_wider_than_they_are),
        cmocka_unit_test(they_find_and_pass_it_with_no_map),
        cmocka_unit_test(robots_leave_a_start_2_cm_from_a_wall_whichever_way_they_face),
        cmocka_unit_test(with_no_map_they_do_not_swing_into_a_wall_that_they_have_not_seen),
        cmocka_unit_test(robots_take_a_hairpin),
        cmocka_unit_test(robots_get_round_a_tight_corner_without_scraping_it),
        cmocka_unit_test(robots_get_out_of_a_dead_end_too_narrow_to_turn_in),
        cmocka_unit_test(robots_settle_on_a_tight_goal_without_dithering),
        cmocka_unit_test(a_holonomic_robot_really_moves_sideways),
        cmocka_unit_test(robots_go_round_what_only_the_lidar_knows_of),
        cmocka_unit_test(a_corridor_blocked_in_mid_run_is_gone_round),
        cmocka_unit_test(with_every_way_blocked_it_tries_each_recovery_and_then_fails_as_blocked),
        cmocka_unit_test(a_way_that_opens_again_in_time_is_taken),
        cmocka_unit_test(a_goal_in_a_wall_a_sealed_room_behind_a_slit_or_off_the_map_has_no_path),
        cmocka_unit_test(a_robot_with_no_map_finds_that_out_by_looking),
        cmocka_unit_test(apf_reports_a_local_minimum_and_does_not_hide_it),
        cmocka_unit_test(predicting_planners_track_and_dodge_a_robot_that_stops_for_nothing),
        cmocka_unit_test(unknown_space_is_kept_out_of_unless_allowed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
