#include "io/recording.h"

#include "io/run.h"
#include "io/sections.h"

#include <inttypes.h>

enum { HASHES_A_LINE = 10 };

const char *const recording_end_names[] = {[RECORDING_INTERRUPTED] = "interrupted",
                                           [RECORDING_WHOLE] = "whole",
                                           [RECORDING_SITTING] = "sitting"};

cJSON *stored_maps_json(const Document *document)
{
    cJSON *maps = cJSON_CreateObject();
    /* A world of several floors is made again from their maps. */
    for (int i = document->scenario.floors.count > 0; i < document->map_keys.count; i++)
        cJSON_AddItemToObject(maps, document->map_keys.items[i],
                              stored_map_json(&document->scenario.maps.items[i]));
    return maps;
}

static void print_header(Text *text, const Document *document)
{
    cJSON *header = cJSON_CreateObject();
    cJSON_AddStringToObject(header, "kind", RECORDING_KIND);
    cJSON_AddNumberToObject(header, "format", RECORDING_FORMAT);
    cJSON_AddStringToObject(header, "version", ORDERLY_VERSION);
    cJSON_AddItemReferenceToObject(header, "scenario", document->json);
    cJSON_AddItemToObject(header, "maps", stored_maps_json(document));
    json_print(text, header);
    text_add(text, "\n");
    cJSON_Delete(header);
}

static void print_hash(Text *text, int step, uint32_t hash)
{
    if (step % HASHES_A_LINE == 1)
        text_printf(text, "{\"step\": %d, \"hashes\": [", step);
    else
        text_add(text, ", ");
    text_printf(text, "\"%0*" PRIx32 "\"%s", HASH_DIGITS, hash,
                step % HASHES_A_LINE == 0 ? "]}\n" : "");
}

static void print_end(Text *text, RecordingEnd end, int steps, uint64_t hash)
{
    text_add(text, steps % HASHES_A_LINE ? "]}\n" : "");
    if (end != RECORDING_CUT_OFF)
        text_printf(text, "{\"end\": \"%s\", \"steps\": %d, \"hash\": \"%016" PRIx64 "\"}\n",
                    recording_end_names[end], steps, hash);
}

void recording_print(Text *text, const Recording *recording, const Document *document)
{
    print_header(text, document);
    for (int i = 0; i < recording->hashes.count; i++)
        print_hash(text, i + 1, hash_log_at(&recording->hashes, i + 1));
    print_end(text, recording->end, recording->hashes.count, recording->last_hash);
}

static bool begin_recording(Output *output, const Run *run, OrdError *error)
{
    (void)error;
    output_show_partial(&output->file);
    print_header(&output->text, run->document);
    return true;
}

/* Each line goes out as it ends, so that a kill loses little. */
static void record_step(Output *output, const Run *run)
{
    print_hash(&output->text, run->sim->tick, (uint32_t)run->sim->hash);
    if (run->sim->tick == 1 || run->sim->tick % HASHES_A_LINE == 0) {
        output_drain(&output->file, &output->text);
        output_flush(&output->file);
    }
}

static void end_recording(Output *output, const Run *run)
{
    print_end(&output->text, sim_has_ended(run->sim) ? RECORDING_WHOLE : RECORDING_INTERRUPTED,
              run->sim->tick, run->sim->hash);
}

const OutputFormat recording_format = {"record", begin_recording, record_step, end_recording, NULL};

static bool begin_keeping(Output *output, const Run *run, OrdError *error)
{
    (void)run;
    (void)error;
    output->state = NEW(Recording);
    return true;
}

static void keep_step(Output *output, const Run *run)
{
    Recording *recording = output->state;
    hash_log_add(&recording->hashes, (uint32_t)run->sim->hash);
}

static void write_kept(Output *output, const Run *run)
{
    Recording *recording = output->state;
    recording->end = RECORDING_SITTING;
    recording->last_hash = run->sim->hash;
    recording_print(&output->text, recording, run->document);
}

static void release_kept(void *state)
{
    recording_free(state);
    free(state);
}

const OutputFormat live_recording_format = {.name = "record",
                                            .begin = begin_keeping,
                                            .step = keep_step,
                                            .end = write_kept,
                                            .release = release_kept};
