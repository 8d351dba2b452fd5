/* Stations as a text or CSV table: name, x, y, and under a header also yaw or yaw_deg. */
#include "io/sections.h"
#include "io/table_row.h"

#include <strings.h>

enum { COLUMN_NAME, COLUMN_X, COLUMN_Y, COLUMN_YAW, COLUMN_YAW_DEG, COLUMN_KINDS, ABSENT = -1 };

static const char *const headings[] = {"name", "x", "y", "yaw", "yaw_deg"};
static const char separators[] = "\t;, ";

typedef struct Table {
    const char *path;
    LoadLog *log;
    OrdError *error;
    ARRAY(char *) lines;
    TableRow row;
    char separator;
    bool has_header;
    int width;
    int columns[COLUMN_KINDS];
    bool has_points, has_commas; /* in its numbers */
    int first_row_cells;
    NameIndex names;
    cJSON *stations;
} Table;

/* A heading may carry a unit, as in "x (m)"; one of degrees makes a yaw column yaw_deg. */
static int column_kind(const char *heading)
{
    heading += strspn(heading, "# ");
    size_t length = strcspn(heading, " ([");
    bool degrees = strcasestr(heading + length, "deg") || strstr(heading + length, "°");
    if (length == strlen("station") && strncasecmp(heading, "station", length) == 0)
        return COLUMN_NAME;
    for (int kind = 0; kind < COLUMN_KINDS; kind++)
        if (length == strlen(headings[kind]) && strncasecmp(heading, headings[kind], length) == 0)
            return kind == COLUMN_YAW && degrees ? COLUMN_YAW_DEG : kind;
    return ABSENT;
}

static bool is_in_metres(const char *heading)
{
    const char *unit = strpbrk(heading, "([");
    return !unit || strncasecmp(unit + 1, "met", 3) == 0 ||
           (strcspn(unit + 1, ")]") == 1 && strchr("mM", unit[1]));
}

static bool names_column(const TableRow *row, int kind)
{
    for (int i = 0; i < row->count; i++)
        if (column_kind(row->cells[i]) == kind)
            return true;
    return false;
}

static bool names_x_and_y(const TableRow *row)
{
    return names_column(row, COLUMN_X) && names_column(row, COLUMN_Y);
}

static bool holds_station(const TableRow *row)
{
    double number;
    return row->count >= 3 && parse_number(row->cells[1], &number) &&
           parse_number(row->cells[2], &number);
}

/* Leaves the line split by the first separator under which it passes the test. */
static bool splits_as(Table *table, const char *line, bool (*test)(const TableRow *row))
{
    for (const char *separator = separators; *separator; separator++) {
        table_row_split(&table->row, line, *separator);
        table->separator = *separator;
        if (test(&table->row))
            return true;
    }
    return false;
}

static bool read_header(Table *table)
{
    table->has_header = true;
    table->width = table->row.count;
    for (int kind = 0; kind < COLUMN_KINDS; kind++)
        table->columns[kind] = ABSENT;
    for (int i = 0; i < table->width; i++) {
        int kind = column_kind(table->row.cells[i]);
        if (kind == ABSENT && table->row.cells[i][0])
            text_printf(&table->log->warnings,
                        "%s: column \"%s\" is ignored; the columns read are name, x, y, and yaw or "
                        "yaw_deg\n",
                        table->path, table->row.cells[i]);
        if (kind != ABSENT && table->columns[kind] != ABSENT)
            return FAIL(table->error, "there are two columns for \"%s\"", table->row.cells[i]);
        if ((kind == COLUMN_X || kind == COLUMN_Y) && !is_in_metres(table->row.cells[i]))
            return FAIL(table->error, "\"%s\" is not in metres; convert the column",
                        table->row.cells[i]);
        if (kind != ABSENT)
            table->columns[kind] = i;
    }
    if (table->columns[COLUMN_YAW] != ABSENT && table->columns[COLUMN_YAW_DEG] != ABSENT)
        return FAIL(table->error, "keep one of the columns yaw and yaw_deg");
    return table->columns[COLUMN_NAME] != ABSENT ||
           FAIL(table->error, "the header has no column \"name\"");
}

static const char *cell_of(const Table *table, int kind)
{
    int column = table->columns[kind];
    return column != ABSENT && column < table->row.count ? table->row.cells[column] : "";
}

/* Among decimal points, the comma of 1,200 may be a thousands mark. */
static bool read_cell(Table *table, int kind, double *number)
{
    const char *cell = cell_of(table, kind);
    if (!parse_number(cell, number))
        return FAIL(table->error, "%s is \"%s\", which is not a number such as -1200.5",
                    headings[kind], cell);
    table->has_points |= strchr(cell, '.') != NULL;
    table->has_commas |= strchr(cell, ',') != NULL;
    return !(table->has_points && table->has_commas) ||
           FAIL(table->error,
                "%s is \"%s\", so the numbers hold both points and commas; use one decimal mark, "
                "and none for thousands",
                headings[kind], cell);
}

