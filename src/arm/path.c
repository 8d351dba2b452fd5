#include "arm/path.h"

bool arm_path_add(ArmPath *path, const Chain *chain, const Posture *posture)
{
    if (path->count == ARM_PATH_CAPACITY)
        return false;
    path->times[path->count] =
        path->count ? arm_path_seconds(path) + arm_move_seconds(chain, arm_path_end(path), posture)
                    : 0;
    path->postures[path->count++] = *posture;
    return true;
}

void arm_path_stretch(ArmPath *path, double seconds)
{
    double taken = arm_path_seconds(path);
    if (taken >= seconds)
        return;
    for (int i = 1; i < path->count; i++)
        path->times[i] = taken > 0 ? path->times[i] / taken * seconds : seconds;
}

Posture arm_path_at(const ArmPath *path, double time)
{
    if (time <= 0)
        return path->postures[0];
    for (int i = 1; i < path->count; i++)
        if (time < path->times[i])
            return posture_lerp(&path->postures[i - 1], &path->postures[i],
                                (time - path->times[i - 1]) /
                                    (path->times[i] - path->times[i - 1]));
    return *arm_path_end(path);
}
