/* A sitting, with no window: commands, going back in time, edits and files. */
#include "gui/sitting/orders.h"
#include "gui/sitting/reach.h"
#include "gui/sitting/sitting.h"
#include "support/scratch.h"
#include "support/testing.h"

#include <orderly/orderly.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>

/* A hall, a closet behind a gap of 0.7 m, and a room with no door. */
static const char scenario[] =
    "{\"map\": {\"rooms\": [[0, 0, 12, 5], [12, 2, 13, 2.7], [13, 0, 16, 5], [17, 0, 20, 5]]},"
    " \"duration\": 20, \"stations\": {\"dock\": [2, 2, 0], \"lab\": [9, 4]},"
    " \"robots\": [{\"name\": \"ada\", \"pose\": \"dock\"},"
    " {\"name\": \"big\", \"model\": \"ridgeback\", \"pose\": [5, 1, 0]}],"
    " \"tasks\": [{\"id\": \"t1\", \"station\": \"lab\", \"robot\": \"ada\"}],"
    " \"commands\": [{\"at\": 3, \"do\": \"set_local_planner\", \"robot\": \"ada\", \"planner\": "
    "\"dwa\"}],"
    " \"expect\": {\"tasks.done\": 1, \"tasks.open\": 0, \"robot.ada.collisions\": 0}}";

enum { ADA, BIG };

static OrdError error;

static Sitting *open_path(const char *path)
{
    Sitting *sitting = sitting_open(path, 0, &error);
    if (!sitting)
        fail_msg("%s", error.message);
    return sitting;
}

static Sitting *open_scenario(void)
{
    write_string("s.json", scenario);
    return open_path("s.json");
}

static void run_to(Sitting *sitting, int tick)
{
    while (sitting->play.sim->tick < tick)
        sitting_step(sitting);
}

static void finish_seeking(Sitting *sitting)
{
    while (sitting_is_seeking(sitting))
        sitting_seek_step(sitting);
}

static void go_to(Sitting *sitting, int tick)
{
    sitting_seek(sitting, tick);
    finish_seeking(sitting);
    assert_int_equal(sitting->play.sim->tick, tick);
}

static void give(Sitting *sitting, cJSON *command)
{
    if (!sitting_command(sitting, command, &error))
        fail_msg("%s", error.message);
}

static void send(Sitting *sitting, int robot, Vec to)
{
    TaskOrder order = {.type = TASK_MOVE,
                       .robot = robot,
                       .station = NO_STATION,
                       .spot = {to, NAN},
                       .priority = 5,
                       .wait = 0};
    give(sitting, order_new_task(&sitting->document->scenario, &order));
}

/* Every kind of command, the last of them long after the scenario's own duration. */
static Sitting *busy_sitting(void)
{
    Sitting *sitting = open_scenario();
    const Scenario *given = &sitting->document->scenario;
    run_to(sitting, 15);
    send(sitting, ADA, (Vec){3, 4});
    send(sitting, NOBODY, (Vec){10, 1});
    give(sitting, order_for_task(COMMAND_START, "task_2"));
    for (int i = 0; i < 20; i++) {
        run_to(sitting, 30 + i);
        give(sitting, order_obstacle(given, (Vec){0.3 + 0.1 * i, 0.3}, 0.2));
    }
    give(sitting, order_removal("obstacle_3"));
    give(sitting, order_planner(COMMAND_SET_GLOBAL_PLANNER, "big", "dijkstra"));
    give(sitting, order_priority("t1", 2));
    give(sitting, order_for_task(COMMAND_PAUSE, "task_3"));
    give(sitting, order_drive("big", (Twist){{0, 0.3}, 0.1}, 1));
    run_to(sitting, 80);
    give(sitting, order_for_task(COMMAND_RESUME, "task_3"));
    run_to(sitting, 600);
    send(sitting, BIG, (Vec){6, 2});
    run_to(sitting, 900);
    return sitting;
}

/* Returns the summary, to be freed. */
static char *run_headless(OrdScenario *loaded)
{
    if (!loaded)
        fail_msg("%s", error.message);
    OrdSim *sim = ord_sim_new(loaded, &error);
    assert_non_null(sim);
    while (ord_sim_step(sim))
        continue;
    assert_true(ord_sim_finish(sim, &error));
    char *summary = copy_string(ord_sim_summary(sim));
    ord_sim_free(sim);
    ord_scenario_free(loaded);
    return summary;
}

