#include "arm/chain.h"

void arm_forward(const Chain *chain, const Posture *posture, Skeleton *skeleton)
{
    Pose3 pose = {{0, 0, posture->lift}, NO_ROTATION};
    for (int i = 0; i < chain->joint_count; i++) {
        const Joint *joint = &chain->joints[i];
        pose.at = pose3_to_world(pose, joint->offset);
        pose.axes = rotation_compose(pose.axes, rotation_about(joint->axis, posture->angles[i]));
        skeleton->joints[i] = pose;
    }
    skeleton->tool = (Pose3){pose3_to_world(pose, chain->tool), pose.axes};
}

Pose3 arm_tool(const Chain *chain, const Posture *posture)
{
    Skeleton skeleton;
    arm_forward(chain, posture, &skeleton);
    return skeleton.tool;
}

void arm_jacobian(const Chain *chain, const Skeleton *skeleton, Jacobian *jacobian)
{
    for (int i = 0; i < chain->joint_count; i++) {
        const Pose3 *joint = &skeleton->joints[i];
        Vec3 spin = vec3_rotate(chain->joints[i].axis, joint->axes);
        Vec3 move = vec3_cross(spin, vec3_sub(skeleton->tool.at, joint->at));
        const double column[6] = {move.x, move.y, move.z, spin.x, spin.y, spin.z};
        memcpy(jacobian->columns[i], column, sizeof column);
    }
}

Capsule arm_link_capsule(const Chain *chain, const Skeleton *skeleton, int link)
{
    const Capsule *local = &chain->links[link].capsule;
    Pose3 joint = skeleton->joints[chain->links[link].joint];
    return (Capsule){pose3_to_world(joint, local->from), pose3_to_world(joint, local->to),
                     local->radius};
}

bool arm_within_limits(const Chain *chain, const Posture *posture)
{
    bool within = posture->lift >= 0 && posture->lift <= chain->lift_travel;
    for (int i = 0; i < chain->joint_count; i++) {
        double angle = posture->angles[i];
        within &=
            isfinite(angle) && angle >= chain->joints[i].low && angle <= chain->joints[i].high;
    }
    return within;
}

double arm_room_to_limits(const Chain *chain, const Posture *posture)
{
    double room = INFINITY;
    for (int i = 0; i < chain->joint_count; i++)
        room = lesser(room, lesser(posture->angles[i] - chain->joints[i].low,
                                   chain->joints[i].high - posture->angles[i]));
    return room;
}

Posture arm_folded(const Chain *chain, double lift)
{
    Posture folded = chain->folded;
    folded.lift = lift;
    return folded;
}

Posture arm_random_posture(const Chain *chain, const Posture *near, Random *random)
{
    Posture posture = *near;
    for (int i = 0; i < chain->joint_count; i++) {
        const Joint *joint = &chain->joints[i];
        posture.angles[i] = joint_is_continuous(joint)
                                ? near->angles[i] + random_between(random, -PI, PI)
                                : random_between(random, joint->low, joint->high);
    }
    return posture;
}

Posture arm_unwound(const Chain *chain, const Posture *posture, const Posture *near)
{
    Posture unwound = *posture;
    for (int i = 0; i < chain->joint_count; i++) {
        double turn = posture->angles[i] - near->angles[i];
        if (joint_is_continuous(&chain->joints[i]) && fabs(turn) > PI)
            unwound.angles[i] = near->angles[i] + wrap_angle(turn);
    }
    return unwound;
}

double arm_move_seconds(const Chain *chain, const Posture *from, const Posture *to)
{
    double seconds = to->lift == from->lift ? 0 : fabs(to->lift - from->lift) / chain->lift_speed;
    for (int i = 0; i < chain->joint_count; i++)
        seconds = greater(seconds, fabs(to->angles[i] - from->angles[i]) / chain->joints[i].speed);
    return seconds;
}

/* Rounding never takes it past either end, which may be a limit. */
static double between(double from, double to, double fraction)
{
    return clamp(from + (to - from) * fraction, lesser(from, to), greater(from, to));
}

Posture posture_lerp(const Posture *from, const Posture *to, double fraction)
{
    Posture posture = {.lift = between(from->lift, to->lift, fraction)};
    for (int i = 0; i < ARM_MAX_JOINTS; i++)
        posture.angles[i] = between(from->angles[i], to->angles[i], fraction);
    return posture;
}
