/* People's bodies. They go exactly where they step, and nothing shoves them. */
#pragma once

#include "world/world.h"

void world_add_walker(World *world, int body, const Shape *shape, Pose pose);

/* The velocity is in the map frame. Both hold until the next call. */
void world_walk(World *world, int body, Vec velocity, double turn);
