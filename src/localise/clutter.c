#include "localise/clutter.h"

#define EDGE_JUMP 0.15F /* between neighbouring ranges, before noise is allowed for */
#define WIDEST_THING 1.2
#define OFF_WALL 0.12
#define OFF_WALL_PER_METRE 0.02
enum { SAMPLES = 5 };

/* Beams first..last end on one thing. A piece of wall seen through a gap stands before nothing. */
static bool is_clutter(const Ranges *ranges, const LikelihoodField *field, Frame lidar, int first,
                       int last)
{
    const float *metres = ranges->metres;
    bool stands_out = (first > 0 && metres[first - 1] > metres[first]) ||
                      (last + 1 < ranges->beams->count && metres[last + 1] > metres[last]);
    if (!stands_out)
        return false;
    Vec edge = beam_end(ranges, lidar, first);
    int samples = lesser_int(SAMPLES, last - first + 1), off_wall = 0;
    for (int i = 0; i < samples; i++) {
        int beam = last - i * (last - first) / greater_int(samples - 1, 1);
        Vec end = beam_end(ranges, lidar, beam);
        if (vec_distance_squared(edge, end) > square(WIDEST_THING))
            return false;
        off_wall += likelihood_distance(field, end) > OFF_WALL + OFF_WALL_PER_METRE * metres[beam];
    }
    return 2 * off_wall > samples;
}

Ranges ranges_without_clutter(const Ranges *ranges, const LikelihoodField *field, Pose pose,
                              Metres *kept)
{
    const float *metres = ranges->metres;
    int count = ranges->beams->count;
    float jump = EDGE_JUMP + 4 * (float)ranges->spec->noise;
    Frame lidar = ranges_lidar(ranges, pose);
    ARRAY_RESIZE(*kept, count);
    memcpy(kept->items, metres, (size_t)count * sizeof *metres);
    for (int first = 0, last = 0; last < count; last++) {
        if (last + 1 < count && fabsf(metres[last + 1] - metres[last]) < jump)
            continue;
        if (isfinite(metres[last]) && is_clutter(ranges, field, lidar, first, last))
            for (int beam = first; beam <= last; beam++)
                kept->items[beam] = NAN;
        first = last + 1;
    }
    Ranges clear = *ranges;
    clear.metres = kept->items;
    return clear;
}
