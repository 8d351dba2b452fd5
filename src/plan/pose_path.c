#include "plan/pose_path.h"

#define SHORTEST_STRIDE 0.015
#define BEND_SHARE 0.5  /* of the drive's acceleration, for changing direction */
#define BRAKE_SHARE 0.6 /* and for slowing */
#define SLOWEST_BEND 0.06

bool slide_is_clear(const Surroundings *around, Pose from, Pose to, double margin)
{
    double travel = slide_travel(from, to, around->vehicle->shape.circumscribed);
    for (double done = lesser(SHORTEST_STRIDE, travel);;) {
        Pose pose = pose_lerp(from, to, travel > 0 ? done / travel : 1);
        double wanted = lesser(travel - done, AMPLE_ROOM);
        double spare = clearance_at(around, pose, margin + wanted + 1e-6) - margin;
        if (spare < 0 || spare >= travel - done)
            return spare >= 0;
        done = lesser(done + greater(spare, SHORTEST_STRIDE), travel);
    }
}

double poses_resample(Poses *poses, double reach)
{
    const Pose *old = poses->items, *last = old + poses->count - 1;
    double length = 0;
    for (const Pose *pose = old; pose < last; pose++)
        length += pose_span(pose[0], pose[1], reach);
    int pieces = floor_int(length / PATH_SPACING) + 1;
    Poses even = {0};
    double passed = 0;
    for (int i = 0; i < pieces; i++) {
        double wanted = length * i / pieces, span = pose_span(old[0], old[1], reach);
        while (old + 1 < last && passed + span < wanted) {
            passed += span;
            old++;
            span = pose_span(old[0], old[1], reach);
        }
        ARRAY_PUSH(even, pose_lerp(old[0], old[1], span > 0 ? (wanted - passed) / span : 0));
    }
    ARRAY_PUSH(even, *last);
    free(poses->items);
    *poses = even;
    return length;
}

static Twist in_body_frame(const PathPoint *point)
{
    return (Twist){vec_unrotate(point->rate.linear, vec_heading(point->pose.yaw)),
                   point->rate.turn};
}

static double bend_pace(const PathPoint *point, double spacing, const Drive *drive)
{
    Twist before = in_body_frame(point - 1), after = in_body_frame(point);
    Twist change = {vec_sub(after.linear, before.linear), after.turn - before.turn};
    return greater(SLOWEST_BEND,
                   sqrt(BEND_SHARE * spacing *
                        twist_multiple_within(change, drive->accel, drive->turn_accel)));
}

static void plan_paces(PosePath *path, const Drive *drive)
{
    double next = INFINITY;
    for (int i = path->points.count - 1; i >= 0; i--) {
        PathPoint *point = &path->points.items[i];
        point->accel = lesser(twist_multiple_within(point->rate, drive->accel, drive->turn_accel),
                              2 * drive->accel);
        point->pace = lesser(twist_multiple_within(point->rate, drive->max_speed, drive->max_turn),
                             pace_for_room(point->room));
        if (i > 0)
            point->pace = lesser(point->pace, bend_pace(point, path->spacing, drive));
        next = sqrt(square(next) + 2 * BRAKE_SHARE * point->accel * path->spacing);
        next = point->pace = lesser(point->pace, next);
    }
}

void pose_path_build(PosePath *path, Poses *poses, const Surroundings *around, const Drive *drive)
{
    path->reach = around->vehicle->shape.circumscribed;
    path->length = greater(poses_resample(poses, path->reach), 1e-9);
    path->spacing = path->length / (poses->count - 1);
    ARRAY_RESIZE(path->points, poses->count);
    for (int i = 0; i < poses->count; i++) {
        const Pose *from = &poses->items[lesser_int(i, poses->count - 2)];
        Twist move = {vec_sub(from[1].at, from[0].at), wrap_angle(from[1].yaw - from[0].yaw)};
        double span = greater(pose_span(from[0], from[1], path->reach), 1e-9);
        path->points.items[i] =
            (PathPoint){.pose = poses->items[i],
                        .rate = twist_scale(move, 1 / span),
                        .room = clearance_at(around, poses->items[i], AMPLE_ROOM)};
    }
    plan_paces(path, drive);
}

double pose_path_project(const PosePath *path, Pose pose, double near, double within)
{
    double best = near, nearest = INFINITY;
    const PathPoint *last = pose_path_point(path, near + within);
    for (const PathPoint *point = pose_path_point(path, near - within); point <= last; point++) {
        double span = greater(pose_span(point[0].pose, point[1].pose, path->reach), 1e-9);
        double ahead =
            vec_dot(vec_sub(pose.at, point->pose.at), point->rate.linear) +
            square(path->reach) * wrap_angle(pose.yaw - point->pose.yaw) * point->rate.turn;
        double fraction = clamp(ahead / span, 0, 1);
        double distance =
            pose_span(pose, pose_lerp(point[0].pose, point[1].pose, fraction), path->reach);
        if (distance <= nearest) {
            nearest = distance;
            best = ((double)(point - path->points.items) + fraction) * path->spacing;
        }
    }
    return best;
}
