/* A run from its start to its verdict. */
#include "api/handles.h"
#include "base/plain_locale.h"
#include "base/suggest.h"

OrdSim *ord_sim_new(const OrdScenario *scenario, OrdError *error)
{
    IN_PLAIN_LOCALE;
    OrdSim *sim = NEW(OrdSim);
    *sim = (OrdSim){.scenario = scenario, .clock_at_start = clock_now()};
    sim->run = (Run){.document = &scenario->document, .sim = sim_new(&scenario->document.scenario)};
    return run_checked(sim, error);
}

OrdSim *run_checked(OrdSim *sim, OrdError *error)
{
    if (!report_check_expect(&sim->run, error)) {
        ord_sim_free(sim);
        return NULL;
    }
    sim->run.timing.load_seconds =
        sim->scenario->loading.wall_seconds + clock_since(sim->clock_at_start).wall_seconds;
    return sim;
}

void run_release(OrdSim *sim)
{
    outputs_free(sim);
    sim_free(sim->run.sim);
    cJSON_Delete(sim->run.report);
    text_free(&sim->run.fault);
    text_free(&sim->progress);
    text_free(&sim->summary);
    looks_free(&sim->looks);
    live_free(&sim->live);
}

void ord_sim_free(OrdSim *sim)
{
    if (sim)
        run_release(sim);
    free(sim);
}

void ord_sim_use_threads(OrdSim *sim, int threads)
{
    sim_use_threads(sim->run.sim, threads);
}

bool ord_sim_use_vector_unit(OrdSim *sim, const char *unit, OrdError *error)
{
    int chosen = choose_name(vector_unit_names, unit, "a vector unit", error);
    if (chosen < 0)
        return false;
    if (!vector_unit_available((VectorUnit)chosen))
        return FAIL(error, "this processor has no %s; use portable", unit);
    sim->unit.chosen = true;
    sim->unit.unit = (VectorUnit)chosen;
    sim_use_vector_unit(sim->run.sim, sim->unit.unit);
    return true;
}

/* A live run is whole wherever its user stops it on purpose. */
static bool reached_its_end(const OrdSim *sim)
{
    if (sim->live.document)
        return !sim->live.is_interrupted;
    const Recording *recording = &sim->scenario->recording;
    return recording->end == RECORDING_SITTING ? sim->run.sim->tick >= recording->hashes.count
                                               : sim_has_ended(sim->run.sim);
}

/* A replay that has left its recording, as one from another build may, runs on to its own end. */
static bool has_ended(const OrdSim *sim)
{
    if (sim->live.document)
        return live_has_ended(sim);
    const Recording *recording = &sim->scenario->recording;
    bool out_of_recording = sim->scenario->is_recording && recording->end != RECORDING_WHOLE &&
                            sim->run.sim->tick >= recording->hashes.count;
    return out_of_recording || reached_its_end(sim);
}

static void check_against_recording(OrdSim *sim)
{
    const Recording *recording = &sim->scenario->recording;
    int step = sim->run.sim->tick;
    uint64_t hash = sim->run.sim->hash;
    bool last = step == recording->hashes.count && recording->end != RECORDING_CUT_OFF;
    bool same = step <= recording->hashes.count &&
                hash_log_at(&recording->hashes, step) == (uint32_t)hash &&
                (!last || recording->last_hash == hash);
    if (!same && !sim->first_difference)
        sim->first_difference = step;
}

bool ord_sim_step(OrdSim *sim)
{
    if (sim->run.report || has_ended(sim) || outputs_have_failed(sim))
        return false;
    sim_step(sim->run.sim);
    sim->looks.scene_is_indexed = false;
    if (sim->scenario->is_recording)
        check_against_recording(sim);
    outputs_step(sim);
    return true;
}

double ord_sim_time(const OrdSim *sim)
{
    return seconds_in(sim->run.sim->tick);
}

const char *ord_sim_progress(OrdSim *sim)
{
    const Sim *running = sim->run.sim;
    const TaskBoard *board = &running->board;
    text_truncate(&sim->progress, 0);
    text_printf(&sim->progress, "%.0f of at most %.0f s, %d of %d tasks ended, %d collisions",
                ord_sim_time(sim), running->scenario->duration,
                board->tasks.count - board_open_count(board), board->tasks.count,
                running->collisions);
    return sim->progress.items;
}

/* NULL if it did not. */
static const char *why_it_ended_early(const OrdSim *sim)
{
    if (outputs_have_failed(sim))
        return "an output failed";
    const OrdScenario *scenario = sim->scenario;
    if (scenario->is_recording && scenario->recording.end == RECORDING_CUT_OFF &&
        sim->run.sim->tick >= scenario->recording.hashes.count)
        return "the recording is cut off";
    return reached_its_end(sim) ? NULL : "the run was interrupted";
}

static void find_fault(OrdSim *sim)
{
    const Recording *recording = &sim->scenario->recording;
    int steps = sim->run.sim->tick;
    if (!sim->first_difference && reached_its_end(sim) && steps < recording->hashes.count)
        sim->first_difference = steps + 1;
    int differs = sim->first_difference;
    Text *fault = &sim->run.fault;
    if (differs)
        text_printf(fault,
                    "the replay first differs from the recording at step %d (t = %.1f s); it was "
                    "recorded by Orderly %s, and this is %s",
                    differs, seconds_in(differs), recording->version, ORDERLY_VERSION);
    const char *ending = why_it_ended_early(sim);
    if (ending)
        text_printf(fault, "%s%s after %.1f s", differs ? "; " : "", ending, ord_sim_time(sim));
}

void run_note_timing(OrdSim *sim)
{
    Timing spent = clock_since(sim->clock_at_start), loading = sim->scenario->loading;
    sim->run.timing.cpu_seconds = loading.cpu_seconds + spent.cpu_seconds;
    sim->run.timing.wall_seconds = loading.wall_seconds + spent.wall_seconds;
}

static void judge(OrdSim *sim)
{
    run_note_timing(sim);
    find_fault(sim);
    sim->run.report = report_build(&sim->run);
    summary_write(&sim->summary, &sim->run);
    if (sim->scenario->is_recording && !sim->first_difference)
        text_printf(&sim->summary, "  replay   all %d steps match the recording\n",
                    sim->run.sim->tick);
}

bool ord_sim_finish(OrdSim *sim, OrdError *error)
{
    IN_PLAIN_LOCALE;
    if (sim->run.report)
        return true;
    sim_use_threads(sim->run.sim, 1); /* frees the planners' memory for the outputs to use */
    judge(sim);
    bool cut_short = !has_ended(sim) && (outputs_have_failed(sim) || !reached_its_end(sim));
    return outputs_finish(sim, cut_short, error);
}

bool ord_sim_interrupt(OrdSim *sim, OrdError *error)
{
    sim->live.is_interrupted = !has_ended(sim);
    return ord_sim_finish(sim, error);
}

bool ord_sim_passed(const OrdSim *sim)
{
    return run_passed(&sim->run);
}

const char *ord_sim_summary(const OrdSim *sim)
{
    return text_string(&sim->summary);
}
