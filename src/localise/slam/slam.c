#include "localise/slam/slam.h"

#define REVIEW_DISTANCE 0.3
#define REVIEW_TURN 0.25
#define KEYFRAME_DISTANCE 1.0
#define LINK_DISTANCE 2.0
#define LEAST_ERROR 0.003 /* of an edge, and of a step of the wheels */
#define LEAST_YAW_ERROR 0.0005
enum { REVIEW_SCANS = 10, MOST_LINKS = 2 };

static Matrix with_least_error(Matrix covariance)
{
    return matrix_add(covariance, matrix_of_errors(LEAST_ERROR, LEAST_YAW_ERROR), 1);
}

static void move(Estimator *estimator, Pose step)
{
    Slam *slam = (Slam *)estimator;
    Pose before = estimator->estimate.pose, after = pose_after(before, step);
    StepModel model = step_model(step, slam->drive, &slam->noise);
    Vec travel = vec_sub(after.at, before.at), way = vec_heading(before.yaw + model.bearing);
    Matrix covariance = with_least_error(matrix_carried(matrix_lever(travel), slam->covariance));
    matrix_add_outer(&covariance, triple_of(way, 0), square(model.run_error));
    matrix_add_outer(&covariance, triple_of(vec_left(way), 0), square(model.strafe_error));
    matrix_add_outer(&covariance, triple_of(vec_left(travel), 1), square(model.bearing_error));
    covariance.at[2][2] += square(model.turn_error);
    slam->covariance = covariance;
    slam->has_moved = true;
    estimator->estimate.pose = after;
}

static void track(Slam *slam, const Ranges *ranges)
{
    glance_take(&slam->glance, ranges, slam->sieve, slam->base.estimate.pose);
    Guess prior = {slam->base.estimate.pose, slam->covariance};
    Pose start = sketch_search(&slam->sketch, &slam->glance.patches, prior).best;
    Alignment match = sketch_align(&slam->sketch, &slam->glance.patches, prior, start);
    slam->base.estimate.pose = match.guess.pose;
    slam->covariance = match.guess.covariance;
}

static void settle_at(Slam *slam, int keyframe)
{
    slam->anchor = keyframe;
    graph_survey(&slam->atlas.graph, keyframe);
    atlas_sketch(&slam->atlas, &slam->sketch);
}

/* The keyframe of the neighbourhood whose glance is most like the present one; -1 if none will do.
 */
static int likest_keyframe(const Slam *slam, const Ranges *ranges)
{
    const PoseGraph *graph = &slam->atlas.graph;
    Pose pose = slam->base.estimate.pose;
    double widest_turn = ranges->beams->full_circle ? INFINITY : ranges->spec->fov / 4, least = 1;
    int likest = -1;
    ARRAY_EACH (number, graph->by_distance) {
        const GraphNode *node = &graph->nodes.items[*number];
        if (node->distance >= NEIGHBOURHOOD)
            break;
        double unlikeness = greater(vec_distance(node->pose.at, pose.at) / KEYFRAME_DISTANCE,
                                    fabs(wrap_angle(node->pose.yaw - pose.yaw)) / widest_turn);
        if (unlikeness < least) {
            least = unlikeness;
            likest = *number;
        }
    }
    return likest;
}

/* It was matched against those of an earlier pass as well, and must keep its place among them. */
static void link_to_earlier_passes(Slam *slam, int keyframe)
{
    PoseGraph *graph = &slam->atlas.graph;
    Pose pose = slam->base.estimate.pose;
    int links = 0;
    double beyond = 0;
    ARRAY_EACH (number, graph->by_distance) {
        const GraphNode *node = &graph->nodes.items[*number];
        double apart = vec_distance(node->pose.at, pose.at);
        if (node->distance >= NEIGHBOURHOOD || links == MOST_LINKS)
            return;
        if (apart > LINK_DISTANCE || node->distance < beyond + apart + LINK_DISTANCE)
            continue;
        Matrix covariance = matrix_add(with_least_error(slam->covariance), node->doubt, 0.25);
        graph_add_edge(graph, *number, keyframe, pose, covariance);
        beyond = node->distance;
        links++;
    }
}

