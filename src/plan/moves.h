/* The moves from a node of a grid to its neighbours: four straight, then four diagonal. */
#pragma once

enum { MOVE_COUNT = 8 };

static const int move_x[MOVE_COUNT] = {1, 0, -1, 0, 1, -1, -1, 1};
static const int move_y[MOVE_COUNT] = {0, 1, 0, -1, 1, 1, -1, -1};
