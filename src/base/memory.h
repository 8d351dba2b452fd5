/* Allocation and growing arrays. Sizes are checked against stated limits before they get here, so
 * running out of memory ends the process with a message. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

/* Zeroed. Large blocks cost memory only where they are touched. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));
void *reallocate(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
void *allocate_aligned(size_t size) __attribute__((returns_nonnull));
char *copy_string(const char *text) __attribute__((returns_nonnull));
void *array_grow(void *items, int *capacity, int needed, size_t size)
    __attribute__((returns_nonnull));

#define NEW(Type) ((Type *)allocate(1, sizeof(Type)))
#define NEW_ARRAY(Type, count) ((Type *)allocate((size_t)(count), sizeof(Type)))
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* A zeroed array is empty. It keeps its capacity, so steady use allocates nothing. */
#define ARRAY(Type)          \
    struct {                 \
        Type *items;         \
        int count, capacity; \
    }

#define ARRAY_RESERVE(array, needed)                                                     \
    ((needed) > (array).capacity || !(array).items                                       \
         ? (void)((array).items = array_grow((array).items, &(array).capacity, (needed), \
                                             sizeof(__typeof__(*(array).items))))        \
         : (void)0)

#define ARRAY_PUSH(array, ...)                                                              \
    (ARRAY_RESERVE(array, (array).count + 1), (array).items[(array).count] = (__VA_ARGS__), \
     (void)(array).count++)

#define ARRAY_RESIZE(array, size) (ARRAY_RESERVE(array, size), (void)((array).count = (size)))

#define ARRAY_ZEROED(array, size) \
    (ARRAY_RESIZE(array, size),   \
     (void)memset((array).items, 0, (size_t)(array).count * sizeof *(array).items))

/* NOLINTBEGIN(bugprone-macro-parentheses): `item` is being declared. */
#define ARRAY_EACH(item, array)                            \
    for (__typeof__(*(array).items) *item = (array).items; \
         item && item < (array).items + (array).count; item++)
/* NOLINTEND(bugprone-macro-parentheses) */

typedef ARRAY(int) IntArray;

static inline bool ints_hold(const IntArray *ints, int value)
{
    ARRAY_EACH (item, *ints)
        if (*item == value)
            return true;
    return false;
}
