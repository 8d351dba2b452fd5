#include "arm/planning.h"

#include "arm/inverse.h"
#include "arm/rrt_connect.h"

enum { MOST_GOALS = 6, MOST_HALVINGS = 4 };

/* A step of a Cartesian path is at most this long, in metres and in radians. */
#define STEP_LENGTH 0.02
#define STEP_TURN 0.06
/* A joint that needs longer than this for a step is jumping. */
#define STEP_SECONDS 0.1
/* How far the tool may stray from its way in the middle of a step. */
#define STRAY_LENGTH 0.001
#define STRAY_TURN 0.01

/* `from` may lie in the path. */
static bool begin(const ArmScene *scene, const Posture *from, ArmPath *path)
{
    Posture start = *from;
    path->count = 0;
    return arm_path_add(path, scene_chain(scene), &start) &&
           arm_within_limits(scene_chain(scene), &start) &&
           arm_clearance(scene, &start) > -ARM_SKIN;
}

static bool go_straight(const ArmScene *scene, const Posture *to, ArmPath *path)
{
    return arm_move_is_free(scene, arm_path_end(path), to) &&
           arm_path_add(path, scene_chain(scene), to);
}

ArmOutcome arm_plan_to_posture(const ArmScene *scene, const Posture *from, const Posture *to,
                               ArmPath *path)
{
    Posture goal = arm_unwound(scene_chain(scene), to, from);
    if (!begin(scene, from, path))
        return ARM_BAD_START;
    if (!arm_within_limits(scene_chain(scene), &goal) || arm_clearance(scene, &goal) < 0)
        return ARM_UNREACHABLE;
    return go_straight(scene, &goal, path) || rrt_connect(scene, &goal, 1, path) ? ARM_PLANNED
                                                                                 : ARM_NO_PATH;
}

ArmOutcome arm_plan_to_pose(const ArmScene *scene, const Posture *from, Pose3 goal, ArmPath *path)
{
    if (!begin(scene, from, path))
        return ARM_BAD_START;
    const Chain *chain = scene_chain(scene);
    const Posture *start = path->postures;
    Random random = random_stream(0, 2);
    Posture goals[MOST_GOALS], seed = *start;
    int count = 0;
    for (; count < MOST_GOALS && arm_solve(chain, scene, goal, &seed, &goals[count]); count++) {
        goals[count] = arm_unwound(chain, &goals[count], start);
        if (go_straight(scene, &goals[count], path))
            return ARM_PLANNED;
        seed = arm_random_posture(chain, start, &random);
    }
    if (count == 0)
        return ARM_UNREACHABLE;
    return rrt_connect(scene, goals, count, path) ? ARM_PLANNED : ARM_NO_PATH;
}

/* A line or an arc: the tool swings about an axis, and is shifted as it does. */
typedef struct Way {
    Pose3 start;
    Vec3 centre, axis, shift;
    double angle;
} Way;

static Pose3 way_at(const Way *way, double fraction)
{
    Pose3 pose = pose3_swung(way->start, way->centre, way->axis, way->angle * fraction);
    pose.at = vec3_add(pose.at, vec3_scale(way->shift, fraction));
    return pose;
}

static bool step_along(const ArmScene *scene, const Way *way, double from, double to,
                       const Posture *now, Posture *next)
{
    const Chain *chain = scene_chain(scene);
    if (!arm_track(chain, scene, way_at(way, to), now, STEP_SECONDS, next))
        return false;
    Posture middle = posture_lerp(now, next, 0.5);
    Pose3 tool = arm_tool(chain, &middle), wanted = way_at(way, (from + to) / 2);
    return vec3_distance(tool.at, wanted.at) <= STRAY_LENGTH &&
           vec3_length(rotation_between(tool.axes, wanted.axes)) <= STRAY_TURN &&
           arm_move_is_free(scene, now, next);
}

/* A step that fails is tried as two halves. */
static ArmOutcome cover(const ArmScene *scene, const Way *way, double from, double to, int halvings,
                        ArmPath *path)
{
    Posture next;
    if (step_along(scene, way, from, to, arm_path_end(path), &next))
        return arm_path_add(path, scene_chain(scene), &next) ? ARM_PLANNED : ARM_NO_PATH;
    if (halvings == MOST_HALVINGS)
        return ARM_UNREACHABLE;
    double middle = (from + to) / 2;
    ArmOutcome outcome = cover(scene, way, from, middle, halvings + 1, path);
    return outcome == ARM_PLANNED ? cover(scene, way, middle, to, halvings + 1, path) : outcome;
}

static ArmOutcome follow(const ArmScene *scene, const Posture *from, const Way *way, ArmPath *path)
{
    if (!begin(scene, from, path))
        return ARM_BAD_START;
    double radius = vec3_length(vec3_cross(way->axis, vec3_sub(way->start.at, way->centre)));
    double length = vec3_length(way->shift) + radius * fabs(way->angle);
    int steps = 1 + floor_int(greater(length / STEP_LENGTH, fabs(way->angle) / STEP_TURN));
    ArmOutcome outcome = isfinite(length) ? ARM_PLANNED : ARM_UNREACHABLE;
    for (int i = 0; i < steps && outcome == ARM_PLANNED; i++)
        outcome = cover(scene, way, (double)i / steps, (double)(i + 1) / steps, 0, path);
    if (outcome != ARM_PLANNED)
        path->count = 1;
    return outcome;
}

ArmOutcome arm_plan_line(const ArmScene *scene, const Posture *from, Pose3 goal, ArmPath *path)
{
    Pose3 start = arm_tool(scene_chain(scene), from);
    Vec3 turn = rotation_between(start.axes, goal.axes);
    double angle = vec3_length(turn);
    Vec3 axis = angle > 0 ? vec3_scale(turn, 1 / angle) : turn;
    Way way = {start, start.at, axis, vec3_sub(goal.at, start.at), angle};
    return follow(scene, from, &way, path);
}

ArmOutcome arm_plan_arc(const ArmScene *scene, const Posture *from, Vec3 centre, Vec3 axis,
                        double angle, ArmPath *path)
{
    Way way = {arm_tool(scene_chain(scene), from), centre, axis, {0, 0, 0}, angle};
    return follow(scene, from, &way, path);
}
