/* The files that a run writes. */
#include "api/handles.h"
#include "base/suggest.h"

static const OutputFormat *const formats[] = {&report_format,  &trace_format, &events_format,
                                              &picture_format, &junit_format, &recording_format,
                                              &html_format,    &map_format,   &mcap_format};

static void release_output(Output *output)
{
    output_discard(&output->file);
    output_discard(&output->companion);
    if (output->state)
        output->format->release(output->state);
    text_free(&output->text);
}

void outputs_free(OrdSim *sim)
{
    ARRAY_EACH (output, sim->outputs)
        release_output(output);
    free(sim->outputs.items);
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

void outputs_step(OrdSim *sim)
{
    ARRAY_EACH (output, sim->outputs) {
        if (output->format->step)
            output->format->step(output, &sim->run);
        output_drain(&output->file, &output->text);
    }
}

bool outputs_have_failed(const OrdSim *sim)
{
    ARRAY_EACH (output, sim->outputs)
        if (output->file.failure)
            return true;
    return false;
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

bool outputs_finish(OrdSim *sim, bool cut_short, OrdError *error)
{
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
