/* A scenario's `map`, and a robot's `known_map`. */
#include "io/sections.h"
#include "map/distance_field.h"
#include "map/map_file.h"

typedef struct MapObject {
    const char *image;
    ARRAY(Box) rooms;
    double resolution;
    Pose origin;
} MapObject;

static bool read_room(Reader *reader, cJSON *value, void *target)
{
    MapObject *map = target;
    ARRAY_PUSH(map->rooms, (Box){0});
    return read_box(reader, value, &map->rooms.items[map->rooms.count - 1]);
}

static bool read_rooms(Reader *reader, cJSON *value, void *target)
{
    return read_list(reader, value, MOST_ROOMS, read_room, target) &&
           (value->child || FAIL(reader->error, "give at least one room, as [x0, y0, x1, y1]"));
}

static bool read_path(Reader *reader, cJSON *value, void *target)
{
    *(const char **)target = cJSON_GetStringValue(value);
    return cJSON_IsString(value) || FAIL(reader->error, "this should be a path in double quotes");
}

#define RESOLUTION NUMBER_IN(MapObject, resolution, GRID_MIN_RESOLUTION, GRID_MAX_RESOLUTION, "m")

const Setting image_settings[] = {
    {"image", "the path of a floor plan, in which darker than mid-grey is wall",
     READ_INTO(MapObject, image, read_path), .required = true, .form = A_TEXT},
    {"resolution", "the side of one pixel", RESOLUTION, .required = true},
    {"origin", "the pose of the lower left corner; [0, 0, 0] if left out",
     READ_INTO(MapObject, origin, read_pose)},
    {0},
};

const Setting room_settings[] = {
    {"rooms", "free rectangles, each [x0, y0, x1, y1]; all else is wall", READ_BY(read_rooms),
     .required = true, .form = A_LIST(&box_form, 1, MOST_ROOMS)},
    {"resolution", "the side of one cell; 0.05 if left out", RESOLUTION},
    {0},
};

const Form map_form = {
    FORM_EITHER, "map",
    .parts = FORMS(A_TEXT, AN_OBJECT(image_settings, NULL), AN_OBJECT(room_settings, NULL))};

static bool load_floor_plan(Reader *reader, MapObject *map, Grid *grid)
{
    map->origin.yaw = isnan(map->origin.yaw) ? 0 : map->origin.yaw;
    ImageRules rules = floor_plan_rules(map->resolution, map->origin);
    char *path = path_beside(reader->document->path, map->image);
    bool loaded = grid_load_image(grid, path, &rules, &reader->document->log, reader->error);
    free(path);
    return loaded;
}

static bool read_map_object(Reader *reader, cJSON *value, Grid *grid)
{
    MapObject map = {.resolution = 0.05};
    if (cJSON_HasObjectItem(value, "image"))
        return read_settings(reader, value, image_settings, &map) &&
               load_floor_plan(reader, &map, grid);
    bool loaded =
        read_settings(reader, value, room_settings, &map) &&
        grid_from_rooms(grid, map.rooms.items, map.rooms.count, map.resolution, reader->error);
    free(map.rooms.items);
    return loaded;
}

static bool copy_lent_map(const Document *lender, const char *key, Grid *grid)
{
    for (int i = 0; lender && i < lender->map_keys.count; i++) {
        if (strcmp(lender->map_keys.items[i], key) == 0) {
            const Grid *lent = &lender->scenario.maps.items[i];
            *grid = grid_new(lent->width, lent->height, lent->resolution, lent->origin);
            memcpy(grid->cells, lent->cells, grid_size(lent));
            return true;
        }
    }
    return false;
}

static bool load_map(Reader *reader, cJSON *value, const char *key, Grid *grid)
{
    if (copy_lent_map(reader->document->lender, key, grid))
        return true;
    if (reader->stored_maps)
        return read_stored_map(reader, cJSON_GetObjectItemCaseSensitive(reader->stored_maps, key),
                               grid);
    if (cJSON_IsObject(value))
        return read_map_object(reader, value, grid);
    if (!cJSON_IsString(value))
        return FAIL(reader->error,
                    "this should be a path, or an object with \"image\" or \"rooms\"");
    char *path = path_beside(reader->document->path, value->valuestring);
    bool loaded = grid_load(grid, path, &reader->document->log, reader->error);
    free(path);
    return loaded;
}

/* A coarse map is divided for planning, so it counts by the nodes of its field. */
bool count_map(Reader *reader, const Grid *grid)
{
    reader->cells += (double)grid_size(grid) * square(field_divisions(grid));
    return check_total(reader, reader->cells, MOST_CELLS_IN_ALL, "cells in all maps and masks",
                       "use fewer or smaller ones");
}

static bool find_or_load_map(Reader *reader, cJSON *value, int *number)
{
    Document *document = reader->document;
    Text key = {0};
    json_print(&key, value);
    *number = 0;
    while (*number < document->map_keys.count &&
           strcmp(document->map_keys.items[*number], key.items) != 0)
        ++*number;
    Grid grid;
    bool known = *number < document->map_keys.count;
    if (known || !load_map(reader, value, key.items, &grid)) {
        text_free(&key);
        return known;
    }
    ARRAY_PUSH(document->map_keys, key.items);
    ARRAY_PUSH(reader->scenario->maps, grid);
    return check_total(reader, document->map_keys.count, MOST_MAPS, "different maps", NULL) &&
           count_map(reader, &grid);
}

bool read_map(Reader *reader, cJSON *value, int *number)
{
    if (value != reader->last_map && !find_or_load_map(reader, value, &reader->last_map_number))
        return false;
    reader->last_map = value;
    *number = reader->last_map_number;
    return true;
}

bool read_world_map(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    int number;
    return read_map(reader, value, &number);
}
