#include "io/json.h"

#include <math.h>

static const char *likely_cause(const char *text, const char *at)
{
    const char *before = at;
    while (before > text && strchr(" \t\n", before[-1]))
        before--;
    if (!*at || !at[1 + strspn(at + 1, " \t\n")])
        return "it ends too soon, or a bracket, brace or quote is not matched";
    if (*at == '/' || *at == '#')
        return "JSON has no comments; use a \"comment\" key";
    if (before > text && before[-1] == ',' && (*at == ']' || *at == '}'))
        return "remove the comma before this";
    return "look for a missing or extra comma, colon or double quote here";
}

cJSON *json_parse(const char *text, int first_line, OrdError *error)
{
    const char *end = text;
    cJSON *root = cJSON_ParseWithOpts(text, &end, true);
    if (root)
        return root;
    int line = first_line, column = 1;
    for (const char *at = text; at < end; at++) {
        line += *at == '\n';
        column = *at == '\n' ? 1 : column + ((*at & 0xc0) != 0x80);
    }
    error_set(error, "line %d, column %d: not valid JSON: %s", line, column,
              likely_cause(text, end));
    return NULL;
}

cJSON *json_load(const char *path, LoadLog *log, OrdError *error)
{
    Text text = {0};
    cJSON *root = NULL;
    if (read_text(path, &text, log, error)) {
        root = json_parse(text.items, 1, error);
        if (!root)
            error_prefix(error, "%s", path);
    }
    text_free(&text);
    return root;
}

void json_print_string(Text *text, const char *string)
{
    text_add(text, "\"");
    while (*string) {
        const char *start = string;
        int code = next_code_point(&string);
        if (code == '"' || code == '\\')
            text_printf(text, "\\%c", code);
        else if (code < ' ')
            text_printf(text, "\\u%04x", code < 0 ? 0xfffd : code);
        else
            text_add_bytes(text, start, (size_t)(string - start));
    }
    text_add(text, "\"");
}

static void print_scalar(Text *text, const cJSON *value)
{
    if (cJSON_IsString(value))
        json_print_string(text, value->valuestring);
    else if (cJSON_IsNumber(value) && isfinite(value->valuedouble))
        text_add_number(text, value->valuedouble);
    else
        text_add(text, cJSON_IsTrue(value) ? "true" : cJSON_IsFalse(value) ? "false" : "null");
}

static bool is_container(const cJSON *value)
{
    return cJSON_IsObject(value) || cJSON_IsArray(value);
}

static bool is_spread(const cJSON *value, int depth)
{
    JSON_EACH (item, value)
        if (depth == 0 || (depth == 1 && is_container(item)))
            return true;
    return false;
}

/* A negative depth keeps everything on one line. */
static void print_value(Text *text, const cJSON *value, int depth)
{
    if (!is_container(value)) {
        print_scalar(text, value);
        return;
    }
    bool object = cJSON_IsObject(value), spread = is_spread(value, depth);
    text_add(text, object ? "{" : "[");
    JSON_EACH (item, value) {
        if (spread)
            text_printf(text, "\n%*s", 2 * depth + 2, "");
        if (object) {
            json_print_string(text, item->string);
            text_add(text, ": ");
        }
        print_value(text, item, spread ? depth + 1 : -1);
        text_add(text, !item->next ? "" : spread ? "," : ", ");
    }
    if (spread)
        text_printf(text, "\n%*s", 2 * depth, "");
    text_add(text, object ? "}" : "]");
}

void json_print(Text *text, const cJSON *value)
{
    print_value(text, value, -1);
}

void json_print_indented(Text *text, const cJSON *value)
{
    print_value(text, value, 0);
}

const char *json_kind(const cJSON *value)
{
    if (is_container(value))
        return cJSON_IsObject(value) ? "an object" : "a list";
    if (cJSON_IsString(value))
        return "text";
    return cJSON_IsNumber(value) ? "a number" : cJSON_IsBool(value) ? "true or false" : "null";
}

cJSON *json_rounded(double value)
{
    return cJSON_CreateNumber(round(value * 1e6) / 1e6);
}

void json_set(cJSON *object, const char *key, cJSON *value)
{
    cJSON_DeleteItemFromObject(object, key);
    cJSON_AddItemToObject(object, key, value);
}
