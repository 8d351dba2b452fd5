/* The rough match: every pose of a lattice is scored. */
#include "localise/slam/scan_match.h"

#define STRIDE 0.16
#define TURN_STRIDE 0.02
#define SEARCH_BLUR 0.2
#define SEARCH_RANGE 15.0
#define PRIOR_WEIGHT 0.1 /* in probes, for each squared deviation */
#define RIVAL_DISTANCE 0.5
#define WEAKEST_RIVAL 0.7

enum { MOST_STRIDES = 18, MOST_TURNS = 15, PROBES = 48, LATTICE_SIDE = 2 * MOST_STRIDES + 1 };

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
        score -= partner ? lesser(square(patch_miss(partner, at) / SEARCH_BLUR), 1) : 1;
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
