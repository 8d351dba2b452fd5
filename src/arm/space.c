#include "arm/space.h"

/* Near a half turn the axis is the longest column of the symmetric part, less the cosine. */
static Vec3 axis_of_wide_turn(Rotation turn, double cosine)
{
    double xy = (turn.x.y + turn.y.x) / 2, xz = (turn.x.z + turn.z.x) / 2;
    double yz = (turn.y.z + turn.z.y) / 2;
    Vec3 column = {xz, yz, turn.z.z - cosine};
    if (turn.x.x >= turn.y.y && turn.x.x >= turn.z.z)
        column = (Vec3){turn.x.x - cosine, xy, xz};
    else if (turn.y.y >= turn.z.z)
        column = (Vec3){xy, turn.y.y - cosine, yz};
    return vec3_scale(column, 1 / vec3_length(column));
}

Vec3 rotation_between(Rotation from, Rotation to)
{
    Rotation undo = {{from.x.x, from.y.x, from.z.x},
                     {from.x.y, from.y.y, from.z.y},
                     {from.x.z, from.y.z, from.z.z}};
    Rotation turn = rotation_compose(to, undo);
    Vec3 skew = {(turn.y.z - turn.z.y) / 2, (turn.z.x - turn.x.z) / 2, (turn.x.y - turn.y.x) / 2};
    double sine = vec3_length(skew), cosine = (turn.x.x + turn.y.y + turn.z.z - 1) / 2;
    double angle = atan2(sine, cosine);
    if (cosine > -0.99)
        return sine > 0 ? vec3_scale(skew, angle / sine) : skew;
    Vec3 axis = axis_of_wide_turn(turn, cosine);
    return vec3_scale(axis, copysign(angle, vec3_dot(axis, skew)));
}
