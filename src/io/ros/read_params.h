/* The `ros_params` of a robot or a model. */
#pragma once

#include "io/settings.h"

enum { MOST_PARAMETER_FILES = 32 };

/* The keys that the files at `paths` give a robot that has `own` keys and is otherwise `robot`.
 * `paths` is one path or a list, relative to the reader's document. NULL on failure. */
cJSON *keys_from_ros_params(Reader *reader, cJSON *paths, const cJSON *own, const RobotSpec *robot);
