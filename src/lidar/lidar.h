/* Exact scans of the raster and of the bodies on it. */
#pragma once

#include "base/buckets.h"
#include "base/random.h"
#include "lidar/kernels.h"

typedef struct Body {
    const Shape *shape; /* NULL while it is not in the world */
    Frame frame;
} Body;

/* Everything that a beam can meet, frozen for a moment. */
typedef struct Scene {
    const PortalMap *walls;
    ARRAY(Body) bodies;
    Buckets small_bodies;
    double small_reach;    /* the largest radius among those */
    IntArray large_bodies; /* tried by every scan, so that they do not widen the search */
    IntArray loads;        /* by robot: the body that it is under and does not see; 0 for none */
} Scene;

/* Call after the bodies change. */
void scene_index(Scene *scene);
void scene_free(Scene *scene);

typedef struct Scan {
    const LidarSpec *spec;
    const Beams *beams;
    const LidarKernels *kernels;
    Frame mount;   /* on the robot */
    Frame frame;   /* where the lidar was */
    int rectangle; /* of the portal map, as the next scan's first guess */
    float *ranges;
} Scan;

const LidarKernels *lidar_kernels_for(VectorUnit unit);

/* With the kernels of the best vector unit there is. */
Scan scan_new(const LidarSpec *spec, const Beams *beams);
void scan_free(Scan *scan);

/* The least range among a sector's beams; INFINITY when it has none. */
double scan_nearest(const Scan *scan, BeamSector sector);

/* Whether the beams on both sides of a point run on past it, for a lidar at `frame`. */
bool scan_sees_through(const Scan *scan, Frame frame, Vec point, double tolerance);

/* Where a beam ends, in the lidar's frame. */
static inline Vec scan_return(const Scan *scan, int beam)
{
    return vec_scale((Vec){scan->beams->cos[beam], scan->beams->sin[beam]}, scan->ranges[beam]);
}

/* Working memory for one thread. Zeroed is ready. */
typedef struct LidarScratch {
    int padded;
    float *floats;
    Fan *fans;
    FanEnd *ends;
    FanSplit *splits;
    IntArray near_bodies;
} LidarScratch;

void lidar_scratch_free(LidarScratch *scratch);

/* Scans from `frame`, seeing every body but number `own_body` and its load. */
void lidar_scan(Scan *scan, Frame frame, const Scene *scene, int own_body, Random *noise,
                LidarScratch *scratch);