TEST(a_recording_of_every_kind_of_command_replays_step_for_step)
{
    Sitting *sitting = busy_sitting();
    assert_true(sitting_save_recording(sitting, "s.rec", &error));
    char *summary = run_headless(ord_scenario_load_recording("s.rec", &error));
    assert_mentions(summary, "PASSED");
    assert_mentions(summary, "4 done");
    assert_mentions(summary, "all 900 steps match");
    free(summary);
    sitting_free(sitting);
}

TEST(commands_given_while_paused_outlast_an_undo_and_reach_the_replay)
{
    Sitting *sitting = open_scenario();
    run_to(sitting, 10);
    give(sitting, order_for_task(COMMAND_CANCEL, "t1"));
    send(sitting, ADA, (Vec){3, 4});
    assert_true(sitting_undo(sitting));
    finish_seeking(sitting);
    assert_int_equal(sitting->play.sim->board.counts[TASK_CANCELLED], 1);
    assert_true(sitting_save_recording(sitting, "s.rec", &error));
    char *summary = run_headless(ord_scenario_load_recording("s.rec", &error));
    assert_mentions(summary, "1 cancelled, 0 open");
    free(summary);
    sitting_free(sitting);
}

TEST(a_saved_scenario_runs_the_same_way_and_has_time_to_finish)
{
    Sitting *sitting = busy_sitting();
    assert_false(sitting_is_saved(sitting));
    assert_true(sitting_save_scenario(sitting, "saved.json", &error));
    assert_true(sitting_is_saved(sitting));
    char *summary = run_headless(ord_scenario_load("saved.json", NULL, 0, &error));
    assert_mentions(summary, "PASSED");
    assert_mentions(summary, "4 done");
    Sitting *again = open_path("saved.json");
    run_to(again, 900);
    assert_int_equal(again->play.sim->hash, sitting->play.sim->hash);
    free(summary);
    sitting_free(again);
    sitting_free(sitting);
}

TEST(seeking_either_way_arrives_at_the_recorded_state)
{
    Sitting *sitting = busy_sitting();
    const int ticks[] = {400, 16, 15, 700, 1, 900};
    for (int i = 0; i < COUNT_OF(ticks); i++) {
        go_to(sitting, ticks[i]);
        assert_int_equal((uint32_t)sitting->play.sim->hash,
                         hash_log_at(&sitting->recording.hashes, ticks[i]));
    }
    sitting_seek(sitting, 0);
    sitting_seek(sitting, 1);
    sitting_step(sitting);
    assert_false(sitting_is_seeking(sitting));
    assert_int_equal(sitting->first_difference, 0);
    assert_int_equal(sitting_length(sitting), 900);
    sitting_free(sitting);
}

TEST(a_command_in_the_past_cuts_the_timeline_until_it_is_undone)
{
    Sitting *sitting = busy_sitting();
    uint64_t hash = sitting->play.sim->hash;
    go_to(sitting, 20);
    give(sitting, order_for_task(COMMAND_CANCEL, "task_4"));
    assert_int_equal(sitting_length(sitting), 20);
    run_to(sitting, 900);
    assert_int_equal(sitting->play.sim->board.counts[TASK_CANCELLED], 1);
    assert_true(sitting_undo(sitting));
    go_to(sitting, 900);
    assert_int_equal(sitting->play.sim->hash, hash);
    sitting_free(sitting);
}

TEST(a_refused_command_changes_nothing)
{
    Sitting *sitting = busy_sitting(), *untouched = busy_sitting();
    const char *const refused[][2] = {
        {"{\"do\": \"cancel\", \"task\": \"t2\"}", "did you mean \"t1\""},
        {"{\"do\": \"add_task\", \"task\": {\"station\": \"lab\"}, \"for\": 1}", "does not belong"},
        {"{\"do\": \"add_obstacle\", \"obstacle\": {\"circle\": [1, 4, 1]}, \"for\": 1}",
         "does not belong"},
        {"{\"do\": \"set_local_planner\", \"robot\": \"ada\", \"planner\": \"astar\"}",
         "not a local planner"}};
    for (int i = 0; i < COUNT_OF(refused); i++) {
        assert_false(sitting_command(sitting, cJSON_Parse(refused[i][0]), &error));
        assert_mentions(error.message, refused[i][1]);
    }
    assert_true(cJSON_Compare(sitting->document->json, untouched->document->json, true));
    for (Sitting **each = (Sitting *[]){sitting, untouched, NULL}; *each; each++) {
        send(*each, ADA, (Vec){2, 2});
        run_to(*each, 950);
    }
    assert_int_equal(sitting->play.sim->hash, untouched->play.sim->hash);
    sitting_free(sitting);
    sitting_free(untouched);
}

