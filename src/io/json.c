#include "io/json.h"

#include <ctype.h>
#include <math.h>

#define BLANKS " \t\n"

static int last_mark_before(const char *text, const char *at)
{
    while (at > text && strchr(BLANKS, at[-1]))
        at--;
    return at > text ? at[-1] : '\0';
}

/* Where a key should start, cJSON stops one character past the mistake. */
static const char *start_of_mistake(const char *text, const char *at)
{
    if (at == text || !(strchr("}#/'\xe2", at[-1]) || isalpha((unsigned char)at[-1])))
        return at;
    int before = last_mark_before(text, at - 1);
    return before == ',' || (before == '{' && at[-1] != '}') ? at - 1 : at;
}

static bool starts_with_any(const char *text, const char *const *starts)
{
    for (; *starts; starts++)
        if (strncmp(text, *starts, strlen(*starts)) == 0)
            return true;
    return false;
}

static const char *likely_cause(const char *text, const char *at)
{
    static const char *const quotes[] = {"'", "\u201c", "\u201d", NULL};
    static const char *const words[] = {"NaN", "Inf", "-Inf", "True", "False", "None", NULL};
    int before = last_mark_before(text, at);
    if (!*at && !before)
        return "the file is empty";
    if (before == ',' && (*at == ']' || *at == '}'))
        return "remove the comma before this";
    if (!*at || !at[1 + strspn(at + 1, BLANKS)])
        return "it ends too soon, or a bracket, brace or quote is not matched";
    if (*at == '/' || *at == '#')
        return "JSON has no comments; use a \"comment\" key";
    if (*at == '\\')
        return "write a backslash as \\\\, or use / in a path";
    if (starts_with_any(at, quotes))
        return "use plain double quotes";
    if (starts_with_any(at, words))
        return "its only words are true, false and null, and its numbers are finite";
    return before ? "look for a missing or extra comma, colon or double quote here"
                  : "it should start with {";
}

cJSON *json_parse(const char *text, int first_line, OrdError *error)
{
    const char *end = text;
    cJSON *root = cJSON_ParseWithOpts(text, &end, true);
    if (root)
        return root;
    end = start_of_mistake(text, end);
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

void json_print_nested(Text *text, const cJSON *value)
{
    print_value(text, value, 1);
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
