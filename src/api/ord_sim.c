#include "api/handles.h"
#include "base/suggest.h"
#include "io/mapping_io.h"

static const OutputFormat *const formats[] = {&report_format,  &trace_format, &events_format,
                                              &picture_format, &junit_format, &recording_format,
                                              &html_format,    &map_format,   &mcap_format};

OrdSim *ord_sim_new(const OrdScenario *scenario, OrdError *error)
{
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

static void release_output(Output *output)
{
    output_discard(&output->file);
    output_discard(&output->companion);
    if (output->state)
        output->format->release(output->state);
    text_free(&output->text);
}

void run_release(OrdSim *sim)
{
    ARRAY_EACH (output, sim->outputs)
        release_output(output);
    free(sim->outputs.items);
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

static const OutputFormat *find_format(const char *kind, OrdError *error)
{
    const char *names[COUNT_OF(formats) + 1] = {0};
    for (int i = 0; i < COUNT_OF(formats); i++)
        names[i] = formats[i]->name;
    int found = choose_name(names, kind, "a kind of output", error);
    return found < 0 ? NULL : formats[found];
}

static bool check_apart(const OrdSim *sim, const Output *output, const OutputFile *file,
                        OrdError *error)
{
    ARRAY_EACH (other, sim->outputs)
        if (output_same_place(&other->file, file) || output_same_place(&other->companion, file))
            return FAIL(error, "%s: both the %s and the %s would go there; give each its own file",
                        file->path, other->format->name, output->format->name);
    return true;
}

static bool begin_output(OrdSim *sim, Output *output, const char *path, OrdError *error)
{
    if (sim->run.sim->tick > 0 || sim->run.report)
        return FAIL(error, "outputs must be added before the first step");
    return output_open(&output->file, path, &sim->scenario->document.log, error) &&
           (!output->format->begin || output->format->begin(output, &sim->run, error)) &&
           check_apart(sim, output, &output->file, error) &&
           check_apart(sim, output, &output->companion, error);
}

bool ord_sim_add_output(OrdSim *sim, const char *kind, const char *path, OrdError *error)
{
    Output output = {.format = find_format(kind, error)};
    if (output.format == &recording_format && sim->live.document)
        output.format = &live_recording_format;
    if (!output.format || !begin_output(sim, &output, path, error)) {
        release_output(&output);
        return false;
    }
    sim->live.is_recorded |= output.format == &live_recording_format;
    ARRAY_PUSH(sim->outputs, output);
    return true;
}

/* A live run is whole wherever its user stops it. */
static bool reached_its_end(const OrdSim *sim)
{
    if (sim->live.document)
        return true;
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

static bool an_output_failed(const OrdSim *sim)
{
    ARRAY_EACH (output, sim->outputs)
        if (output->file.failure)
            return true;
    return false;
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
    if (sim->run.report || has_ended(sim) || an_output_failed(sim))
        return false;
    sim_step(sim->run.sim);
    sim->looks.scene_is_indexed = false;
    if (sim->scenario->is_recording)
        check_against_recording(sim);
    ARRAY_EACH (output, sim->outputs) {
        if (output->format->step)
            output->format->step(output, &sim->run);
        output_drain(&output->file, &output->text);
    }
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
    if (an_output_failed(sim))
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

static void keep_what_is_there(OrdSim *sim, OutputFile *file)
{
    int mark = sim->summary.count;
    text_printf(&sim->summary, "  kept     %s as it was; this run's is ",
                file->path ? path_base_name(file->path) : "");
    if (output_step_aside(file))
        text_printf(&sim->summary, "%s\n", file->path);
    else
        text_truncate(&sim->summary, mark);
}

bool ord_sim_finish(OrdSim *sim, OrdError *error)
{
    if (sim->run.report)
        return true;
    sim_use_threads(sim->run.sim, 1); /* frees the planners' memory for the outputs to use */
    judge(sim);
    bool cut_short = !has_ended(sim) && (an_output_failed(sim) || !reached_its_end(sim));
    bool written = true;
    ARRAY_EACH (output, sim->outputs) {
        if (cut_short) {
            keep_what_is_there(sim, &output->file);
            keep_what_is_there(sim, &output->companion);
        }
        if (output->format->end)
            output->format->end(output, &sim->run);
        output_drain(&output->file, &output->text);
        written &= output_commit_pair(&output->file, &output->companion, error);
    }
    return written;
}

bool ord_sim_passed(const OrdSim *sim)
{
    return run_passed(&sim->run);
}

const char *ord_sim_summary(const OrdSim *sim)
{
    return text_string(&sim->summary);
}
