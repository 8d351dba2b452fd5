#include "support/models.h"
#include "support/testing.h"
#include "support/trial.h"

#define HALL "'map': {'rooms': [[0, 0, 12, 7]]}, 'duration': 150, "
#define CUP "[[5, 2], [8, 1.7], [8.2, 5.1], [5, 5], [5, 4.4], [7.3, 4.4], [7.3, 2.6], [5, 2.6]]"
#define KEEP_OUT "'zones': [{'keep_out': true, 'polygon': " CUP "}], "
#define TRIP(from, to, extra) \
    "'robots': [{'pose': " from extra "}], 'tasks': [{'type': 'move', 'station': " to "}]"

static const Zone *first_zone(const Trial *trial)
{
    return &trial->sim->scenario->zones.items[0];
}

static bool trespasses(const Trial *trial)
{
    const Zone *zone = first_zone(trial);
    const Body *body = &trial->sim->scene.bodies.items[0];
    for (int i = 0; i < zone->polygon.count; i++) {
        for (int step = 0; step < 100; step++) {
            Vec edge = vec_lerp(zone->polygon.items[i], zone_next_corner(zone, i), step / 100.0);
            if (shape_distance(body->shape, frame_to_local(body->frame, edge)) < 0)
                return true;
        }
    }
    return zone_contains(zone, body->frame.origin);
}

TEST(filling_takes_every_cell_that_a_polygon_reaches_and_no_far_one)
{
    Random random = random_stream(1, 0);
    for (int round = 0; round < 20; round++) {
        Zone zone = {0};
        for (int i = 0; i < 7; i++)
            ARRAY_PUSH(zone.polygon,
                       vec_scale(vec_heading(i * 2 * PI / 7), random_between(&random, 0.05, 2.5)));
        assert_true(zone_measure(&zone));
        Grid grid = grid_new(30, 30, 0.1, (Pose){{-0.5, -2}, 0.5});
        zone_fill(&zone, &grid);
        for (int i = 0; i < 5000; i++) {
            double x = random_between(&random, 0, 30), y = random_between(&random, 0, 30);
            Vec point = grid_to_world(&grid, (Vec){x, y});
            if (grid_solid(&grid, (int)x, (int)y))
                assert_true(zone_is_near(&zone, point, 0.1415));
            else
                assert_false(zone_contains(&zone, point));
        }
        grid_free(&grid);
        free(zone.polygon.items);
    }
}

TEST(no_planner_or_body_enters_a_concave_keep_out_zone)
{
    for (int i = 0; i < MODEL_COUNT; i++) {
        Trial *trial =
            trial_new("{" HALL KEEP_OUT TRIP(
                          "[6, 3.5, 0]", "[9.2, 3.5]",
                          ", 'model': '%s', 'global_planner': '%s', 'local_planner': '%s'") "}",
                      model_sizes[i].name, global_planner_names[i], local_planner_names[i]);
        while (trial_step(trial))
            assert_false(trespasses(trial));
        assert_true(trial_succeeds(trial));
        trial_free(trial);
    }
}

TEST(a_robot_with_no_map_still_knows_the_zones)
{
    Trial *trial =
        trial_new("{" HALL KEEP_OUT TRIP("[1, 3.5, 0]", "[11, 3.5]", ", 'known_map': false") "}");
    while (trial_step(trial))
        assert_false(trespasses(trial));
    assert_true(trial_succeeds(trial));
    trial_free(trial);
}

TEST(a_goal_inside_has_no_path_even_from_inside)
{
    for (int inside = 0; inside < 2; inside++) {
        Trial *trial = trial_new("{" HALL KEEP_OUT TRIP("[%g, 3.5, 0]", "[7.7, 4.5]", "") "}",
                                 inside ? 7.7 : 1);
        trial_run_until(trial, 150);
        assert_string_equal(trial_task(trial, 0)->reason, "no_path");
        assert_false(trespasses(trial));
        trial_free(trial);
    }
}

TEST(a_robot_that_starts_inside_leaves_and_stays_out)
{
    for (int i = 0; i < MODEL_COUNT; i++) {
        Trial *trial =
            trial_new("{" HALL KEEP_OUT TRIP("[7.9, 3.5, 3]", "[2, 3.5]", ", 'model': '%s'") "}",
                      model_sizes[i].name);
        while (trespasses(trial))
            assert_true(trial_step(trial));
        assert_between(trial_body(trial, 0)->distance, 0.3, 1);
        trial_run_until(trial, trial_time(trial) + 1);
        while (trial_step(trial))
            assert_false(trespasses(trial));
        assert_true(trial_succeeds(trial));
        assert_int_equal(trial_count_events(trial, "leave_zone"), 1);
        assert_int_equal(trial_count_events(trial, "zone_left"), 1);
        trial_free(trial);
    }
}

TEST(a_wanderer_keeps_out_while_its_beams_and_people_go_through)
{
    Trial *trial =
        trial_new("{" HALL KEEP_OUT
                  "'robots': [{'pose': [2, 3.5, 0], 'model': 'p3dx', 'behaviour': 'wander'}], "
                  "'people': [{'route': [[11, 1], [7.7, 3]]}]}");
    assert_true(trial_step(trial));
    assert_near(trial_robot(trial, 0)->scan.ranges[180], 10, 1e-3);
    while (trial_step(trial))
        assert_false(trespasses(trial));
    assert_between(trial_body(trial, 0)->distance, 40, 150);
    assert_true(zone_contains(first_zone(trial), trial_body(trial, 1)->pose.at));
    trial_free(trial);
}

