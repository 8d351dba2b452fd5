/* The tables that public data sets come in. */
#pragma once

#include "base/input_file.h"

enum { MOST_DATA_COLUMNS = 9 };

typedef struct DataRow {
    char *cells[MOST_DATA_COLUMNS];
    double numbers[MOST_DATA_COLUMNS];
} DataRow;

typedef struct DataTable {
    char *path;
    ARRAY(DataRow) rows; /* without the first line */
} DataTable;

/* `form` has a letter a column: n for a number, t for text. `header` is what the first line must
 * start with. Takes over `path`. Free the table whether or not this succeeds. */
bool data_table_load(DataTable *table, char *path, const char *header, const char *form,
                     LoadLog *log, OrdError *error);
void data_table_free(DataTable *table);
