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
    ARRAY(DataRow) rows;
} DataTable;

/* `form` has a letter a column: n for a number, t for text. `header` names the columns, between
 * commas; a file that does not name them has them in that order, after any "version" line. Takes
 * over `path`. Free the table whether or not this succeeds. */
bool data_table_load(DataTable *data, char *path, const char *header, const char *form,
                     LoadLog *log, OrdError *error);
void data_table_free(DataTable *table);
