/* A table as people and spreadsheets save it: any separator, a title, columns in any order. */
#pragma once

#include "base/input_file.h"
#include "io/table_row.h"

enum { MOST_COLUMN_KINDS = 12, MOST_TABLE_ROWS = 1000000, NO_COLUMN = -1 };

typedef enum ColumnNeed {
    COLUMN_OPTIONAL,
    COLUMN_NEEDED,
    COLUMN_TELLTALE /* needed, and a row that names all of these is a header */
} ColumnNeed;

/* A list of them ends with a zeroed one. */
typedef struct TableColumn {
    const char *name;
    const char *others; /* headings that mean the same, as table_fold leaves them, between blanks */
    ColumnNeed need;
} TableColumn;

typedef struct TablePlace {
    const char *rest;
    int lines_passed;
} TablePlace;

typedef struct Table {
    const char *path;
    LoadLog *log;
    OrdError *error;
    const TableColumn *columns;
    Text text, line, folded;
    TablePlace next;
    int line_number;
    TableRow row, header; /* the header is empty if there is none */
    char separator;
    int places[MOST_COLUMN_KINDS]; /* of each column in a row, or NO_COLUMN */
    char decimal_mark;             /* of its numbers so far, or 0 */
    int doubtful_line; /* of the first with a mark, while all could be thousands; else 0 */
} Table;

typedef bool RowTest(Table *table);
typedef bool RowReader(Table *table, void *context);

/* Close it whether or not this succeeds. Every error here names the file and the line. */
bool table_open(Table *table, const char *path, const TableColumn *columns, LoadLog *log,
                OrdError *error);
void table_close(Table *table);

/* Moves past any header. Without one, columns are in the order of the list. The search ends at a
 * row that passes `is_data`, which may be NULL. */
bool table_read_header(Table *table, RowTest *is_data);

/* Gives `read` each row but empty ones, remarks, totals and repeated headers. */
bool table_read_rows(Table *table, RowReader *read, void *context);

/* Splits the current line by the first separator under which it passes the test. */
bool table_split_until(Table *table, RowTest *test);

/* Both are empty for a column that is not there. */
const char *table_cell(const Table *table, int column);
const char *table_heading(const Table *table, int column);

/* For each cell that was read as a number, since 1,200 may be 1.2 or 1200. */
bool table_note_number(Table *table, const char *number);

/* A cell that must be a number. */
bool table_number(Table *table, int column, double *number);

/* Puts the file and the current line before the error. */
bool table_blame_line(const Table *table);

/* In lower case, without blanks and punctuation, and only up to any of `ends`. It lasts until the
 * next call on the table. */
const char *table_fold(Table *table, const char *text, const char *ends);

/* What a heading such as "load (min)" has in brackets, folded. */
const char *table_unit(Table *table, int column);
