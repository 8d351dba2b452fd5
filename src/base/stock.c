#include "base/stock.h"

#include <limits.h>

void *stock_take(Stock *stock, int *capacity, size_t size)
{
    SpareRoom room = stock->count > 0 ? stock->items[--stock->count] : (SpareRoom){0};
    *capacity = room.bytes / size < INT_MAX ? (int)(room.bytes / size) : INT_MAX;
    return room.items;
}

void stock_put(Stock *stock, void *items, int capacity, size_t size)
{
    if (items)
        ARRAY_PUSH(*stock, (SpareRoom){items, (size_t)capacity * size});
}

void stock_free(Stock *stock)
{
    ARRAY_EACH (room, *stock)
        free(room->items);
    free(stock->items);
}
