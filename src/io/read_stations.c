#include "io/read_stations.h"

#include "io/read_floors.h"
#include "io/sections.h"

const Form stations_form = {FORM_EITHER, .parts = FORMS(BY_NAME(&floor_pose_form), A_TEXT)};

/* A table is replaced by the object that it could have been. NULL on failure. */
static cJSON *stations_of(Reader *reader, cJSON *owner)
{
    Document *document = reader->document;
    cJSON *stations = cJSON_GetObjectItem(owner, "stations");
    if (!stations)
        return cJSON_AddObjectToObject(owner, "stations");
    if (cJSON_IsString(stations) && !reader->stored_maps) {
        char *path = path_beside(document->path, stations->valuestring);
        stations = load_station_table(path, &document->log, reader->error);
        free(path);
        if (stations)
            json_set(owner, "stations", stations);
        return stations;
    }
    if (cJSON_IsObject(stations))
        return stations;
    error_set(reader->error, "this should be an object in { }, or the path of a table");
    return NULL;
}

bool gather_stations(Reader *reader, cJSON *floor, const char *name)
{
    int mark = enter_key(reader, "stations");
    cJSON *own = stations_of(reader, floor);
    cJSON *all = own ? stations_of(reader, reader->document->json) : NULL;
    if (!all)
        return false;
    while (own->child) {
        cJSON *station = cJSON_DetachItemViaPointer(own, own->child);
        if (cJSON_IsArray(station) &&
            !cJSON_IsString(cJSON_GetArrayItem(station, cJSON_GetArraySize(station) - 1)))
            cJSON_AddItemToArray(station, cJSON_CreateString(name));
        cJSON_AddItemToArray(all, station);
    }
    cJSON_DeleteItemFromObject(floor, "stations");
    leave_to(reader, mark);
    return true;
}

static bool read_station(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    Station station = {.name = value->string};
    bool read = read_floor_pose(reader, value, &station.pose);
    ARRAY_PUSH(reader->scenario->stations, station);
    return read;
}

bool read_stations(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    value = stations_of(reader, reader->document->json);
    return value && read_named(reader, value, MOST_STATION_NAMES, &reader->stations, read_station);
}
