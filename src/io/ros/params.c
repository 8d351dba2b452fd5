#include "io/ros/params.h"

#include "base/geometry.h"

#include <stdarg.h>
#include <stdio.h>
#include <strings.h>

enum { LONGEST_LINE = 1000 };

void params_free(Params *params)
{
    ARRAY_EACH (param, params->all) {
        free(param->path);
        cJSON_Delete(param->value);
    }
    ARRAY_EACH (file, params->files)
        free(*file);
    free(params->all.items);
    free((void *)params->files.items);
}

static bool is_within(const Param *param, const char *scope)
{
    return starts_with_ignoring_case(param->key, scope);
}

static bool say_the_same(const cJSON *a, const cJSON *b)
{
    double first, second;
    if (cJSON_IsString(a) && cJSON_IsString(b) && parse_number(a->valuestring, &first) &&
        parse_number(b->valuestring, &second))
        return first == second;
    return cJSON_Compare(a, b, true);
}

void param_outrank(Param *loser, const Param *winner)
{
    if (loser && loser != winner)
        loser->fate = say_the_same(loser->value, winner->value) ? PARAM_USED : PARAM_OUTRANKED;
}

Param *params_find(Params *params, const char *scope, const char *key)
{
    Param *found = NULL;
    ARRAY_EACH (param, params->all) {
        if (!is_within(param, scope) || strcasecmp(param->key + strlen(scope), key) != 0)
            continue;
        param_outrank(found, param);
        found = param;
    }
    return found;
}

Param *params_last_within(Params *params, const char *scope)
{
    for (int i = params->all.count - 1; i >= 0; i--)
        if (is_within(&params->all.items[i], scope))
            return &params->all.items[i];
    return NULL;
}

void param_blame(Params *params, const Param *param)
{
    params->failed = true;
    error_prefix(params->error, "%s: line %d: %s", param->file, param->line, param->path);
}

static void refuse(Params *params, const Param *param, const char *wanted)
{
    if (params->failed)
        return;
    const char *text = cJSON_GetStringValue(param->value);
    if (text)
        error_set(params->error, "\"%.80s\" is not %s%s", text, wanted,
                  strchr(text, '$') ? "; write the value that the launch file puts there" : "");
    else
        error_set(params->error, "this should be %s", wanted);
    param_blame(params, param);
}

/* rosparam reads deg(90) as an angle. */
static bool number_from(const cJSON *value, double *number)
{
    const char *text = cJSON_GetStringValue(value);
    char degrees[32];
    int end = 0;
    if (!text || sscanf(text, "deg(%31[^)])%n", degrees, &end) != 1 || text[end])
        return text && parse_number(text, number);
    if (!parse_number(degrees, number))
        return false;
    *number *= PI / 180;
    return true;
}

double param_number(Params *params, Param *param)
{
    double number;
    if (!param)
        return NAN;
    param->fate = PARAM_USED;
    if (number_from(param->value, &number))
        return number;
    refuse(params, param, "a number");
    return NAN;
}

double param_item(Params *params, Param *param, int index)
{
    enum { PLANAR = 3, SPATIAL = 6 };
    double number;
    if (!param)
        return NAN;
    param->fate = PARAM_USED;
    int count = cJSON_GetArraySize(param->value);
    int at = count == SPATIAL && index == PLANAR - 1 ? SPATIAL - 1 : index;
    if ((count == PLANAR || count == SPATIAL) &&
        number_from(cJSON_GetArrayItem(param->value, at), &number))
        return number;
    refuse(params, param, "three numbers, [x, y, theta]");
    return NAN;
}

bool param_flag(Params *params, Param *param, bool otherwise)
{
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    const char *text = param_text(param);
    for (int i = 0; text && i < COUNT_OF(words); i++)
        if (strcasecmp(text, words[i]) == 0)
            return i % 2 == 1;
    if (param)
        refuse(params, param, "true or false");
    return otherwise;
}

const char *param_text(Param *param)
{
    if (!param)
        return NULL;
    param->fate = PARAM_USED;
    return cJSON_GetStringValue(cJSON_IsArray(param->value) ? param->value->child : param->value);
}

/* Many robots may name one file. It empties `line`. */
static void warn_once(LoadLog *log, Text *line)
{
    for (int i = 0; i < line->count; i++)
        if (line->items[i] == '\n')
            line->items[i] = ' ';
    text_add(line, "\n");
    if (!strstr(text_string(&log->warnings), line->items))
        text_add(&log->warnings, line->items);
    text_truncate(line, 0);
}

void param_warn(Params *params, const Param *param, const char *format, ...)
{
    char message[LONGEST_LINE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    Text line = {0};
    text_printf(&line, "%s: line %d: %s: %s", param->file, param->line, param->path, message);
    warn_once(params->log, &line);
    text_free(&line);
}

/* The length of the path's first part, with its dot; 0 for a key at the top of its file. */
static int section_length(const Param *param)
{
    const char *dot = strchr(param->key, '.');
    return (int)((dot ? dot + 1 : param->key) - param->path);
}

static bool share_section(const Param *a, const Param *b)
{
    return a->file == b->file && section_length(a) == section_length(b) &&
           strncmp(a->path, b->path, (size_t)section_length(a)) == 0;
}

static void list_with_fate(Params *params, ParamFate fate, const char *verdict)
{
    Text line = {0};
    const Param *first = NULL;
    ARRAY_EACH (param, params->all) {
        if (param->fate != fate)
            continue;
        if (first && (!share_section(first, param) || line.count > LONGEST_LINE))
            warn_once(params->log, &line);
        int section = section_length(param);
        bool starts = line.count == 0;
        if (starts) {
            first = param;
            text_printf(&line, "%s: %.*s%s%s", param->file, section ? section - 1 : 0, param->path,
                        section ? ": " : "", verdict);
        }
        text_printf(&line, "%s %s", starts ? ":" : ",", param->path + section);
    }
    if (first)
        warn_once(params->log, &line);
    text_free(&line);
}

void params_list_unused(Params *params)
{
    list_with_fate(params, PARAM_OUTRANKED, "another value is used in place of");
    list_with_fate(params, PARAM_UNUSED, "not used here");
}
