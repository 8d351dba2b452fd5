#include "robot/doors/stance.h"

#define COMFORT 0.08
#define PINCHED 0.015 /* with less room than this, each millimetre counts PINCH times over */
#define PINCH 4.0
#define WALL_MARGIN 0.025
#define LEAF_MARGIN 0.03
#define SWING_MARGIN 0.05
#define ARM_RADIUS 0.095 /* with its margin, and what can poke in between two probes */
#define ARM_PROBE_GAP 0.1

#define SQUARE_WITHIN 0.5 /* the wrist bends this far before the hand swivels */
#define MOST_SWIVEL 1.05
#define MOST_WRIST_BEND 1.35
#define MOST_INWARD_PAN 0.5 /* short of the other arm */
#define MOST_OUTWARD_PAN 2.15
#define LEAST_REACH 0.41 /* shares of the arm's length, from the lift joint to the wrist */
#define MOST_REACH 0.92
#define METRES_PER_RADIAN 0.3

enum { JOINT_PAN, JOINT_LIFT, JOINT_ELBOW = 3, JOINT_WRIST = 5 };

/* A stance with its frames worked out. */
typedef struct Placing {
    const DoorSite *site;
    Frame base, leaf;
} Placing;

static Placing placing_of(const DoorSite *site, Stance stance)
{
    return (Placing){site, frame_of(stance.base), door_leaf_frame(site->door, stance.angle)};
}

static void allow_for(Fit *fit, double room)
{
    fit->room = lesser(fit->room, room);
    fit->crowding +=
        square(greater(COMFORT - room, 0)) + square(PINCH * greater(PINCHED - room, 0));
}

static const Chain *chain_for(const DoorSite *site, int face)
{
    return &site->rig->arms[arm_for_face(site->door, face)];
}

static Vec shoulder_of(const Placing *placing, int face)
{
    const Chain *chain = chain_for(placing->site, face);
    return frame_to_world(placing->base, vec3_from_above(chain->joints[JOINT_PAN].offset));
}

static Vec toward_face(const Placing *placing, int face)
{
    return vec_scale(vec_left(placing->leaf.axis), -face * placing->site->door->sense);
}

static double swivel_of(const Placing *placing, int face)
{
    Vec grip = frame_to_world(placing->leaf, door_grip(placing->site->door, face));
    Vec line = vec_unrotate(vec_sub(grip, shoulder_of(placing, face)), toward_face(placing, face));
    double bearing = vec_rough_angle(line);
    return copysign(clamp(fabs(bearing) - SQUARE_WITHIN, 0, MOST_SWIVEL), bearing);
}

static Frame hand_of(const Placing *placing, int face)
{
    return (Frame){frame_to_world(placing->leaf, door_grip(placing->site->door, face)),
                   vec_rotate(toward_face(placing, face), vec_heading(swivel_of(placing, face)))};
}

static double room_at_probe(const Placing *placing, Vec probe)
{
    const Surroundings *around = placing->site->around;
    Vec tip = {placing->site->door->width, 0};
    double distance = lesser(
        field_distance(around->field, probe),
        sqrt(segment_distance_squared((Vec){0, 0}, tip, frame_to_local(placing->leaf, probe))) -
            LEAF_THICKNESS / 2);
    if (around->points.sorted.count > 0)
        distance = distance_to_points(around, probe, ~0, clamp(distance, 0, ARM_RADIUS + COMFORT));
    return distance - ARM_RADIUS;
}

