#include "localise/slam/scan_match.h"

#define STRIDE 0.16
#define TURN_STRIDE 0.02
#define SEARCH_BLUR 0.2
#define SEARCH_RANGE 15.0
#define PRIOR_WEIGHT 0.1 /* in probes, for each squared deviation */
#define RIVAL_DISTANCE 0.5
#define WEAKEST_RIVAL 0.7
#define FIRST_SLACK 0.08
#define FITS 0.06
#define CORRELATION                                                              \
    3.0 /* neighbouring patches err together, so they say less than they seem to \
         */
#define NOISE_MARGIN 3.0
enum { MOST_STRIDES = 18, MOST_TURNS = 15, PROBES = 48, ITERATIONS = 8 };
enum { LATTICE_SIDE = 2 * MOST_STRIDES + 1 };

/* Steps each way from the guess. */
typedef struct Lattice {
    int x, y, turns;
} Lattice;

static int steps_within(double variance, double stride, int most)
{
    return lesser_int(floor_int(3 * sqrt(variance) / stride + 0.4), most);
}

static Lattice lattice_for(Matrix covariance)
{
    return (Lattice){steps_within(covariance.at[0][0], STRIDE, MOST_STRIDES),
                     steps_within(covariance.at[1][1], STRIDE, MOST_STRIDES),
                     steps_within(covariance.at[2][2], TURN_STRIDE, MOST_TURNS)};
}

int sketch_search_size(Matrix covariance)
{
    Lattice lattice = lattice_for(covariance);
    return (2 * lattice.x + 1) * (2 * lattice.y + 1) * (2 * lattice.turns + 1);
}

static double miss_of(const Patch *partner, Vec at)
{
    Vec off = vec_sub(at, partner->at);
    return patch_is_flat(partner) ? fabs(vec_dot(off, partner->normal)) : vec_length(off);
}

typedef struct Probes {
    Patch all[PROBES];
    int count;
} Probes;

/* An even choice of the near patches, placed at `pose`. */
static void place_probes(Probes *probes, const Patches *patches, Pose pose)
{
    int near = 0, passed = 0;
    ARRAY_EACH (patch, *patches)
        near += vec_dot(patch->at, patch->at) < square(SEARCH_RANGE);
    Frame frame = frame_of(pose);
    probes->count = 0;
    ARRAY_EACH (patch, *patches)
        if (vec_dot(patch->at, patch->at) < square(SEARCH_RANGE) &&
            passed++ * PROBES >= probes->count * near && probes->count < PROBES)
            probes->all[probes->count++] = (Patch){.at = frame_to_world(frame, patch->at),
                                                   .normal = vec_rotate(patch->normal, frame.axis)};
}

/* 0 as soon as it cannot reach `needed`. */
static double score_probes(const Sketch *sketch, const Probes *probes, Vec shift, double needed)
{
    double score = probes->count;
    for (int i = 0; i < probes->count; i++) {
        Vec at = vec_add(probes->all[i].at, shift);
        const Patch *partner = sketch_nearest(sketch, at, probes->all[i].normal);
        score -= partner ? lesser(square(miss_of(partner, at) / SEARCH_BLUR), 1) : 1;
        if (score < needed)
            return 0;
    }
    return score;
}

/* 0, 1, -1, 2, -2 ...: the likeliest come first, and so let the rest be given up early. */
static int outward(int i)
{
    return i % 2 ? (i + 1) / 2 : -i / 2;
}

static Vec shift_of(int place, Lattice lattice)
{
    int columns = 2 * lattice.x + 1;
    return (Vec){STRIDE * outward(place % columns), STRIDE * outward(place / columns)};
}

Search sketch_search(const Sketch *sketch, const Patches *patches, Guess guess)
{
    Lattice lattice = lattice_for(guess.covariance);
    Matrix information =
        matrix_inverse(matrix_add(guess.covariance, matrix_of_errors(STRIDE / 2, TURN_STRIDE), 1));
    int places = (2 * lattice.x + 1) * (2 * lattice.y + 1);
    double scores[LATTICE_SIDE * LATTICE_SIDE] = {0}, best = 0;
    Search search = {.best = guess.pose};
    for (int turn = 0; turn <= 2 * lattice.turns; turn++) {
        Probes probes;
        double yaw = TURN_STRIDE * outward(turn);
        place_probes(&probes, patches, (Pose){guess.pose.at, guess.pose.yaw + yaw});
        for (int place = 0; place < places; place++) {
            Vec shift = shift_of(place, lattice);
            Triple off = triple_of(shift, yaw);
            double doubt = PRIOR_WEIGHT * triple_dot(off, matrix_apply(information, off));
            double needed = greater(WEAKEST_RIVAL * best, scores[place]) + doubt;
            double score = score_probes(sketch, &probes, shift, needed) - doubt;
            scores[place] = greater(scores[place], score);
            if (score > best) {
                best = score;
                search.best = pose_nudged(guess.pose, off);
            }
        }
    }
    for (int place = 0; place < places && best > 0; place++)
        if (vec_distance(vec_add(guess.pose.at, shift_of(place, lattice)), search.best.at) >
            RIVAL_DISTANCE)
            search.rivalry = greater(search.rivalry, scores[place] / best);
    return search;
}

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
    double miss = miss_of(partner, at);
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
