/* The lidar's vector kernels. Each has one source, compiled for every vector unit. */
#pragma once

#include "base/shape.h"
#include "base/vector_unit.h"
#include "lidar/beams.h"
#include "lidar/portal_map.h"
#include "map/distance_field.h"

/* Some beams of one block of WIDE_LANES, all in one quadrant, crossing one rectangle. */
typedef struct Fan {
    int span;       /* the first that they can still reach */
    uint16_t block; /* its number */
    uint16_t lanes; /* which of the block's beams */
} Fan;

/* What a fan found at its span. */
typedef struct FanSplit {
    float end[2]; /* of the span, from the lidar, in cells */
    int link;
    unsigned met; /* the lanes that reach it */
} FanSplit;

/* Beams that end on one line of the raster. */
typedef struct FanEnd {
    float across;    /* how far off that is, in cells, with its sign */
    uint16_t source; /* twice the block's number, and 1 more for a line along x */
    uint16_t lanes;
} FanEnd;

/* One scan against the raster, in the raster's own axes. */
typedef struct WallCast {
    const PortalMap *map;
    const Beams *beams;
    int rectangle; /* the one that holds the lidar */
    float cell[2]; /* the lidar's cell, and its place within it: apart, for precision */
    float fraction[2];
    Vec heading;
    float range;
    float *directions; /* scratch: for each block, its beams' x and then their y */
    /* Scratch too, each with room for one a beam and one more. */
    Fan *fans, *spare_fans;
    FanSplit *splits;
    FanEnd *ends;
} WallCast;

/* A robot's disc, for asking how far it may drive straight ahead. */
typedef struct FreeRunQuery {
    Frame mount;
    float radius;
} FreeRunQuery;

typedef struct LidarKernels {
    /* Fills `ranges`; a beam that meets nothing in range gets some greater number. `reached`,
     * unless NULL, gets the box round all that the beams reach, from the lidar, in the raster's
     * axes. */
    void (*cast_walls)(const WallCast *cast, float *ranges, Box *reached);

    /* These shorten the beams of a run that meet a disc or an edge, given in the lidar's frame. An
     * edge runs counter-clockwise as the lidar sees it. */
    void (*draw_disc)(const Beams *beams, BeamRun run, Vec centre, double radius, float *ranges);
    void (*draw_edge)(const Beams *beams, BeamRun run, Vec from, Vec to, float *ranges);

    /* Past `range` becomes inf, and short of `min_range` becomes -inf. */
    void (*apply_limits)(const Beams *beams, float min_range, float range, float *ranges);

    /* The least range in a run; INFINITY for an empty one. */
    float (*nearest)(BeamRun run, const float *ranges);

    /* How far the disc may go ahead and stay on its own half of the gap to every return. */
    float (*free_run)(const Beams *beams, const FreeRunQuery *query, const float *ranges);

    /* Lists the beams that end within `reach`, and whose end's nearest node of the field is not
     * blocked, for a lidar at `frame`. `found` has room for `padded`. Returns how many. */
    int (*off_walls)(const Beams *beams, const float *ranges, Frame frame, float reach,
                     const DistanceField *field, int *found);
} LidarKernels;

extern const LidarKernels lidar_kernels_portable, lidar_kernels_avx2, lidar_kernels_avx512;

void cast_walls_portable(const WallCast *cast, float *ranges, Box *reached);
void cast_walls_avx2(const WallCast *cast, float *ranges, Box *reached);
void cast_walls_avx512(const WallCast *cast, float *ranges, Box *reached);
