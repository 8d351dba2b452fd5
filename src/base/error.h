/* Filling in an OrdError. */
#pragma once

#include <orderly/error.h>
#include <stdbool.h>

#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))

void error_set(OrdError *error, const char *format, ...) PRINTF_LIKE(2);

/* Puts "place: " before the message that is already there. */
void error_prefix(OrdError *error, const char *format, ...) PRINTF_LIKE(2);

/* Both are false, so that a check reads `return FAIL(error, ...)`. */
#define FAIL(...) (error_set(__VA_ARGS__), false)
#define FAIL_WITHIN(...) (error_prefix(__VA_ARGS__), false)
