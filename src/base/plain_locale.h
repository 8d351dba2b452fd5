/* A program that uses the library may have set a locale with decimal commas, or one such as Turkish
 * in which I is not the capital of i. The C library and cJSON would both follow it. */
#pragma once

#include <locale.h>

/* Puts this thread in the "C" locale until the block ends. */
#define IN_PLAIN_LOCALE                                                            \
    __attribute__((cleanup(leave_plain_locale), unused)) locale_t callers_locale = \
        uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0))

static inline void leave_plain_locale(const locale_t *before)
{
    freelocale(uselocale(*before));
}
