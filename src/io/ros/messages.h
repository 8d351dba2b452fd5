/* Standard ROS 2 messages, in little-endian CDR. Each function that names one starts `cdr` anew. */
#pragma once

#include "base/text.h"
#include "lidar/lidar.h"
#include "plan/route.h"

typedef struct Stamp {
    uint64_t nanoseconds;
    const char *frame;
} Stamp;

typedef struct Transform {
    const char *parent, *child;
    Pose pose;
} Transform;

typedef ARRAY(Transform) Transforms;

void cdr_clock(Text *cdr, uint64_t nanoseconds);
void cdr_transforms(Text *cdr, uint64_t nanoseconds, const Transforms *transforms);
void cdr_grid(Text *cdr, Stamp stamp, const Grid *grid);
void cdr_scan(Text *cdr, Stamp stamp, const Scan *scan, const float *ranges);
void cdr_odometry(Text *cdr, Stamp stamp, const char *child, Pose pose, Twist twist);
void cdr_pose(Text *cdr, Stamp stamp, Pose pose);
void cdr_twist(Text *cdr, Twist twist);
void cdr_outline(Text *cdr, Stamp stamp, const Shape *shape);
void cdr_path(Text *cdr, Stamp stamp, const RoutePoint *points, int count);
