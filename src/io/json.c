#include "io/json.h"

#include <math.h>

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
