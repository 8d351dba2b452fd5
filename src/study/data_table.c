#include "study/data_table.h"

#include "io/table_row.h"

static bool add_row(DataTable *table, const TableRow *split, const char *form, OrdError *error)
{
    int columns = (int)strlen(form);
    if (split->count != columns)
        return FAIL(error, "there are %d columns, not %d", split->count, columns);
    ARRAY_PUSH(table->rows, (DataRow){0});
    DataRow *row = &table->rows.items[table->rows.count - 1];
    for (int i = 0; i < columns; i++) {
        row->cells[i] = copy_string(split->cells[i]);
        if (form[i] == 'n' && !parse_number(row->cells[i], &row->numbers[i]))
            return FAIL(error, "\"%s\" is not a number", row->cells[i]);
    }
    return true;
}

static bool read_rows(DataTable *table, char *rest, const char *header, const char *form,
                      OrdError *error)
{
    char *line = next_line(&rest);
    if (!line || strncmp(line, header, strlen(header)) != 0)
        return FAIL(error, "line 1: this should start with \"%s\"", header);
    char separator = strchr(header, ',') ? ',' : ' ';
    TableRow split = {0};
    bool read = true;
    for (int number = 2; read && (line = next_line(&rest)); number++) {
        table_row_split(&split, line, separator);
        read = split.count == 0 || add_row(table, &split, form, error) ||
               FAIL_WITHIN(error, "line %d", number);
    }
    text_free(&split.storage);
    return read && (table->rows.count > 0 || FAIL(error, "the table has no rows"));
}

bool data_table_load(DataTable *table, char *path, const char *header, const char *form,
                     LoadLog *log, OrdError *error)
{
    *table = (DataTable){.path = path};
    Text text = {0};
    bool read =
        read_text(path, &text, log, error) &&
        (read_rows(table, text.items, header, form, error) || FAIL_WITHIN(error, "%s", path));
    text_free(&text);
    return read;
}

void data_table_free(DataTable *table)
{
    ARRAY_EACH (row, table->rows)
        for (int i = 0; i < MOST_DATA_COLUMNS; i++)
            free(row->cells[i]);
    free(table->rows.items);
    free(table->path);
}