TEST(a_replay_that_leaves_its_recording_is_noticed)
{
    Sitting *sitting = open_scenario();
    run_to(sitting, 50);
    sitting->recording.hashes.spool.latest.items[30 * sizeof(uint32_t)] ^= 1;
    assert_true(sitting_save_recording(sitting, "s.rec", &error));
    Sitting *opened = open_path("s.rec");
    run_to(opened, 50);
    assert_int_equal(opened->first_difference, 31);
    sitting_free(opened);
    sitting_free(sitting);
}

static void edit(Sitting *sitting, cJSON *changed)
{
    if (!sitting_edit(sitting, changed, &error))
        fail_msg("%s", error.message);
}

static void assert_saves_and_passes(Sitting *sitting)
{
    assert_true(sitting_save_scenario(sitting, "saved.json", &error));
    char *summary = run_headless(ord_scenario_load("saved.json", NULL, 0, &error));
    assert_mentions(summary, "PASSED");
    free(summary);
}

TEST(whatever_names_a_thing_follows_when_it_is_renamed_or_deleted)
{
    Sitting *sitting = busy_sitting();
    edit(sitting, edit_rename(sitting->document, (Thing){THING_ROBOT, ADA}, "Zoë"));
    edit(sitting, edit_rename(sitting->document, (Thing){THING_STATION, 1}, "Röntgen"));
    assert_non_null(cJSON_GetObjectItem(cJSON_GetObjectItem(sitting->document->json, "expect"),
                                        "robot.Zoë.collisions"));
    assert_saves_and_passes(sitting);
    edit(sitting, edit_delete(sitting->document, (Thing){THING_STATION, 0}));
    assert_near(sitting->document->scenario.robots.items[ADA].start.at.x, 2, 0);
    edit(sitting, edit_delete(sitting->document, (Thing){THING_ROBOT, ADA}));
    assert_int_equal(sitting->document->scenario.tasks.count, 4);
    assert_int_equal(sitting->document->scenario.tasks.items[0].robot, NOBODY);
    assert_saves_and_passes(sitting);
    edit(sitting, edit_drop_live_commands(sitting->document));
    assert_int_equal(sitting->document->scenario.tasks.count, 1);
    sitting_free(sitting);
}

TEST(a_bad_edit_is_refused_and_the_run_goes_on)
{
    Sitting *sitting = open_scenario();
    run_to(sitting, 10);
    const Document *document = sitting->document;
    assert_false(
        sitting_edit(sitting, edit_add_robot(document, "pmb2", (Pose){{12.5, 4}, 0}), &error));
    assert_mentions(error.message, "in a wall");
    assert_false(
        sitting_edit(sitting, edit_rename(document, (Thing){THING_ROBOT, ADA}, "big"), &error));
    assert_mentions(error.message, "used twice");
    assert_true(sitting->play.sim->tick == 10 && sitting_is_saved(sitting) &&
                !sitting_undo(sitting));
    sitting_free(sitting);
}

TEST(undo_and_redo_walk_through_the_edits)
{
    Sitting *sitting = open_scenario();
    Thing box = {THING_OBSTACLE, 0};
    edit(sitting, edit_add_box(sitting->document, (Box){{7, 1}, {8, 2}}));
    edit(sitting, edit_move(sitting->document, box, (Pose){{10, 3}, 0}));
    assert_true(sitting_undo(sitting));
    assert_near(thing_pose(&sitting->document->scenario, box).at.x, 7.5, 1e-9);
    assert_true(sitting_undo(sitting) && sitting_is_saved(sitting));
    assert_true(sitting_redo(sitting) && sitting_redo(sitting) && !sitting_redo(sitting));
    assert_near(thing_pose(&sitting->document->scenario, box).at.x, 10, 1e-9);
    sitting_free(sitting);
}

