#include "plan/corridors.h"

#define SIGHT 9.0
#define SHORTEST 7.5
#define ELONGATION 2.8 /* the longest line of sight, over the mean width */
#define GRAZE 0.03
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

bool is_corridor(const DistanceField *field, Vec at)
{
    double longest = 0, area = 0;
    for (int i = 0; i < CHORDS; i++) {
        Vec way = vec_heading(PI * i / CHORDS);
        double ahead = sight(field, at, way), behind = sight(field, at, vec_scale(way, -1));
        longest = greater(longest, ahead + behind);
        area += (square(ahead) + square(behind)) * PI / CHORDS / 2;
    }
    return longest > SHORTEST && square(longest) > ELONGATION * area;
}
