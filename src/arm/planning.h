/* Paths that keep within the limits and touch nothing, timed at the joints' top speeds. The same
 * question always gets the same answer. After a failure the path holds just its start. */
#pragma once

#include "arm/path.h"
#include "arm/scene.h"

typedef enum ArmOutcome {
    ARM_PLANNED,
    ARM_BAD_START,   /* touching, within the margin, or beyond a limit */
    ARM_UNREACHABLE, /* no free posture was found for the goal, or for a pose on the way */
    ARM_NO_PATH,     /* the search's budget, or the path's capacity, ran out */
} ArmOutcome;

/* Straight if that is free, and otherwise by RRT-Connect with shortcuts. Continuous joints go the
 * short way round. */
ArmOutcome arm_plan_to_posture(const ArmScene *scene, const Posture *from, const Posture *to,
                               ArmPath *path);

/* The same, to any free posture that puts the tool at `goal`. */
ArmOutcome arm_plan_to_pose(const ArmScene *scene, const Posture *from, Pose3 goal, ArmPath *path);

/* The tool goes straight to `goal`, turning evenly. A way that needs a joint to jump is refused. */
ArmOutcome arm_plan_line(const ArmScene *scene, const Posture *from, Pose3 goal, ArmPath *path);

/* Likewise, the tool is carried round the line through `centre` along the unit vector `axis`. */
ArmOutcome arm_plan_arc(const ArmScene *scene, const Posture *from, Vec3 centre, Vec3 axis,
                        double angle, ArmPath *path);
