#include "plan/corridors.h"

/* Elongation is the longest line of sight over the mean width. A short line may only be the view
 * from a room through its door, so it has to be narrower. */
#define SIGHT 12.0
#define SHORT 7.5
#define SHORT_ELONGATION 3.8
#define LONG 10.5
#define LONG_ELONGATION 2.8
#define GRAZE 0.03
#define NEARBY 0.3
enum { CHORDS = 36 };

static double sight(const DistanceField *field, Vec from, Vec way)
{
    double run = 0, room = field_distance(field, from);
    while (room > GRAZE && run < SIGHT) {
        run += room;
        room = field_distance(field, vec_add(from, vec_scale(way, run)));
    }
    return lesser(run, SIGHT);
}

static bool looks_like_corridor(const DistanceField *field, Vec at)
{
    double longest = 0, area = 0;
    for (int i = 0; i < CHORDS; i++) {
        Vec way = vec_heading(PI * i / CHORDS);
        double ahead = sight(field, at, way), behind = sight(field, at, vec_scale(way, -1));
        longest = greater(longest, ahead + behind);
        area += (square(ahead) + square(behind)) * PI / CHORDS / 2;
    }
    return longest > SHORT &&
           square(longest) > (longest > LONG ? LONG_ELONGATION : SHORT_ELONGATION) * area;
}

/* At the mouth of a side way, single points see enough floor to pass for a room. */
bool is_corridor(const DistanceField *field, Vec at)
{
    for (int i = 0; i <= 4; i++) {
        Vec near = i == 0 ? at : vec_add(at, vec_scale(vec_heading(i * PI / 2), NEARBY));
        if ((i == 0 || field_distance(field, near) > NEARBY) && looks_like_corridor(field, near))
            return true;
    }
    return false;
}
