#include "support/encounters.h"
#include "support/testing.h"

#define WEST "'pose': [2, 0, 0]"
#define EAST "'pose': [18, 0, 3.14159]"
#define HALL "[0, -3, 20, 3]"
#define CROSSROADS "[0, -1.5, 20, 1.5], [8.5, -9, 11.5, 9]"

typedef struct Party {
    const char *robot, *goal;
    int priority;
} Party;

static Trial *meeting(const char *rooms, Party first, Party second)
{
    return trial_new("{'traffic': 'rules', 'map': {'rooms': [%s]}, 'duration': 300, 'robots': "
                     "[{%s}, {%s}], 'tasks': ["
                     "{'robot': 'robot_1', 'station': %s, 'priority': %d}, {'robot': 'robot_2', "
                     "'station': %s, 'priority': %d}]}",
                     rooms, first.robot, second.robot, first.goal, first.priority, second.goal,
                     second.priority);
}

/* Who gave way how, such as "Y2 " for one yield by the second robot and nothing else. */
static void assert_manners(Trial *trial, const char *wanted)
{
    assert_true(trial_succeeds(trial));
    Text manners = {0};
    for (int i = 0; i < trial->sim->robot_count; i++) {
        for (int yields = trial_robot(trial, i)->counts.yields; yields > 0; yields--)
            text_printf(&manners, "Y%d ", i + 1);
        for (int passes = trial_robot(trial, i)->counts.passes; passes > 0; passes--)
            text_printf(&manners, "P%d ", i + 1);
    }
    assert_string_equal(text_string(&manners), wanted);
    text_free(&manners);
    trial_free(trial);
}

/* Runs to the end, and returns the place furthest from the x axis that a robot went to. */
static Vec widest_swing(Trial *trial, int robot)
{
    Vec widest = {0, 0};
    while (trial_step(trial))
        if (fabs(trial_robot(trial, robot)->pose.at.y) > fabs(widest.y))
            widest = trial_robot(trial, robot)->pose.at;
    return widest;
}

TEST(the_lower_robot_steps_one_and_a_half_metres_aside_and_the_higher_keeps_its_line)
{
    for (int low = 0; low < 2; low++) {
        Trial *trial =
            meeting(HALL, (Party){WEST, "[18, 0]", low ? 8 : 2}, (Party){EAST, "[2, 0]", 5});
        assert_near(fabs(widest_swing(trial, low).y), 1.5, 0.12);
        assert_between(trial_body(trial, 1 - low)->distance, 15.8, 16.02);
        assert_manners(trial, low ? "Y2 " : "Y1 ");
    }
}

TEST(between_equals_exactly_one_gives_way)
{
    assert_manners(meeting(HALL, (Party){WEST, "[18, 0]", 5}, (Party){EAST, "[2, 0]", 5}), "Y2 ");
    assert_manners(meeting(CROSSROADS, (Party){WEST, "[18, 0]", 5},
                           (Party){"'pose': [10, -8, 1.57]", "[10, 8]", 5}),
                   "P2 ");
}

TEST(robots_with_a_wall_or_plenty_of_room_between_them_ignore_each_other)
{
    Party back = {"'pose': [18, 0.75, 3.14159]", "[2, 0.75]", 1}, forth = {WEST, "[18, 0]", 9};
    assert_manners(meeting("[0, -0.35, 20, 0.35], [0, 0.4, 20, 1.1]", forth, back), "");
    assert_manners(meeting(HALL, forth, (Party){"'pose': [18, 2, 3.14159]", "[2, 2]", 1}), "");
    assert_manners(meeting("[0, -0.4, 20, 0.4], [9, -9, 11, -0.45]", forth,
                           (Party){"'pose': [10, -8, 1.57]", "[10, -0.85]", 1}),
                   "");
}

TEST(the_side_spot_is_on_the_side_that_is_free)
{
    for (int side = -1; side <= 1; side += 2) {
        Trial *trial = trial_new("{'traffic': 'rules', 'map': {'rooms': [" HALL
                                 "]}, 'obstacles': [{'box': [0, %g, 20, %g]}], 'robots': [{" WEST
                                 "}, {" EAST "}],"
                                 "'tasks': [{'robot': 'robot_1', 'station': [18, 0]}, {'robot': "
                                 "'robot_2', 'station': [2, 0]}]}",
                                 -1.0 * side, -1.2 * side);
        assert_between(widest_swing(trial, 1).y * side, 1.3, 1.7);
        assert_manners(trial, "Y2 ");
    }
}

