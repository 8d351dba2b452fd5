/* Between the public values and the inner ones. */
#pragma once

#include "lidar/lidar.h"
#include "plan/route.h"

#include <orderly/types.h>

static inline OrdPoint public_point(Vec point)
{
    return (OrdPoint){point.x, point.y};
}

static inline OrdPose public_pose(Pose pose)
{
    return (OrdPose){pose.at.x, pose.at.y, pose.yaw};
}

static inline OrdTwist public_twist(Twist twist)
{
    return (OrdTwist){twist.linear.x, twist.linear.y, twist.turn};
}

static inline Vec inner_point(OrdPoint point)
{
    return (Vec){point.x, point.y};
}

static inline Twist inner_twist(OrdTwist twist)
{
    return (Twist){{twist.vx, twist.vy}, twist.w};
}

/* Whether three numbers from a user's code are fit to compute with. NAN is not. */
static inline bool within_bounds(double a, double b, double c)
{
    return fabs(a) <= MAX_COORDINATE && fabs(b) <= MAX_COORDINATE && fabs(c) <= MAX_COORDINATE;
}

typedef struct PublicVehicle {
    OrdVehicle vehicle;
    OrdPoint corners[SHAPE_MAX_CORNERS];
} PublicVehicle;

static inline const OrdVehicle *public_vehicle(const Vehicle *vehicle, PublicVehicle *room)
{
    const Drive *drive = &vehicle->drive;
    const Shape *shape = &vehicle->shape;
    for (int i = 0; i < shape->corner_count; i++)
        room->corners[i] = public_point(shape->corners[i]);
    room->vehicle = (OrdVehicle){.size = sizeof(OrdVehicle),
                                 .holonomic = drive->kind == DRIVE_HOLONOMIC,
                                 .max_speed = drive->max_speed,
                                 .max_reverse = drive->max_reverse,
                                 .max_turn = drive->max_turn,
                                 .accel = drive->accel,
                                 .turn_accel = drive->turn_accel,
                                 .radius = shape->circumscribed,
                                 .inscribed = shape->inscribed,
                                 .corner_count = shape->corner_count,
                                 .corners = room->corners};
    return &room->vehicle;
}

static inline OrdLidar public_lidar(const Scan *scan)
{
    return (OrdLidar){.size = sizeof(OrdLidar),
                      .beams = scan->beams->count,
                      .first_angle = scan->beams->first_angle,
                      .angle_step = scan->beams->step,
                      .min_range = scan->spec->min_range,
                      .range = scan->spec->range,
                      .mount = public_pose(scan->spec->mount)};
}
