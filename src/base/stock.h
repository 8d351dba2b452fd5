/* Spare room for arrays that a function needs only while it runs, so that it need not allocate once
 * it has been through a case as large. Zeroed is ready. */
#pragma once

#include "base/memory.h"

typedef struct SpareRoom {
    void *items;
    size_t bytes;
} SpareRoom;

typedef ARRAY(SpareRoom) Stock;

/* NULL when there is none. */
void *stock_take(Stock *stock, int *capacity, size_t size);
void stock_put(Stock *stock, void *items, int capacity, size_t size);
void stock_free(Stock *stock);

/* For an array that has no room yet. */
#define ARRAY_BORROW(array, stock) \
    ((void)((array).items = stock_take(stock, &(array).capacity, sizeof *(array).items)))
#define ARRAY_GIVE_BACK(array, stock) \
    stock_put(stock, (array).items, (array).capacity, sizeof *(array).items)
