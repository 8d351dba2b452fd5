#include "fleet/carrying/formation.h"

#include "localise/odometry.h"

#define SPEED_SHARE 0.97 /* of each carrier's limits; the rest is for giving way to the load */
#define ACCEL_SHARE 0.35 /* for each of moving and turning; the rest is for stopping together */
#define CARRIER_GAP 0.09
#define OVERHANG 0.1

Pose formation_frame(const Pose *carriers, int count)
{
    Vec sum = {0, 0};
    for (int i = 0; i < count; i++)
        sum = vec_add(sum, carriers[i].at);
    return (Pose){vec_scale(sum, 1.0 / count), vec_angle(vec_sub(carriers[1].at, carriers[0].at))};
}

void formation_fix(Formation *formation, Pose load, const Pose *carriers)
{
    for (int i = 0; i < formation->count; i++)
        formation->offsets[i] = step_between(load, carriers[i]);
}

/* Half the sides of a box about the origin that holds the shape. */
static Vec half_extent(const Shape *shape)
{
    Vec half = {shape_is_disc(shape) ? shape->circumscribed : 0, shape->half_width};
    for (int i = 0; i < shape->corner_count; i++)
        half.x = greater(half.x, fabs(shape->corners[i].x));
    return half;
}

void formation_lay_out(Formation *formation, Vec size)
{
    bool across = size.y > size.x;
    double length = greater(size.x, size.y), width = lesser(size.x, size.y);
    int count = formation->count;
    Vec pitch = {0, 0};
    for (int i = 0; i < count; i++) {
        Vec half = half_extent(&formation->specs[i]->vehicle.shape);
        pitch = (Vec){greater(pitch.x, 2 * half.x + CARRIER_GAP),
                      greater(pitch.y, 2 * half.y + CARRIER_GAP)};
    }
    bool one_row = count == 2 || count * pitch.x - CARRIER_GAP <= length + 2 * OVERHANG;
    int columns = one_row ? count : 2;
    double span = greater(length - pitch.x - 2 * CARRIER_GAP, (columns - 1) * pitch.x);
    double apart = greater(width - pitch.y, pitch.y);
    for (int i = 0; i < count; i++) {
        int column = one_row ? i : i / 2;
        bool paired = !one_row && (i ^ 1) < count;
        Vec at = {span * ((double)column / (columns - 1) - 0.5),
                  paired ? apart * (i % 2 - 0.5) : 0};
        formation->offsets[i] =
            (Pose){across ? vec_left(at) : at, (at.x < 0 ? -PI : 0) + (across ? PI / 2 : 0)};
    }
}

Pose formation_carrier_pose(const Formation *formation, int carrier, Pose load)
{
    return pose_after(load, formation->offsets[carrier]);
}

Pose formation_load_pose(const Formation *formation, int carrier, Pose pose)
{
    Pose offset = formation->offsets[carrier];
    double yaw = wrap_angle(pose.yaw - offset.yaw);
    return (Pose){vec_sub(pose.at, vec_rotate(offset.at, vec_heading(yaw))), yaw};
}

Twist formation_carrier_twist(const Formation *formation, int carrier, Twist load)
{
    Pose offset = formation->offsets[carrier];
    Vec at_mount = vec_add(load.linear, vec_scale(vec_left(offset.at), load.turn));
    return (Twist){vec_unrotate(at_mount, vec_heading(offset.yaw)), load.turn};
}

Twist formation_load_twist(const Formation *formation, int carrier, Twist twist)
{
    Pose offset = formation->offsets[carrier];
    Vec at_mount = vec_rotate(twist.linear, vec_heading(offset.yaw));
    return (Twist){vec_sub(at_mount, vec_scale(vec_left(offset.at), twist.turn)), twist.turn};
}

Twist formation_limit(const Formation *formation, Twist load)
{
    double excess = SPEED_SHARE;
    for (int i = 0; i < formation->count; i++) {
        const Drive *drive = &formation->specs[i]->vehicle.drive;
        Twist own = formation_carrier_twist(formation, i, load);
        excess = greater(excess, greater(vec_length(own.linear) / drive->max_speed,
                                         fabs(own.turn) / drive->max_turn));
        if (own.linear.x < -1e-9)
            excess = greater(excess, -own.linear.x / drive->max_reverse);
    }
    return twist_scale(load, SPEED_SHARE / excess);
}

/* A carrier that gains speed must be able to fall back to one that has begun to brake. So moving
 * and turning share one allowance then. */
Twist formation_ramp(const Formation *formation, const Drive *team, Twist now, Twist wanted)
{
    Twist next = drive_step(team, now, formation_limit(formation, wanted), TICK).end;
    Twist change = {vec_sub(next.linear, now.linear), next.turn - now.turn};
    double excess = 1;
    for (int i = 0; i < formation->count; i++) {
        Vec own = formation_carrier_twist(formation, i, change).linear;
        if (vec_dot(own, formation_carrier_twist(formation, i, next).linear) > 0)
            excess = greater(excess, vec_length(own) / (team->accel * TICK));
    }
    if (excess == 1)
        return next;
    return (Twist){vec_add(now.linear, vec_scale(change.linear, 1 / excess)),
                   now.turn + change.turn / excess};
}

static Shape hull_of(const Formation *formation, Vec size)
{
    Vec points[4 * (MOST_CARRIERS + 1)];
    int count = 0;
    for (int i = -1; i < formation->count; i++) {
        const Shape *shape = i < 0 ? NULL : &formation->specs[i]->vehicle.shape;
        Vec half = shape ? half_extent(shape) : vec_scale(size, 0.5);
        Frame frame = frame_of(shape ? formation->offsets[i] : (Pose){0});
        if (shape && shape_is_disc(shape))
            frame.axis = (Vec){1, 0};
        for (int corner = 0; corner < 4; corner++)
            points[count++] = frame_to_world(
                frame, (Vec){corner & 1 ? half.x : -half.x, corner & 2 ? half.y : -half.y});
    }
    return shape_hull(points, count);
}

/* The drives' force is shared between the carriers' own mass and the load's. */
Vehicle formation_vehicle(const Formation *formation, Vec size, double mass)
{
    Drive team = {DRIVE_HOLONOMIC, INFINITY, INFINITY, INFINITY, INFINITY, INFINITY};
    double own_mass = 0;
    for (int i = 0; i < formation->count; i++)
        own_mass += formation->specs[i]->mass;
    double share = lesser(ACCEL_SHARE, own_mass / (own_mass + mass));
    for (int i = 0; i < formation->count; i++) {
        const Drive *drive = &formation->specs[i]->vehicle.drive;
        double arm = vec_length(formation->offsets[i].at) + 1e-9;
        team.max_speed = team.max_reverse = lesser(team.max_speed, drive->max_speed);
        team.max_turn = lesser(team.max_turn, lesser(drive->max_turn, drive->max_speed / arm));
        team.accel = lesser(team.accel, share * drive->accel);
        team.turn_accel =
            lesser(team.turn_accel, share * lesser(drive->turn_accel, drive->accel / arm));
    }
    return (Vehicle){hull_of(formation, size), team, PI};
}