static void fit_arm(const Placing *placing, int face, double stand_off, Fit *fit)
{
    const Chain *chain = chain_for(placing->site, face);
    const Joint *joints = chain->joints;
    Frame hand = hand_of(placing, face);
    Vec shoulder = shoulder_of(placing, face);
    Vec line = vec_sub(frame_to_world(hand, (Vec){-chain->tool.x - stand_off, 0}), shoulder);
    double length = joints[JOINT_ELBOW].offset.x + joints[JOINT_WRIST].offset.x;
    double rise = placing->site->door->handle_height - joints[JOINT_PAN].offset.z;
    double reach = vec_length(line) - joints[JOINT_LIFT].offset.x;
    double pan = vec_rough_angle(vec_unrotate(line, placing->base.axis)) *
                 copysign(1, joints[JOINT_PAN].offset.y);
    double bend = fabs(vec_rough_angle(vec_unrotate(hand.axis, line)));
    allow_for(fit, reach - LEAST_REACH * length);
    allow_for(fit, sqrt(square(MOST_REACH * length) - square(rise)) - reach);
    allow_for(fit, METRES_PER_RADIAN * lesser(pan + MOST_INWARD_PAN, MOST_OUTWARD_PAN - pan));
    allow_for(fit, METRES_PER_RADIAN * (MOST_WRIST_BEND - bend));
    /* When the wrist is near, the elbow stands out beyond it. */
    double end = joints[JOINT_LIFT].offset.x + greater(reach, joints[JOINT_ELBOW].offset.x);
    double room = INFINITY;
    Vec direction = vec_unit(line);
    for (int i = 0; end - i * ARM_PROBE_GAP > ARM_PROBE_GAP && fit->room > -COMFORT; i++) {
        Vec probe = vec_add(shoulder, vec_scale(direction, end - i * ARM_PROBE_GAP));
        room = lesser(room, room_at_probe(placing, probe));
    }
    allow_for(fit, room);
}

static void fit_base(const Placing *placing, Pose pose, Fit *fit)
{
    const DoorSpec *door = placing->site->door;
    const Surroundings *around = placing->site->around;
    const Shape *shape = &around->vehicle->shape;
    double far = shape->circumscribed + LEAF_THICKNESS + LEAF_MARGIN + COMFORT;
    if (segment_distance_squared((Vec){0, 0}, (Vec){door->width, 0},
                                 frame_to_local(placing->leaf, pose.at)) < square(far))
        allow_for(fit, shape_gap(shape, placing->base, &door->leaf, placing->leaf) - LEAF_MARGIN);
    allow_for(fit, clearance_at(around, pose, WALL_MARGIN + COMFORT) - WALL_MARGIN);
}

Fit stance_fit(const DoorSite *site, Stance stance, int face)
{
    Placing placing = placing_of(site, stance);
    Fit fit = {COMFORT, 0};
    if (face != NO_FACE)
        fit_arm(&placing, face, 0, &fit);
    if (fit.room > -COMFORT)
        fit_base(&placing, stance.base, &fit);
    return fit;
}

bool stance_can_reach(const DoorSite *site, Stance stance, int face)
{
    Placing placing = placing_of(site, stance);
    Fit fit = {COMFORT, 0};
    for (int i = 0; i <= 2 && fit.room >= 0; i++)
        fit_arm(&placing, face, i * PRE_GRASP_DISTANCE / 2, &fit);
    return fit.room >= 0;
}

double stance_swivel(const DoorSite *site, Stance stance, int face)
{
    Placing placing = placing_of(site, stance);
    return swivel_of(&placing, face);
}

Pose stance_hand(const DoorSite *site, Stance stance, int face)
{
    Placing placing = placing_of(site, stance);
    Frame hand = hand_of(&placing, face);
    return (Pose){frame_to_local(placing.base, hand.origin),
                  vec_angle(vec_unrotate(hand.axis, placing.base.axis))};
}

Spindle stance_spindle(const DoorSite *site, Stance stance, int face)
{
    Placing placing = placing_of(site, stance);
    Vec hub = vec_add(door_grip(site->door, face), (Vec){HANDLE_LEVER, 0});
    Vec centre = frame_to_local(placing.base, frame_to_world(placing.leaf, hub));
    Vec left = vec_left(vec_unrotate(placing.leaf.axis, placing.base.axis));
    return (Spindle){{centre.x, centre.y, site->door->handle_height}, {-left.x, -left.y, 0}};
}

Pose3 stance_tool(const DoorSite *site, Stance stance, int face, double turn)
{
    Spindle spindle = stance_spindle(site, stance, face);
    Pose3 level = pose3_level(stance_hand(site, stance, face), site->door->handle_height, PI / 2);
    return pose3_swung(level, spindle.centre, spindle.axis, turn);
}

bool stance_is_clear_of_swing(const DoorSite *site, Stance stance)
{
    return door_sweep_distance(site->door, 0, stance.angle, stance.base.at) >=
           site->around->vehicle->shape.circumscribed + SWING_MARGIN;
}
