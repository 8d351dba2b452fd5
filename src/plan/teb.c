/* The timed elastic band (Rösmann and others, 2012 and 2017). Poses and the times between them are
 * optimised by sparse least squares, one band in each of several homotopy classes, and the robot
 * follows the cheapest. Bands are carried over from tick to tick. */
#include "plan/local_scratch.h"
#include "plan/teb_classes.h"

#define SIDE_ROOM 1.6
#define KEEP_BEST 0.85 /* the band that is being followed counts as this much of its cost */
#define FEASIBLE_SECONDS 1.5
#define CONVERGED 0.005
enum { TICKS_BETWEEN_RIVALS = 4 };

typedef struct Teb {
    const TebSettings *settings;
    const LocalScene *scene;
    Solver *solver;
    Bands *bands;
    Landmarks landmarks;
} Teb;

static void optimise(const Teb *teb, Band *band)
{
    BandProblem problem;
    double last_cost = INFINITY;
    for (int round = 0; round < teb->settings->outer_iterations; round++) {
        band_resize(band, teb->settings);
        LeastSquares squares = band_problem(&problem, band, teb->scene, teb->settings);
        band->cost = least_squares_solve(teb->solver, &squares, &band->poses[0][0],
                                         teb->settings->inner_iterations);
        if (fabs(last_cost - band->cost) < CONVERGED * band->cost)
            break;
        last_cost = band->cost;
    }
}

/* Its first stretch must be clear, and no step of it may leap a wall. */
static bool is_feasible(const LocalScene *scene, const Band *band)
{
    double least = lesser(0, scene_clearance(scene, scene->pose)) - 0.02, seconds = 0;
    for (int i = 1; i < band->count; i++) {
        Vec middle = vec_lerp(band_position(band, i - 1), band_position(band, i), 0.5);
        if (scene_distance(scene, middle).value < scene->probes.widest / 2 ||
            (seconds < FEASIBLE_SECONDS &&
             lesser(scene_clearance(scene, band_pose(band, i)),
                    scene_clearance(scene, (Pose){middle, (band->poses[i - 1][BAND_YAW] +
                                                           band->poses[i][BAND_YAW]) /
                                                              2})) < least))
            return false;
        seconds += band->poses[i - 1][BAND_TIME];
    }
    return isfinite(band->cost);
}

/* Keeps the band after the last kept one, if there is room and its class is new. */
static void keep_if_new(Teb *teb, const Band *band)
{
    Bands *bands = teb->bands;
    for (int i = 0; i < bands->count; i++)
        if (same_class(&bands->items[i], band, &teb->landmarks))
            return;
    if (bands->count < teb->settings->classes)
        ARRAY_PUSH(*bands, *band);
}

/* A band that is carried over can go stale in a local minimum, so now and then it gets a fresh
 * rival in its own class. */
static void gather_bands(Teb *teb, Vec shift, bool with_rival)
{
    const LocalScene *scene = teb->scene;
    Band band;
    int old = teb->bands->count;
    teb->bands->count = 0;
    for (int i = 0; i < old; i++) {
        band = teb->bands->items[i];
        band_shift(&band, shift);
        if (band_carry_over(&band, scene, scene_route_position(&scene->route, scene->route.length)))
            keep_if_new(teb, &band);
    }
    band_along_route(&band, scene, teb->settings);
    if (with_rival)
        ARRAY_PUSH(*teb->bands, band);
    else
        keep_if_new(teb, &band);
    for (int i = 0; i < 2 * teb->landmarks.count && teb->bands->count < teb->settings->classes; i++)
        if (band_round_landmark(&band, scene, teb->settings, &teb->landmarks.items[i / 2],
                                i % 2 ? 1 : -1))
            keep_if_new(teb, &band);
}

/* Drops the infeasible bands, and puts the best first. */
static void optimise_and_choose(const Teb *teb)
{
    Bands *bands = teb->bands;
    int kept = 0, best = 0;
    double best_cost = INFINITY;
    for (int i = 0; i < bands->count; i++) {
        optimise(teb, &bands->items[i]);
        if (!is_feasible(teb->scene, &bands->items[i]))
            continue;
        double cost = bands->items[i].cost * (i == 0 ? KEEP_BEST : 1);
        best = cost < best_cost ? kept : best;
        best_cost = lesser(cost, best_cost);
        bands->items[kept++] = bands->items[i];
    }
    bands->count = kept;
    Band first = bands->items[0];
    bands->items[0] = bands->items[best];
    bands->items[best] = first;
}

/* A step's velocity is that at its middle, and the command is for the end of this tick. */
static Twist first_velocity(const LocalScene *scene, const Band *band)
{
    Pose from = band_pose(band, 0), to = band_pose(band, 1);
    double seconds = band->poses[0][BAND_TIME];
    Vec move = vec_unrotate(vec_sub(to.at, from.at), vec_heading((from.yaw + to.yaw) / 2));
    Twist mean = {vec_scale(move, 1 / seconds), (to.yaw - from.yaw) / seconds};
    if (!scene->holonomic)
        mean.linear = (Vec){greater(mean.linear.x, 0), 0};
    double speed = vec_length(mean.linear), top = scene->route.speed[0];
    if (speed > top)
        mean = top > 0 ? twist_scale(mean, top / speed) : (Twist){{0, 0}, mean.turn};
    return mean;
}

Twist teb_steer(const LocalRequest *request)
{
    const TebSettings *settings = &request->settings->teb;
    LocalScene *scene = &request->scratch->scene;
    LocalMemory *memory = request->memory;
    /* A slow robot would need more poses for the whole look-ahead than a band holds. */
    double look_ahead = lesser(settings->look_ahead, greater(request->outer_limit, 0.15) *
                                                         settings->dt * BAND_MOST_POSES / 3);
    scene_build(
        scene, request,
        (SceneOptions){look_ahead, SIDE_ROOM, settings->clearance + 0.2, settings->footprint});
    Teb teb = {settings, scene, &request->scratch->solver, &memory->bands, find_landmarks(scene)};
    if (!memory->warm)
        memory->bands.count = 0;
    gather_bands(&teb, frame_to_local(scene->frame, memory->scene_origin),
                 request->tick % TICKS_BETWEEN_RIVALS == 0);
    memory->scene_origin = scene->frame.origin;
    optimise_and_choose(&teb);
    if (memory->bands.count == 0)
        return AT_REST;
    for (int i = 0; i < memory->bands.items[0].count; i++)
        ARRAY_PUSH(memory->trajectory,
                   frame_to_world(scene->frame, band_position(&memory->bands.items[0], i)));
    return drive_reachable(scene->drive, scene->twist,
                           first_velocity(scene, &memory->bands.items[0]));
}
