/* A Chipmunk space that holds a raster's walls. */
#pragma once

#include "map/grid.h"

#include <chipmunk/chipmunk.h>

cpSpace *space_new(const Grid *grid, int bodies);

/* Frees the walls too. Other bodies must have been removed. */
void space_free(cpSpace *space);

cpShape *space_add_shape(cpSpace *space, cpBody *body, const Shape *shape);
