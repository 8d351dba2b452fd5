#include "io/table.h"

#include "base/letters.h"

#include <ctype.h>

#define SEPARATORS "\t;,| "

enum { MOST_MEGABYTES = 128, LONGEST_TITLE = 1000 /* lines */ };

bool table_open(Table *table, const char *path, const TableColumn *columns, LoadLog *log,
                OrdError *error)
{
    *table =
        (Table){.path = path, .log = log, .error = error, .columns = columns, .separator = ' '};
    for (int column = 0; column < MOST_COLUMN_KINDS; column++)
        table->places[column] = column;
    bool read = read_text_up_to(path, MOST_MEGABYTES, &table->text, log, error);
    table->next.rest = text_string(&table->text);
    return read;
}

void table_close(Table *table)
{
    Text *texts[] = {&table->text, &table->line, &table->folded, &table->row.storage,
                     &table->header.storage};
    for (int i = 0; i < COUNT_OF(texts); i++)
        text_free(texts[i]);
}

bool table_blame_line(const Table *table)
{
    return FAIL_WITHIN(table->error, "%s: line %d", table->path, table->line_number);
}

const char *table_fold(Table *table, const char *text, const char *ends)
{
    Text *folded = &table->folded;
    text_truncate(folded, 0);
    while (*text && !strchr(ends, *text)) {
        const char *start = text;
        int code = next_small_letter(&text);
        if (code > 0xff)
            text_add_bytes(folded, start, (size_t)(text - start));
        else if (code > 0xa0) /* past the no-break space */
            text_printf(folded, "%c%c", 0xc0 | code >> 6, 0x80 | (code & 0x3f));
        else if (code > 0 && code < 0x80 && isalnum(code))
            text_add_bytes(folded, &(char){(char)code}, 1);
    }
    return text_string(folded);
}

static bool is_among(const char *word, const char *words)
{
    for (size_t length; words && *words; words += length + (words[length] == ' ')) {
        length = strcspn(words, " ");
        if (strncmp(word, words, length) == 0 && !word[length])
            return true;
    }
    return false;
}

static bool is_folded_name(const char *folded, const char *name)
{
    for (; *name; name++)
        if (*name != '_' && *name != *folded++)
            return false;
    return !*folded;
}

static int column_headed(Table *table, const char *heading)
{
    const char *folded = table_fold(table, heading, "([");
    for (int i = 0; table->columns[i].name; i++)
        if (is_folded_name(folded, table->columns[i].name) ||
            is_among(folded, table->columns[i].others))
            return i;
    return NO_COLUMN;
}

static const char *cell_at(const TableRow *row, int place)
{
    return place != NO_COLUMN && place < row->count ? row->cells[place] : "";
}

const char *table_cell(const Table *table, int column)
{
    return cell_at(&table->row, table->places[column]);
}

const char *table_heading(const Table *table, int column)
{
    return cell_at(&table->header, table->places[column]);
}

const char *table_unit(Table *table, int column)
{
    const char *heading = table_heading(table, column);
    return table_fold(table, heading + strcspn(heading, "(["), "");
}

/* Line ends inside a quoted cell become blanks. */
static bool next_line_of_cells(Table *table)
{
    const char *start = table->next.rest;
    if (!*start)
        return false;
    size_t length = table_row_length(start, SEPARATORS);
    text_truncate(&table->line, 0);
    text_add_bytes(&table->line, start, length);
    table->line_number = ++table->next.lines_passed;
    for (char *at = table->line.items; (at = strchr(at, '\n')); table->next.lines_passed++)
        *at = ' ';
    table->next.rest += length + (start[length] == '\n');
    return true;
}

/* Not "#12", which is a number or a name, and in quotes only "# " with its blank. */
static bool is_remark(const char *line)
{
    line += strspn(line, " \t");
    return (line[0] == '#' && !isdigit((unsigned char)line[1])) || starts_with(line, "\"# ");
}

