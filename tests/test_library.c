/* What the public headers promise to a C program. */
#include "support/testing.h"

#include <orderly/orderly.h>
#include <string.h>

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
    assert_non_null(strstr(error.message, "set .version"));
    assert_null(ord_suite_bench(suite, &(OrdBenchDef){.version = ORD_BENCH_VERSION}, &error));
    assert_non_null(strstr(error.message, "no .out"));
    ord_suite_free(suite);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(looks_at_several_things_can_be_held_at_once),
        cmocka_unit_test(the_error_may_be_null),
        cmocka_unit_test(a_bench_needs_its_version_and_folder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