/* Returns the top speed outside. */
static double check_speed_inside(Trial *trial, double limit)
{
    double inside = 0, outside = 0;
    while (trial_step(trial)) {
        const BodyState *body = trial_body(trial, 0);
        double *top = zone_contains(first_zone(trial), body->pose.at) ? &inside : &outside;
        *top = greater(*top, vec_length(body->twist.linear));
    }
    assert_between(inside, 0.8 * limit, limit);
    assert_true(trial_succeeds(trial));
    return outside;
}

#define SLOW "'zones': [{'max_speed': 0.25, 'polygon': [[6, 0], [7.5, 0], [7, 7], [6, 7]]}], "

TEST(every_model_and_planner_brakes_before_a_speed_zone)
{
    for (int i = 0; i < 2 * MODEL_COUNT; i++) {
        Trial *trial = trial_new(
            "{" HALL SLOW TRIP("[1, 3, 0]", "[9, 4]", ", 'model': '%s', 'local_planner': '%s'") "}",
            model_sizes[i / 2].name, local_planner_names[i % LOCAL_PLANNER_COUNT]);
        assert_between(check_speed_inside(trial, 0.25), 0.45, 3);
        assert_int_equal(trial_count_events(trial, "zone_entered"), 1);
        assert_int_equal(trial_count_events(trial, "zone_left"), 1);
        trial_free(trial);
    }
}

TEST(wanderers_and_external_robots_keep_the_limit)
{
    Trial *trial =
        trial_new("{" HALL SLOW "'robots': [{'pose': [1, 3, 0], 'behaviour': 'wander'}]}");
    assert_between(check_speed_inside(trial, 0.25), 0.8, 1);
    trial_free(trial);
    trial = trial_new(
        "{" HALL SLOW "'robots': [{'name': 'a', 'pose': [1, 3, 0], 'behaviour': 'external'}], "
        "'commands': [{'do': 'drive', 'robot': 'a', 'twist': [1, 0, 0], 'for': 13}]}");
    assert_near(check_speed_inside(trial, 0.25), 1, 1e-9);
    trial_free(trial);
}

TEST(a_zone_beside_the_route_does_not_slow_it)
{
    double seconds[2];
    for (int zoned = 0; zoned < 2; zoned++) {
        Trial *trial =
            trial_new("{" HALL "'zones': [%s], " TRIP("[1, 3, 0]", "[11, 3]", "") "}",
                      zoned ? "{'max_speed': 0.1, 'polygon': [[2, 3.3], [10, 3.3], [6, 6]]}" : "");
        assert_true(trial_succeeds(trial));
        seconds[zoned] = trial_time(trial);
        trial_free(trial);
    }
    assert_near(seconds[1], seconds[0], 1e-9);
}

TEST(mask_values_mean_what_they_do_in_nav2)
{
    int8_t cells[] = {0, 20, 100, CELL_UNKNOWN};
    static const struct {
        MaskFilter filter;
        double base, multiplier, limits[4];
    } cases[] = {{FILTER_SPEED_PERCENT, 0, 1, {INFINITY, 0.4, 2, INFINITY}},
                 {FILTER_SPEED_PERCENT, 100, -1, {INFINITY, 1.6, INFINITY, INFINITY}},
                 {FILTER_SPEED_PERCENT, 0, 2, {INFINITY, 0.8, INFINITY, INFINITY}},
                 {FILTER_SPEED, 0.5, 0.25, {INFINITY, 5.5, 25.5, INFINITY}},
                 {FILTER_KEEP_OUT, 0, 1, {INFINITY, INFINITY, INFINITY, INFINITY}}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Zone zone = {.max_speed = INFINITY,
                     .mask = {.grid = {4, 1, 1, {{0, 0}, 0}, {{0, 0}, {1, 0}}, cells},
                              .filter = cases[i].filter,
                              .base = cases[i].base,
                              .multiplier = cases[i].multiplier}};
        assert_true(zone_measure(&zone));
        for (int x = 0; x < 4; x++) {
            Vec at = {x + 0.5, 0.5};
            assert_near(zone_speed_limit(&zone, at, 0, 2), cases[i].limits[x], 1e-12);
            assert_int_equal(zone_contains(&zone, at), cases[i].filter == FILTER_KEEP_OUT
                                                           ? x == 2
                                                           : cases[i].limits[x] < INFINITY);
        }
    }
}

TEST(a_site_that_is_used_again_takes_the_new_zones)
{
    Trial *open = trial_new("{" HALL "'robots': [{'pose': [1, 1, 0]}]}");
    Trial *closed = trial_new("{" HALL KEEP_OUT "'robots': [{'pose': [1, 1, 0]}]}");
    Sim *sim = sim_new_on(&closed->document.scenario, open->sim->site);
    open->sim->site = (Site){0};
    assert_near(field_distance(sim->robots[0].map.keep_out, (Vec){7.7, 3.5}), 0, 1e-9);
    sim_free(sim);
    trial_free(open);
    trial_free(closed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(filling_takes_every_cell_that_a_polygon_reaches_and_no_far_one),
        cmocka_unit_test(no_planner_or_body_enters_a_concave_keep_out_zone),
        cmocka_unit_test(a_robot_with_no_map_still_knows_the_zones),
        cmocka_unit_test(a_goal_inside_has_no_path_even_from_inside),
        cmocka_unit_test(a_robot_that_starts_inside_leaves_and_stays_out),
        cmocka_unit_test(a_wanderer_keeps_out_while_its_beams_and_people_go_through),
        cmocka_unit_test(every_model_and_planner_brakes_before_a_speed_zone),
        cmocka_unit_test(wanderers_and_external_robots_keep_the_limit),
        cmocka_unit_test(a_zone_beside_the_route_does_not_slow_it),
        cmocka_unit_test(mask_values_mean_what_they_do_in_nav2),
        cmocka_unit_test(a_site_that_is_used_again_takes_the_new_zones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
