/* Changes to a scenario's set-up. Each returns a changed copy of the JSON, for sitting_edit. */
#pragma once

#include "io/document.h"

typedef enum ThingKind {
    THING_NONE,
    THING_ROBOT,
    THING_STATION,
    THING_OBSTACLE,
    THING_DOOR
} ThingKind;

typedef struct Thing {
    ThingKind kind;
    int number;
} Thing;

#define NOTHING ((Thing){THING_NONE, NOBODY})

static inline bool thing_is(Thing thing, ThingKind kind, int number)
{
    return thing.kind == kind && thing.number == number;
}

/* Of obstacles, only those that are there at the start. */
int thing_count(const Scenario *scenario, ThingKind kind);

const char *thing_name(const Scenario *scenario, Thing thing);
Pose thing_pose(const Scenario *scenario, Thing thing);

/* A new thing comes last among its kind, with a name that is not in use. */
cJSON *edit_add_robot(const Document *document, const char *model, Pose pose);
cJSON *edit_add_station(const Document *document, Pose pose);
cJSON *edit_add_box(const Document *document, Box box);
cJSON *edit_add_disc(const Document *document, Vec centre, double radius);

/* With only its name, for the caller to fill in. */
cJSON *edit_add_named(const Document *document, ThingKind kind);

/* In place. A door's pose is its hinge, and the direction of its shut leaf. */
void edit_hang_door(cJSON *root, const Floors *floors, int door, Pose pose);

cJSON *edit_move(const Document *document, Thing thing, Pose pose);
cJSON *edit_set_robot(const Document *document, int robot, const char *key, const char *value);

/* Tasks and commands follow a new name. */
cJSON *edit_rename(const Document *document, Thing thing, const char *name);

/* A robot's tasks go to the dispatcher, and a station's keep its pose. */
cJSON *edit_delete(const Document *document, Thing thing);

cJSON *edit_drop_live_commands(const Document *document);

/* In place: takes out of `expect` the paths under `group`, or under `group`.`name`. */
void edit_drop_expected(cJSON *root, const char *group, const char *name);

cJSON *disc_json(const Scenario *scenario, Vec centre, double radius);