TEST(a_holonomic_robot_is_judged_by_the_way_it_moves_and_not_the_way_it_faces)
{
    Party forth = {"'pose': [6, 0, 0]", "[18, 0]", 9};
    assert_manners(meeting(HALL, forth,
                           (Party){"'model': 'triorb', 'pose': [14, 0, 1.57]", "[5, 0, 1.57]", 1}),
                   "Y2 ");
    assert_manners(meeting(HALL, forth,
                           (Party){"'model': 'triorb', 'max_speed': 1, 'pose': [9, 0, 3.14]",
                                   "[19.2, 0, 3.14]", 1}),
                   "");
}

TEST(the_lower_robot_stops_short_of_a_crossing_however_long_its_brakes_take)
{
    static const char *const robots[][2] = {
        {WEST, "'pose': [10, -8, 1.57]"},
        {WEST ", 'max_speed': 2.5, 'accel': 0.6",
         "'pose': [10, -8, 1.57], 'max_speed': 2.5, 'accel': 0.6"}};
    for (int i = 0; i < COUNT_OF(robots); i++) {
        Trial *trial = meeting(CROSSROADS, (Party){robots[i][0], "[19, 0]", 8},
                               (Party){robots[i][1], "[10, 8]", 2});
        Trial *alone = meeting(CROSSROADS, (Party){robots[i][0], "[19, 0]", 8},
                               (Party){robots[i][1], "[10, -8]", 2});
        while (trial_step(trial))
            if (trial_robot(trial, 0)->pose.at.x < 10)
                assert_between(trial_robot(trial, 1)->pose.at.y, -9, -0.7);
        assert_true(trial_succeeds(alone));
        assert_int_equal(trial_task(trial, 0)->ended_at, trial_task(alone, 0)->ended_at);
        assert_manners(trial, "P2 ");
        trial_free(alone);
    }
}

TEST(where_there_is_no_room_for_the_offset_both_shift_and_pass)
{
    Trial *trial =
        meeting("[0, -0.75, 20, 0.75]", (Party){WEST, "[18, 0]", 8}, (Party){EAST, "[2, 0]", 2});
    assert_between(fabs(widest_swing(trial, 1).y), 0.25, 0.48);
    assert_between(trial_body(trial, 1)->distance, 16, 18);
    assert_manners(trial, "Y2 ");
}

TEST(when_the_lower_robot_has_nowhere_to_go_the_higher_one_gives_way)
{
    Trial *trial = meeting("[0, -3, 6, 3], [6, -0.45, 19, 0.45]",
                           (Party){"'pose': [5, 0]", "[18.5, 0]", 9}, (Party){EAST, "[1, 2]", 1});
    assert_true(trial_succeeds(trial));
    assert_int_equal(trial_robot(trial, 0)->counts.yields, 1);
    trial_free(trial);
}

TEST(an_idle_robot_stays_put_unless_there_is_no_way_round_it)
{
    Party forth = {WEST, "[18, 0]", 0};
    Trial *open = meeting(HALL, forth, (Party){"'pose': [10, 0]", "[10, 0]", 9});
    Trial *door = meeting("[0, -3, 9.9, 3], [9.9, -0.5, 10.1, 0.5], [10.1, -3, 20, 3]", forth,
                          (Party){"'pose': [10, 0]", "[10, 0]", 9});
    assert_true(trial_succeeds(open) && trial_succeeds(door));
    assert_near(trial_body(open, 1)->distance, 0, 1e-9);
    assert_between(trial_body(door, 1)->distance, 1, 4);
    trial_free(open);
    trial_free(door);
}

TEST(a_robot_waits_out_another_that_is_busy_at_its_station_however_long)
{
    Trial *trial = trial_new(
        "{'map': {'rooms': [" HALL "]}, 'robots': [{" WEST "}, {'pose': [10, 0]}], 'tasks': ["
        "{'robot': 'robot_1', 'station': [10, 0], 'priority': 9},"
        "{'robot': 'robot_2', 'station': [10, 0], 'type': 'wait', 'wait': 200, 'priority': 0}]}");
    assert_true(trial_succeeds(trial));
    assert_between(trial_task(trial, 0)->ended_at - trial_task(trial, 1)->ended_at, 1, 150);
    trial_free(trial);
}

