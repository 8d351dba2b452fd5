/* Usage: global_planners MAP [PAIRS]
 * Plans between random places that A* can join, with every global planner, for a disc of 0.3 m.
 * Exits 1 if any planner misses a path. */
#include "arguments.h"
#include "plan/global_planner.h"
#include "timing.h"

#include <orderly/orderly.h>
#include <stdio.h>

#define RADIUS 0.3
enum { MOST_DRAWS = 100000 };

typedef struct Tally {
    int found;
    double length_ratios, seconds, longest;
} Tally;

static OrdPose draw_pose(const OrdMap *map, Random *random)
{
    OrdPose origin = ord_map_origin(map);
    double x = random_between(random, 0, ord_map_width(map) * ord_map_resolution(map));
    double y = random_between(random, 0, ord_map_height(map) * ord_map_resolution(map));
    Vec at = frame_to_world(frame_of((Pose){{origin.x, origin.y}, origin.yaw}), (Vec){x, y});
    return (OrdPose){at.x, at.y, random_between(random, -PI, PI)};
}

/* Zero when there is no path. */
static double plan_length(OrdMap *map, OrdPose from, OrdPose to, int planner, int seed)
{
    OrdError error;
    const OrdPose *path = NULL;
    int count =
        ord_map_plan(map, from, to, global_planner_names[planner], RADIUS, seed, &path, &error);
    double length = 0;
    for (int i = 1; i < count; i++)
        length += hypot(path[i].x - path[i - 1].x, path[i].y - path[i - 1].y);
    return length;
}

static bool try_pair(OrdMap *map, int seed, Tally *tallies)
{
    Random random = random_stream((uint64_t)seed, 0);
    OrdPose from = draw_pose(map, &random), to = draw_pose(map, &random);
    double reference = plan_length(map, from, to, GLOBAL_ASTAR, seed);
    for (int i = 0; reference > 0 && i < GLOBAL_PLANNER_COUNT; i++) {
        double began = cpu_seconds();
        double length = plan_length(map, from, to, i, seed);
        double seconds = cpu_seconds() - began;
        tallies[i].found += length > 0;
        tallies[i].length_ratios += length / reference;
        tallies[i].seconds += seconds;
        tallies[i].longest = greater(tallies[i].longest, seconds);
    }
    return reference > 0;
}

int main(int argc, char **argv)
{
    int wanted = 50;
    if (!read_wholes(argv + 2, argc - 2, &wanted, 1) || wanted < 1)
        return refuse_arguments("global_planners MAP [PAIRS]");
    OrdError error;
    OrdMap *map = ord_map_load(argv[1], &error);
    if (!map) {
        (void)fprintf(stderr, "%s\n", error.message);
        return 2;
    }
    Tally tallies[GLOBAL_PLANNER_COUNT] = {0};
    int pairs = 0, missed = 0;
    for (int seed = 0; pairs < wanted && seed < MOST_DRAWS; seed++)
        pairs += try_pair(map, seed, tallies);
    (void)puts("| planner | found | length over astar's | mean ms | longest ms |\n"
               "| --- | --- | --- | --- | --- |");
    for (int i = 0; pairs > 0 && i < GLOBAL_PLANNER_COUNT; i++) {
        Tally tally = tallies[i];
        (void)printf("| `%s` | %d of %d | %.3f | %.0f | %.0f |\n", global_planner_names[i],
                     tally.found, pairs, tally.length_ratios / greater_int(tally.found, 1),
                     1000 * tally.seconds / pairs, 1000 * tally.longest);
        missed += pairs - tally.found;
    }
    ord_map_free(map);
    return pairs == 0 || missed > 0;
}