/* "sep=;" is Excel's note of the separator. */
static bool is_empty_or_remark(const char *line)
{
    return !line[strspn(line, SEPARATORS "\"\u00a0")] || is_remark(line) ||
           (starts_with(line, "sep=") && strlen(line) == 5);
}

/* A header may be written as a remark. */
static const char *without_hash(const Table *table)
{
    const char *line = table->line.items, *start = line + strspn(line, " ");
    return *start == '#' && is_remark(start) ? start + 1 : line;
}

bool table_split_until(Table *table, RowTest *test)
{
    for (const char *separator = SEPARATORS; *separator; separator++) {
        table_row_split(&table->row, without_hash(table), *separator);
        table->separator = *separator;
        if (test(table))
            return true;
    }
    return false;
}

/* The first column of at least that need which the row does not name; NULL if it names all. */
static const char *first_unnamed(Table *table, ColumnNeed need)
{
    bool named[MOST_COLUMN_KINDS] = {0};
    for (int i = 0; i < table->row.count; i++) {
        int column = column_headed(table, table->row.cells[i]);
        if (column != NO_COLUMN)
            named[column] = true;
    }
    for (int i = 0; table->columns[i].name; i++)
        if (table->columns[i].need >= need && !named[i])
            return table->columns[i].name;
    return NULL;
}

static bool is_header(Table *table)
{
    return !first_unnamed(table, COLUMN_TELLTALE);
}

/* A title such as "Trips from A to B" can look like a header, and so can a remark. The best has
 * every needed column, then is no remark, then names the most columns. */
static int merit_as_header(Table *table)
{
    bool whole = !first_unnamed(table, COLUMN_NEEDED),
         plain = !is_empty_or_remark(table->line.items);
    int merit = (2 * whole + plain) * MOST_COLUMNS;
    for (int i = 0; merit > 0 && i < table->row.count; i++)
        merit += column_headed(table, table->row.cells[i]) != NO_COLUMN;
    return merit;
}

static void warn_of_column(Table *table, const char *heading)
{
    Text *warnings = &table->log->warnings;
    text_printf(warnings, "%s: column \"%s\" is ignored; those read are", table->path, heading);
    for (const TableColumn *column = table->columns; column->name; column++)
        text_printf(warnings, " %s%s", column->name, column[1].name ? "," : "\n");
}

static bool place_columns(Table *table)
{
    const TableRow *header = &table->header;
    if (header->count == MOST_COLUMNS)
        return FAIL(table->error, "the columns are over the limit of %d", MOST_COLUMNS - 1);
    for (int column = 0; column < MOST_COLUMN_KINDS; column++)
        table->places[column] = NO_COLUMN;
    for (int i = 0; i < header->count; i++) {
        int column = column_headed(table, header->cells[i]);
        if (column != NO_COLUMN && table->places[column] != NO_COLUMN)
            return FAIL(
                table->error, "there are two columns for \"%s\", \"%s\" and \"%s\"; keep one",
                table->columns[column].name, table_heading(table, column), header->cells[i]);
        if (column != NO_COLUMN)
            table->places[column] = i;
        else if (header->cells[i][0])
            warn_of_column(table, header->cells[i]);
    }
    const char *missing = first_unnamed(table, COLUMN_NEEDED);
    return !missing || FAIL(table->error, "the header has no column \"%s\"", missing);
}

bool table_read_header(Table *table, RowTest *is_data)
{
    TablePlace best = table->next;
    int best_merit = 0;
    for (TablePlace place = best; place.lines_passed < LONGEST_TITLE && next_line_of_cells(table);
         place = table->next) {
        if (table_split_until(table, is_header)) {
            int merit = merit_as_header(table);
            best = merit > best_merit ? place : best;
            best_merit = merit > best_merit ? merit : best_merit;
        } else if (is_data && !is_empty_or_remark(table->line.items) &&
                   table_split_until(table, is_data)) {
            break;
        }
    }
    table->next = best;
    if (best_merit == 0 || !next_line_of_cells(table) || !table_split_until(table, is_header))
        return true;
    table_row_split(&table->header, without_hash(table), table->separator);
    return place_columns(table) || table_blame_line(table);
}

