#include "io/read_people.h"

#include "io/read_floors.h"
#include "io/sections.h"

const PersonSpec default_person = {.speed = 1.2, .attentive = true};

static bool read_waypoint(Reader *reader, cJSON *value, void *target)
{
    Pose pose;
    if (!read_place(reader, value, &pose))
        return false;
    Polyline *route = target;
    ARRAY_PUSH(*route, pose.at);
    const Floors *floors = &reader->scenario->floors;
    if (floor_at(floors, pose.at) != floor_at(floors, route->items[0]))
        return FAIL(reader->error,
                    "this is on another floor than their start; people take no lifts");
    Shape disc = shape_disc(PERSON_RADIUS);
    if (!check_out_of_cars(reader, &disc, (Pose){pose.at, 0}))
        return false;
    const Grid *grid = &reader->scenario->maps.items[0];
    Vec cell = grid_from_world(grid, pose.at);
    return !grid_solid(grid, floor_int(cell.x), floor_int(cell.y)) ||
           FAIL(reader->error, "(%g, %g) is in a wall or off the map; move it to free floor",
                floor_local(floors, pose.at).x, floor_local(floors, pose.at).y);
}

static bool read_route(Reader *reader, cJSON *value, void *target)
{
    return read_list(reader, value, MOST_ROUTE_POINTS, read_waypoint, target) &&
           (value->child || FAIL(reader->error, "give at least the place where they start"));
}

const Setting person_settings[] = {
    FLOOR_SETTING,
    {"name", "person_1 and so on if left out", NAME_IN(PersonSpec, name)},
    {"route", "the points or stations to walk to in turn, starting at the first",
     READ_INTO(PersonSpec, route, read_route), .required = true,
     .form = A_LIST(&place_form, 1, MOST_ROUTE_POINTS)},
    {"speed", "their pace when nothing is in the way",
     NUMBER_IN(PersonSpec, speed, 0.05, 3, "m/s")},
    {"loop", "from the last point they walk to the first, and go round again",
     FLAG_IN(PersonSpec, loop)},
    {"attentive", "if false, they never step aside for a robot, and only stop short of it",
     FLAG_IN(PersonSpec, attentive)},
    {0},
};

const Setting courtesy_settings[] = {
    {"speed", "a robot's top speed within `distance` of a person ahead of it or beside it",
     NUMBER_IN(CourtesySettings, speed, 0.05, 20, "m/s")},
    {"distance", "between their outlines; further off, the limit rises",
     NUMBER_IN(CourtesySettings, distance, 0, 5, "m")},
    {"patience", "how long people may hold a robot up in one place before its task fails",
     NUMBER_IN(CourtesySettings, patience, 1, LONGEST_TIME, "s")},
    {"look_round", "how often a standing robot with a blind side turns to look behind; 0 for never",
     NUMBER_IN(CourtesySettings, look_round, 0, 3600, "s")},
    {0},
};

static bool read_person(Reader *reader, cJSON *value, void *names)
{
    Scenario *scenario = reader->scenario;
    supply_name(value, "name", "person", scenario->people.count + 1);
    ARRAY_PUSH(scenario->people, default_person);
    PersonSpec *person = &scenario->people.items[scenario->people.count - 1];
    return read_settings(reader, value, person_settings, person) &&
           claim_name(reader, names, person->name);
}

bool read_people(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    NameIndex names = {0};
    bool read = read_list(reader, value, MOST_PEOPLE, read_person, &names);
    name_index_free(&names);
    return read;
}

const Form people_form = {FORM_LIST, .item = AN_OBJECT(person_settings, &default_person),
                          .high = MOST_PEOPLE};
