/* A raster inside a recording. Its cells are runs, bottom row first: "100*12 0*340 -1*3". */
#include "io/sections.h"

cJSON *stored_map_json(const Grid *grid)
{
    Text runs = {0};
    for (size_t start = 0, end = 0, size = grid_size(grid); start < size; start = end) {
        while (end < size && grid->cells[end] == grid->cells[start])
            end++;
        text_printf(&runs, "%s%d*%zu", start ? " " : "", grid->cells[start], end - start);
    }
    cJSON *json = cJSON_CreateObject();
    double origin[] = {grid->origin.at.x, grid->origin.at.y, grid->origin.yaw};
    cJSON_AddNumberToObject(json, "width", grid->width);
    cJSON_AddNumberToObject(json, "height", grid->height);
    cJSON_AddNumberToObject(json, "resolution", grid->resolution);
    cJSON_AddItemToObject(json, "origin", cJSON_CreateDoubleArray(origin, COUNT_OF(origin)));
    cJSON_AddStringToObject(json, "cells", runs.items);
    text_free(&runs);
    return json;
}

static bool fill_from_runs(Grid *grid, const char *runs)
{
    size_t filled = 0, size = grid_size(grid);
    while (*runs) {
        char *end;
        long value = strtol(runs, &end, 10);
        if (*end != '*' || value < CELL_UNKNOWN || value > CELL_OCCUPIED)
            return false;
        size_t count = strtoul(end + 1, &end, 10);
        if (count == 0 || count > size - filled)
            return false;
        memset(grid->cells + filled, (int)value, count);
        filled += count;
        runs = end;
    }
    return filled == size;
}

static bool read_cells(Reader *reader, cJSON *value, void *target)
{
    Grid *grid = target;
    if (!grid_check_size(grid->width, grid->height, reader->error))
        return false;
    *grid = grid_new(grid->width, grid->height, grid->resolution, grid->origin);
    if (cJSON_IsString(value) && !isnan(grid->origin.yaw) &&
        fill_from_runs(grid, value->valuestring))
        return true;
    grid_free(grid);
    return FAIL(reader->error, "the recording's copy of the map is damaged");
}

bool read_stored_map(Reader *reader, cJSON *value, Grid *grid)
{
    static const Setting settings[] = {
        {"width", "in cells", WHOLE_IN(Grid, width, 1, GRID_MAX_SIDE), .required = true},
        {"height", "in cells", WHOLE_IN(Grid, height, 1, GRID_MAX_SIDE), .required = true},
        {"resolution", "a cell's side",
         NUMBER_IN(Grid, resolution, GRID_MIN_RESOLUTION, GRID_MAX_RESOLUTION, "m"),
         .required = true},
        {"origin", "the lower left corner", READ_INTO(Grid, origin, read_pose), .required = true},
        {"cells", "runs of occupancy", READ_BY(read_cells), .required = true},
        {0},
    };
    if (!value)
        return FAIL(reader->error, "the recording holds no copy of this map");
    return read_settings(reader, value, settings, grid);
}
