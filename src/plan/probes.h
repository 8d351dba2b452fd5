/* A footprint as discs, so that its clearance is a few look-ups in a field of distances. */
#pragma once

#include "base/shape.h"

typedef enum FootprintModel {
    FOOTPRINT_POLYGON, /* the true outline; one disc for a round robot */
    FOOTPRINT_POINT,
    FOOTPRINT_CIRCLE,
    FOOTPRINT_LINE,
    FOOTPRINT_TWO_CIRCLES,
} FootprintModel;

extern const char *const footprint_model_names[];

enum { MOST_PROBES = 2 * SHAPE_MAX_CORNERS + 1 };

typedef struct Probes {
    int count;
    double reach;  /* of the whole from the robot's centre */
    double widest; /* the greatest radius */
    Disc items[MOST_PROBES];
} Probes;

void probes_build(Probes *probes, const Shape *shape, FootprintModel model);
