/* A temporary working directory for tests that read and write files. */
#pragma once

#include "base/text.h"

/* cmocka's group set-up and tear-down. */
int enter_scratch_folder(void **state);
int leave_scratch_folder(void **state);

void write_bytes(const char *path, const void *bytes, size_t count);
void write_string(const char *path, const char *string);

/* For a literal that may hold zero bytes. */
#define WRITE_LITERAL(path, literal) write_bytes(path, literal, sizeof(literal) - 1)

/* Fails the test, showing both, unless `text` holds `part`. */
void assert_mentions(const char *text, const char *part);
