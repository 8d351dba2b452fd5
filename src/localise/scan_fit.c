#include "localise/scan_fit.h"

#include "lidar/cell_walk.h"

#define AT_WALL 0.08
#define AT_WALL_PER_METRE 0.01
#define PAST_WALL 0.25
#define CLOSE_BY 1.5
enum { FIT_BEAMS = 60 };

ScanFit scan_fit(const LikelihoodField *field, const Ranges *ranges, Pose pose, FitCare care)
{
    Frame lidar = ranges_lidar(ranges, pose);
    int picked = lesser_int(FIT_BEAMS, ranges->beams->count);
    double noise = 3 * ranges->spec->noise, share = 1.0 / picked;
    ScanFit fit = {0};
    for (int i = 0; i < picked; i++) {
        int beam = picked_beam(ranges, i, picked);
        Vec direction = beam_direction(ranges, lidar, beam);
        double range = clamp(ranges->metres[beam], 0, ranges->spec->range);
        bool returned = ranges->metres[beam] < INFINITY;
        bool at_wall = returned && likelihood_distance(
                                       field, vec_add(lidar.origin, vec_scale(direction, range))) <
                                       AT_WALL + noise + AT_WALL_PER_METRE * range;
        if (at_wall && care == FIT_QUICK)
            continue;
        double clear = range - PAST_WALL - noise;
        if (cell_walk_ray(field->grid, lidar.origin, direction, clear) < clear) {
            fit.through += share;
        } else if (returned && !at_wall) {
            fit.unexplained += share;
            fit.hidden += range < CLOSE_BY ? share : 0;
        }
    }
    return fit;
}
