/* Finds a numbered thing by its name. Names are borrowed, and numbered as they are added. */
#pragma once

#include "base/error.h"
#include "base/memory.h"

typedef struct NameIndex {
    ARRAY(const char *) names;
    int *slots; /* open addressing; a name's number plus one, or 0 */
    int slot_count;
} NameIndex;

/* A name that is there already comes to mean the new number. */
void name_index_add(NameIndex *index, const char *name);

/* -1 when it is absent. */
int name_index_find(const NameIndex *index, const char *name);

/* As name_index_find, with an error that suggests the nearest name. */
int name_index_require(const NameIndex *index, const char *name, const char *what, OrdError *error);

void name_index_free(NameIndex *index);
