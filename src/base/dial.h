/* Dial's priority queue, for searches whose costs are whole numbers that never fall: a ring with a
 * bucket for each cost. Of equal costs the newest comes out first. Zeroed is ready. */
#pragma once

#include "base/memory.h"

#include <stdint.h>

/* A cost must exceed the last one popped by less than DIAL_SPAN. */
enum { DIAL_SPAN = 1 << 15, DIAL_WORDS = DIAL_SPAN / 64 };

typedef struct DialEntry {
    int index;
    int next; /* in its bucket or among the spare entries, counted from 1; 0 ends the list */
} DialEntry;

typedef struct DialRing {
    uint64_t filled[DIAL_WORDS];
    int first[DIAL_SPAN];
} DialRing;

typedef struct Dial {
    DialRing *ring;
    ARRAY(DialEntry) entries;
    int spare, count;
    uint32_t cost; /* of the last one popped */
} Dial;

static inline void dial_reset(Dial *dial, uint32_t least_cost)
{
    if (!dial->ring)
        dial->ring = NEW(DialRing);
    for (int word = 0; word < DIAL_WORDS && dial->count > 0; word++)
        for (uint64_t *bits = &dial->ring->filled[word]; *bits; *bits &= *bits - 1)
            dial->ring->first[word * 64 + __builtin_ctzll(*bits)] = 0;
    dial->entries.count = dial->spare = dial->count = 0;
    dial->cost = least_cost;
}

static inline void dial_push(Dial *dial, uint32_t cost, int index)
{
    if (dial->spare == 0) {
        ARRAY_PUSH(dial->entries, (DialEntry){0});
        dial->spare = dial->entries.count;
    }
    uint32_t bucket = cost % DIAL_SPAN;
    int taken = dial->spare;
    DialEntry *entry = &dial->entries.items[taken - 1];
    dial->spare = entry->next;
    *entry = (DialEntry){index, dial->ring->first[bucket]};
    dial->ring->first[bucket] = taken;
    dial->ring->filled[bucket / 64] |= UINT64_C(1) << bucket % 64;
    dial->count++;
}

/* It must not be empty. Returns the index, and leaves its cost in `cost`. */
static inline int dial_pop(Dial *dial)
{
    DialRing *ring = dial->ring;
    uint64_t bits;
    while (!(bits = ring->filled[dial->cost % DIAL_SPAN / 64] >> dial->cost % 64))
        dial->cost = (dial->cost | 63) + 1;
    dial->cost += (uint32_t)__builtin_ctzll(bits);
    uint32_t bucket = dial->cost % DIAL_SPAN;
    int taken = ring->first[bucket];
    DialEntry *entry = &dial->entries.items[taken - 1];
    ring->first[bucket] = entry->next;
    ring->filled[bucket / 64] ^= (uint64_t)(entry->next == 0) << bucket % 64;
    entry->next = dial->spare;
    dial->spare = taken;
    dial->count--;
    return entry->index;
}

static inline void dial_free(Dial *dial)
{
    free(dial->ring);
    free(dial->entries.items);
}
