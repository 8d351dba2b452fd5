/* Reading a recording, however much of it there is. */
#include "io/recording.h"

#include "base/line_reader.h"
#include "io/settings.h"

#include <sys/stat.h>

enum { LONGEST_ITEM = HASH_DIGITS + 4 }; /* a hash with its quotes, comma and blank */

static const char *text_at(const cJSON *object, const char *key)
{
    const char *text = cJSON_GetStringValue(cJSON_GetObjectItem(object, key));
    return text ? text : "";
}

static bool parse_hash(const char *text, size_t digits, uint64_t *hash)
{
    if (!text || strlen(text) != digits || strspn(text, "0123456789abcdefABCDEF") != digits)
        return false;
    *hash = strtoull(text, NULL, 16);
    return true;
}

static bool read_hashes(Recording *recording, const cJSON *line, OrdError *error)
{
    if (json_number_at(line, "step") != recording->hashes.count + 1)
        return FAIL(error, "the hashes from step %d should come next", recording->hashes.count + 1);
    JSON_EACH (item, cJSON_GetObjectItem(line, "hashes")) {
        uint64_t hash;
        if (!parse_hash(cJSON_GetStringValue(item), HASH_DIGITS, &hash))
            return FAIL(error, "a hash should be %d hexadecimal digits", HASH_DIGITS);
        hash_log_add(&recording->hashes, (uint32_t)hash);
    }
    return true;
}

static bool read_line(Recording *recording, const cJSON *line, OrdError *error)
{
    if (recording->end != RECORDING_CUT_OFF)
        return FAIL(error, "nothing should follow the recording's end");
    if (!cJSON_HasObjectItem(line, "end"))
        return read_hashes(recording, line, error);
    recording->end = RECORDING_SITTING;
    while (recording->end > RECORDING_INTERRUPTED &&
           strcmp(text_at(line, "end"), recording_end_names[recording->end]) != 0)
        recording->end--;
    if (!parse_hash(text_at(line, "hash"), (size_t)2 * HASH_DIGITS, &recording->last_hash))
        return FAIL(error, "the last hash should be %d hexadecimal digits", 2 * HASH_DIGITS);
    return json_number_at(line, "steps") == recording->hashes.count ||
           FAIL(error, "the count of steps does not match the %d hashes", recording->hashes.count);
}

/* What is whole of a line of hashes that was cut off; NULL if nothing is. */
static cJSON *mend_torn_line(const char *text)
{
    Text mended = {0};
    cJSON *line = NULL;
    int length = (int)strlen(text);
    for (int lost = 0; !line && lost <= lesser_int(length, LONGEST_ITEM); lost++) {
        text_truncate(&mended, 0);
        text_printf(&mended, "%.*s]}", length - lost, text);
        line = json_parse(mended.items, 1, NULL);
    }
    text_free(&mended);
    return line;
}

/* A last line that is not JSON was cut off in the writing. */
static bool read_lines(Recording *recording, LineReader *lines, OrdError *error)
{
    for (const char *text; (text = lines_next(lines));) {
        cJSON *line = json_parse(text, lines->number, error);
        bool torn = !line;
        line = torn ? mend_torn_line(text) : line;
        if (torn && lines_next(lines)) {
            cJSON_Delete(line);
            return false;
        }
        bool read = !line || read_line(recording, line, error);
        cJSON_Delete(line);
        if (!read)
            return FAIL_WITHIN(error, "line %d", lines->number);
    }
    return true;
}

bool is_recording_text(const char *text)
{
    const char *kind = strstr(text, "\"" RECORDING_KIND "\"");
    text += strspn(text, " \t\n");
    return kind && kind < text + strcspn(text, "\n");
}

static cJSON *read_header(const char *text, OrdError *error)
{
    bool claims = text && is_recording_text(text);
    cJSON *header = claims ? json_parse(text, 1, error) : NULL;
    if (!claims)
        error_set(error,
                  "this is not a recording; make one with: orderly run SCENARIO --record FILE");
    else if (header && json_number_at(header, "format") != RECORDING_FORMAT)
        error_set(error, "this build reads recordings of format %d; this one needs a later Orderly",
                  RECORDING_FORMAT);
    else if (header && !(cJSON_HasObjectItem(header, "scenario") &&
                         cJSON_IsObject(cJSON_GetObjectItem(header, "maps"))))
        error_set(error, "line 1: \"scenario\" or \"maps\" is missing");
    else
        return header;
    cJSON_Delete(header);
    return NULL;
}

static bool read_recording(Recording *recording, Document *document, LineReader *lines,
                           OrdError *error)
{
    cJSON *header = read_header(lines_next(lines), error);
    bool read =
        (header && read_lines(recording, lines, error)) || FAIL_WITHIN(error, "%s", document->path);
    if (read) {
        recording->version = copy_string(text_at(header, "version"));
        document->json = cJSON_DetachItemFromObject(header, "scenario");
        read = document_resolve(document, cJSON_GetObjectItem(header, "maps"), error);
    }
    cJSON_Delete(header);
    return read;
}

/* By its bytes, since the cut may fall inside a character. A pipe cannot be read again. */
static bool ends_in_first_line(const char *path)
{
    static const char start[] = "{\"kind\": \"" RECORDING_KIND "\"";
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rbe") : NULL;
    if (!file)
        return false;
    int byte = getc(file);
    for (const char *at = start; byte != EOF && (*at ? byte == *at : byte >= ' '); at += *at != 0)
        byte = getc(file);
    (void)fclose(file);
    return byte == EOF;
}

bool recording_load(Recording *recording, Document *document, const char *path, OrdError *error)
{
    *recording = (Recording){0};
    *document = (Document){.path = copy_string(path)};
    LineReader lines;
    bool loaded = lines_open(&lines, path, &document->log, error) &&
                  read_recording(recording, document, &lines, error);
    lines_close(&lines);
    if (!loaded && ends_in_first_line(path))
        return FAIL(
            error, "%s: the recording is cut off before its first step, so nothing can be replayed",
            path);
    return loaded;
}

void recording_free(Recording *recording)
{
    hash_log_free(&recording->hashes);
    free(recording->version);
}
