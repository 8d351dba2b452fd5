#include "study/trial.h"

#include "io/run.h"
#include "sim/dispatching.h"
#include "study/barn.h"
#include "study/compose.h"
#include "study/empty_floor.h"
#include "study/scoring.h"
#include "study/tally.h"

enum { TICKS_BETWEEN_ASKING = 50 };

Row row_of_error(const OrdError *error)
{
    Row row = row_new();
    Text outcome = {0};
    text_printf(&outcome, "error: %s", error->message);
    row.outcome = outcome.items;
    row.values[MEASURE_SUCCESS] = 0;
    return row;
}

void runner_free(Runner *runner)
{
    site_free(&runner->site);
    document_free(&runner->document);
}

static bool same_maps(const Document *a, const Document *b)
{
    bool same = a->map_keys.count == b->map_keys.count;
    for (int i = 0; same && i < a->map_keys.count; i++)
        same = strcmp(a->map_keys.items[i], b->map_keys.items[i]) == 0;
    return same;
}

/* Takes over the document. The old rasters stay in use, as the site may point into them. */
static Sim *set_up(Runner *runner, Document document)
{
    bool same = same_maps(&runner->document, &document);
    if (same) {
        __typeof__(document.scenario.maps) fresh = document.scenario.maps;
        document.scenario.maps = runner->document.scenario.maps;
        runner->document.scenario.maps = fresh;
        document_free(&runner->document);
    } else {
        runner_free(runner);
    }
    runner->document = document;
    const Scenario *scenario = &runner->document.scenario;
    return sim_new_on(scenario, same ? runner->site : site_new(scenario));
}

static void take_down(Runner *runner, Sim *sim)
{
    runner->site = sim->site;
    sim->site = (Site){0};
    sim_free(sim);
}

static const char *why_it_failed(const Sim *sim)
{
    if (sim->collisions > 0)
        return "collision";
    if (sim_flat_count(sim) > 0)
        return "flat_battery";
    ARRAY_EACH (task, sim->board.tasks)
        if (task->status == TASK_FAILED)
            return task->reason;
    return board_open_count(&sim->board) > 0 ? "timeout" : "unexpected";
}

static void conclude(Tally *tally, const char *outcome, Row *row)
{
    tally_finish(tally, row);
    row->outcome = copy_string(outcome);
    row->values[MEASURE_SUCCESS] = strcmp(outcome, "success") == 0;
}

/* A BARN trial is over before its run is. The run goes on, so that its hash is the scenario's. */
static bool drive(const Runner *runner, Sim *sim, Tally *tally, BarnTrial *trial, Row *row)
{
    while (!sim_has_ended(sim)) {
        sim_step(sim);
        if (sim->tick % TICKS_BETWEEN_ASKING == 0 && !runner->keep_going(runner->context))
            return false;
        if (row->outcome)
            continue;
        tally_step(tally);
        const char *outcome =
            trial ? barn_judge(trial, world_body(sim->world, 0)->pose.at, sim->collisions) : NULL;
        if (outcome)
            conclude(tally, outcome, row);
    }
    return true;
}

static void judge(const Run *run, Tally *tally, const BarnTrial *trial, Row *row)
{
    cJSON *report = report_build(run);
    bool passed = !trial && cJSON_IsTrue(cJSON_GetObjectItem(report, "passed"));
    if (!row->outcome)
        conclude(tally, passed ? "success" : why_it_failed(run->sim), row);
    row->hash = copy_string(cJSON_GetStringValue(cJSON_GetObjectItem(report, "hash")));
    cJSON_Delete(report);
    if (trial) {
        double seconds = seconds_in(trial->ticks), length = row->values[MEASURE_REFERENCE_LENGTH];
        row->values[MEASURE_DURATION] = seconds;
        row->values[MEASURE_TASKS_DONE] = row_succeeded(row);
        row->values[MEASURE_BARN_SCORE] = row_succeeded(row) ? barn_score(length, seconds) : 0;
    }
    if (run->sim->robot_count > 0) {
        const RobotSpec *first = run->sim->robots[0].spec;
        row->global_planner = copy_string(global_planner_names[first->global_planner]);
        row->local_planner = copy_string(local_planner_names[first->local.planner]);
    }
}

static bool measure(const Runner *runner, const Run *run, const Suite *suite,
                    const SuiteCourse *course, Row *row)
{
    BarnTrial barn = {0}, *trial = course->barn_rules && run->sim->robot_count > 0 ? &barn : NULL;
    Tally *tally = tally_new(run->sim, suite->danger_distance);
    *row = row_new();
    row->values[MEASURE_REFERENCE_LENGTH] = course->reference_length;
    bool ended = drive(runner, run->sim, tally, trial, row);
    if (ended) {
        judge(run, tally, trial, row);
        service_measure(&suite->service, run->sim, row);
    }
    if (ended && course->against_empty_floor)
        ended = compare_with_empty_floor(run->sim, &tally->trips, runner->keep_going,
                                         runner->context, row);
    round_as_kept(row->values, MEASURE_COUNT);
    if (!ended)
        row_free(row);
    tally_free(tally);
    return ended;
}

bool runner_run(Runner *runner, const Suite *suite, const SuiteCourse *course, cJSON *scenario,
                Row *row)
{
    OrdError error;
    Document document;
    if (!resolve_scenario(&document, scenario, &runner->document, &error)) {
        document_free(&document);
        *row = row_of_error(&error);
        return true;
    }
    Run run = {.document = &runner->document, .sim = set_up(runner, document)};
    bool ended = true;
    if (report_check_expect(&run, &error))
        ended = measure(runner, &run, suite, course, row);
    else
        *row = row_of_error(&error);
    take_down(runner, run.sim);
    return ended;
}
