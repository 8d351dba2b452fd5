/* The library inside a program that has set a Turkish locale, which has decimal commas and in which
 * I is not the capital of i. */
#include "support/scratch.h"
#include "support/testing.h"

#include <ctype.h>
#include <locale.h>
#include <orderly/orderly.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

static bool enter_turkish_locale(void)
{
    char *arguments[] = {"localedef", "-i", "tr_TR", "-f", "ISO-8859-9", "./made", NULL};
    pid_t child;
    if (posix_spawnp(&child, arguments[0], NULL, NULL, arguments, environ) == 0)
        (void)waitpid(child, NULL, 0);
    return setenv("LOCPATH", ".", 1) == 0 && setlocale(LC_ALL, "made");
}

static void write_site(void)
{
    write_string("f.pgm", "P2 2 1 255 255 255");
    write_string("m.yaml", "IMAGE: f.pgm\nRESOLUTION: 2.5\nORIGIN: [0.25, 0, 0]\nMODE: TRINARY");
    write_string("t.csv", "STATION;X;Y\nlift;1,5;1,25\nlab;4;1,25");
    write_string("log.csv", "TIME,ORIGIN,DESTINATION,PRIORITY\n0.5,LIFT,LAB,HIGH");
    write_string("p.yaml", "ACC_LIM_X: 0.75");
    write_string("s.json", "{\"map\": \"m.yaml\", \"STATIONS\": \"t.csv\", \"DURATION\": 9.5,"
                           "\"demand\": {\"log\": \"log.csv\"}, \"robots\": [{\"pose\": \"lift\","
                           "\"LOCAL_PLANNER\": \"PURSUIT\", \"ros_params\": \"p.yaml\"}]}");
    write_string("suite.json", "{\"cases\": [{\"SCENARIO\": \"s.json\"}]}");
}

static void assert_site_reads(void)
{
    OrdError error = {0};
    OrdMap *map = ord_map_load("m.yaml", &error);
    OrdScenario *scenario = ord_scenario_load("s.json", NULL, 0, &error);
    OrdSuite *suite = ord_suite_load("suite.json", NULL, &error);
    char *keys = ord_ros_params((const char *[]){"p.yaml"}, 1, NULL, &error);
    assert_string_equal(error.message, "");
    assert_near(ord_map_resolution(map), 2.5, 0);
    assert_near(ord_map_origin(map).x, 0.25, 0);
    assert_string_equal(ord_scenario_warnings(scenario), "");
    assert_mentions(keys, "\"accel\": 0.75");
    OrdSim *sim = ord_sim_new_live(scenario, &error);
    assert_non_null(sim);
    assert_true(ord_sim_reset(sim, 2, &error));
    assert_non_null(ord_sim_command(sim,
                                    "{\"do\": \"ADD_TASK\", \"task\": {\"type\": \"WAIT\", "
                                    "\"STATION\": \"lab\", \"WAIT\": 0.5}}",
                                    &error));
    ord_sim_free(sim);
    free(keys);
    ord_suite_free(suite);
    ord_scenario_free(scenario);
    ord_map_free(map);
}

TEST(files_read_the_same_and_the_locale_is_left_as_it_was)
{
    write_site();
    assert_site_reads();
    if (!enter_turkish_locale()) {
        print_message("no Turkish locale can be made here; install the package locales\n");
        skip();
    }
    assert_site_reads();
    assert_int_not_equal(tolower('I'), 'i');
    assert_string_equal(localeconv()->decimal_point, ",");
    assert_non_null(setlocale(LC_ALL, "C"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(files_read_the_same_and_the_locale_is_left_as_it_was),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