TEST(a_true_deadlock_is_counted_once_and_ends_in_failure_not_in_a_crash)
{
    Trial *trial = meeting("[0, -0.45, 20, 0.45]", (Party){WEST, "[19.5, 0]", 5},
                           (Party){EAST, "[0.5, 0]", 5});
    trial_run_until(trial, 300);
    assert_int_equal(trial->sim->traffic.deadlocks.count, 1);
    assert_int_equal(trial->sim->collisions, 0);
    for (int i = 0; i < 2; i++)
        assert_string_equal(trial_task(trial, i)->reason, REASON_BLOCKED);
    trial_free(trial);
}

TEST(the_interlock_alone_keeps_blind_fast_robots_apart)
{
    Trial *trial = trial_new(
        "{'map': {'rooms': [" CROSSROADS "]}, 'rules': {'pass_length': 0.2, 'yield_distance': 0.5},"
        "'models': {'m': {'like': 'compact', 'lidar': {'beams': 1}}}, 'robots': ["
        "{'model': 'm', " WEST "}, {'model': 'm', 'pose': [10, -8, 1.57]}, {'model': 'm', " EAST
        "}],"
        "'tasks': [{'station': [19, 0], 'robot': 'robot_1'}, {'station': [10, 8], 'robot': "
        "'robot_2'},"
        "{'station': [1, 0], 'robot': 'robot_3'}]}");
    assert_true(trial_succeeds(trial));
    trial_free(trial);
}

TEST(mixed_fleets_get_through_every_kind_of_encounter)
{
    for (int kind = 0; kind < ENCOUNTER_KINDS; kind++) {
        for (int seed = 0; seed < (kind == ENCOUNTER_KINDS - 1 ? 2 : 8); seed++) {
            Trial *trial = encounter_new(kind, seed);
            assert_true(trial_succeeds(trial));
            trial_free(trial);
        }
    }
}

TEST(threads_and_vector_units_change_no_step_of_a_crowded_run)
{
    Trial *plain = encounter_new(3, 11), *other = encounter_new(3, 11);
    sim_use_threads(other->sim, 3);
    sim_use_vector_unit(other->sim, VECTOR_PORTABLE);
    while (trial_step(plain)) {
        assert_true(trial_step(other));
        assert_int_equal(plain->sim->hash, other->sim->hash);
    }
    assert_true(trial_count_events(plain, "yield") + trial_count_events(plain, "pass") > 0);
    trial_free(plain);
    trial_free(other);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            the_lower_robot_steps_one_and_a_half_metres_aside_and_the_higher_keeps_its_line),
        cmocka_unit_test(between_equals_exactly_one_gives_way),
        cmocka_unit_test(robots_with_a_wall_or_plenty_of_room_between_them_ignore_each_other),
        cmocka_unit_test(the_side_spot_is_on_the_side_that_is_free),
        cmocka_unit_test(a_holonomic_robot_is_judged_by_the_way_it_moves_and_not_the_way_it_faces),
        cmocka_unit_test(the_lower_robot_stops_short_of_a_crossing_however_long_its_brakes_take),
        cmocka_unit_test(where_there_is_no_room_for_the_offset_both_shift_and_pass),
        cmocka_unit_test(when_the_lower_robot_has_nowhere_to_go_the_higher_one_gives_way),
        cmocka_unit_test(an_idle_robot_stays_put_unless_there_is_no_way_round_it),
        cmocka_unit_test(a_robot_waits_out_another_that_is_busy_at_its_station_however_long),
        cmocka_unit_test(a_true_deadlock_is_counted_once_and_ends_in_failure_not_in_a_crash),
        cmocka_unit_test(the_interlock_alone_keeps_blind_fast_robots_apart),
        cmocka_unit_test(mixed_fleets_get_through_every_kind_of_encounter),
        cmocka_unit_test(threads_and_vector_units_change_no_step_of_a_crowded_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