/* With no header, a fourth column of 1s is a quaternion's w, as ROS users write it: yaw 0. */
static bool read_yaw(Table *table, double *yaw)
{
    bool degrees = table->columns[COLUMN_YAW_DEG] != ABSENT;
    int kind = degrees ? COLUMN_YAW_DEG : COLUMN_YAW;
    if (table->has_header && table->row.count > table->width)
        return FAIL(table->error,
                    "the row has %d cells and the header %d; put quotes round a cell "
                    "that holds the separator",
                    table->row.count, table->width);
    if (!cell_of(table, kind)[0] && table->row.count <= table->width)
        return true;
    if (table->has_header) {
        bool read = read_cell(table, kind, yaw);
        *yaw *= degrees ? PI / 180 : 1;
        return read;
    }
    if (table->row.count > table->width || !parse_number(cell_of(table, kind), yaw) || *yaw != 1)
        return FAIL(table->error,
                    "what follows x and y could be radians, degrees or something "
                    "else; add a header, such as \"name x y yaw\" or \"name x y yaw_deg\"");
    *yaw = 0;
    return true;
}

static bool split_row(Table *table, const char *line)
{
    if (!table->has_header)
        return splits_as(table, line, holds_station) ||
               FAIL(table->error,
                    "\"%s\" is not a name and two numbers, split by blanks, tabs, commas or "
                    "semicolons; a remark starts with #",
                    line);
    table_row_split(&table->row, line, table->separator);
    if (table->row.count < 3 && table->separator == '\t')
        table_row_split(&table->row, line, ' ');
    return true;
}

/* Among rows of three, "ward 3 4 1" is more likely a name with a blank than a quaternion. */
static bool check_row_length(Table *table)
{
    if (!table->first_row_cells)
        table->first_row_cells = table->row.count;
    return table->has_header || table->row.count == table->first_row_cells ||
           FAIL(table->error,
                "the row has %d cells and the first row %d; put quotes round a name with a blank, "
                "or add a header, such as \"name x y yaw\"",
                table->row.count, table->first_row_cells);
}

static bool add_station(Table *table, const char *name, const double pose[3])
{
    if (!name[0])
        return FAIL(table->error, "the name is missing");
    if (name_index_find(&table->names, name) >= 0)
        return FAIL(table->error, "the name \"%s\" is used twice; rename one", name);
    cJSON *station = cJSON_CreateDoubleArray(pose, isnan(pose[2]) ? 2 : 3);
    cJSON_AddItemToObject(table->stations, name, station);
    name_index_add(&table->names, station->string);
    return true;
}

static bool read_row(Table *table, const char *line)
{
    double pose[3] = {0, 0, NAN};
    return split_row(table, line) && read_cell(table, COLUMN_X, &pose[0]) &&
           read_cell(table, COLUMN_Y, &pose[1]) && read_yaw(table, &pose[2]) &&
           check_row_length(table) && add_station(table, cell_of(table, COLUMN_NAME), pose);
}

/* "sep=;" is Excel's note of the separator. */
static bool is_empty_or_remark(const char *line)
{
    return !line[strspn(line, "\t;, \"")] || line[strspn(line, " \t")] == '#' ||
           (strncmp(line, "sep=", 4) == 0 && strlen(line) == 5);
}

static bool splits_as_header(Table *table, int line)
{
    const char *text = table->lines.items[line];
    text += strspn(text, " ");
    return splits_as(table, text + (text[0] == '#'), names_x_and_y);
}

/* The header's line, or ABSENT. What stands above it is a title. A remark that names the columns,
 * or a header with no column of names, serves only when no proper header follows. */
static int find_header(Table *table)
{
    int fallback = ABSENT;
    for (int i = 0; i < table->lines.count; i++) {
        bool remark = is_empty_or_remark(table->lines.items[i]);
        if (splits_as_header(table, i)) {
            bool whole = names_column(&table->row, COLUMN_NAME);
            if (whole && !remark)
                return i;
            fallback = whole || !remark ? i : fallback;
        } else if (!remark &&
                   (fallback != ABSENT || splits_as(table, table->lines.items[i], holds_station))) {
            break;
        }
    }
    return fallback;
}

static bool read_table(Table *table)
{
    int header = find_header(table);
    if (header != ABSENT && splits_as_header(table, header) && !read_header(table))
        return FAIL_WITHIN(table->error, "%s: line %d", table->path, header + 1);
    for (int i = header + 1; i < table->lines.count; i++)
        if (!is_empty_or_remark(table->lines.items[i]) && !read_row(table, table->lines.items[i]))
            return FAIL_WITHIN(table->error, "%s: line %d", table->path, i + 1);
    if (!table->stations->child)
        text_printf(&table->log->warnings, "%s: the table holds no stations\n", table->path);
    return true;
}

cJSON *load_station_table(const char *path, LoadLog *log, OrdError *error)
{
    Table table = {.path = path,
                   .log = log,
                   .error = error,
                   .width = 4,
                   .columns = {0, 1, 2, 3, ABSENT},
                   .stations = cJSON_CreateObject()};
    Text text = {0};
    bool read = read_text(path, &text, log, error);
    for (char *rest = text.items, *line; read && (line = next_line(&rest));)
        ARRAY_PUSH(table.lines, line);
    if (!read || !read_table(&table)) {
        cJSON_Delete(table.stations);
        table.stations = NULL;
    }
    name_index_free(&table.names);
    free((void *)table.lines.items);
    text_free(&table.row.storage);
    text_free(&text);
    return table.stations;
}
