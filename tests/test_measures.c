#include "study/barn.h"
#include "study/compose.h"
#include "study/scoring.h"
#include "study/standings.h"
#include "study/tally.h"
#include "support/testing.h"

static Row success_with(const double seven[7])
{
    static const Measure order[] = {MEASURE_PATH_OSCILLATION,
                                    MEASURE_VELOCITY_OSCILLATION,
                                    MEASURE_MEAN_SPEED,
                                    MEASURE_TOP_SPEED,
                                    MEASURE_DEVIATION,
                                    MEASURE_DURATION,
                                    MEASURE_RATE};
    Row row = row_new();
    row.values[MEASURE_SUCCESS] = 1;
    for (int i = 0; i < COUNT_OF(order); i++)
        row.values[order[i]] = seven[i];
    return row;
}

/* DWA, Rollout, TEB and MPC in a known corridor, from Gazebo; the last column is the sum. */
static const double published[4][8] = {
    {1.5304, 41.2853, 0.2847, 0.8943, 0.6450, 45.181, 9.3458, 3.0316},
    {1.3794, 51.6489, 0.4811, 0.8868, 0.6753, 37.468, 9.6154, 3.2993},
    {1.0102, 17.0384, 1.2526, 1.6568, 0.0652, 14.994, 10, 6.5743},
    {1.0270, 9.7850, 0.9225, 1.1170, 0.1171, 20.582, 8.7719, 5.5563}};

TEST(the_published_sums_come_out_and_a_failure_changes_none)
{
    Row rows[5];
    for (int i = 0; i < 4; i++)
        rows[i] = success_with(published[i]);
    rows[4] = success_with((double[]){0.1, 0.1, 2, 2, 0.01, 1, 10});
    rows[4].values[MEASURE_SUCCESS] = 0;
    score_rivals(rows, COUNT_OF(rows));
    for (int i = 0; i < 4; i++)
        assert_near(rows[i].values[MEASURE_SCORE], published[i][7], 0.0005);
    assert_near(rows[4].values[MEASURE_SCORE], 0, 0);
}

TEST(measures_of_zero_and_of_rounding_error_tie)
{
    Row rows[] = {success_with((double[]){0, 0, 1, 1, 0, 5, 10}),
                  success_with((double[]){0, 0, 1, 1, 1e-12, 5, 10})};
    score_rivals(rows, COUNT_OF(rows));
    assert_near(rows[0].values[MEASURE_SCORE], 7, 1e-9);
    assert_near(rows[1].values[MEASURE_SCORE], 7, 1e-9);
}

TEST(a_poor_finisher_outranks_a_star_that_failed_once)
{
    const char *layout =
        "{\"title\": \"t\", \"fingerprint\": \"f\", \"seeds\": [1, 2, 3],"
        "\"courses\": [{\"case\": \"c\", \"pair\": \"1\"}], \"axes\": {\"a\": [0, 1]}}";
    Results results;
    OrdError error;
    assert_true(results_open(&results, cJSON_Parse(layout), (Shard){1, 1}, &error));
    for (int run = 0; run < 6; run++) {
        results.rows[run] = success_with(published[run % 2 ? 0 : 2]);
        results.rows[run].outcome = copy_string("");
    }
    results.rows[4].values[MEASURE_SUCCESS] = 0;
    results.rows[4].values[MEASURE_DURATION] = 1;
    for (int run = 0; run < 6; run += 2)
        score_rivals(results.rows + run, 2);
    Standing *ranked = rank_variants(&results, 0, 1);
    assert_int_equal(ranked[0].variant, 1);
    assert_true(standing_mean(&ranked[1], MEASURE_SCORE) >
                standing_mean(&ranked[0], MEASURE_SCORE));
    assert_near(standing_mean(&ranked[1], MEASURE_DURATION), 14.994, 1e-9);
    assert_near(standing_margin(&ranked[1], MEASURE_SUCCESS), 4.303 / 3, 1e-6);
    free(ranked);
    results_free(&results);
}

TEST(confidence_intervals_follow_students_t)
{
    Moments moments = {0};
    moments_add(&moments, 1);
    moments_add(&moments, NAN);
    assert_true(isnan(moments_margin(&moments)));
    for (int value = 2; value <= 10; value++)
        moments_add(&moments, value);
    assert_near(moments_mean(&moments), 5.5, 1e-12);
    assert_near(moments_margin(&moments), 2.2622 * sqrt(55.0 / 6 / 10), 0.001);
}

TEST(quantiles_are_within_a_hundredth)
{
    Histogram *histogram = NEW(Histogram);
    assert_true(isnan(histogram_quantile(histogram, 0.5)));
    for (int i = 1; i <= 1000; i++)
        histogram_add(histogram, i * 1e-5);
    assert_near(histogram_quantile(histogram, 0.5), 0.005, 0.00005);
    assert_near(histogram_quantile(histogram, 0.99), 0.0099, 0.0001);
    free(histogram);
}

TEST(the_barn_score_is_clipped_at_both_ends)
{
    assert_near(barn_score(10, 3), 0.5, 1e-12);
    assert_near(barn_score(10, 20), 0.25, 1e-12);
    assert_near(barn_score(10, 99), 0.125, 1e-12);
}