TEST(a_recording_saved_as_a_scenario_brings_its_map_along)
{
    WRITE_LITERAL("m.pgm", "P5 3 2 255\n\0\xcd\xfe\xfe\xfe\0");
    write_string("m.yaml", "image: m.pgm\nresolution: 0.7\norigin: [1.1, -2, 0.3]\n");
    Sitting *sitting = open_path("m.yaml");
    assert_false(sitting_save_scenario(sitting, "m.pgm", &error));
    assert_mentions(error.message, "this file is an input");
    assert_true(sitting_save_recording(sitting, "m.rec", &error));
    assert_int_equal(remove("m.yaml") + remove("m.pgm"), 0);
    Sitting *recorded = open_path("m.rec");
    assert_true(sitting_save_scenario(recorded, "m.json", &error));
    Sitting *saved = open_path("m.json");
    assert_true(cJSON_Compare(saved->stored_maps->child, sitting->stored_maps->child, true));
    sitting_free(saved);
    sitting_free(recorded);
    sitting_free(sitting);
}

TEST(the_opened_file_is_replaced_only_by_its_own_kind)
{
    Sitting *sitting = open_scenario();
    assert_false(sitting_save_recording(sitting, "s.json", &error));
    assert_mentions(error.message, "this file is an input");
    assert_true(sitting_save_scenario(sitting, "s.json", &error));
    assert_true(sitting_save_recording(sitting, "s.rec", &error));
    Sitting *recorded = open_path("s.rec");
    assert_false(sitting_save_scenario(recorded, "s.rec", &error));
    assert_true(sitting_save_recording(recorded, "s.rec", &error));
    sitting_free(recorded);
    sitting_free(sitting);
}

TEST(a_save_that_does_not_fit_leaves_the_old_file_and_the_work_unsaved)
{
    Sitting *sitting = open_scenario();
    give(sitting, order_alarm(5));
    struct rlimit usual;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &usual), 0);
    (void)signal(SIGXFSZ, SIG_IGN);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, usual.rlim_max}), 0);
    bool saved = sitting_save_scenario(sitting, "s.json", &error);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &usual), 0);
    assert_false(saved || sitting_is_saved(sitting));
    assert_mentions(error.message, "s.json: cannot write it");
    Text kept = {0};
    assert_true(read_text("s.json", &kept, &sitting->inputs, &error));
    assert_string_equal(kept.items, scenario);
    text_free(&kept);
    sitting_free(sitting);
}

TEST(a_place_out_of_reach_says_why)
{
    static const struct {
        int robot;
        Vec place;
        const char *why_not;
    } cases[] = {{ADA, {14, 2}, NULL},
                 {NOBODY, {14, 2}, NULL},
                 {BIG, {14, 2}, "wide enough for big"},
                 {NOBODY, {18, 2}, "wide enough"},
                 {ADA, {12.5, 4}, "inside a wall"},
                 {ADA, {6, 0.05}, "too near a wall"},
                 {ADA, {-9, 2}, "off the map"}};
    Sitting *sitting = open_scenario();
    Workspace work = {0};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        bool can = can_reach(sitting->play.sim, cases[i].robot, cases[i].place, &work, &error);
        assert_int_equal(can, cases[i].why_not == NULL);
        if (cases[i].why_not)
            assert_mentions(error.message, cases[i].why_not);
    }
    workspace_free(&work);
    sitting_free(sitting);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_recording_of_every_kind_of_command_replays_step_for_step),
        cmocka_unit_test(commands_given_while_paused_outlast_an_undo_and_reach_the_replay),
        cmocka_unit_test(a_saved_scenario_runs_the_same_way_and_has_time_to_finish),
        cmocka_unit_test(seeking_either_way_arrives_at_the_recorded_state),
        cmocka_unit_test(a_command_in_the_past_cuts_the_timeline_until_it_is_undone),
        cmocka_unit_test(a_refused_command_changes_nothing),
        cmocka_unit_test(a_replay_that_leaves_its_recording_is_noticed),
        cmocka_unit_test(whatever_names_a_thing_follows_when_it_is_renamed_or_deleted),
        cmocka_unit_test(a_bad_edit_is_refused_and_the_run_goes_on),
        cmocka_unit_test(undo_and_redo_walk_through_the_edits),
        cmocka_unit_test(a_recording_saved_as_a_scenario_brings_its_map_along),
        cmocka_unit_test(the_opened_file_is_replaced_only_by_its_own_kind),
        cmocka_unit_test(a_save_that_does_not_fit_leaves_the_old_file_and_the_work_unsaved),
        cmocka_unit_test(a_place_out_of_reach_says_why),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
