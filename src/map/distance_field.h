/* The distance to the nearest blocked cell, held at the corners of the cells. Corners make it exact
 * for cells that are solid squares, and make interpolation exact along a straight wall. */
#pragma once

#include "map/grid.h"

#define FIELD_UNIT 0.0005 /* metres in one step of a stored distance */

typedef struct DistanceField {
    int columns, rows; /* of nodes; the outermost are always blocked */
    double spacing, per_metre;
    Frame frame; /* of node (0, 0) */
    uint16_t *steps;
} DistanceField;

/* Occupied cells and the map's edge block; unknown cells do if asked. A coarse map is divided, so
 * that nodes lie 0.05 m apart where memory allows. */
DistanceField field_build(const Grid *grid, bool unknown_blocks);

/* Into how many parts it divides the side of a cell. */
int field_divisions(const Grid *grid);

/* A node at each corner of a cell, all blocked until they are refreshed. */
DistanceField field_of_corners(const Grid *grid);

/* Brings such a field up to date with the cells in `changed`. Near them it reads no more than
 * `cap`. `adjust` may be NULL, or may alter the copy of that part of the grid before it is
 * measured. */
void field_refresh(DistanceField *field, const Grid *grid, CellBox changed, double cap,
                   void (*adjust)(const void *context, Grid *part), const void *context);

/* A node at each cell's centre, blocked where the cell is occupied or unknown and far from
 * everything elsewhere: the graph that grid benchmarks search. */
DistanceField field_of_cell_centres(const Grid *grid);

void field_free(DistanceField *field);

/* Whether a straight line keeps more than `clearance` from everything blocked. */
bool field_line_clear(const DistanceField *field, Vec from, Vec to, double clearance);

static inline size_t field_size(const DistanceField *field)
{
    return (size_t)field->columns * (size_t)field->rows;
}

/* In nodes from node (0, 0), with fractions. */
static inline Vec field_from_world(const DistanceField *field, Vec world)
{
    return vec_scale(frame_to_local(field->frame, world), field->per_metre);
}

static inline Vec field_node_position(const DistanceField *field, int node)
{
    int row = node / field->columns;
    return frame_to_world(field->frame,
                          vec_scale((Vec){node - row * field->columns, row}, field->spacing));
}

/* A square of four nodes, and a place within it from 0 to 1 each way. */
typedef struct FieldSquare {
    int node; /* the lower left one; -1 off the map */
    Vec within;
} FieldSquare;

static inline FieldSquare field_square(const DistanceField *field, Vec world)
{
    Vec at = field_from_world(field, world);
    if (!(at.x >= 0 && at.y >= 0 && at.x < field->columns - 1 && at.y < field->rows - 1))
        return (FieldSquare){-1, {0, 0}};
    int x = (int)at.x, y = (int)at.y;
    return (FieldSquare){y * field->columns + x, {at.x - x, at.y - y}};
}

/* `corners` are the steps at the lower left, lower right, upper left and upper right. */
static inline double field_blend(const int corners[4], Vec within)
{
    double lower = corners[0] + (corners[1] - corners[0]) * within.x;
    double upper = corners[2] + (corners[3] - corners[2]) * within.x;
    return (lower + (upper - lower) * within.y) * FIELD_UNIT;
}

static inline double field_distance(const DistanceField *field, Vec world)
{
    FieldSquare square = field_square(field, world);
    if (square.node < 0)
        return 0;
    const uint16_t *lower = field->steps + square.node, *upper = lower + field->columns;
    int corners[4] = {lower[0], lower[1], upper[0], upper[1]};
    double distance = field_blend(corners, square.within);
    if (distance >= field->spacing)
        return distance;
    /* Blending rounds off a wall's corner, so the corner itself is measured. */
    for (int i = 0; i < 4; i++)
        if (corners[i] == 0)
            distance = lesser(distance,
                              vec_distance(square.within, (Vec){i & 1, i >> 1}) * field->spacing);
    return distance;
}

/* Away from walls, measured over `step` each way. It is 1 long by one wall, and less between two.
 */
static inline Vec field_slope(const DistanceField *field, Vec at, double step)
{
    return vec_scale((Vec){field_distance(field, vec_add(at, (Vec){step, 0})) -
                               field_distance(field, vec_sub(at, (Vec){step, 0})),
                           field_distance(field, vec_add(at, (Vec){0, step})) -
                               field_distance(field, vec_sub(at, (Vec){0, step}))},
                     0.5 / step);
}

/* Whether a point is within `reach` of anything blocked, or its nearest node is blocked itself. */
static inline bool field_near_blocked(const DistanceField *field, Vec world, double reach)
{
    FieldSquare square = field_square(field, world);
    int nearest = square.node + (square.within.x > 0.5) + (square.within.y > 0.5) * field->columns;
    return square.node < 0 || field->steps[nearest] == 0 || field_distance(field, world) < reach;
}
