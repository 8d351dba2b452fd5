/* The local planners' vector kernels. Each has one source, compiled for every vector unit. */
#pragma once

#include "plan/local_scene.h"

typedef float Lanes[WIDE_LANES];

/* What each of WIDE_LANES rollouts is told to do in one step. A differential robot's speed is `x`.
 * A holonomic robot's `x` and `y` lie along the scene's axes, so it goes straight while it turns.
 */
typedef struct Controls {
    Lanes x, y, turn;
} Controls;

typedef struct RolloutRules {
    int steps;
    float seconds;    /* of one step */
    bool constant;    /* the first controls hold for every step */
    bool ramps;       /* velocities move toward the controls within the drive's accelerations */
    bool heeds_route; /* speeds are cut to the route's */
    bool strict;      /* straying counts for more in tight places */
    float margin;     /* less clearance than this is a crash */
    float clearance;  /* what is wanted, where the route itself has that much */
} RolloutRules;

/* Means are over the steps. A rollout stops where it crashes, or at the route's end. */
typedef struct Rollouts {
    Lanes x, y, cos, sin, along; /* at the end */
    Controls first;              /* the velocities of the first step */
    Lanes progress;              /* mean distance along the route */
    Lanes stray;                 /* mean distance from it */
    Lanes askew;                 /* mean angle, roughly, from the way to face */
    Lanes lacking;               /* mean want of clearance */
    Lanes crashed;               /* the share of the steps that it spent crashed */
} Rollouts;

typedef void Roll(const LocalScene *scene, const RolloutRules *rules, const Controls *controls,
                  Rollouts *out);
Roll roll_portable, roll_avx2, roll_avx512;

typedef struct PlanKernels {
    /* Lowers field->squares about a point, given in nodes. */
    void (*stamp)(SceneField *field, Vec point);

    /* Joins `squares` into `distances`, and packs `corners`. */
    void (*finish_field)(SceneField *field);

    Roll *roll;
} PlanKernels;

extern const PlanKernels plan_kernels_portable, plan_kernels_avx2, plan_kernels_avx512;

/* The margin for rollouts: the usual one, unless the robot already has less. */
static inline float rollout_margin(const LocalScene *scene)
{
    return (float)lesser(SAFETY_MARGIN, scene_clearance(scene, scene->pose) - 0.005);
}

/* The robot's present velocity as controls are given. */
static inline Twist scene_controls(const LocalScene *scene)
{
    Vec linear = scene->twist.linear;
    return (Twist){scene->holonomic ? vec_rotate(linear, vec_heading(scene->pose.yaw)) : linear,
                   scene->twist.turn};
}

/* And back, allowing for the turn that the robot makes while it obeys. */
static inline Twist scene_command(const LocalScene *scene, Twist controls)
{
    if (scene->holonomic)
        controls.linear =
            vec_unrotate(controls.linear, vec_heading(scene->pose.yaw + scene->twist.turn * TICK));
    return drive_reachable(scene->drive, scene->twist, controls);
}
