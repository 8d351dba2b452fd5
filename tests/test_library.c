/* What the public headers promise to a C program. */
#include "base/input_file.h"
#include "support/scratch.h"
#include "support/testing.h"

#include <orderly/orderly.h>
#include <string.h>
#include <unistd.h>

TEST(looks_at_several_things_can_be_held_at_once)
{
    OrdScenario *scenario = ord_scenario_parse(
        "{\"map\": {\"rooms\": [[0, 0, 9, 4]]}, \"stations\": {\"x\": [1, 1], \"y\": [5, 2]},"
        " \"robots\": [{\"name\": \"ada\", \"pose\": \"x\", \"lidar\": {\"beams\": 7}},"
        "              {\"name\": \"bo\", \"pose\": \"y\", \"model\": \"ridgeback\"}]}",
        NULL, NULL, 0, NULL);
    assert_non_null(scenario);
    OrdSim *sim = ord_sim_new(scenario, NULL);
    const OrdRobot *ada = ord_sim_robot(sim, 0), *bo = ord_sim_robot(sim, 1);
    const OrdStation *x = ord_sim_station(sim, 0), *y = ord_sim_station(sim, 1);
    assert_string_equal(ada->name, "ada");
    assert_true(ada->lidar->beams == 7 && !ada->vehicle->holonomic && bo->vehicle->holonomic);
    assert_true(x->pose.x == 1 && y->pose.x == 5);
    ord_sim_free(sim);
    ord_scenario_free(scenario);
}

TEST(the_error_may_be_null)
{
    const char *gone = "no such file";
    assert_null(ord_scenario_load(gone, NULL, 0, NULL));
    assert_null(ord_scenario_load_recording(gone, NULL));
    assert_null(ord_scenario_parse("{\"mab\": 1}", NULL, NULL, 0, NULL));
    assert_null(ord_map_load(gone, NULL));
    assert_null(ord_suite_load(gone, NULL, NULL));
    assert_null(ord_ros_params(&gone, 1, NULL, NULL));
    assert_null(ord_schema(gone, NULL));
    assert_false(ord_plugin_load(gone, NULL));
}

TEST(a_bench_needs_its_version_and_folder)
{
    OrdError error;
    OrdSuite *suite = ord_suite_load(ORDERLY_SOURCE_DIR "/bench/suites/quick.json", NULL, &error);
    assert_non_null(suite);
    assert_null(ord_suite_bench(suite, &(OrdBenchDef){0}, &error));
    assert_mentions(error.message, "set .version");
    assert_null(ord_suite_bench(suite, &(OrdBenchDef){.version = ORD_BENCH_VERSION}, &error));
    assert_mentions(error.message, "no .out");
    ord_suite_free(suite);
}

/* Returns the steps taken. */
static int run_to_end(OrdSim *sim)
{
    int steps = 0;
    while (ord_sim_step(sim))
        steps++;
    assert_true(ord_sim_finish(sim, NULL));
    return steps;
}

static Text record_twelve_steps(void)
{
    OrdScenario *scenario = ord_scenario_parse(
        "{\"map\": {\"rooms\": [[0, 0, 2, 2]], \"resolution\": 0.5}, \"duration\": 1.2, \"robots\":"
        " [{\"name\": \"Zoë 病棟\", \"pose\": [1, 1], \"behaviour\": \"wander\","
        "   \"lidar\": {\"beams\": 8}}]}",
        NULL, NULL, 0, NULL);
    OrdSim *sim = ord_sim_new(scenario, NULL);
    assert_true(ord_sim_add_output(sim, "record", "whole", NULL));
    assert_int_equal(run_to_end(sim), 12);
    ord_sim_free(sim);
    ord_scenario_free(scenario);
    Text whole = {0};
    LoadLog log = {0};
    assert_true(read_bytes("whole", &whole, &log, NULL));
    load_log_free(&log);
    return whole;
}

static int hashes_within(const char *text, int length)
{
    int count = 0;
    for (const char *at = strchr(text, '\n'); at + 10 <= text + length; at++)
        count += at[0] == '"' && strspn(at + 1, "0123456789abcdef") == 8 && at[9] == '"';
    return count;
}

TEST(a_recording_cut_at_any_byte_replays_what_it_holds_and_says_so)
{
    Text whole = record_twelve_steps();
    for (int length = 0; length < whole.count - 1; length++) {
        OrdError error;
        (void)unlink("cut"); /* writing over a file makes some file systems wait for the disk */
        write_bytes("cut", whole.items, (size_t)length);
        OrdScenario *scenario = ord_scenario_load_recording("cut", &error);
        assert_int_equal(scenario != NULL, length >= (int)strcspn(whole.items, "\n"));
        if (!scenario) {
            assert_mentions(error.message, "cut: the recording is cut off before");
            continue;
        }
        OrdSim *sim = ord_sim_new(scenario, NULL);
        assert_int_equal(run_to_end(sim), hashes_within(whole.items, length));
        assert_false(ord_sim_passed(sim));
        assert_mentions(ord_sim_summary(sim), "the recording is cut off after");
        assert_mentions(ord_sim_summary(sim), "steps match");
        ord_sim_free(sim);
        ord_scenario_free(scenario);
    }
    text_free(&whole);
}

/* Programs that were built against an earlier header hold these numbers. A struct that starts with
 * `size` or `version` may grow past its last member here, and no other may change. */
#if __SIZEOF_POINTER__ == 8
#define STAYS_AT(Type, member, offset) \
    _Static_assert(offsetof(Type, member) == (offset), #Type " may grow only at its end")
#define STAYS_OF_SIZE(Type, size) _Static_assert(sizeof(Type) == (size), #Type " may not grow")
STAYS_OF_SIZE(OrdError, 2048);
STAYS_OF_SIZE(OrdPoint, 16);
STAYS_OF_SIZE(OrdPose, 24);
STAYS_OF_SIZE(OrdTwist, 24);
STAYS_OF_SIZE(OrdMover, 40);
STAYS_AT(OrdVehicle, corners, 80);
STAYS_AT(OrdLidar, mount, 48);
STAYS_AT(OrdRobot, charge, 136);
STAYS_AT(OrdStation, pose, 24);
STAYS_AT(OrdGlobalRequest, add_point, 136);
STAYS_AT(OrdLocalRequest, random, 168);
STAYS_AT(OrdPlugin, memory_size, 32);
STAYS_AT(OrdBenchDef, context, 40);
#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(looks_at_several_things_can_be_held_at_once),
        cmocka_unit_test(the_error_may_be_null),
        cmocka_unit_test(a_bench_needs_its_version_and_folder),
        cmocka_unit_test(a_recording_cut_at_any_byte_replays_what_it_holds_and_says_so),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
