#include "base/name_index.h"

#include "base/random.h"
#include "base/suggest.h"

static int *slot_for(const NameIndex *index, const char *name)
{
    uint64_t hash = 0, mask = (uint64_t)index->slot_count - 1;
    for (const char *at = name; *at; at++)
        hash = hash_bits(hash, (unsigned char)*at);
    while (index->slots[hash & mask] &&
           strcmp(index->names.items[index->slots[hash & mask] - 1], name) != 0)
        hash++;
    return &index->slots[hash & mask];
}

void name_index_add(NameIndex *index, const char *name)
{
    ARRAY_PUSH(index->names, name);
    int first_unplaced = index->names.count - 1;
    if (2 * index->names.count > index->slot_count) {
        free(index->slots);
        index->slot_count = index->slot_count ? 2 * index->slot_count : 16;
        index->slots = NEW_ARRAY(int, index->slot_count);
        first_unplaced = 0;
    }
    for (int i = first_unplaced; i < index->names.count; i++)
        *slot_for(index, index->names.items[i]) = i + 1;
}

int name_index_find(const NameIndex *index, const char *name)
{
    return index->slots ? *slot_for(index, name) - 1 : -1;
}

int name_index_require(const NameIndex *index, const char *name, const char *what, OrdError *error)
{
    int found = name_index_find(index, name);
    if (found < 0) {
        Suggestion suggestion = {.wrong = name};
        ARRAY_EACH (known, index->names)
            suggestion_offer(&suggestion, *known);
        suggestion_report(&suggestion, what, error);
    }
    return found;
}

void name_index_free(NameIndex *index)
{
    free((void *)index->names.items);
    free(index->slots);
    *index = (NameIndex){0};
}
