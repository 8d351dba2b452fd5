/* The shortest ways between two poses for a vehicle with a least turning radius, in empty space. */
#pragma once

#include "base/drive.h"

enum { CURVE_MOST_LEGS = 5 };

/* Each leg is driven at 1 m/s, forward or in reverse, so its seconds are its metres. */
typedef struct Curve {
    Arc legs[CURVE_MOST_LEGS];
    int count;
    double length;
} Curve;

/* Forward only (Dubins, 1957). */
Curve dubins_curve(Pose from, Pose to, double radius);

/* Forward and in reverse (Reeds and Shepp, 1990). */
Curve reeds_shepp_curve(Pose from, Pose to, double radius);

/* An arc and then a line, ending at any heading. `gear` is 1 for forward and -1 for reverse. */
Curve curve_to_point(Pose from, Vec to, double radius, int gear);