static bool is_total(Table *table, const char *cell)
{
    return is_among(table_fold(table, cell, ":("),
                    "total totals subtotal grandtotal sum average summe gesamt totaal totale");
}

/* A spreadsheet labels its sums in the first cell that is filled, or among the names. */
static bool is_row_of_totals(Table *table)
{
    int first = 0;
    while (first < table->row.count && !table->row.cells[first][0])
        first++;
    return is_total(table, cell_at(&table->row, first)) || is_total(table, table_cell(table, 0));
}

static bool repeats_header(const Table *table)
{
    for (int i = 0; i < table->header.count; i++)
        if (strcmp(table->header.cells[i], cell_at(&table->row, i)) != 0)
            return false;
    return table->header.count > 0;
}

static bool has_several_cells(Table *table)
{
    return table->row.count > 1;
}

static bool read_row(Table *table, RowReader *read, void *context)
{
    if (table->header.count == 0)
        (void)table_split_until(table, has_several_cells);
    else
        table_row_split(&table->row, table->line.items, table->separator);
    /* Editors turn typed tabs into blanks. */
    if (table->row.count == 1 && table->separator == '\t')
        table_row_split(&table->row, table->line.items, ' ');
    if (is_row_of_totals(table)) {
        text_printf(&table->log->warnings,
                    "%s: line %d is taken for a row of totals, and skipped\n", table->path,
                    table->line_number);
        return true;
    }
    if (table->header.count > 0 && table->row.count > table->header.count)
        return FAIL(table->error,
                    "the row has %d cells and the header %d; put quotes round a cell that holds "
                    "the separator",
                    table->row.count, table->header.count);
    return repeats_header(table) || read(table, context);
}

static bool settle_doubt(Table *table)
{
    if (!table->doubtful_line)
        return true;
    if (table->decimal_mark == '.') {
        text_printf(
            &table->log->warnings,
            "%s: line %d: a number such as 1.200 is read as 1.2; use no mark for thousands\n",
            table->path, table->doubtful_line);
        return true;
    }
    table->line_number = table->doubtful_line;
    error_set(table->error, "a number such as 1,200 could be read two ways; use decimal points, "
                            "and no mark for thousands");
    return table_blame_line(table);
}

bool table_read_rows(Table *table, RowReader *read, void *context)
{
    for (int count = 0; next_line_of_cells(table);) {
        if (is_empty_or_remark(table->line.items))
            continue;
        if (++count > MOST_TABLE_ROWS)
            error_set(table->error, "the rows are over the limit of %d", MOST_TABLE_ROWS);
        if (count > MOST_TABLE_ROWS || !read_row(table, read, context))
            return table_blame_line(table);
    }
    return settle_doubt(table);
}

/* Commas between cells go with decimal points, and semicolons with decimal commas. So the other
 * mark may be one for thousands, until a number shows that it is not. */
bool table_note_number(Table *table, const char *number)
{
    const char *mark = strpbrk(number, ".,");
    if (!mark)
        return true;
    bool unexpected = table->separator == (*mark == ',' ? ',' : ';');
    bool doubtful = unexpected && strlen(mark) == 4 && number[strspn(number, "+-")] != '0';
    if (!table->decimal_mark) {
        table->decimal_mark = *mark;
        table->doubtful_line = table->line_number;
    }
    table->doubtful_line = doubtful ? table->doubtful_line : 0;
    return *mark == table->decimal_mark ||
           FAIL(table->error,
                "with \"%s\", the numbers hold both points and commas; use one decimal mark, and "
                "none for thousands",
                number);
}

bool table_number(Table *table, int column, double *number)
{
    const char *cell = table_cell(table, column);
    if (parse_number(cell, number))
        return table_note_number(table, cell);
    return FAIL(table->error, "\"%s\" is not a number such as -1200.5, which %s should be", cell,
                table->columns[column].name);
}
