/* Someone picks a robot up and puts it down elsewhere. It is no part of any robot's own motion. */
#pragma once

#include "world/world.h"

/* The robot is left at rest, and has driven no further. The place must be free. */
void world_set_down(World *world, int body, Pose pose);
