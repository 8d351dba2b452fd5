#include "io/ros/messages.h"

#include "io/ros/bytes.h"

#define ENCAPSULATION "\0\1\0\0" /* plain CDR, little-endian */

enum { PREFIX = sizeof ENCAPSULATION - 1, NANOSECONDS = 1000000000, DISC_CORNERS = 24 };
enum { COVARIANCE_BYTES = 36 * sizeof(double) };

static void begin(Text *cdr)
{
    text_truncate(cdr, 0);
    text_add_bytes(cdr, ENCAPSULATION, PREFIX);
}

/* A number starts at a multiple of its size, counted from after the prefix. */
static void align(Text *cdr, int size)
{
    int over = (cdr->count - PREFIX) % size;
    if (over)
        add_zeros(cdr, size - over);
}

static void add_whole(Text *cdr, uint32_t value)
{
    align(cdr, sizeof value);
    add_u32(cdr, value);
}

static void add_floats(Text *cdr, const float *values, int count)
{
    align(cdr, sizeof(float));
    int start = cdr->count;
    text_add_bytes(cdr, values, (size_t)count * sizeof(float));
    for (char *at = cdr->items + start; count > 0; count--) {
        uint32_t bits;
        memcpy(&bits, at, sizeof bits);
        bits = htole32(bits);
        at = mempcpy(at, &bits, sizeof bits);
    }
}

static void add_float(Text *cdr, double value)
{
    add_floats(cdr, &(float){(float)value}, 1);
}

static void add_double(Text *cdr, double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    align(cdr, sizeof bits);
    add_u64(cdr, bits);
}

static void add_string(Text *cdr, const char *string)
{
    size_t size = strlen(string) + 1;
    add_whole(cdr, (uint32_t)size);
    text_add_bytes(cdr, string, size);
}

static void add_time(Text *cdr, uint64_t nanoseconds)
{
    add_whole(cdr, (uint32_t)(nanoseconds / NANOSECONDS));
    add_whole(cdr, (uint32_t)(nanoseconds % NANOSECONDS));
}

static void add_header(Text *cdr, Stamp stamp)
{
    add_time(cdr, stamp.nanoseconds);
    add_string(cdr, stamp.frame);
}

static void add_vector(Text *cdr, Vec level, double z)
{
    add_double(cdr, level.x);
    add_double(cdr, level.y);
    add_double(cdr, z);
}

/* A Pose and a Transform are laid out alike: three coordinates, then a quaternion. */
static void add_pose(Text *cdr, Pose pose)
{
    add_vector(cdr, pose.at, 0);
    add_vector(cdr, (Vec){0, 0}, sin(pose.yaw / 2));
    add_double(cdr, cos(pose.yaw / 2));
}

static void add_twist(Text *cdr, Twist twist)
{
    add_vector(cdr, twist.linear, 0);
    add_vector(cdr, (Vec){0, 0}, twist.turn);
}

void cdr_clock(Text *cdr, uint64_t nanoseconds)
{
    begin(cdr);
    add_time(cdr, nanoseconds);
}

void cdr_transforms(Text *cdr, uint64_t nanoseconds, const Transforms *transforms)
{
    begin(cdr);
    add_whole(cdr, (uint32_t)transforms->count);
    ARRAY_EACH (transform, *transforms) {
        add_header(cdr, (Stamp){nanoseconds, transform->parent});
        add_string(cdr, transform->child);
        add_pose(cdr, transform->pose);
    }
}

void cdr_grid(Text *cdr, Stamp stamp, const Grid *grid)
{
    begin(cdr);
    add_header(cdr, stamp);
    add_time(cdr, stamp.nanoseconds);
    add_float(cdr, grid->resolution);
    add_whole(cdr, (uint32_t)grid->width);
    add_whole(cdr, (uint32_t)grid->height);
    add_pose(cdr, grid->origin);
    add_whole(cdr, (uint32_t)grid_size(grid));
    text_add_bytes(cdr, grid->cells, grid_size(grid));
}

void cdr_scan(Text *cdr, Stamp stamp, const Scan *scan, const float *ranges)
{
    const Beams *beams = scan->beams;
    begin(cdr);
    add_header(cdr, stamp);
    add_float(cdr, beams->first_angle);
    add_float(cdr, beams_angle(beams, beams->count - 1));
    add_float(cdr, beams->step);
    add_float(cdr, 0); /* every beam is cast at the same instant */
    add_float(cdr, 1 / scan->spec->rate);
    add_float(cdr, scan->spec->min_range);
    add_float(cdr, scan->spec->range);
    add_whole(cdr, (uint32_t)beams->count);
    add_floats(cdr, ranges, beams->count);
    add_whole(cdr, 0); /* intensities */
}

void cdr_odometry(Text *cdr, Stamp stamp, const char *child, Pose pose, Twist twist)
{
    begin(cdr);
    add_header(cdr, stamp);
    add_string(cdr, child);
    add_pose(cdr, pose);
    add_zeros(cdr, COVARIANCE_BYTES);
    add_twist(cdr, twist);
    add_zeros(cdr, COVARIANCE_BYTES);
}

void cdr_pose(Text *cdr, Stamp stamp, Pose pose)
{
    begin(cdr);
    add_header(cdr, stamp);
    add_pose(cdr, pose);
}

void cdr_twist(Text *cdr, Twist twist)
{
    begin(cdr);
    add_twist(cdr, twist);
}

void cdr_outline(Text *cdr, Stamp stamp, const Shape *shape)
{
    int count = shape_is_disc(shape) ? DISC_CORNERS : shape->corner_count;
    begin(cdr);
    add_header(cdr, stamp);
    add_whole(cdr, (uint32_t)count);
    for (int i = 0; i < count; i++) {
        Vec corner = shape_is_disc(shape)
                         ? vec_scale(vec_heading(2 * PI * i / count), shape->circumscribed)
                         : shape->corners[i];
        add_floats(cdr, (float[]){(float)corner.x, (float)corner.y, 0}, 3);
    }
}

void cdr_path(Text *cdr, Stamp stamp, const RoutePoint *points, int count)
{
    begin(cdr);
    add_header(cdr, stamp);
    add_whole(cdr, (uint32_t)count);
    for (int i = 0; i < count; i++) {
        add_header(cdr, stamp);
        add_pose(cdr, (Pose){points[i].at, vec_angle(points[i].direction)});
    }
}
