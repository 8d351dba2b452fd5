/* JSON text in and out, over cJSON's tree. */
#pragma once

#include "base/input_file.h"

#include <cJSON.h>

/* NOLINTBEGIN(bugprone-macro-parentheses): `item` is being declared. */
#define JSON_EACH(item, parent) \
    for (cJSON *item = (parent) ? (parent)->child : NULL; item; item = item->next)
/* NOLINTEND(bugprone-macro-parentheses) */

/* An error gives the line and column. `first_line` is the number of the text's first line. */
cJSON *json_parse(const char *text, int first_line, OrdError *error);
cJSON *json_load(const char *path, LoadLog *log, OrdError *error);

/* On one line. Unlike cJSON's own printer, this gives back every number exactly. */
void json_print(Text *text, const cJSON *value);

/* Objects and lists that hold others are spread over lines. */
void json_print_indented(Text *text, const cJSON *value);

/* As json_print_indented prints a member of what it is given. */
void json_print_nested(Text *text, const cJSON *value);

void json_print_string(Text *text, const char *string);

/* "a number", "a list" and so on. */
const char *json_kind(const cJSON *value);

/* Rounded to a millionth, which is all that a report needs. */
cJSON *json_rounded(double value);

/* Puts `value` under `key`, in place of anything there. */
void json_set(cJSON *object, const char *key, cJSON *value);

/* NAN when the key is absent or holds no number. */
static inline double json_number_at(const cJSON *object, const char *key)
{
    return cJSON_GetNumberValue(cJSON_GetObjectItem(object, key));
}
