#include "sim/hands.h"

#include "robot/doors/arm.h"

#define CATCH_REACH 0.03 /* closing fingers miss a handle that is further off */
#define SLIP_REACH 0.15
#define FINGER_GIVE 0.01

static Hand *hand_of(const Sim *sim, int robot, int arm)
{
    return &sim->doors.hands[robot * RIG_MAX_ARMS + arm];
}

static Vec on_floor(Pose base, Pose3 tool)
{
    return frame_to_world(frame_of(base), vec3_from_above(tool.at));
}

/* Fingers that have closed on nothing, or lost the handle, no longer hold. */
static void check_grip(const Door *door, Pose base, Arm *arm, const Hand *hand, bool had_it)
{
    Vec grip =
        frame_to_world(door_leaf_frame(door->spec, door->angle), door_grip(door->spec, arm->face));
    double aside = vec_distance(on_floor(base, hand->before), grip);
    double below = fabs(hand->before.at.z - door->spec->handle_height);
    arm->holding &= had_it ? aside <= SLIP_REACH : greater(aside, below) <= CATCH_REACH;
}

void hands_take_hold(Sim *sim, int door)
{
    const Door *worked = &sim->doors.desk.doors[door];
    Fitting *fitting = &sim->doors.fittings[door];
    int holder = NOBODY, user = worked->user;
    for (int i = 0; user != NOBODY && i < sim->robots[user].spec->rig->arm_count; i++) {
        Robot *robot = &sim->robots[user];
        Arm *arm = &robot->doors.arms[i];
        Hand *hand = hand_of(sim, user, i);
        int number = (int)(hand - sim->doors.hands);
        Pose3 tool = arm_tool(&robot->spec->rig->arms[i], &arm->posture);
        hand->before = hand->was_in_use ? hand->after : tool;
        hand->after = tool;
        check_grip(worked, sim_true_pose(sim, user), arm, hand, number == fitting->hand);
        if (arm->holding && (holder == NOBODY || number == fitting->hand))
            holder = number;
    }
    if (holder == NOBODY) {
        leaf_let_go(fitting->leaf);
    } else {
        const Hand *hand = &sim->doors.hands[holder];
        double drop = worked->spec->handle_height - hand->after.at.z;
        fitting->lever = asin(clamp(drop / HANDLE_LEVER, -1, 1));
        if (holder != fitting->hand)
            leaf_grasp(fitting->leaf, on_floor(sim_true_pose(sim, user), hand->before));
    }
    fitting->hand = holder;
}

static Pose3 tool_at(const Hand *hand, double seconds)
{
    return (Pose3){vec3_lerp(hand->before.at, hand->after.at, seconds / TICK), hand->after.axes};
}

void hands_move_leaves(Sim *sim, int substep)
{
    for (int i = 0; i < sim->doors.desk.count; i++) {
        const Fitting *fitting = &sim->doors.fittings[i];
        if (fitting->hand == NOBODY)
            continue;
        const Hand *hand = &sim->doors.hands[fitting->hand];
        const BodyState *base = world_body(sim->world, fitting->hand / RIG_MAX_ARMS);
        double step = sim->scenario->step;
        Vec now = on_floor(base->pose, tool_at(hand, substep * step));
        Vec next = on_floor(pose_advance(base->pose, base->twist, step),
                            tool_at(hand, (substep + 1) * step));
        leaf_move_hand(fitting->leaf, now, vec_scale(vec_sub(next, now), 1 / step));
    }
}

static void yield_to_leaf(const Door *door, Robot *robot, Pose base, int number, Hand *hand)
{
    Arm *arm = &robot->doors.arms[number];
    const Chain *chain = &robot->spec->rig->arms[number];
    Frame leaf = door_leaf_frame(door->spec, door->angle);
    double ahead =
        frame_to_local(leaf, on_floor(base, hand->after)).y - door_grip(door->spec, arm->face).y;
    if (fabs(ahead) <= FINGER_GIVE)
        return;
    Vec back = vec_unrotate(vec_scale(vec_left(leaf.axis), copysign(FINGER_GIVE, ahead) - ahead),
                            vec_heading(base.yaw));
    Pose3 tool = {vec3_add(hand->after.at, (Vec3){back.x, back.y, 0}), hand->after.axes};
    arm_yield(chain, &hand->posture, tool, &arm->posture);
    hand->after = arm_tool(chain, &arm->posture);
}

void hands_read(Sim *sim, int door)
{
    int user = sim->doors.desk.doors[door].user;
    for (int i = 0; user != NOBODY && i < sim->robots[user].spec->rig->arm_count; i++) {
        Robot *robot = &sim->robots[user];
        Arm *arm = &robot->doors.arms[i];
        Hand *hand = hand_of(sim, user, i);
        Pose base = sim_true_pose(sim, user);
        if (arm->holding)
            yield_to_leaf(&sim->doors.desk.doors[door], robot, base, i, hand);
        hand->posture = arm->posture;
        double yaw = base.yaw + vec_angle(vec3_from_above(hand->after.axes.x));
        Pose pose = {on_floor(base, hand->after), wrap_angle(yaw)};
        Twist move = {vec_unrotate(vec_sub(pose.at, hand->pose.at), vec_heading(pose.yaw)),
                      wrap_angle(pose.yaw - hand->pose.yaw)};
        hand->twist = hand->was_in_use ? twist_scale(move, 1 / TICK) : AT_REST;
        hand->pose = pose;
        hand->was_in_use = arm->in_use;
        arm->feels_bolt = arm->holding && sim->doors.fittings[door].bolted;
    }
}
