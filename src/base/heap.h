/* A binary min-heap of (cost, index) pairs. Equal costs come out in index order. */
#pragma once

#include "base/memory.h"

#include <stdint.h>

typedef ARRAY(uint64_t) Heap;

typedef struct HeapEntry {
    uint32_t cost;
    int index;
} HeapEntry;

static inline void heap_sift_up(Heap *heap, int at, uint64_t key)
{
    for (; at > 0 && key < heap->items[(at - 1) / 2]; at = (at - 1) / 2)
        heap->items[at] = heap->items[(at - 1) / 2];
    heap->items[at] = key;
}

static inline void heap_push(Heap *heap, uint32_t cost, int index)
{
    ARRAY_RESERVE(*heap, heap->count + 1);
    heap_sift_up(heap, heap->count++, (uint64_t)cost << 32 | (uint32_t)index);
}

/* The hole sinks to a leaf before it is filled, which needs no unpredictable branch. */
static inline HeapEntry heap_pop(Heap *heap)
{
    uint64_t *items = heap->items;
    uint64_t top = items[0], last = items[--heap->count];
    int at = 0;
    for (int child = 1; child < heap->count; child = 2 * at + 1) {
        child += items[child + 1] < items[child];
        items[at] = items[child];
        at = child;
    }
    heap_sift_up(heap, at, last);
    return (HeapEntry){(uint32_t)(top >> 32), (int)(uint32_t)top};
}
