/* A controller that learns resets its run many thousand times. */
#include "base/text.h"
#include "support/testing.h"

#include <malloc.h>
#include <orderly/orderly.h>

enum { RESETS = 10000, BUSY_EVERY = 50, SEEDS = 4 };
enum { ALLOWED_GROWTH = 250000 }; /* the most that glibc keeps ready, and counts as in use */

/* Leaves the run in the middle of things, and returns its hash as text. */
static char *work_a_little(OrdSim *sim)
{
    assert_non_null(
        ord_sim_command(sim, "{\"do\": \"add_task\", \"task\": {\"station\": [2, 2]}}", NULL));
    assert_non_null(ord_sim_command(
        sim, "{\"do\": \"add_obstacle\", \"obstacle\": {\"circle\": [8, 3, 0.2]}}", NULL));
    for (int step = 0; step < 5; step++)
        assert_true(ord_sim_step(sim));
    const char *hash = strstr(ord_sim_report(sim), "\"hash\"");
    assert_non_null(hash);
    return strndup(hash, strcspn(hash, ","));
}

/* The sanitizers have their own heap, which this does not see; they find the leaks there. */
static double bytes_in_use(void)
{
    struct mallinfo2 heap = mallinfo2();
    return (double)(heap.uordblks + heap.hblkhd);
}

TEST(ten_thousand_resets_keep_nothing_of_the_runs_before)
{
    OrdScenario *scenario =
        ord_scenario_load(ORDERLY_SOURCE_DIR "/tests/fuzz/project/scenario.json", NULL, 0, NULL);
    assert_non_null(scenario);
    OrdSim *sim = ord_sim_new_live(scenario, NULL);
    char *first[SEEDS] = {0};
    double warm = 0;
    for (int reset = 0; reset < RESETS; reset++) {
        int seed = reset / BUSY_EVERY % SEEDS;
        assert_true(ord_sim_reset(sim, seed, NULL));
        if (reset % BUSY_EVERY > 0)
            continue;
        char *hash = work_a_little(sim);
        if (!first[seed]) {
            first[seed] = copy_string(hash);
            warm = bytes_in_use();
        }
        assert_string_equal(hash, first[seed]);
        assert_between(bytes_in_use(), 0, warm + ALLOWED_GROWTH);
        free(hash);
    }
    assert_string_not_equal(first[0], first[1]);
    for (int seed = 0; seed < SEEDS; seed++)
        free(first[seed]);
    ord_sim_free(sim);
    ord_scenario_free(scenario);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ten_thousand_resets_keep_nothing_of_the_runs_before)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
