/* Users' names as parts of ROS topics and frames. */
#pragma once

#include "base/memory.h"

typedef ARRAY(char *) RosNames;

/* Each is a letter, then letters, digits and single underscores, and no two are the same. A name
 * that is so already is kept. `stem` leads one that would start with no letter. */
RosNames ros_names(const char *const *names, int count, const char *stem);

void ros_names_free(RosNames *names);
