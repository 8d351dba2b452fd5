/* A lidar's settings, and the directions of its beams in its own frame. */
#pragma once

#include "base/geometry.h"

enum { LIDAR_MAX_BEAMS = 100000 };

#define FULL_CIRCLE_FOV 6.283

typedef struct LidarSpec {
    int beams;
    double fov, range, min_range, rate, noise;
    Pose mount;
} LidarSpec;

/* Shared by all lidars with the same beams and field of view. */
typedef struct Beams {
    int count;
    int padded; /* the length of each array here, and of a scan: whole vectors */
    bool full_circle;
    double first_angle, step;
    double *cos, *sin;
    float *x, *y; /* the same again, for vector kernels */
} Beams;

Beams beams_new(int count, double fov);
void beams_free(Beams *beams);

/* An array of `padded` floats on a cache line's boundary. */
float *beams_new_floats(int padded);

/* Beams begin..end-1. */
typedef struct BeamRun {
    int begin, end;
} BeamRun;

/* The beams within `half_width` of a bearing; two runs, since they may lie across the seam. */
typedef struct BeamSector {
    BeamRun runs[2];
} BeamSector;

BeamSector beams_sector(const Beams *beams, double bearing, double half_width);

static inline double beams_angle(const Beams *beams, int beam)
{
    return beams->first_angle + beam * beams->step;
}
