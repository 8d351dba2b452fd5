#include "fuzz/json_mutation.h"

#include "io/json.h"

typedef struct Slot {
    cJSON *parent, *value;
} Slot;

typedef ARRAY(Slot) Slots;

static Slots list_slots(cJSON *root)
{
    Slots slots = {0};
    for (int next = 0; root; root = next < slots.count ? slots.items[next++].value : NULL)
        JSON_EACH (value, root)
            ARRAY_PUSH(slots, ((Slot){root, value}));
    return slots;
}

static cJSON *odd_value(const cJSON *old, Random *random)
{
    static const char *const values[] = {"0",    "-1",  "1",    "1e-9",       "0.001", "1000",
                                         "1e6",  "1e9", "1e30", "2147483648", "-1e30", "null",
                                         "true", "[]",  "{}",   "\"\"",       "[0,0]", "[[]]"};
    if (cJSON_IsNumber(old) && random_below(random, 2))
        return cJSON_CreateNumber(old->valuedouble * random_between(random, -0.5, 3));
    return cJSON_Parse(values[random_below(random, COUNT_OF(values))]);
}

static void insert(cJSON *parent, const char *key, cJSON *value)
{
    char *kept = copy_string(key ? key : "name"); /* its owner may be what is replaced */
    if (cJSON_IsObject(parent))
        json_set(parent, kept, value);
    else
        cJSON_AddItemToArray(parent, value);
    free(kept);
}

static void replace(Slot slot, cJSON *value)
{
    if (cJSON_IsObject(slot.parent))
        insert(slot.parent, slot.value->string, value);
    else
        cJSON_ReplaceItemViaPointer(slot.parent, slot.value, value);
}

static void mutate_slot(Slot slot, Slot other, Random *random)
{
    switch (random_below(random, 6)) {
    case 0:
        cJSON_Delete(cJSON_DetachItemViaPointer(slot.parent, slot.value));
        break;
    case 1:
        insert(slot.parent, other.value->string, cJSON_Duplicate(other.value, true));
        break;
    case 2:
        replace(slot, cJSON_Duplicate(other.value, true));
        break;
    default:
        replace(slot, odd_value(slot.value, random));
    }
}

/* Of the value that starts at `start`. */
static bool mutate_at(Text *text, const char *start, Random *random)
{
    const char *end = NULL;
    cJSON *root = cJSON_ParseWithOpts(start, &end, false);
    Slots slots = list_slots(root);
    if (slots.count > 0) {
        Slot slot = slots.items[random_below(random, slots.count)];
        mutate_slot(slot, slots.items[random_below(random, slots.count)], random);
        Text changed = {0};
        text_add_bytes(&changed, text->items, (size_t)(start - text->items));
        json_print(&changed, root);
        text_add(&changed, end);
        text_free(text);
        *text = changed;
    }
    cJSON_Delete(root);
    free(slots.items);
    return slots.count > 0;
}

bool mutate_json(Text *text, Random *random)
{
    const char *start = text_string(text) + random_below(random, text->count);
    while (start > text_string(text) && !(start[0] == '{' && start[-1] == '\n'))
        start--;
    return start[0] == '{' && mutate_at(text, start, random);
}
