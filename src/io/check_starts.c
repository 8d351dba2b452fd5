#include "io/read_floors.h"
#include "io/sections.h"

static bool check_floor(Reader *reader, const RobotSpec *robot)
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

static bool check_apart(Reader *reader, const RobotSpec *robot, const Shape *shape, Pose pose,
                        const char *name)
{
    const Shape *own = &robot->vehicle.shape;
    return vec_distance(robot->start.at, pose.at) > own->circumscribed + shape->circumscribed ||
           shape_gap(own, frame_of(robot->start), shape, frame_of(pose)) >= -1e-9 ||
           FAIL(reader->error, "\"%s\" starts overlapping \"%s\"; move one of them", robot->name,
                name);
}

static bool check_start(Reader *reader, int number, const IntArray *near)
{
    const Scenario *scenario = reader->scenario;
    const RobotSpec *robot = &scenario->robots.items[number];
    bool clear = check_floor(reader, robot);
    ARRAY_EACH (obstacle, scenario->obstacles)
        clear = clear &&
                (!obstacle->at_start || check_apart(reader, robot, &obstacle->shape,
                                                    (Pose){obstacle->centre, 0}, obstacle->name));
    ARRAY_EACH (other, *near) {
        const RobotSpec *earlier = &scenario->robots.items[*other];
        clear = clear && (*other >= number || check_apart(reader, robot, &earlier->vehicle.shape,
                                                          earlier->start, earlier->name));
    }
    if (!clear)
        text_printf(&reader->place, "robots[%d].pose", number);
    return clear;
}

static bool check_person_apart(Reader *reader, const PersonSpec *person, const Shape *shape,
                               Pose pose, const char *name)
{
    Vec at = person->route.items[0];
    return vec_distance(at, pose.at) > shape->circumscribed + PERSON_RADIUS ||
           shape_distance(shape, frame_to_local(frame_of(pose), at)) >= PERSON_RADIUS - 1e-9 ||
           FAIL(reader->error, "\"%s\" starts overlapping \"%s\"; move one of them", person->name,
                name);
}

static bool check_person(Reader *reader, const PersonSpec *person)
{
    const Scenario *scenario = reader->scenario;
    Shape disc = shape_disc(PERSON_RADIUS);
    Vec at = person->route.items[0], own = floor_local(&scenario->floors, at);
    bool clear =
        !grid_overlaps(&scenario->maps.items[0], &disc, (Pose){at, 0}) ||
        FAIL(reader->error, "\"%s\" starts in a wall at (%g, %g); a person needs %g m all round",
             person->name, own.x, own.y, PERSON_RADIUS);
    ARRAY_EACH (obstacle, scenario->obstacles)
        clear = clear && (!obstacle->at_start ||
                          check_person_apart(reader, person, &obstacle->shape,
                                             (Pose){obstacle->centre, 0}, obstacle->name));
    ARRAY_EACH (robot, scenario->robots)
        clear = clear && check_person_apart(reader, person, &robot->vehicle.shape, robot->start,
                                            robot->name);
    for (const PersonSpec *other = scenario->people.items; other < person; other++)
        clear = clear && check_person_apart(reader, person, &disc, (Pose){other->route.items[0], 0},
                                            other->name);
    if (!clear)
        text_printf(&reader->place, "people[%d].route[0]", (int)(person - scenario->people.items));
    return clear;
}

bool check_starts(Reader *reader)
{
    const RobotSpec *robots = reader->scenario->robots.items;
    int count = reader->scenario->robots.count;
    Buckets starts = {0};
    IntArray near = {0};
    double largest = 0;
    for (int i = 0; i < count; i++) {
        buckets_add(&starts, robots[i].start.at, i);
        largest = greater(largest, robots[i].vehicle.shape.circumscribed);
    }
    buckets_sort(&starts, 2 * largest);
    bool clear = true;
    for (int i = 0; i < count && clear; i++) {
        buckets_find(&starts, box_around(robots[i].start.at, 2 * largest), &near);
        clear = check_start(reader, i, &near);
    }
    ARRAY_EACH (person, reader->scenario->people)
        clear = clear && check_person(reader, person);
    buckets_free(&starts);
    free(near.items);
    return clear;
}