TEST(a_barn_trial_is_timed_from_the_first_move_and_judged_in_order)
{
    BarnTrial trial = {0};
    Vec near_goal = {-2.25, 12.01};
    for (int i = 0; i < 30; i++)
        assert_null(barn_judge(&trial, (Vec){-2.25, 3.09}, 0));
    assert_null(barn_judge(&trial, (Vec){-2.25, 3.11}, 0));
    assert_null(barn_judge(&trial, (Vec){-2.25, 11.99}, 0));
    assert_string_equal(barn_judge(&trial, near_goal, 0), "success");
    assert_int_equal(trial.ticks, 2);
    trial.ticks = 999;
    assert_string_equal(barn_judge(&trial, near_goal, 0), "timeout");
    assert_string_equal(barn_judge(&trial, near_goal, 1), "collision");
}

/* The robot has a task, but the test drives it: from x = 2 along y = 1, 1 s up to 0.5 m/s and 3 s
 * on. Its sides are 0.15 m out. */
static Row measure_straight_drive(const char *obstacles)
{
    Text json = {0};
    text_printf(&json,
                "{\"map\": {\"rooms\": [[0, 0, 10, 4]]}, \"obstacles\": [%s], \"robots\": "
                "[{\"model\": \"compact\", \"pose\": [2, 1, 0]}]}",
                obstacles);
    Document document;
    OrdError error;
    assert_true(resolve_scenario(&document, cJSON_Parse(json.items), NULL, &error));
    Sim *sim = sim_new(&document.scenario);
    Tally *tally = tally_new(sim, 0.2);
    Navigator *navigator = &sim->robots[0].navigator;
    sim->robots[0].job.task = 0;
    *navigator = (Navigator){.mode = NAVIGATOR_FOLLOWING, .route = {.spacing = 6, .length = 6}};
    ARRAY_PUSH(navigator->route.points, (RoutePoint){.at = {2, 1.1}, .direction = {1, 0}});
    ARRAY_PUSH(navigator->route.points, (RoutePoint){.at = {8, 1.1}, .direction = {1, 0}});
    world_command(sim->world, 0, (Twist){{0.5, 0}, 0});
    for (sim->tick = 1; sim->tick <= 40; sim->tick++) {
        for (int i = 0; i < sim->steps_per_tick; i++)
            world_step(sim->world);
        sim->scene.bodies.items[0].frame = world_body(sim->world, 0)->frame;
        tally_step(tally);
        navigator->along = world_body(sim->world, 0)->pose.at.x - 2;
    }
    Row row = row_new();
    tally_finish(tally, &row);
    tally_free(tally);
    sim_free(sim);
    document_free(&document);
    text_free(&json);
    return row;
}

TEST(a_known_motion_gives_the_measures_worked_out_by_hand)
{
    Row row = measure_straight_drive("");
    double mean = (2.75 + 15) / 40, mean_square = (0.9625 + 7.5) / 40;
    assert_near(row.values[MEASURE_PATH_LENGTH], 1.75, 1e-6);
    assert_near(row.values[MEASURE_TOP_SPEED], 0.5, 1e-6);
    assert_near(row.values[MEASURE_MEAN_SPEED], mean, 1e-6);
    assert_near(row.values[MEASURE_PATH_OSCILLATION], sqrt(mean_square - mean * mean) / mean, 1e-6);
    assert_near(row.values[MEASURE_VELOCITY_OSCILLATION], sqrt(0.25 * 0.75), 1e-6);
    assert_near(row.values[MEASURE_VELOCITY_SMOOTHNESS], 0.125, 1e-6);
    assert_near(row.values[MEASURE_PATH_SMOOTHNESS], 9 * square(0.005) + 2 * square(0.0025), 1e-8);
    assert_near(row.values[MEASURE_DEVIATION], 0.1 * 4 / 1.75, 1e-6);
    assert_near(row.values[MEASURE_LEAST_CLEARANCE], 0.85, 0.001);
    assert_near(row.values[MEASURE_TIME_IN_DANGER], 0, 0);
    row_free(&row);
}

/* The gap is under 0.2 m once the nose is within 0.173 m of the box, from x = 3.077: 14 ticks. */
TEST(clearance_counts_unmapped_obstacles)
{
    Row row = measure_straight_drive("{\"box\": [3.5, 1.25, 9, 2]}");
    assert_near(row.values[MEASURE_LEAST_CLEARANCE], 0.1, 1e-6);
    assert_near(row.values[MEASURE_TIME_IN_DANGER], 35, 1e-6);
    row_free(&row);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_published_sums_come_out_and_a_failure_changes_none),
        cmocka_unit_test(measures_of_zero_and_of_rounding_error_tie),
        cmocka_unit_test(a_poor_finisher_outranks_a_star_that_failed_once),
        cmocka_unit_test(confidence_intervals_follow_students_t),
        cmocka_unit_test(quantiles_are_within_a_hundredth),
        cmocka_unit_test(the_barn_score_is_clipped_at_both_ends),
        cmocka_unit_test(a_barn_trial_is_timed_from_the_first_move_and_judged_in_order),
        cmocka_unit_test(a_known_motion_gives_the_measures_worked_out_by_hand),
        cmocka_unit_test(clearance_counts_unmapped_obstacles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
