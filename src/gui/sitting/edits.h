/* Changes to a scenario's set-up. Each returns a changed copy of the JSON, for sitting_edit. */
#pragma once

#include "gui/sitting/things.h"
#include "io/document.h"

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

/* All that names it follows the new name. */
cJSON *edit_rename(const Document *document, Thing thing, const char *name);

/* A robot's tasks go to the dispatcher, and a station's keep its pose. */
cJSON *edit_delete(const Document *document, Thing thing);

cJSON *edit_drop_live_commands(const Document *document);

cJSON *disc_json(const Scenario *scenario, Vec centre, double radius);
