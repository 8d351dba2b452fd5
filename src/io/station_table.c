/* Stations as a text or CSV table: name, x, y, and under a header also yaw or yaw_deg. */
#include "io/sections.h"
#include "io/table.h"

enum { COLUMN_NAME, COLUMN_X, COLUMN_Y, COLUMN_YAW, COLUMN_YAW_DEG };

static const TableColumn columns[] = {{"name", "station stationname", COLUMN_NEEDED},
                                      {"x", "xm xcoordinate xposition", COLUMN_TELLTALE},
                                      {"y", "ym ycoordinate yposition", COLUMN_TELLTALE},
                                      {"yaw", "yawrad yawradians", COLUMN_OPTIONAL},
                                      {"yaw_deg", "yawdegrees yaw°", COLUMN_OPTIONAL},
                                      {0}};

typedef struct Stations {
    int yaw_column;
    bool in_degrees, warned_of_degrees;
    int first_row_cells;
    NameIndex names;
    cJSON *json;
} Stations;

static bool holds_station(Table *table)
{
    double number;
    return table->row.count >= 3 && parse_number(table->row.cells[1], &number) &&
           parse_number(table->row.cells[2], &number);
}

static bool read_units(Table *table, Stations *stations)
{
    for (int column = COLUMN_X; column <= COLUMN_Y; column++) {
        const char *unit = table_unit(table, column);
        if (*unit && strcmp(unit, "m") != 0 && strncmp(unit, "met", 3) != 0)
            return FAIL(table->error, "\"%s\" is not in metres; convert the column",
                        table_heading(table, column));
    }
    bool has_yaw_deg = *table_heading(table, COLUMN_YAW_DEG);
    const char *unit = table_unit(table, COLUMN_YAW);
    stations->yaw_column = has_yaw_deg ? COLUMN_YAW_DEG : COLUMN_YAW;
    stations->in_degrees = has_yaw_deg || strstr(unit, "deg") || strstr(unit, "°");
    return !(has_yaw_deg && *table_heading(table, COLUMN_YAW)) ||
           FAIL(table->error, "keep one of the columns yaw and yaw_deg");
}

static bool read_headed_yaw(Table *table, Stations *stations, double *yaw)
{
    if (!*table_cell(table, stations->yaw_column))
        return true;
    if (!table_number(table, stations->yaw_column, yaw))
        return false;
    if (!stations->in_degrees && fabs(*yaw) > 2 * PI + 0.1 && !stations->warned_of_degrees) {
        text_printf(&table->log->warnings,
                    "%s: line %d: a yaw of %g is read as radians; for degrees, head the column "
                    "yaw_deg\n",
                    table->path, table->line_number, *yaw);
        stations->warned_of_degrees = true;
    }
    *yaw *= stations->in_degrees ? PI / 180 : 1;
    return true;
}

/* A fourth column of 1s is a quaternion's w, as ROS users write it: yaw 0. Among rows of three,
 * though, "ward 3 4 1" is more likely a name with a blank. */
static bool read_bare_yaw(Table *table, Stations *stations, double *yaw)
{
    int count = table->row.count;
    double w;
    if (count > 4 || (count == 4 && !(parse_number(table_cell(table, COLUMN_YAW), &w) && w == 1)))
        return FAIL(table->error,
                    "what follows x and y could be radians, degrees or something "
                    "else; add a header, such as \"name x y yaw\" or \"name x y yaw_deg\"");
    *yaw = count == 4 ? 0 : NAN;
    if (!stations->first_row_cells)
        stations->first_row_cells = count;
    return count == stations->first_row_cells ||
           FAIL(table->error,
                "the row has %d cells and the first row %d; put quotes round a name with a blank, "
                "or add a header, such as \"name x y yaw\"",
                count, stations->first_row_cells);
}

static bool add_station(Table *table, Stations *stations, const double pose[3])
{
    const char *name = table_cell(table, COLUMN_NAME);
    if (!name[0])
        return FAIL(table->error, "the name is missing");
    if (name_index_find(&stations->names, name) >= 0)
        return FAIL(table->error, "the name \"%s\" is used twice; rename one", name);
    cJSON *station = cJSON_CreateDoubleArray(pose, isnan(pose[2]) ? 2 : 3);
    cJSON_AddItemToObject(stations->json, name, station);
    name_index_add(&stations->names, station->string);
    return true;
}

static bool read_station(Table *table, void *context)
{
    bool headed = table->header.count > 0;
    if (!headed && !table_split_until(table, holds_station))
        return FAIL(table->error,
                    "\"%.200s\" is not a name and two numbers, split by blanks, tabs, commas or "
                    "semicolons; a header names x and y, and a remark starts with #",
                    table->line.items);
    double pose[3] = {0, 0, NAN};
    return table_number(table, COLUMN_X, &pose[0]) && table_number(table, COLUMN_Y, &pose[1]) &&
           (headed ? read_headed_yaw : read_bare_yaw)(table, context, &pose[2]) &&
           add_station(table, context, pose);
}

cJSON *load_station_table(const char *path, LoadLog *log, OrdError *error)
{
    Table table;
    Stations stations = {.json = cJSON_CreateObject()};
    bool read = table_open(&table, path, columns, log, error) &&
                table_read_header(&table, holds_station) &&
                (read_units(&table, &stations) || table_blame_line(&table)) &&
                table_read_rows(&table, read_station, &stations);
    if (read && !stations.json->child)
        text_printf(&log->warnings, "%s: the table holds no stations\n", path);
    if (!read)
        cJSON_Delete(stations.json);
    name_index_free(&stations.names);
    table_close(&table);
    return read ? stations.json : NULL;
}
