/* The fine match: point-to-line ICP with a prior. */
#include "localise/slam/scan_match.h"

#define FIRST_SLACK 0.08
#define FITS 0.06
/* Neighbouring patches err together, so they say less than they seem to. */
#define CORRELATION 3.0
#define NOISE_MARGIN 3.0
enum { ITERATIONS = 8 };

typedef struct Normal {
    Matrix matrix;
    Triple gradient;
    Matrix spurious; /* what the noise in the normals alone would put in `matrix` */
    int fitting, clashing;
} Normal;

static void add_row(Normal *normal, Vec way, Vec arm, Vec off, double weight)
{
    Triple slopes = triple_of(way, vec_cross(arm, way));
    matrix_add_outer(&normal->matrix, slopes, weight);
    normal->gradient = triple_add(normal->gradient, slopes, weight * vec_dot(off, way));
}

/* Geman and McClure's weights, widened by `slack` while the pose is still rough. */
static void add_pair(Normal *normal, const Patch *patch, const Patch *partner, Vec arm, Vec at,
                     double slack)
{
    Vec off = vec_sub(at, partner->at), along = vec_left(partner->normal);
    double miss = patch_miss(partner, at);
    double variance =
        patch->variance + partner->variance + partner->slope_variance * square(vec_dot(off, along));
    double scale = 9 * variance + square(slack);
    double weight = square(scale / (scale + square(miss))) / variance / CORRELATION;
    bool fits = square(miss) < square(FITS) + variance;
    normal->fitting += fits;
    normal->clashing += !fits;
    if (patch_is_flat(partner)) {
        add_row(normal, partner->normal, arm, off, weight);
        matrix_add_outer(&normal->spurious, triple_of(along, 0), weight * partner->slope_variance);
    } else {
        add_row(normal, (Vec){1, 0}, arm, off, weight);
        add_row(normal, (Vec){0, 1}, arm, off, weight);
    }
}

static Normal pair_up(const Sketch *sketch, const Patches *patches, Pose pose, double slack)
{
    Normal normal = {0};
    Vec axis = vec_heading(pose.yaw);
    ARRAY_EACH (patch, *patches) {
        Vec arm = vec_rotate(patch->at, axis), at = vec_add(pose.at, arm);
        const Patch *partner = sketch_nearest(sketch, at, vec_rotate(patch->normal, axis));
        if (partner)
            add_pair(&normal, patch, partner, arm, at, slack);
    }
    return normal;
}

/* Along a bare corridor only noise seems to hold the pose, and it must be left to the wheels. */
static bool free_sliding(Normal *normal)
{
    const Matrix *matrix = &normal->matrix;
    Vec firm = major_axis(matrix->at[0][0], matrix->at[0][1], matrix->at[1][1]);
    Triple weak = triple_of(vec_left(firm), 0);
    if (triple_dot(weak, matrix_apply(*matrix, weak)) >
        NOISE_MARGIN * triple_dot(weak, matrix_apply(normal->spurious, weak)))
        return false;
    Matrix projection = matrix_of_errors(1, 1);
    matrix_add_outer(&projection, weak, -1);
    normal->matrix = matrix_carried(projection, *matrix);
    normal->gradient = matrix_apply(projection, normal->gradient);
    return true;
}

Alignment sketch_align(const Sketch *sketch, const Patches *patches, Guess prior, Pose start)
{
    Matrix information = matrix_inverse(prior.covariance);
    Alignment match = {.guess.pose = start};
    for (int i = 0; i < ITERATIONS; i++) {
        double slack = i < 2 ? FIRST_SLACK / (1 + i) : 0;
        Normal normal = pair_up(sketch, patches, match.guess.pose, slack);
        bool slides = free_sliding(&normal);
        Matrix covariance = matrix_inverse(matrix_add(information, normal.matrix, 1));
        Triple pull = matrix_apply(information, pose_difference(prior.pose, match.guess.pose));
        Triple step = matrix_apply(covariance, triple_add(pull, normal.gradient, -1));
        match = (Alignment){{pose_nudged(match.guess.pose, step), covariance},
                            normal.fitting,
                            normal.clashing,
                            slides};
        if (slack == 0 && fabs(step.at[0]) + fabs(step.at[1]) + 10 * fabs(step.at[2]) < 0.002)
            break;
    }
    return match;
}
