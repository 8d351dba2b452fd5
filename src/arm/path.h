/* Timed paths: straight moves in joint space, from one posture to the next. */
#pragma once

#include "arm/chain.h"

enum { ARM_PATH_CAPACITY = 128 };

typedef struct ArmPath {
    int count;
    Posture postures[ARM_PATH_CAPACITY];
    double times[ARM_PATH_CAPACITY]; /* from 0 */
} ArmPath;

/* Adds a move at the joints' top speeds, or the start if the path is empty. False when full. */
bool arm_path_add(ArmPath *path, const Chain *chain, const Posture *posture);

/* Slows the whole path evenly, until it takes at least `seconds`. */
void arm_path_stretch(ArmPath *path, double seconds);

/* Before the start and after the end it stands still. The path must not be empty. */
Posture arm_path_at(const ArmPath *path, double time);

static inline double arm_path_seconds(const ArmPath *path)
{
    return path->times[path->count - 1];
}

static inline const Posture *arm_path_end(const ArmPath *path)
{
    return &path->postures[path->count - 1];
}
