#include "io/spelling.h"

#include <ctype.h>
#include <strings.h>

void lower_case(char *text, const char *end)
{
    for (; text < end; text++)
        *text = (char)tolower((unsigned char)*text);
}

static void cut_blanks(char *text)
{
    const char *kept = trim(text);
    if (kept != text)
        memmove(text, kept, strlen(kept) + 1);
}

static bool respell_as(char *word, const char *right)
{
    bool same = strcasecmp(word, right) == 0;
    for (; same && *right; right++)
        *word++ = *right;
    return same;
}

/* The setting that it names, or NULL. */
static const Setting *respell_key(char *key, const Setting *table)
{
    cut_blanks(key);
    for (const Setting *setting = table; setting->key; setting++)
        if (respell_as(key, setting->key))
            return setting;
    (void)respell_as(key, "comment");
    return NULL;
}

static void respell_members(cJSON *object, const Form *form)
{
    JSON_EACH (item, object) {
        if (form->kind == FORM_NAMED) {
            cut_blanks(item->string);
            respell(item, form->item);
            continue;
        }
        const Setting *setting = respell_key(item->string, form->keys);
        if (setting) {
            Form inner = setting_form(setting);
            respell(item, &inner);
        }
    }
}

static void respell_items(cJSON *list, const Form *form)
{
    const Form *const *part = form->parts;
    JSON_EACH (item, list) {
        if (form->kind == FORM_LIST)
            respell(item, form->item);
        else if (*part)
            respell(item, *part++);
    }
}

static void respell_text(char *text, const Form *form)
{
    cut_blanks(text);
    for (const char *const *choice = form->choices; choice && *choice; choice++)
        if (respell_as(text, *choice))
            return;
}

void respell(cJSON *json, const Form *form)
{
    if (!json || form->kind == FORM_ANY || !(json->child || cJSON_IsString(json)))
        return;
    if (form->kind == FORM_EITHER)
        for (const Form *const *part = form->parts; *part; part++)
            respell(json, *part);
    else if (form->kind == FORM_NARROWED)
        respell(json, form->item);
    else if (cJSON_IsString(json))
        respell_text(json->valuestring, form);
    else if (cJSON_IsObject(json) && (form->kind == FORM_OBJECT || form->kind == FORM_NAMED))
        respell_members(json, form);
    else if (cJSON_IsArray(json) && (form->kind == FORM_LIST || form->kind == FORM_TUPLE))
        respell_items(json, form);
}

static void respell_steps(char **steps, int count, cJSON *value, const Form *form)
{
    if (count == 0) {
        respell(value, form);
        return;
    }
    const Setting *setting = form->kind == FORM_OBJECT ? respell_key(*steps, form->keys) : NULL;
    if (setting) {
        Form inner = setting_form(setting);
        respell_steps(steps + 1, count - 1, value, &inner);
    } else if (form->kind == FORM_EITHER) {
        for (const Form *const *part = form->parts; *part; part++)
            respell_steps(steps, count, value, *part);
    } else if (form->item) {
        int taken = form->kind != FORM_NARROWED;
        respell_steps(steps + taken, count - taken, value, form->item);
    }
}

/* As in an override, robots[0] means robots.0. What lies too deep stays in the last step. */
void respell_path(char *path, cJSON *value, const Form *form)
{
    enum { MOST_STEPS = 16 };
    char *copy = copy_string(path), *steps[MOST_STEPS], marks[MOST_STEPS];
    int count = 0;
    for (char *rest = copy; rest; count++) {
        steps[count] = rest;
        rest = count + 1 < MOST_STEPS ? strpbrk(rest, ".[") : NULL;
        marks[count] = *(rest ? rest : "");
        if (rest)
            *rest++ = '\0';
        steps[count] = trim(steps[count]);
    }
    respell_steps(steps, count, value, form);
    for (int i = 0; i < count; i++) {
        path = stpcpy(path, steps[i]);
        *path++ = marks[i];
    }
    free(copy);
}
