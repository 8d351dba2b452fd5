/* Usage: speed SCENARIO
 * Runs a scenario on one thread, then scans from the poses that its robots passed through: with
 * our lidar on each vector unit, with the plain cell walk, and with Chipmunk's segment queries.
 * The unit of every ratio is one cell-walk scan, timed in the same round. */
#include "io/document.h"
#include "lidar/cell_walk.h"
#include "sim/sim.h"
#include "timing.h"
#include "world/space.h"

#include <stdio.h>
#include <sys/resource.h>

enum { ROUNDS = 5, MOST_POSES = 5000, FAST_REPEATS = 10 };
enum { CELL_WALK, CHIPMUNK, PORTABLE, AVX2, AVX512, ROBOT_STEP, METHODS };

#define AGREEMENT 1e-4

static const char *const method_names[METHODS] = {"plain cell walk", "Chipmunk segment queries",
                                                  "lidar, portable", "lidar, avx2",
                                                  "lidar, avx512",   "whole robot-step"};

typedef struct Bench {
    const Scenario *scenario;
    const Grid *grid;
    LidarSpec lidar;
    Beams beams;
    ARRAY(Pose) poses;
    PortalMap portals;
    cpSpace *space;
    Scan scan;
    LidarScratch scratch;
    double seconds[METHODS][ROUNDS];
} Bench;

/* Poses are taken from every robot, at moments spread over the whole run. */
static void gather_poses(Bench *bench)
{
    Sim *sim = sim_new(bench->scenario);
    int every = greater_int(
        1, (int)((double)ticks_in(bench->scenario->duration) * sim->robot_count / MOST_POSES));
    for (; !sim_has_ended(sim); sim_step(sim))
        for (int i = 0; i < sim->robot_count && sim->tick % every == 0; i++)
            ARRAY_PUSH(bench->poses, sim->robots[i].pose);
    sim_free(sim);
}

static double time_robot_step(const Bench *bench)
{
    Sim *sim = sim_new(bench->scenario);
    double start = cpu_seconds();
    while (!sim_has_ended(sim))
        sim_step(sim);
    double each = (cpu_seconds() - start) / ((double)sim->tick * sim->robot_count);
    sim_free(sim);
    return each;
}

static void chipmunk_scan(Bench *bench, Pose pose)
{
    Frame frame = frame_of(pose);
    for (int i = 0; i < bench->beams.count; i++) {
        Vec end = frame_to_world(
            frame, vec_scale((Vec){bench->beams.cos[i], bench->beams.sin[i]}, bench->lidar.range));
        cpSegmentQueryInfo hit;
        bool met = cpSpaceSegmentQueryFirst(bench->space, cpv(pose.at.x, pose.at.y),
                                            cpv(end.x, end.y), 0, CP_SHAPE_FILTER_ALL, &hit);
        bench->scan.ranges[i] = met ? (float)(hit.alpha * bench->lidar.range) : INFINITY;
    }
}

static void scan_by(Bench *bench, int method, Pose pose)
{
    if (method == CELL_WALK) {
        cell_walk_scan(bench->grid, &bench->beams, pose, bench->lidar.range, bench->scan.ranges);
    } else if (method == CHIPMUNK) {
        chipmunk_scan(bench, pose);
    } else {
        bench->scan.kernels = lidar_kernels_for((VectorUnit)(method - PORTABLE));
        lidar_scan(&bench->scan, frame_of(pose), &(Scene){.walls = &bench->portals}, NOBODY, NULL,
                   &bench->scratch);
    }
}

static bool is_available(int method)
{
    return method < PORTABLE || method == ROBOT_STEP ||
           vector_unit_available((VectorUnit)(method - PORTABLE));
}

static double time_scan(Bench *bench, int method)
{
    int repeats = method >= PORTABLE ? FAST_REPEATS : 1;
    double start = cpu_seconds();
    for (int repeat = 0; repeat < repeats; repeat++)
        ARRAY_EACH (pose, bench->poses)
            scan_by(bench, method, *pose);
    return (cpu_seconds() - start) / (repeats * bench->poses.count);
}

static int count_disagreements(Bench *bench, int method)
{
    float *walked = beams_new_floats(bench->beams.padded);
    int count = 0;
    ARRAY_EACH (pose, bench->poses) {
        cell_walk_scan(bench->grid, &bench->beams, *pose, bench->lidar.range, walked);
        scan_by(bench, method, *pose);
        for (int i = 0; i < bench->beams.count; i++)
            count += walked[i] != bench->scan.ranges[i] &&
                     !(fabsf(walked[i] - bench->scan.ranges[i]) < AGREEMENT);
    }
    free(walked);
    return count;
}

static void print_row(Bench *bench, int method)
{
    double times[ROUNDS], ratios[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        times[round] = bench->seconds[method][round];
        ratios[round] = bench->seconds[CELL_WALK][round] / times[round];
    }
    sort_doubles(times, ROUNDS);
    sort_doubles(ratios, ROUNDS);
    (void)printf("| %-24s | %7.2f | %6.2f (%.2f to %.2f) | ", method_names[method],
                 times[ROUNDS / 2] * 1e6, ratios[ROUNDS / 2], ratios[0], ratios[ROUNDS - 1]);
    if (method != CELL_WALK && method != ROBOT_STEP)
        (void)printf("%d ", count_disagreements(bench, method));
    (void)puts("|");
}

static void measure(Bench *bench)
{
    bench->portals = portal_map_build(bench->grid);
    bench->space = space_new(bench->grid, 0);
    bench->beams = beams_new(bench->lidar.beams, bench->lidar.fov);
    bench->scan = scan_new(&bench->lidar, &bench->beams);
    for (int round = 0; round < ROUNDS; round++)
        for (int method = 0; method < METHODS; method++)
            if (is_available(method))
                bench->seconds[method][round] =
                    method == ROBOT_STEP ? time_robot_step(bench) : time_scan(bench, method);
    (void)puts("| work | µs | per cell-walk scan | beams over 0.1 mm from the walk |\n| --- | --- "
               "| --- | --- |");
    for (int method = 0; method < METHODS; method++)
        if (is_available(method))
            print_row(bench, method);
    lidar_scratch_free(&bench->scratch);
    scan_free(&bench->scan);
    beams_free(&bench->beams);
    space_free(bench->space);
    portal_map_free(&bench->portals);
}

int main(int argc, char **argv)
{
    Document document = {0};
    OrdError error = {"usage: speed SCENARIO, with at least one robot and something for it to do"};
    Bench bench = {.scenario = &document.scenario,
                   .lidar = {.beams = 360, .fov = 2 * PI, .range = 12}};
    if (argc == 2 && document_load(&document, argv[1], NULL, 0, &error))
        gather_poses(&bench);
    bool ready = bench.poses.count > 0;
    if (ready) {
        struct rusage usage = {0};
        (void)getrusage(RUSAGE_SELF, &usage);
        (void)printf("%s: %d robots, peak memory %.0f MB; %d scans of 360 beams to 12 m\n\n",
                     argv[1], document.scenario.robots.count, (double)usage.ru_maxrss / 1024,
                     bench.poses.count);
        bench.grid = &document.scenario.maps.items[0];
        measure(&bench);
    } else {
        (void)fprintf(stderr, "%s\n", error.message);
    }
    free(bench.poses.items);
    document_free(&document);
    return ready ? 0 : 2;
}
