#include "localise/scan_refine.h"

#include "lidar/cell_walk.h"

#define FACE_REACH 0.06     /* along a beam, each way from its end, before noise is allowed for */
#define FACE_ROUGHNESS 0.01 /* the least that an end is expected to miss its face by */
#define PRIOR_SPREAD 0.02
#define PRIOR_YAW_SPREAD 0.02

enum { REFINE_BEAMS = 180, REFINE_ROUNDS = 2 };

/* The normal equations for a change of x, y and yaw, with the right-hand side as a last column. */
typedef struct Equations {
    double rows[3][4];
} Equations;

static void add_equation(Equations *equations, const double terms[4], double weight)
{
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 4; column++)
            equations->rows[row][column] += weight * terms[row] * terms[column];
}

/* The prior keeps every pivot positive. */
static Pose solve(Equations *equations)
{
    double(*rows)[4] = equations->rows;
    for (int pivot = 0; pivot < 3; pivot++) {
        for (int row = 0; row < 3; row++) {
            double factor = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
            for (int column = 0; column < 4; column++)
                rows[row][column] -= factor * rows[pivot][column];
        }
    }
    return (Pose){{rows[0][3] / rows[0][0], rows[1][3] / rows[1][1]}, rows[2][3] / rows[2][2]};
}

/* Of the cell's side that a point lies on. Its sign does not matter. */
static Vec face_normal(const Grid *grid, Vec on_face)
{
    Vec cell = grid_from_world(grid, on_face);
    bool upright = fabs(cell.x - floor_int(cell.x + 0.5)) < fabs(cell.y - floor_int(cell.y + 0.5));
    return upright ? grid->frame.axis : vec_left(grid->frame.axis);
}

/* Each end is paired with the face that its own beam meets. An end that misses by much counts for
 * little, by Cauchy's weight. */
static void add_beams(Equations *equations, const Grid *grid, const Ranges *ranges, Pose pose)
{
    Frame lidar = ranges_lidar(ranges, pose);
    int picked = lesser_int(REFINE_BEAMS, ranges->beams->count);
    double noise = ranges->spec->noise, reach = FACE_REACH + 3 * noise;
    for (int i = 0; i < picked; i++) {
        int beam = picked_beam(ranges, i, picked);
        if (!isfinite(ranges->metres[beam]))
            continue;
        Vec direction = beam_direction(ranges, lidar, beam);
        Vec from = vec_add(lidar.origin, vec_scale(direction, ranges->metres[beam] - reach));
        double run = cell_walk_ray(grid, from, direction, 2 * reach);
        if (run == 0 || run == INFINITY)
            continue;
        Vec face = vec_add(from, vec_scale(direction, run)), normal = face_normal(grid, face);
        double slant = vec_dot(normal, direction), miss = (run - reach) * slant;
        double variance = square(noise * slant) + square(FACE_ROUGHNESS);
        double terms[4] = {normal.x, normal.y, vec_cross(vec_sub(face, pose.at), normal), miss};
        add_equation(equations, terms, 1 / (variance + square(miss) / 4));
    }
}

Pose scan_refine(const Grid *grid, const Ranges *ranges, Pose pose)
{
    Pose prior = pose;
    for (int round = 0; round < REFINE_ROUNDS; round++) {
        Equations equations = {0};
        Vec back = vec_sub(prior.at, pose.at);
        add_equation(&equations, (double[]){1, 0, 0, back.x}, 1 / square(PRIOR_SPREAD));
        add_equation(&equations, (double[]){0, 1, 0, back.y}, 1 / square(PRIOR_SPREAD));
        add_equation(&equations, (double[]){0, 0, 1, prior.yaw - pose.yaw},
                     1 / square(PRIOR_YAW_SPREAD));
        add_beams(&equations, grid, ranges, pose);
        Pose change = solve(&equations);
        pose = (Pose){vec_add(pose.at, change.at), pose.yaw + change.yaw};
    }
    return (Pose){pose.at, wrap_angle(pose.yaw)};
}
