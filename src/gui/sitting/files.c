/* A sitting from its files, and back into them. */
#include "gui/sitting/sitting.h"
#include "io/run.h"
#include "io/save_scenario.h"
#include "map/image.h"

static bool is_bare_map(const char *path)
{
    return is_image_name(path) || ends_with_ignoring_case(path, ".yaml") ||
           ends_with_ignoring_case(path, ".yml") || ends_with_ignoring_case(path, ".map");
}

static bool load_bare_map(Document *document, const char *path, double resolution, OrdError *error)
{
    *document = (Document){.path = copy_string(path), .json = cJSON_CreateObject()};
    cJSON_AddNumberToObject(document->json, "format", SCENARIO_FORMAT);
    if (is_image_name(path)) {
        cJSON *map = cJSON_AddObjectToObject(document->json, "map");
        cJSON_AddStringToObject(map, "image", path_base_name(path));
        cJSON_AddNumberToObject(map, "resolution", resolution);
    } else {
        cJSON_AddStringToObject(document->json, "map", path_base_name(path));
    }
    return document_resolve(document, NULL, error);
}

static bool holds_recording(const char *path)
{
    Text text = {0};
    LoadLog log = {0};
    OrdError ignored;
    bool holds = read_text(path, &text, &log, &ignored) && is_recording_text(text_string(&text));
    text_free(&text);
    load_log_free(&log);
    return holds;
}

static bool load(Sitting *sitting, const char *path, double resolution, OrdError *error)
{
    Document *document = sitting->document;
    if (is_bare_map(path))
        return load_bare_map(document, path, resolution, error);
    sitting->is_recording = holds_recording(path);
    return sitting->is_recording ? recording_load(&sitting->recording, document, path, error)
                                 : document_load(document, path, NULL, 0, error);
}

Sitting *sitting_open(const char *path, double resolution, OrdError *error)
{
    Sitting *sitting = NEW(Sitting);
    *sitting = (Sitting){
        .document = NEW(Document), .seek_to = NOT_YET, .recording.end = RECORDING_SITTING};
    Document *document = sitting->document;
    bool loaded = load(sitting, path, resolution, error);
    if (loaded)
        play_start(&sitting->play, &document->scenario);
    if (!loaded ||
        !report_check_expect(&(Run){.document = document, .sim = sitting->play.sim}, error)) {
        sitting_free(sitting);
        return NULL;
    }
    if (sitting->recording.end == RECORDING_CUT_OFF)
        text_printf(&document->log.warnings, "%s: this recording is cut off after %.1f s\n", path,
                    seconds_in(sitting_length(sitting)));
    sitting->stored_maps = stored_maps_json(document);
    sitting->inputs = document->log;
    document->log = (LoadLog){0};
    return sitting;
}

/* The file that was opened, the first that was read, may be replaced by one of its own kind. The
 * result is not to be freed. */
static LoadLog inputs_to_spare(const Sitting *sitting, bool saving_recording)
{
    LoadLog inputs = sitting->inputs;
    if (sitting->is_recording == saving_recording && !is_bare_map(sitting->document->path)) {
        inputs.files.items++;
        inputs.files.count--;
    }
    return inputs;
}

bool sitting_save_scenario(Sitting *sitting, const char *path, OrdError *error)
{
    LoadLog inputs = inputs_to_spare(sitting, false);
    if (!scenario_save(sitting->document, path, !sitting->is_recording, &inputs, error))
        return false;
    sitting->saved_revision = sitting->revision;
    return true;
}

bool sitting_save_recording(Sitting *sitting, const char *path, OrdError *error)
{
    const Sim *sim = sitting->play.sim;
    if (sim->tick == sitting->recording.hashes.count && sim->tick_has_begun &&
        sim->events.count > 0)
        sitting_step(sitting);
    Text text = {0};
    recording_print(&text, &sitting->recording, sitting->document);
    LoadLog inputs = inputs_to_spare(sitting, true);
    bool saved = save_text(&text, path, &inputs, error);
    text_free(&text);
    return saved;
}
