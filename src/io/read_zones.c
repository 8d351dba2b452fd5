#include "io/read_zones.h"

#include "io/read_floors.h"
#include "io/sections.h"

static const char *const filter_names[] = {"keep_out", "speed_percent", "speed", NULL};

const Zone default_zone = {.max_speed = INFINITY, .mask.multiplier = 1};

static bool read_corner(Reader *reader, cJSON *value, void *target)
{
    Vec corner;
    if (!read_two_numbers(reader, value, "[x, y]", &corner) || !place_on_floor(reader, &corner))
        return false;
    ARRAY_PUSH(((Zone *)target)->polygon, corner);
    return true;
}

static bool read_polygon(Reader *reader, cJSON *value, void *target)
{
    return read_list(reader, value, MOST_ZONE_CORNERS, read_corner, target) &&
           (zone_measure(target) ||
            FAIL(reader->error, "this has no area; give three or more corners, as [[x, y], ...]"));
}

/* As one of the scenario's maps, it goes into recordings. */
static bool read_mask(Reader *reader, cJSON *value, void *target)
{
    Mask *mask = target;
    reader->document->log.reading_mask = true;
    bool loaded = read_map(reader, value, &mask->map);
    reader->document->log.reading_mask = false;
    if (!loaded)
        return false;
    const Grid *read = &reader->scenario->maps.items[mask->map];
    Pose origin = read->origin;
    if (!count_map(reader, read) || !check_on_floor(reader, floor_bounds(&(Floors){0}, 0, read)) ||
        !place_on_floor(reader, &origin.at))
        return false;
    mask->grid = grid_new(read->width, read->height, read->resolution, origin);
    memcpy(mask->grid.cells, read->cells, grid_size(read));
    return true;
}

const Setting zone_settings[] = {
    FLOOR_SETTING,
    {"name", "zone_1 and so on if left out", NAME_IN(Zone, name)},
    {"polygon", "its corners in order, each [x, y]; it may be concave", READ_BY(read_polygon),
     .form = A_LIST(NUMBERS(2, 2), 3, MOST_ZONE_CORNERS)},
    {"keep_out", "no robot may enter it", FLAG_IN(Zone, keep_out)},
    {"max_speed", "the limit while a robot's centre is inside",
     NUMBER_IN(Zone, max_speed, 0.01, 100, "m/s")},
    {"capacity", "how many robots may be inside at once", WHOLE_IN(Zone, capacity, 1, 100000)},
    {"mask", "in place of a polygon, a Nav2 filter mask: the path of its YAML, or any other map",
     READ_INTO(Zone, mask, read_mask), .form = &map_form},
    {"filter", "what the mask's cells mean", CHOICE_IN(Zone, mask.filter, filter_names)},
    {"base", "a speed mask's limit is base + multiplier × the cell's value",
     NUMBER_IN(Zone, mask.base, -1e6, 1e6, NULL)},
    {"multiplier", "see `base`", NUMBER_IN(Zone, mask.multiplier, -1e6, 1e6, NULL)},
    {0},
};

static bool check_mask(Reader *reader, const cJSON *value, Zone *zone)
{
    bool is_speed = zone->mask.filter != FILTER_KEEP_OUT;
    if (zone->max_speed < INFINITY || (is_speed && zone->keep_out))
        return FAIL(reader->error, "a mask has one rule, which \"filter\" names: keep_out, "
                                   "speed_percent or speed");
    if (!is_speed &&
        (cJSON_HasObjectItem(value, "base") || cJSON_HasObjectItem(value, "multiplier")) &&
        !cJSON_HasObjectItem(value, "filter"))
        return FAIL(reader->error, "say what the limits are in, with \"filter\": \"speed_percent\" "
                                   "or \"speed\"");
    zone->keep_out = !is_speed && (zone->keep_out || zone->capacity == 0);
    if (!zone_measure(zone))
        text_printf(&reader->document->log.warnings,
                    "%s: the mask of \"%s\" marks no cell, so the zone does nothing\n",
                    reader->document->path, zone->name);
    return true;
}

static bool check_zone(Reader *reader, const cJSON *value, Zone *zone)
{
    if ((zone->polygon.count > 0) == (zone->mask.grid.cells != NULL))
        return FAIL(reader->error, "give either \"polygon\" or \"mask\"");
    if (zone->mask.grid.cells)
        return check_mask(reader, value, zone);
    if (cJSON_HasObjectItem(value, "filter") || cJSON_HasObjectItem(value, "base") ||
        cJSON_HasObjectItem(value, "multiplier"))
        return FAIL(reader->error, "\"filter\", \"base\" and \"multiplier\" go with a \"mask\"");
    return cJSON_HasObjectItem(value, "keep_out") || zone->max_speed < INFINITY ||
           zone->capacity > 0 ||
           FAIL(reader->error, "give it a rule: \"keep_out\", \"max_speed\" or \"capacity\"");
}

static bool read_zone(Reader *reader, cJSON *value, void *names)
{
    Zones *zones = &reader->scenario->zones;
    supply_name(value, "name", "zone", zones->count + 1);
    ARRAY_PUSH(*zones, default_zone);
    Zone *zone = &zones->items[zones->count - 1];
    return read_settings(reader, value, zone_settings, zone) &&
           claim_name(reader, names, zone->name) && check_zone(reader, value, zone);
}

bool read_zones(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    NameIndex names = {0};
    bool read = read_list(reader, value, MOST_ZONES, read_zone, &names);
    name_index_free(&names);
    return read;
}

const Form zones_form = {FORM_LIST, .high = MOST_ZONES,
                         .item = FORM(FORM_OBJECT, .keys = zone_settings, .defaults = &default_zone,
                                      .one_of = WORDS("polygon", "mask"))};
