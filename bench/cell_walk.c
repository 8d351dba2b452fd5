/* cell_walk SCENARIO < POSES: the µs that a plain cell walk takes for one scan of the first robot's
 * lidar, over the poses on standard input, each "x y yaw". It is bench/lockstep.py's unit. */
#include "lidar/cell_walk.h"
#include "io/document.h"
#include "timing.h"

#include <stdio.h>

typedef ARRAY(Pose) Poses;

static double time_scans(const Grid *grid, const LidarSpec *lidar, const Poses *poses)
{
    Beams beams = beams_new(lidar->beams, lidar->fov);
    float *ranges = beams_new_floats(beams.padded);
    double start = cpu_seconds();
    ARRAY_EACH (pose, *poses)
        cell_walk_scan(grid, &beams, *pose, lidar->range, ranges);
    double seconds = cpu_seconds() - start;
    free(ranges);
    beams_free(&beams);
    return seconds / poses->count;
}

int main(int argc, char **argv)
{
    Poses poses = {0};
    for (char line[200], *at; (at = fgets(line, sizeof line, stdin));) {
        double x = strtod(at, &at), y = strtod(at, &at);
        ARRAY_PUSH(poses, (Pose){{x, y}, strtod(at, NULL)});
    }
    Document document = {0};
    OrdError error = {"usage: cell_walk SCENARIO < POSES, with a robot and a pose"};
    const Scenario *scenario = &document.scenario;
    bool ready = argc == 2 && document_load(&document, argv[1], NULL, 0, &error) &&
                 scenario->robots.count > 0 && poses.count > 0;
    if (ready)
        (void)printf(
            "%f\n", 1e6 * time_scans(scenario->maps.items, &scenario->robots.items->lidar, &poses));
    else
        (void)fprintf(stderr, "%s\n", error.message);
    document_free(&document);
    free(poses.items);
    return ready ? 0 : 2;
}
