#include "study/data_table.h"

#include "io/table.h"

#include <strings.h>

typedef struct Loading {
    DataTable *data;
    const char *form;
} Loading;

static bool add_row(Table *table, void *context)
{
    const Loading *loading = context;
    int count = (int)strlen(loading->form);
    if (table->header.count == 0 && strcasecmp(table_cell(table, 0), "version") == 0)
        return true;
    if (table->header.count == 0 && table->row.count != count)
        return FAIL(table->error, "there are %d columns, not %d", table->row.count, count);
    ARRAY_PUSH(loading->data->rows, (DataRow){0});
    DataRow *row = &loading->data->rows.items[loading->data->rows.count - 1];
    for (int i = 0; i < count; i++) {
        row->cells[i] = copy_string(table_cell(table, i));
        if (loading->form[i] == 'n' && !table_number(table, i, &row->numbers[i]))
            return false;
    }
    return true;
}

bool data_table_load(DataTable *data, char *path, const char *header, const char *form,
                     LoadLog *log, OrdError *error)
{
    *data = (DataTable){.path = path};
    TableColumn columns[MOST_DATA_COLUMNS + 1] = {0};
    char *names = copy_string(header), *rest = names;
    for (int i = 0; rest; i++)
        columns[i] = (TableColumn){strsep(&rest, ","), NULL, COLUMN_TELLTALE};
    Table table;
    bool read = table_open(&table, path, columns, log, error) && table_read_header(&table, NULL) &&
                table_read_rows(&table, add_row, &(Loading){data, form}) &&
                (data->rows.count > 0 || FAIL(error, "%s: the table has no rows", path));
    table_close(&table);
    free(names);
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
