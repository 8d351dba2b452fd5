/* A growing string, and numbers as text under any locale. */
#pragma once

#include "base/error.h"
#include "base/memory.h"

/* Zeroed is empty. Once anything is added, `items` ends with a NUL that `count` leaves out. */
typedef ARRAY(char) Text;

void text_add_bytes(Text *text, const void *bytes, size_t count);
void text_add(Text *text, const char *string);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2);

/* With exactly `decimals` places, 1 to 9. */
void text_add_fixed(Text *text, double value, int decimals);

/* With the fewest digits that read back as the same value. */
void text_add_number(Text *text, double value);

void text_truncate(Text *text, int count);
void text_free(Text *text);

static inline const char *text_string(const Text *text)
{
    return text->items ? text->items : "";
}

/* True when all of `string` is one finite decimal number. A decimal comma reads as a point. */
bool parse_number(const char *string, double *value);

/* Cuts blanks, no-break spaces among them, from both ends in place. */
char *trim(char *string);

/* Cuts the next line, without its end, from `*rest`; NULL after the last. */
char *next_line(char **rest);

bool starts_with(const char *string, const char *start);
bool starts_with_ignoring_case(const char *string, const char *start);
bool ends_with_ignoring_case(const char *string, const char *suffix);

/* Reads one character of UTF-8 and moves past it; -1, and one byte on, when it is not valid. */
int next_code_point(const char **string);
