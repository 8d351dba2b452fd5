#include "robot/belief.h"

#include "robot/robot.h"

#define LEEWAY_SPREADS 2.0
#define MOST_LEEWAY 0.25   /* with more, no reservation would fit a corridor */
#define LEEWAY_DECAY 0.995 /* in a tick of driving; slow, so that claims keep their width */

static void adopt_estimate(Robot *robot)
{
    Belief *belief = &robot->belief;
    const Estimate *estimate = &belief->estimator->estimate;
    robot->pose = estimate->pose;
    belief->leeway =
        estimate->lost ? 0 : clamp(LEEWAY_SPREADS * estimate->spread, belief->leeway, MOST_LEEWAY);
    if (estimate->lost == belief->was_lost)
        return;
    belief->was_lost = estimate->lost;
    ARRAY_PUSH(robot->events, (Event){.kind = estimate->lost ? "lost" : "localised",
                                      .robot = robot->spec->name,
                                      .has_place = !estimate->lost,
                                      .place = robot->pose.at});
}

void belief_begin(Robot *robot, Estimator *estimator)
{
    robot->belief.estimator = estimator;
    if (!estimator->estimate.lost)
        robot->belief.odometry = estimator->estimate.pose;
    adopt_estimate(robot);
}

void belief_free(Belief *belief)
{
    if (belief->estimator)
        belief->estimator->methods->destroy(belief->estimator);
}

void belief_move(Robot *robot, Pose step)
{
    Belief *belief = &robot->belief;
    belief->step = step;
    if (step.at.x == 0 && step.at.y == 0 && step.yaw == 0)
        return;
    belief->odometry = pose_after(belief->odometry, step);
    belief->leeway *= LEEWAY_DECAY;
    belief->estimator->methods->move(belief->estimator, step);
    adopt_estimate(robot);
}

void belief_note_scan(Robot *robot, double phase)
{
    robot->belief.has_scan = true;
    robot->belief.scan_phase = phase;
    robot->scan.frame = frame_compose(frame_of(robot->pose), robot->scan.mount);
}

void belief_observe(Robot *robot)
{
    Belief *belief = &robot->belief;
    Scan *scan = &robot->scan;
    if (!belief->has_scan)
        return;
    belief->has_scan = false;
    Pose then = {vec_scale(belief->step.at, belief->scan_phase),
                 belief->step.yaw * belief->scan_phase};
    Ranges ranges = {scan->spec, scan->beams, scan->ranges,
                     frame_compose(frame_of(step_between(belief->step, then)), scan->mount)};
    if (belief->estimator->methods->observe)
        belief->estimator->methods->observe(belief->estimator, &ranges, robot->vector_unit);
    adopt_estimate(robot);
    scan->frame = frame_compose(frame_of(robot->pose), ranges.mount);
}

void belief_shift(Robot *robot, Vec offset)
{
    Estimator *estimator = robot->belief.estimator;
    robot->pose.at = vec_add(robot->pose.at, offset);
    robot->scan.frame.origin = vec_add(robot->scan.frame.origin, offset);
    if (estimator)
        estimator->methods->shift(estimator, offset);
}
