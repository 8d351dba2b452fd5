/* One row of a table as people and spreadsheets write them. */
#pragma once

#include "base/text.h"

enum { MOST_COLUMNS = 1024 };

/* Zeroed is ready. The cells last until the next split. */
typedef struct TableRow {
    char *cells[MOST_COLUMNS]; /* trimmed, with quotes taken off */
    int count;                 /* without any empty cells at the end */
    Text storage;
} TableRow;

/* A blank as `separator` means any run of blanks and tabs. */
void table_row_split(TableRow *row, const char *line, char separator);

/* Up to the first line end that is not inside a quoted cell, under any of `separators`. */
size_t table_row_length(const char *text, const char *separators);
