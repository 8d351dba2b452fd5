/* Thinning an array out in place. */
#pragma once

#include "base/memory.h"

/* Keeps, in their order, the items for which `condition` holds. It may use `item`, a pointer. */
#define ARRAY_KEEP(item, array, condition)             \
    do {                                               \
        int kept_count = 0;                            \
        ARRAY_EACH (item, array)                       \
            if (condition)                             \
                (array).items[kept_count++] = *(item); \
        (array).count = kept_count;                    \
    } while (0)
