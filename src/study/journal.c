#include "study/journal.h"

#include "study/folder.h"

#include <errno.h>
#include <stdio.h>

enum { JOURNAL_FORMAT = 1 };

static void add_line(Text *text, cJSON *json)
{
    json_print(text, json);
    text_add(text, "\n");
    cJSON_Delete(json);
}

static cJSON *header_json(const Results *results)
{
    cJSON *json = cJSON_CreateObject();
    cJSON_AddNumberToObject(json, "journal", JOURNAL_FORMAT);
    cJSON_AddNumberToObject(json, "shard", results->shard.number);
    cJSON_AddNumberToObject(json, "of", results->shard.count);
    cJSON_AddItemToObject(json, "layout", cJSON_Duplicate(results->layout.json, true));
    return json;
}

static void add_values(cJSON *json, const MeasureInfo *table, const double *values, int count)
{
    for (int i = 0; i < count; i++)
        if (!isnan(values[i]))
            cJSON_AddItemToObject(json, table[i].column, json_rounded(values[i]));
}

static void add_priorities(cJSON *json, const Row *row)
{
    cJSON *list = cJSON_AddArrayToObject(json, "priorities");
    ARRAY_EACH (part, row->priorities) {
        cJSON *item = cJSON_CreateObject();
        cJSON_AddNumberToObject(item, "priority", part->priority);
        add_values(item, trip_measures, part->values, TRIP_MEASURE_COUNT);
        cJSON_AddItemToArray(list, item);
    }
}

static cJSON *row_json(int run, const Row *row)
{
    cJSON *json = cJSON_CreateObject();
    cJSON_AddNumberToObject(json, "run", run + 1);
    cJSON_AddStringToObject(json, "outcome", row->outcome);
    if (row->hash)
        cJSON_AddStringToObject(json, "hash", row->hash);
    if (row->local_planner) {
        cJSON_AddStringToObject(json, "global_planner", row->global_planner);
        cJSON_AddStringToObject(json, "local_planner", row->local_planner);
    }
    add_values(json, measures, row->values, MEASURE_COUNT);
    if (row->priorities.count > 0)
        add_priorities(json, row);
    cJSON *track = cJSON_AddArrayToObject(json, "track");
    ARRAY_EACH (sample, row->track)
        for (int i = 0; i < CHANNELS; i++)
            cJSON_AddItemToArray(track, cJSON_CreateNumber(round(sample->values[i] * 1e3) / 1e3));
    return json;
}

bool journal_write(const Results *results, const char *folder, OrdError *error)
{
    Text text = {0};
    add_line(&text, header_json(results));
    for (int run = 0; run < results->layout.run_count; run++)
        if (results->rows[run].outcome)
            add_line(&text, row_json(run, &results->rows[run]));
    return folder_write(folder, JOURNAL_FILE, &text, error);
}

bool journal_append(const char *folder, int run, const Row *row, OrdError *error)
{
    Text line = {0};
    add_line(&line, row_json(run, row));
    char *path = folder_path(folder, JOURNAL_FILE);
    FILE *file = fopen(path, "abe");
    bool written = file && fputs(line.items, file) >= 0;
    written = file && fclose(file) == 0 && written;
    if (!written)
        error_set(error, "%s: cannot write it: %s", path, strerror(errno));
    free(path);
    text_free(&line);
    return written;
}

/* NULL if it is absent. */
static char *string_at(const cJSON *json, const char *key)
{
    const char *string = cJSON_GetStringValue(cJSON_GetObjectItem(json, key));
    return string ? copy_string(string) : NULL;
}

static bool read_header(Results *results, cJSON *json, OrdError *error)
{
    double number = json_number_at(json, "shard"), count = json_number_at(json, "of");
    if (json_number_at(json, "journal") != JOURNAL_FORMAT ||
        !(number >= 1 && number <= count && count <= MOST_RUNS))
        return FAIL(error, "this is not a journal that this build can read");
    return results_open(results, cJSON_DetachItemFromObject(json, "layout"),
                        (Shard){(int)number, (int)count}, error);
}

static bool read_priorities(Row *row, const cJSON *list, OrdError *error)
{
    JSON_EACH (item, list) {
        double priority = json_number_at(item, "priority");
        if (!(priority >= LOWEST_PRIORITY && priority <= HIGHEST_PRIORITY))
            return FAIL(error, "its trips have no priority");
        PriorityRow part = {.priority = (int)priority};
        for (int i = 0; i < TRIP_MEASURE_COUNT; i++)
            part.values[i] = json_number_at(item, trip_measures[i].column);
        ARRAY_PUSH(row->priorities, part);
    }
    return true;
}

static bool read_row(Results *results, const cJSON *json, OrdError *error)
{
    double run = json_number_at(json, "run") - 1;
    if (!(run >= 0 && run < results->layout.run_count) || !shard_holds(results->shard, (int)run) ||
        results->rows[(int)run].outcome || !cJSON_IsString(cJSON_GetObjectItem(json, "outcome")))
        return FAIL(error, "this is not a new run of this study");
    Row *row = &results->rows[(int)run];
    row->outcome = string_at(json, "outcome");
    row->hash = string_at(json, "hash");
    row->global_planner = string_at(json, "global_planner");
    row->local_planner = string_at(json, "local_planner");
    for (int i = 0; i < MEASURE_COUNT; i++)
        row->values[i] = json_number_at(json, measures[i].column);
    Sample sample = {0};
    int count = 0;
    JSON_EACH (number, cJSON_GetObjectItem(json, "track")) {
        sample.values[count++ % CHANNELS] = number->valuedouble;
        if (count % CHANNELS == 0)
            ARRAY_PUSH(row->track, sample);
    }
    return read_priorities(row, cJSON_GetObjectItem(json, "priorities"), error);
}

static bool read_lines(Results *results, char *rest, OrdError *error)
{
    int number = 1;
    for (char *end; (end = strchr(rest, '\n')); rest = end + 1, number++) {
        *end = '\0';
        cJSON *json = json_parse(rest, number, error);
        if (!json)
            return false;
        bool read =
            number == 1 ? read_header(results, json, error) : read_row(results, json, error);
        cJSON_Delete(json);
        if (!read)
            return FAIL_WITHIN(error, "line %d", number);
    }
    return number > 1 || FAIL(error, "it has no whole line");
}

bool journal_load(Results *results, const char *folder, OrdError *error)
{
    *results = (Results){0};
    char *path = folder_path(folder, JOURNAL_FILE);
    Text text = {0};
    LoadLog log = {0};
    text_add(&text, "");
    bool read = read_bytes(path, &text, &log, error) &&
                (read_lines(results, text.items, error) || FAIL_WITHIN(error, "%s", path));
    load_log_free(&log);
    text_free(&text);
    free(path);
    return read;
}
