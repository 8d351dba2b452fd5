#include "io/ros/names.h"

#include "base/name_index.h"
#include "base/text.h"

#define DIGITS "0123456789"
#define ALLOWED DIGITS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* Its runs of ASCII letters and digits, joined by underscores. */
static Text tidied(const char *name, const char *stem)
{
    Text text = {0};
    name += strcspn(name, ALLOWED);
    if (!*name || strchr(DIGITS, *name))
        text_add(&text, stem);
    while (*name) {
        int length = (int)strspn(name, ALLOWED);
        text_printf(&text, "%s%.*s", text.count ? "_" : "", length, name);
        name += length;
        name += strcspn(name, ALLOWED);
    }
    return text;
}

static char *unlike_any(Text name, const NameIndex *taken)
{
    for (int length = name.count, copy = 2; name_index_find(taken, name.items) >= 0; copy++) {
        text_truncate(&name, length);
        text_printf(&name, "_%d", copy);
    }
    return name.items;
}

RosNames ros_names(const char *const *names, int count, const char *stem)
{
    RosNames result = {0};
    NameIndex taken = {0};
    for (int i = 0; i < count; i++) {
        ARRAY_PUSH(result, tidied(names[i], stem).items);
        if (strcmp(result.items[i], names[i]) == 0)
            name_index_add(&taken, names[i]);
    }
    for (int i = 0; i < count; i++) {
        if (strcmp(result.items[i], names[i]) == 0)
            continue;
        free(result.items[i]);
        result.items[i] = unlike_any(tidied(names[i], stem), &taken);
        name_index_add(&taken, result.items[i]);
    }
    name_index_free(&taken);
    return result;
}

void ros_names_free(RosNames *names)
{
    ARRAY_EACH (name, *names)
        free(*name);
    free((void *)names->items);
}
