/* A scenario's `doors`. */
#include "io/read_floors.h"
#include "io/sections.h"

#define LEAST_HANDLE_TURN 0.1

static const char *const swing_names[] = {"cw", "ccw", NULL};
static const char *const kind_names[] = {"manual", "automatic", NULL};
static const char *const latch_names[] = {"latched", "unlatched", "locked", NULL};

const DoorSpec default_door = {
    .swing = SWING_CCW, .height = 2.1, .mass = 30, .handle_height = 1, .handle_turn = 0.6};

static bool read_hinge(Reader *reader, cJSON *value, void *target)
{
    return read_two_numbers(reader, value, "[x, y]", target) && place_on_floor(reader, target);
}

const Setting door_settings[] = {
    FLOOR_SETTING,
    {"name", "`door_1`, `door_2` and so on if left out", NAME_IN(DoorSpec, name)},
    {"hinge", "[x, y], at one side of a doorway that is free on the map",
     READ_INTO(DoorSpec, hinge, read_hinge), .required = true, .form = NUMBERS(2, 2)},
    {"width", "of the leaf", NUMBER_IN(DoorSpec, width, 0.4, 3, "m"), .required = true},
    {"yaw", "the direction of the shut leaf, from the hinge",
     NUMBER_IN(DoorSpec, yaw, -1000, 1000, "rad"), .required = true},
    {"swing", "the way it turns to open, seen from above", CHOICE_IN(DoorSpec, swing, swing_names)},
    {"kind", "a `manual` door needs an arm or a person", CHOICE_IN(DoorSpec, kind, kind_names)},
    {"latch", "an `unlatched` door opens without its handle being turned",
     CHOICE_IN(DoorSpec, latch, latch_names)},
    {"closer", "a manual door shuts by itself", FLAG_IN(DoorSpec, closer)},
    {"shut_behind", "whoever goes through shuts it again", FLAG_IN(DoorSpec, shut_behind)},
    {"height", "of the leaf", NUMBER_IN(DoorSpec, height, 1.4, 10, "m")},
    {"mass", "of the leaf", NUMBER_IN(DoorSpec, mass, 1, 120, "kg")},
    {"handle_height", "above the floor", NUMBER_IN(DoorSpec, handle_height, 0.8, 1.2, "m")},
    {"handle_turn", "how far the lever turns to draw the latch: down, or up if negative",
     NUMBER_IN(DoorSpec, handle_turn, -1, 1, "rad")},
    {0},
};

const Form doors_form = {FORM_LIST, .item = AN_OBJECT(door_settings, &default_door),
                         .high = MOST_DOORS};

static bool check_own_doorway(Reader *reader, const DoorSpec *door)
{
    Vec middle = vec_lerp(door->hinge, door_tip(door, 0), 0.5);
    ARRAY_EACH (other, reader->scenario->doors) {
        if (doorway_distance(other, middle) < LEAF_THICKNESS) {
            enter_key(reader, "hinge");
            return FAIL(reader->error, "\"%s\" is in that doorway already", other->name);
        }
    }
    return true;
}

/* Fits it again in its floor's own coordinates, so that the error gives those. */
static void restate_misfit(Reader *reader, DoorSpec door)
{
    const Floors *floors = &reader->scenario->floors;
    Grid own = floor_crop(floors, floor_at(floors, door.hinge), &reader->scenario->maps.items[0]);
    door.hinge = floor_local(floors, door.hinge);
    (void)door_fit(&door, &own, reader->error);
    grid_free(&own);
}

static bool read_door(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    DoorSpec door = default_door;
    supply_name(value, "name", "door", reader->scenario->doors.count + 1);
    if (!read_settings(reader, value, door_settings, &door) ||
        !claim_name(reader, &reader->doors, door.name))
        return false;
    if (fabs(door.handle_turn) < LEAST_HANDLE_TURN) {
        enter_key(reader, "handle_turn");
        return FAIL(reader->error,
                    "a lever must turn at least %g rad; or use \"latch\": \"unlatched\"",
                    LEAST_HANDLE_TURN);
    }
    const char *wrong = door_fit(&door, &reader->scenario->maps.items[0], reader->error);
    if (wrong) {
        restate_misfit(reader, door);
        enter_key(reader, wrong);
        return false;
    }
    if (!check_own_doorway(reader, &door))
        return false;
    ARRAY_PUSH(reader->scenario->doors, door);
    return true;
}

bool read_doors(Reader *reader, cJSON *value, void *target)
{
    return read_list(reader, value, MOST_DOORS, read_door, target);
}
