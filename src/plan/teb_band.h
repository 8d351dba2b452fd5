/* A timed elastic band: poses, and the time from each to the next. */
#pragma once

#include "plan/least_squares.h"
#include "plan/local_scene.h"

enum { BAND_X, BAND_Y, BAND_YAW, BAND_TIME, BAND_STRIDE, BAND_MOST_POSES = 80 };

/* The last pose's time is not used. Yaws run on without wrapping. */
typedef struct Band {
    int count;
    double cost;
    double poses[BAND_MOST_POSES][BAND_STRIDE];
} Band;

/* What is held still while a band is optimised. */
typedef struct BandProblem {
    const LocalScene *scene;
    const TebSettings *settings;
    int count;
    struct BandGuide {
        double seconds; /* from now */
        double top_speed, facing, clearance, strictness;
        double via_weight; /* zero for a pose with no via point */
        Vec via_point, via_normal;
    } guides[BAND_MOST_POSES];
} BandProblem;

/* Ties a band's poses to the route, and returns the problem of optimising them. */
LeastSquares band_problem(BandProblem *problem, const Band *band, const LocalScene *scene,
                          const TebSettings *settings);

/* A first guess through the points of a line, turning on the spot first if it must. */
void band_from_line(Band *band, const LocalScene *scene, const TebSettings *settings,
                    const Vec *line, int count);

/* Drops the poses that the robot has passed, and moves the ends to the robot and to `goal`. False
 * when it is too far from either to be of use. */
bool band_carry_over(Band *band, const LocalScene *scene, Vec goal);

/* Splits and joins steps, to keep each near the reference time. */
void band_resize(Band *band, const TebSettings *settings);

void band_shift(Band *band, Vec offset);

static inline Vec band_position(const Band *band, int index)
{
    return (Vec){band->poses[index][BAND_X], band->poses[index][BAND_Y]};
}

static inline Pose band_pose(const Band *band, int index)
{
    return (Pose){band_position(band, index), band->poses[index][BAND_YAW]};
}
