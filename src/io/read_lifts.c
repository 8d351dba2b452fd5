/* A scenario's `lifts`. */
#include "io/read_floors.h"

enum { NO_FLOOR = -1 };

#define SMALLEST_CAR 0.6
#define LARGEST_CAR 10.0

const LiftSpec default_lift = {.capacity = 1, .door_time = 3, .travel_time = 8, .start = NO_FLOOR};

static bool read_car_pose(Reader *reader, cJSON *value, void *target)
{
    double parts[3] = {0};
    bool read = read_numbers(reader, value, 3, 3, "[x, y, yaw]", parts) > 0;
    *(Pose *)target = (Pose){{parts[0], parts[1]}, wrap_angle(parts[2])};
    return read;
}

static bool read_car_size(Reader *reader, cJSON *value, void *target)
{
    LiftSpec *lift = target;
    double sides[2] = {0};
    if (!read_numbers(reader, value, 2, 2, "[depth, width]", sides))
        return false;
    lift->depth = sides[0];
    lift->width = sides[1];
    return (lesser(sides[0], sides[1]) >= SMALLEST_CAR &&
            greater(sides[0], sides[1]) <= LARGEST_CAR) ||
           FAIL(reader->error, "each side must be from %g to %g", SMALLEST_CAR, LARGEST_CAR);
}

static bool read_stop(Reader *reader, cJSON *value, void *target)
{
    LiftSpec *lift = target;
    Landing landing = {0};
    if (!read_floor_number(reader, value, &landing.floor))
        return false;
    if (lift_landing(lift, landing.floor))
        return FAIL(reader->error, "\"%s\" is listed twice", value->valuestring);
    ARRAY_PUSH(lift->landings, landing);
    return true;
}

static bool read_stops(Reader *reader, cJSON *value, void *target)
{
    return read_list(reader, value, MOST_FLOORS, read_stop, target);
}

const Setting lift_settings[] = {
    {"name", "`lift_1`, `lift_2` and so on if left out", NAME_IN(LiftSpec, name)},
    {"pose", "the car's centre on every floor, facing out of its door: [x, y, yaw]",
     READ_INTO(LiftSpec, pose, read_car_pose), .required = true, .form = NUMBERS(3, 3)},
    {"size", "the inside of the car: [depth, width]", READ_BY(read_car_size), .required = true,
     .form = A_LIST(A_NUMBER(SMALLEST_CAR, LARGEST_CAR), 2, 2)},
    {"floors", "the names of those that it stops at; all if left out", READ_BY(read_stops),
     .form = A_LIST(A_NAME, 2, MOST_FLOORS)},
    {"start", "the floor where the car is at first; its first if left out",
     READ_INTO(LiftSpec, start, read_floor_number), .form = A_NAME},
    {"capacity", "the most robots in one ride, if they fit", WHOLE_IN(LiftSpec, capacity, 1, 100)},
    {"door_time", "to open, and to shut", NUMBER_IN(LiftSpec, door_time, 0, 600, "s")},
    {"travel_time", "from one floor to the next", NUMBER_IN(LiftSpec, travel_time, 0.1, 3600, "s")},
    {"door_width", "cuts a doorway in the middle of the car's front; 0 takes the one on the map",
     NUMBER_IN(LiftSpec, cut_width, 0, LARGEST_CAR, "m")},
    {0},
};

static bool check_own_shaft(Reader *reader, const LiftSpec *lift, int floor)
{
    Shape car = shape_box(lift->depth, lift->width);
    for (const LiftSpec *other = reader->scenario->lifts.items; other < lift; other++) {
        Shape theirs = shape_box(other->depth, other->width);
        if (lift_landing(other, floor) &&
            shape_gap(&car, frame_of(lift->pose), &theirs, frame_of(other->pose)) < 0)
            return FAIL(reader->error, "its car overlaps that of \"%s\"", other->name);
    }
    return true;
}

static bool build_lift(Reader *reader, LiftSpec *lift)
{
    Scenario *scenario = reader->scenario;
    if (lift->landings.count < 2)
        return FAIL(reader->error, "a lift needs at least two \"floors\" to stop at");
    if (lift->cut_width > lift->width)
        return FAIL(reader->error, "\"door_width\" is more than the car's width, %g", lift->width);
    lift->start = lift->start == NO_FLOOR ? lift->landings.items[0].floor : lift->start;
    if (!lift_landing(lift, lift->start))
        return FAIL(reader->error, "\"start\" is not one of the floors that it stops at");
    lift->door = shape_box(LIFT_DOOR_THICKNESS, lift->width);
    ARRAY_EACH (landing, lift->landings)
        if (!check_own_shaft(reader, lift, landing->floor) ||
            !landing_build(lift, landing, &scenario->floors, &scenario->maps.items[0],
                           reader->error))
            return false;
    return true;
}

static bool read_lift(Reader *reader, cJSON *value, void *names)
{
    Scenario *scenario = reader->scenario;
    supply_name(value, "name", "lift", scenario->lifts.count + 1);
    ARRAY_PUSH(scenario->lifts, default_lift);
    LiftSpec *lift = &scenario->lifts.items[scenario->lifts.count - 1];
    if (!read_settings(reader, value, lift_settings, lift) ||
        !claim_name(reader, names, lift->name))
        return false;
    for (int i = 0; i < scenario->floors.count && !cJSON_HasObjectItem(value, "floors"); i++)
        ARRAY_PUSH(lift->landings, (Landing){.floor = i});
    return build_lift(reader, lift);
}

bool read_lifts(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    NameIndex names = {0};
    bool read = read_list(reader, value, MOST_LIFTS, read_lift, &names);
    name_index_free(&names);
    return read;
}

const Form lifts_form = {FORM_LIST, .item = AN_OBJECT(lift_settings, &default_lift),
                         .high = MOST_LIFTS};

bool check_out_of_cars(Reader *reader, const Shape *shape, Pose pose)
{
    ARRAY_EACH (lift, reader->scenario->lifts) {
        double depth = lift->depth + LIFT_DOOR_THICKNESS;
        Vec middle = {(LIFT_DOOR_THICKNESS - lift->depth) / 2, 0};
        double reach = shape->circumscribed + depth + lift->width;
        ARRAY_EACH (landing, lift->landings) {
            if (vec_distance_squared(landing->frame.origin, pose.at) > square(reach))
                continue;
            Shape car = shape_box(depth, lift->width);
            Frame frame = {frame_to_world(landing->frame, middle), landing->frame.axis};
            if (shape_gap(shape, frame_of(pose), &car, frame) < -1e-9)
                return FAIL(reader->error, "this is in the shaft of the lift \"%s\"; move it out",
                            lift->name);
        }
    }
    return true;
}
