#include "robot/doors/arm.h"

#include "arm/inverse.h"
#include "arm/planning.h"

#define ELBOW_PLAY 0.06
#define JOINT_SPEED_SHARE 0.85
#define HAND_SPEED 0.35
#define LEVER_RATE 1.2
#define FINGER_SECONDS 0.4
#define CLOSER_HEAD_START 0.25 /* rad that a closer may take the leaf while the arm folds */
#define FAR_ENOUGH 0.3

enum { JOINT_UPPER_ROLL = 2, MOST_SLABS = 2, FOLDS_BEFORE_PULLING_OUT = 2 };

/* An arm's scene, with all that it points to. */
typedef struct Tableau {
    ArmScene scene;
    Rig rig;
    Slab slabs[MOST_SLABS];
    const Surroundings *around;
    int heeded; /* the kinds of point */
    Frame base;
} Tableau;

static void keep_elbow_down(Chain *chain)
{
    chain->joints[JOINT_UPPER_ROLL].low = -ELBOW_PLAY;
    chain->joints[JOINT_UPPER_ROLL].high = ELBOW_PLAY;
}

void arm_yield(const Chain *chain, const Posture *before, Pose3 tool, Posture *after)
{
    Chain working = *chain;
    keep_elbow_down(&working);
    (void)arm_track(&working, NULL, tool, before, TICK, after);
}

static double distance_to_walls(const void *walls, Vec local)
{
    const Tableau *tableau = walls;
    Vec point = frame_to_world(tableau->base, local);
    double distance = field_distance(tableau->around->field, point);
    return tableau->around->points.sorted.count == 0
               ? distance
               : distance_to_points(tableau->around, point, tableau->heeded,
                                    lesser(distance, FAR_ENOUGH));
}

static void add_leaf(Tableau *tableau, const DoorSpec *door, double angle)
{
    Frame leaf = door_leaf_frame(door, angle);
    Frame frame = {frame_to_local(tableau->base, leaf.origin),
                   vec_unrotate(leaf.axis, tableau->base.axis)};
    Box box = {{0, -LEAF_THICKNESS / 2}, {door->width, LEAF_THICKNESS / 2}};
    tableau->slabs[tableau->scene.slab_count++] = (Slab){frame, box, 0, door->height, false};
}

/* The arm's elbow is kept down. A scene takes the other arm to be folded, so its posture is given
 * as its fold. */
static void set_scene(Tableau *tableau, const Robot *robot, const Workspace *work, Stance stance,
                      int face)
{
    const DoorSpec *door = visited_door(robot)->spec;
    int arm = arm_for_face(door, face), other = arm_for_face(door, -face);
    *tableau = (Tableau){.scene = {.rig = &tableau->rig,
                                   .arm = arm,
                                   .slabs = tableau->slabs,
                                   .wall_distance = distance_to_walls,
                                   .walls = tableau},
                         .rig = *robot->spec->rig,
                         .around = &work->around,
                         .heeded = ~0,
                         .base = frame_of(stance.base)};
    add_leaf(tableau, door, stance.angle);
    tableau->rig.arms[other].folded = robot->doors.arms[other].posture;
    keep_elbow_down(&tableau->rig.arms[arm]);
}

static void free_elbow(Tableau *tableau, const Robot *robot)
{
    tableau->rig.arms[tableau->scene.arm] = robot->spec->rig->arms[tableau->scene.arm];
}

static Pose3 backed_off(Pose3 tool, double distance)
{
    return (Pose3){pose3_to_world(tool, (Vec3){-distance, 0, 0}), tool.axes};
}

static bool plan_pre_grasp(Robot *robot, Tableau *tableau, Pose3 grasp, ArmPath *path)
{
    const Posture *now = &robot->doors.arms[tableau->scene.arm].posture;
    Posture ready;
    if (!arm_solve(scene_chain(&tableau->scene), &tableau->scene,
                   backed_off(grasp, PRE_GRASP_DISTANCE), now, &ready))
        return false;
    free_elbow(tableau, robot);
    return arm_plan_to_posture(&tableau->scene, now, &ready, path) == ARM_PLANNED;
}

/* Where it was not planned to let go, the hand may have less room behind it. */
static bool plan_draw_back(const Tableau *tableau, const Posture *now, ArmPath *path)
{
    Pose3 tool = arm_tool(scene_chain(&tableau->scene), now);
    for (int share = 1; share <= 4; share *= 2)
        if (arm_plan_line(&tableau->scene, now, backed_off(tool, PRE_GRASP_DISTANCE / share),
                          path) == ARM_PLANNED)
            return true;
    return false;
}

static bool plan_fold(Robot *robot, Tableau *tableau, const Posture *now, ArmPath *path)
{
    const Door *door = visited_door(robot);
    free_elbow(tableau, robot);
    Posture folded = arm_folded(scene_chain(&tableau->scene), now->lift);
    /* Something that has been set down on the arm itself cannot be kept clear of. */
    if (robot->doors.visit->failed_folds >= FOLDS_BEFORE_PULLING_OUT &&
        arm_clearance(&tableau->scene, now) <= -ARM_SKIN)
        tableau->heeded = ~POINT_FIXED;
    bool will_shut = door->spec->closer && !arm_on(robot, -robot->doors.visit->face)->holding;
    if (will_shut) {
        add_leaf(tableau, door->spec, greater(door->angle - CLOSER_HEAD_START, 0));
        if (arm_plan_to_posture(&tableau->scene, now, &folded, path) == ARM_PLANNED)
            return true;
        tableau->scene.slab_count--;
    }
    return arm_plan_to_posture(&tableau->scene, now, &folded, path) == ARM_PLANNED;
}

