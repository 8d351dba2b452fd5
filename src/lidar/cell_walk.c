#include "lidar/cell_walk.h"

typedef struct Axis {
    int cell, step;
    double next, stride; /* the ray's length at the next cell edge, and between edges */
} Axis;

static Axis axis_from(double position, double direction, double resolution)
{
    Axis axis = {floor_int(position), direction < 0 ? -1 : 1, INFINITY, INFINITY};
    if (direction != 0) {
        axis.stride = resolution / fabs(direction);
        axis.next = axis.stride * (direction < 0 ? position - axis.cell : axis.cell + 1 - position);
    }
    return axis;
}

double cell_walk_ray(const Grid *grid, Vec from, Vec direction, double range)
{
    Vec start = grid_from_world(grid, from), along = vec_unrotate(direction, grid->frame.axis);
    Axis x = axis_from(start.x, along.x, grid->resolution);
    Axis y = axis_from(start.y, along.y, grid->resolution);
    double length = 0;
    while (!grid_solid(grid, x.cell, y.cell)) {
        if (x.next < y.next) {
            length = x.next;
            x.next += x.stride;
            x.cell += x.step;
        } else {
            length = y.next;
            y.next += y.stride;
            y.cell += y.step;
        }
        if (length > range)
            return INFINITY;
    }
    return length;
}

void cell_walk_scan(const Grid *grid, const Beams *beams, Pose pose, double range, float *ranges)
{
    Vec heading = vec_heading(pose.yaw);
    for (int i = 0; i < beams->count; i++) {
        Vec direction = vec_rotate((Vec){beams->cos[i], beams->sin[i]}, heading);
        ranges[i] = (float)cell_walk_ray(grid, pose.at, direction, range);
    }
}
