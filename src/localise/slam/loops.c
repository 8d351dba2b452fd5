#include "localise/slam/loops.h"

#include "base/pose.h"

#define CANDIDATE_RANGE 3.0
#define FURTHEST_DRIFT 3.0
#define CAUTION 2.0 /* times the variance that the graph owns to */
#define LEAST_DOUBT 0.06
#define LEAST_YAW_DOUBT 0.01
#define FITTING_SHARE 0.4
#define CLASHING_SHARE 0.25
#define STRONGEST_RIVAL 0.93
#define LOOSEST_MATCH 0.05
#define WIDEST_GATE 16.0 /* squared deviations */
#define SMALL_CORRECTION 0.1
enum { LEAST_FITTING = 15, POSES_AN_ATTEMPT = 1500, SUPPORTERS_NEEDED = 2, SHORTLIST = 3 };

/* Whether some ray passes near the place, so that it is likely in the same room. */
static bool looks_at(const Rays *rays, Vec origin, Pose pose, Vec place)
{
    Vec local = frame_to_local(frame_of(pose), place);
    for (int i = 0; i < rays->count; i += 8)
        if (segment_distance_squared(origin, ray_end(&rays->items[i]), local) < square(0.2))
            return true;
    return false;
}

/* The nearest, but that one behind a wall counts as further. After a failure it passes over a few,
 * lest it be held up by one that cannot match. */
static int choose_candidate(const Atlas *atlas, const Glance *glance, Pose pose, int passed_over)
{
    int shortlist[SHORTLIST], count = 0;
    double costs[SHORTLIST];
    for (int i = 0; i < atlas->keyframes.count; i++) {
        const GraphNode *node = &atlas->graph.nodes.items[i];
        const Keyframe *keyframe = &atlas->keyframes.items[i];
        double cost = vec_distance(node->pose.at, pose.at);
        double reach = CANDIDATE_RANGE + lesser(2 * matrix_spread(node->doubt), FURTHEST_DRIFT);
        if (node->distance < NEIGHBOURHOOD || cost > reach)
            continue;
        if (!looks_at(&glance->rays, glance->origin, pose, node->pose.at) &&
            !looks_at(&keyframe->rays, keyframe->origin, node->pose, pose.at))
            cost += CANDIDATE_RANGE;
        if (cost > reach || (count == SHORTLIST && cost >= costs[count - 1]))
            continue;
        int at = count < SHORTLIST ? count++ : count - 1;
        for (; at > 0 && costs[at - 1] > cost; at--) {
            costs[at] = costs[at - 1];
            shortlist[at] = shortlist[at - 1];
        }
        costs[at] = cost;
        shortlist[at] = i;
    }
    return count > 0 ? shortlist[passed_over % count] : -1;
}

static bool is_convincing(const Alignment *match, const Glance *glance, Guess prior)
{
    Triple off = pose_difference(match->guess.pose, prior.pose);
    return !match->slides && match->fitting >= LEAST_FITTING &&
           match->fitting >= FITTING_SHARE * glance->patches.count &&
           match->clashing <= CLASHING_SHARE * match->fitting &&
           matrix_spread(match->guess.covariance) < LOOSEST_MATCH &&
           triple_dot(off, matrix_apply(matrix_inverse(prior.covariance), off)) < WIDEST_GATE;
}

/* A wrong loop would wreck the map, so a large correction must be found twice, from two places. */
static bool is_supported(LoopFinder *finder, Pose believed, Pose corrected)
{
    Pose foreseen = pose_after(finder->corrected, step_between(finder->believed, believed));
    bool agrees = vec_distance(foreseen.at, corrected.at) < 2 * SMALL_CORRECTION &&
                  fabs(wrap_angle(foreseen.yaw - corrected.yaw)) < 3 * LEAST_YAW_DOUBT;
    finder->supporters = agrees ? finder->supporters + 1 : 1;
    finder->believed = believed;
    finder->corrected = corrected;
    return finder->supporters >= SUPPORTERS_NEEDED ||
           vec_distance(believed.at, corrected.at) < SMALL_CORRECTION;
}

bool loop_find(LoopFinder *finder, Atlas *atlas, const Glance *glance, int anchor, Guess here,
               Loop *loop)
{
    finder->debt = greater_int(finder->debt - POSES_AN_ATTEMPT, 0);
    int old = finder->debt > 0 ? -1 : choose_candidate(atlas, glance, here.pose, finder->attempts);
    if (old < 0)
        return false;
    Matrix doubt = matrix_add(here.covariance, atlas->graph.nodes.items[old].doubt, CAUTION);
    Guess prior = {here.pose, matrix_add(doubt, matrix_of_errors(LEAST_DOUBT, LEAST_YAW_DOUBT), 1)};
    graph_survey(&atlas->graph, old);
    atlas_sketch(atlas, &finder->sketch);
    graph_survey(&atlas->graph, anchor);
    finder->debt = sketch_search_size(prior.covariance);
    Search search = sketch_search(&finder->sketch, &glance->patches, prior);
    Alignment match = sketch_align(&finder->sketch, &glance->patches, prior, search.best);
    if (search.rivalry > STRONGEST_RIVAL || !is_convincing(&match, glance, prior)) {
        finder->attempts++;
        return false;
    }
    if (!is_supported(finder, here.pose, match.guess.pose)) {
        finder->debt = 0;
        return false;
    }
    finder->attempts = finder->supporters = 0;
    *loop = (Loop){old, match.guess};
    return true;
}