static bool plan_turn(Robot *robot, const Workspace *work, const Tableau *tableau, double to)
{
    DoorVisit *visit = robot->doors.visit;
    DoorSite site = visit_site(robot, work);
    Spindle spindle = stance_spindle(&site, present_stance(robot), visit->face);
    double by = to - visit->turn;
    if (arm_plan_arc(&tableau->scene, &arm_on(robot, visit->face)->posture, spindle.centre,
                     spindle.axis, by, &visit->gesture) != ARM_PLANNED)
        return false;
    arm_path_stretch(&visit->gesture, fabs(by) / LEVER_RATE);
    visit->turn = to;
    return true;
}

static bool plan_gesture(Robot *robot, const Workspace *work, Gesture gesture)
{
    DoorVisit *visit = robot->doors.visit;
    DoorSite site = visit_site(robot, work);
    Tableau tableau;
    set_scene(&tableau, robot, work, present_stance(robot), visit->face);
    const Posture *now = &arm_on(robot, visit->face)->posture;
    Pose3 grasp = stance_tool(&site, present_stance(robot), visit->face, 0);
    ArmPath *path = &visit->gesture;
    switch (gesture) {
    case GESTURE_PRE_GRASP:
        return plan_pre_grasp(robot, &tableau, grasp, path);
    case GESTURE_REACH:
        return arm_plan_line(&tableau.scene, now, grasp, path) == ARM_PLANNED;
    case GESTURE_TURN:
        return plan_turn(robot, work, &tableau, site.door->handle_turn);
    case GESTURE_TURN_BACK:
        return plan_turn(robot, work, &tableau, 0);
    case GESTURE_DRAW_BACK:
        return plan_draw_back(&tableau, now, path);
    case GESTURE_FOLD:
        return plan_fold(robot, &tableau, now, path);
    default:
        *path = (ArmPath){.count = 2, .postures = {*now, *now}}; /* only the fingers move */
        return true;
    }
}

static double least_seconds(Gesture gesture)
{
    if (gesture == GESTURE_CLOSE || gesture == GESTURE_OPEN)
        return FINGER_SECONDS;
    return gesture == GESTURE_REACH || gesture == GESTURE_DRAW_BACK
               ? PRE_GRASP_DISTANCE / HAND_SPEED
               : 0;
}

GestureStatus make_gesture(Robot *robot, const Workspace *work, Gesture gesture)
{
    DoorVisit *visit = robot->doors.visit;
    Arm *arm = arm_on(robot, visit->face);
    ArmPath *path = &visit->gesture;
    if (visit->gesture_time == 0) {
        if (!plan_gesture(robot, work, gesture))
            return GESTURE_IMPOSSIBLE;
        arm_path_stretch(
            path, greater(arm_path_seconds(path) / JOINT_SPEED_SHARE, least_seconds(gesture)));
        arm->in_use = true;
        arm->face = visit->face;
    }
    visit->gesture_time += TICK;
    arm->posture = arm_path_at(path, visit->gesture_time);
    if (visit->gesture_time < arm_path_seconds(path) - 1e-9)
        return GESTURE_UNDER_WAY;
    visit->gesture_time = 0;
    if (gesture == GESTURE_CLOSE || gesture == GESTURE_OPEN)
        arm->holding = gesture == GESTURE_CLOSE;
    arm->in_use = gesture != GESTURE_FOLD;
    return GESTURE_MADE;
}

bool keep_hand_on_handle(Robot *robot, const Workspace *work, Stance next)
{
    DoorVisit *visit = robot->doors.visit;
    DoorSite site = visit_site(robot, work);
    int face = present_track(visit)->face;
    Arm *arm = arm_on(robot, face);
    if (visited_door(robot)->angle > 4 * SHUT_ANGLE)
        visit->turn -= clamp(visit->turn, -LEVER_RATE * TICK, LEVER_RATE * TICK);
    Tableau tableau;
    set_scene(&tableau, robot, work, next, face);
    (void)arm_track(scene_chain(&tableau.scene), NULL, stance_tool(&site, next, face, visit->turn),
                    &arm->posture, TICK, &arm->posture);
    return arm_clearance(&tableau.scene, &arm->posture) >= 0;
}

/* Negative where a closer will bring the leaf. */
static double room_from_leaf(const Door *door, Vec point)
{
    const DoorSpec *spec = door->spec;
    double room = door_sweep_distance(spec, spec->closer ? 0 : door->angle, door->angle, point);
    return room > 0 ? room : vec_distance(point, spec->hinge) - spec->width;
}

double arm_crowding(const Robot *robot, const Workspace *work, Stance stance)
{
    Tableau tableau;
    set_scene(&tableau, robot, work, stance, robot->doors.visit->face);
    const Chain *chain = scene_chain(&tableau.scene);
    Skeleton skeleton;
    arm_forward(chain, &robot->doors.arms[tableau.scene.arm].posture, &skeleton);
    double crowding = 0;
    for (int i = 0; i < chain->link_count; i++) {
        Vec end = vec3_from_above(arm_link_capsule(chain, &skeleton, i).to);
        double to_leaf = room_from_leaf(visited_door(robot), frame_to_world(tableau.base, end));
        crowding += square(greater(FAR_ENOUGH - distance_to_walls(&tableau, end), 0)) +
                    square(greater(FAR_ENOUGH - to_leaf, 0));
    }
    return crowding;
}
