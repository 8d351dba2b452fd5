/* How far each place is from the nearest face of a wall, which is what a beam's end is judged by.
 * It is built once for a map, and every robot's filter only reads it. */
#pragma once

#include "map/distance_field.h"

#define LIKELIHOOD_UNIT 0.004 /* metres in one step of a stored distance */

typedef struct LikelihoodField {
    const Grid *grid;
    int columns, rows; /* of nodes, with a margin round the map whose rim is far from everything */
    double spacing;
    Frame frame; /* half a spacing short of node (0, 0), so that truncating finds the nearest */
    uint8_t *steps;
} LikelihoodField;

/* `walls` is the grid's distance field. The grid must outlive the result. */
LikelihoodField likelihood_field_build(const Grid *grid, const DistanceField *walls);
void likelihood_field_free(LikelihoodField *field);

/* A surface that is not always there, such as a shut door. Beams that end on one would otherwise
 * drag the particles toward the wall beside it. */
void likelihood_field_add_panel(LikelihoodField *field, Vec from, Vec to, double thickness);

/* In nodes, with fractions. */
static inline Vec likelihood_from_world(const LikelihoodField *field, Vec world)
{
    return vec_scale(frame_to_local(field->frame, world), 1 / field->spacing);
}

static inline Vec likelihood_to_world(const LikelihoodField *field, Vec nodes)
{
    return frame_to_world(field->frame, vec_scale(nodes, field->spacing));
}

/* At the nearest node, and never much over a metre. */
static inline double likelihood_distance(const LikelihoodField *field, Vec world)
{
    Vec at = likelihood_from_world(field, world);
    int x = (int)clamp(at.x, 0, field->columns - 1), y = (int)clamp(at.y, 0, field->rows - 1);
    return field->steps[(ptrdiff_t)y * field->columns + x] * LIKELIHOOD_UNIT;
}
