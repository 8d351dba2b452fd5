/* The fields of the standard messages, which a bag carries so that readers need no ROS. */
#pragma once

#include "base/text.h"

/* For a type such as "nav_msgs/Path": its `.msg` text, followed by that of each type within it. */
void add_definition(Text *text, const char *type);