/* Fits the graph to something new, and takes the robot along with its anchor. */
static void refit(Slam *slam)
{
    Atlas *atlas = &slam->atlas;
    Pose *pose = &slam->base.estimate.pose, before = *pose;
    Pose from_anchor = step_between(atlas_pose(atlas, slam->anchor), before);
    graph_optimise(&atlas->graph);
    atlas_redraw(atlas);
    settle_at(slam, slam->anchor);
    *pose = pose_after(atlas_pose(atlas, slam->anchor), from_anchor);
    slam->correction = vec_distance(before.at, pose->at);
    slam->refits++;
}

static void add_keyframe(Slam *slam)
{
    Pose pose = slam->base.estimate.pose;
    int keyframe = atlas_add(&slam->atlas, &slam->glance, pose);
    if (keyframe > 0) {
        graph_add_edge(&slam->atlas.graph, slam->anchor, keyframe, pose,
                       with_least_error(slam->covariance));
        link_to_earlier_passes(slam, keyframe);
    }
    slam->covariance = with_least_error((Matrix){0});
    settle_at(slam, keyframe);
    if (slam->closes_loops &&
        compass_read(&slam->compass, &slam->atlas.graph, keyframe, &slam->glance.patches))
        refit(slam);
}

static void close_any_loop(Slam *slam)
{
    Atlas *atlas = &slam->atlas;
    Guess here = {slam->base.estimate.pose, slam->covariance};
    Loop loop;
    if (!loop_find(&slam->finder, atlas, &slam->glance, slam->anchor, here, &loop))
        return;
    Pose anchor = atlas_pose(atlas, slam->anchor);
    graph_add_edge(&atlas->graph, loop.keyframe, slam->anchor,
                   pose_after(loop.guess.pose, step_between(here.pose, anchor)),
                   with_least_error(matrix_add(loop.guess.covariance, here.covariance, 1)));
    refit(slam);
    slam->loops++;
}

/* A scan is kept only where none like it is, or if it shows new floor. So memory follows the size
 * of the floor and not the length of the run. */
static void review(Slam *slam, const Ranges *ranges)
{
    Pose pose = slam->base.estimate.pose;
    /* Sifted again: before the match, far returns were too far out of place for that. */
    glance_take(&slam->glance, ranges, slam->sieve, pose);
    int likest = likest_keyframe(slam, ranges), former = slam->anchor;
    if (likest < 0 || atlas_would_gain(&slam->atlas, &slam->glance, pose))
        add_keyframe(slam);
    else if (likest != former)
        settle_at(slam, likest);
    if (slam->closes_loops && slam->anchor != former)
        close_any_loop(slam);
    atlas_forget_departed(&slam->atlas, ranges, slam->base.estimate.pose);
    slam->reviewed_at = slam->base.estimate.pose;
    slam->scans_since = 0;
}

static bool review_is_due(const Slam *slam)
{
    Pose pose = slam->base.estimate.pose;
    return slam->atlas.keyframes.count == 0 || slam->scans_since >= REVIEW_SCANS ||
           vec_distance(pose.at, slam->reviewed_at.at) >= REVIEW_DISTANCE ||
           fabs(wrap_angle(pose.yaw - slam->reviewed_at.yaw)) >= REVIEW_TURN;
}

static void observe(Estimator *estimator, const Ranges *ranges, VectorUnit unit)
{
    (void)unit;
    Slam *slam = (Slam *)estimator;
    slam->scans_since++;
    if (slam->has_moved && slam->atlas.keyframes.count > 0)
        track(slam, ranges);
    slam->has_moved = false;
    if (review_is_due(slam))
        review(slam, ranges);
    Matrix since_start = slam->atlas.graph.nodes.items[0].doubt;
    estimator->estimate.spread = matrix_spread(matrix_add(slam->covariance, since_start, 1));
}

static void destroy(Estimator *estimator)
{
    Slam *slam = (Slam *)estimator;
    atlas_free(&slam->atlas);
    sketch_free(&slam->sketch);
    sketch_free(&slam->finder.sketch);
    glance_free(&slam->glance);
    compass_free(&slam->compass);
    free(slam);
}

Estimator *slam_new(Pose start, DriveKind drive, const OdometryNoise *noise, bool closes_loops)
{
    static const EstimatorMethods methods = {.move = move, .observe = observe, .destroy = destroy};
    Slam *slam = NEW(Slam);
    *slam = (Slam){.base = {&methods, {.pose = start}},
                   .drive = drive,
                   .noise = *noise,
                   .closes_loops = closes_loops};
    occupancy_cover(&slam->atlas.occupancy, box_around(start.at, 0));
    return &slam->base;
}
