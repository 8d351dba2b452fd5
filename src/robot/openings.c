#include "robot/openings.h"

#define BUNDLE_WIDTH (15 * DEGREES)
#define LEAST_JUMP 0.7F
#define FARTHEST_JAMB 5.0F
#define WIDEST_DOORWAY 2.6
#define JAMB_DEPTH 0.3
#define DOORWAY_SPARE 0.06

BeamSector sector_toward(const Scan *scan, double bearing, double width)
{
    return beams_sector(scan->beams, bearing - scan->spec->mount.yaw, width / 2);
}

static double bundle_bearing(int side, int bundle)
{
    return side_sign(side) * (45 * DEGREES + (bundle + 0.5) * BUNDLE_WIDTH);
}

SideBundles side_bundles_of(const Scan *scan)
{
    SideBundles sides;
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < BUNDLES_A_SIDE; i++)
            sides.bundles[side][i] = sector_toward(scan, bundle_bearing(side, i), BUNDLE_WIDTH);
    return sides;
}

double find_side_way(const Scan *scan, const SideBundles *sides, int side, double depth)
{
    for (int i = 0; i < BUNDLES_A_SIDE; i++) {
        BeamSector bundle = sides->bundles[side][i];
        bool covered = bundle.runs[0].end > bundle.runs[0].begin;
        if (covered && lesser(scan_nearest(scan, bundle), scan->spec->range) > depth)
            return bundle_bearing(side, i);
    }
    return NAN;
}

/* The first jump in a run of beams from a random place on, as the beam before it; or -1. */
static int pick_jump(const Scan *scan, BeamRun run, Random *random)
{
    int pairs = run.end - run.begin - 1,
        beam = run.begin + random_below(random, greater_int(pairs, 1));
    for (int tried = 0; tried < pairs; tried++, beam = beam + 2 < run.end ? beam + 1 : run.begin) {
        float here = scan->ranges[beam], next = scan->ranges[beam + 1];
        if (fabsf(here - next) > LEAST_JUMP && lesser(here, next) > 0 &&
            lesser(here, next) < FARTHEST_JAMB)
            return beam;
    }
    return -1;
}

/* The first return on a jamb's open side that is nearer to it than those that follow. The nearest
 * of all could be the other wall of the corridor that the robot is in. */
static Vec far_jamb(const Scan *scan, int jamb, int sense)
{
    Vec from = scan_return(scan, jamb), nearest = {INFINITY, INFINITY};
    double least = INFINITY;
    int last = clamp_int(jamb + sense * floor_int(120 * DEGREES / scan->beams->step), 0,
                         scan->beams->count - 1);
    for (int beam = jamb + sense; beam * sense <= last * sense; beam += sense) {
        double distance = vec_distance_squared(scan_return(scan, beam), from);
        if (least < square(WIDEST_DOORWAY) && distance > square(sqrt(least) + JAMB_DEPTH) &&
            distance < INFINITY)
            break;
        if (distance < least) {
            least = distance;
            nearest = scan_return(scan, beam);
        }
    }
    return nearest;
}

bool find_doorway(const Scan *scan, double radius, Random *random, Doorway *doorway)
{
    int jump = pick_jump(scan, sector_toward(scan, 0, 180 * DEGREES).runs[0], random);
    if (jump < 0)
        return false;
    int sense = scan->ranges[jump] < scan->ranges[jump + 1] ? 1 : -1, jamb = jump + (sense < 0);
    Vec near = frame_to_world(scan->mount, scan_return(scan, jamb));
    Vec far = frame_to_world(scan->mount, far_jamb(scan, jamb, sense));
    double width = vec_distance(near, far);
    *doorway =
        (Doorway){vec_lerp(near, far, 0.5), vec_scale(vec_left(vec_sub(near, far)), sense / width)};
    return width > 2 * radius + DOORWAY_SPARE && width < WIDEST_DOORWAY;
}
