/* Planners that users add to the built-in ones. The lists only grow, and serve the whole process,
 * as loaded code does. */
#pragma once

#include "base/input_file.h"

enum { MOST_OWN_PLANNERS = 32 }; /* of each kind */

/* The files that they came from, since results depend on those too. */
extern LoadLog own_planner_files;
