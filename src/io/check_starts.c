/* Refuses robots and people that start in a wall, a lift, an obstacle, a door or each other. */
#include "io/read_floors.h"
#include "io/sections.h"

typedef struct Solid {
    const char *name;
    const Shape *shape;
    Frame frame;
} Solid;

typedef struct Starts {
    Reader *reader;
    ARRAY(Solid) bodies; /* the robots, then the people */
    Buckets places;
    IntArray near;
    double largest;
} Starts;

static bool blame(const Starts *starts, int body)
{
    Reader *reader = starts->reader;
    int robots = reader->scenario->robots.count;
    if (body >= robots)
        text_printf(&reader->place, "people[%d].route[0]", body - robots);
    else if (body >= cJSON_GetArraySize(cJSON_GetObjectItem(reader->document->json, "robots")))
        text_add(&reader->place, "fleet");
    else
        text_printf(&reader->place, "robots[%d].pose", body);
    return false;
}

static bool check_robot_floor(Reader *reader, const RobotSpec *robot)
{
    const Grid *grid = &reader->scenario->maps.items[0];
    const Floors *floors = &reader->scenario->floors;
    CellBox box = floor_cells(floors, floor_at(floors, robot->start.at), grid);
    Vec cell = grid_from_world(grid, robot->start.at), own = floor_local(floors, robot->start.at);
    if (cell.x < box.x0 || cell.y < box.y0 || cell.x >= box.x1 || cell.y >= box.y1) {
        Vec near = floor_local(floors, grid_to_world(grid, (Vec){box.x0, box.y0}));
        Vec far = floor_local(floors, grid_to_world(grid, (Vec){box.x1, box.y1}));
        return FAIL(reader->error,
                    "\"%s\" starts off the map, whose corners are (%g, %g) and (%g, %g)",
                    robot->name, near.x, near.y, far.x, far.y);
    }
    if (grid_overlaps(grid, &robot->vehicle.shape, robot->start))
        return FAIL(reader->error, "\"%s\" starts in a wall at (%g, %g); move it to free floor",
                    robot->name, own.x, own.y);
    return check_out_of_cars(reader, &robot->vehicle.shape, robot->start);
}

static bool check_person_floor(Reader *reader, const Solid *person)
{
    Vec at = person->frame.origin, own = floor_local(&reader->scenario->floors, at);
    return !grid_overlaps(&reader->scenario->maps.items[0], person->shape, (Pose){at, 0}) ||
           FAIL(reader->error, "\"%s\" starts in a wall at (%g, %g); a person needs %g m all round",
                person->name, own.x, own.y, PERSON_RADIUS);
}

static bool check_floors(const Starts *starts)
{
    Reader *reader = starts->reader;
    for (int i = 0; i < starts->bodies.count; i++)
        if (!(i < reader->scenario->robots.count
                  ? check_robot_floor(reader, &reader->scenario->robots.items[i])
                  : check_person_floor(reader, &starts->bodies.items[i])))
            return blame(starts, i);
    return true;
}

/* `kind` goes before the other's name. */
static bool check_apart(const Starts *starts, int body, const Solid *other, const char *kind)
{
    const Solid *own = &starts->bodies.items[body];
    double reach = own->shape->circumscribed + other->shape->circumscribed;
    if (vec_distance(own->frame.origin, other->frame.origin) > reach ||
        shape_gap(own->shape, own->frame, other->shape, other->frame) >= -1e-9)
        return true;
    error_set(starts->reader->error, "\"%s\" starts overlapping %s\"%s\"; move one of them",
              own->name, kind, other->name);
    return blame(starts, body);
}

static bool check_clear_of(Starts *starts, Solid fixed, const char *kind)
{
    double reach = fixed.shape->circumscribed + starts->largest;
    buckets_find(&starts->places, box_around(fixed.frame.origin, reach), &starts->near);
    ARRAY_EACH (body, starts->near)
        if (!check_apart(starts, *body, &fixed, kind))
            return false;
    return true;
}

/* The larger of two that overlap finds the other, so one large robot slows no other's search. */
static bool check_clear_of_others(Starts *starts, int body)
{
    const Solid *own = &starts->bodies.items[body];
    buckets_find(&starts->places, box_around(own->frame.origin, 2 * own->shape->circumscribed),
                 &starts->near);
    ARRAY_EACH (other, starts->near)
        if (*other != body && !check_apart(starts, greater_int(body, *other),
                                           &starts->bodies.items[lesser_int(body, *other)], ""))
            return false;
    return true;
}

static bool check_overlaps(Starts *starts)
{
    const Scenario *scenario = starts->reader->scenario;
    bool clear = true;
    ARRAY_EACH (obstacle, scenario->obstacles) {
        Solid solid = {obstacle->name, &obstacle->shape, frame_of((Pose){obstacle->centre, 0})};
        clear = clear && (!obstacle->at_start || check_clear_of(starts, solid, ""));
    }
    for (int i = 0; i < starts->bodies.count; i++)
        clear = clear && check_clear_of_others(starts, i);
    ARRAY_EACH (door, scenario->doors)
        clear = clear &&
                check_clear_of(starts, (Solid){door->name, &door->leaf, door->frame}, "the door ");
    return clear;
}

static void add_body(Starts *starts, const char *name, const Shape *shape, Pose pose)
{
    buckets_add(&starts->places, pose.at, starts->bodies.count);
    ARRAY_PUSH(starts->bodies, (Solid){name, shape, frame_of(pose)});
    starts->largest = greater(starts->largest, shape->circumscribed);
}

bool check_starts(Reader *reader)
{
    Starts starts = {.reader = reader};
    Shape disc = shape_disc(PERSON_RADIUS);
    ARRAY_EACH (robot, reader->scenario->robots)
        add_body(&starts, robot->name, &robot->vehicle.shape, robot->start);
    ARRAY_EACH (person, reader->scenario->people)
        add_body(&starts, person->name, &disc, (Pose){person->route.items[0], 0});
    buckets_sort(&starts.places, 2 * PERSON_RADIUS);
    bool clear = check_floors(&starts) && check_overlaps(&starts);
    buckets_free(&starts.places);
    free(starts.near.items);
    free(starts.bodies.items);
    return clear;
}
