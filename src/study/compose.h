/* Building scenarios as JSON. Their paths are made absolute, so they run from any folder. */
#pragma once

#include "study/suite.h"

/* Makes the paths in a scenario, as written inside `file`, absolute. */
void anchor_paths(cJSON *scenario, const char *file);

/* As --set does. A path in the value is relative to `file`. */
bool set_value(cJSON *scenario, const char *path, const cJSON *value, const char *file,
               OrdError *error);

/* Leaves one robot with one task, and returns the robot. Takes over both places. */
cJSON *set_errand(cJSON *scenario, cJSON *from, cJSON *to);

void add_disc(cJSON *scenario, Vec centre, double radius);

/* Without its yaw if that is NAN. */
cJSON *rounded_pose_json(Pose pose);

/* Lays the variant, seed, trips and clutter of a run over a copy of its course's scenario. */
bool compose_run(const Suite *suite, int run, cJSON **scenario, OrdError *error);

/* Takes over `scenario`. Maps that `lender`, if not NULL, holds are not read again. Free the
 * document whether or not this succeeds. */
bool resolve_scenario(Document *document, cJSON *scenario, const Document *lender, OrdError *error);
