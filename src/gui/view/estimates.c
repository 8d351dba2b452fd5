#include "gui/view/estimates.h"

#include "localise/amcl.h"

#define LEAST_MARK 7.0

/* A particle moves only at an update, so each is drawn as far on as the robot has driven since. */
static void draw_cloud(const View *view, Painter *painter, const Amcl *amcl, const Cloud *cloud,
                       Vec lag, Tint tint)
{
    Vec since = vec_add(lag, vec_rotate(amcl->travel.step.at, vec_heading(cloud->mean.yaw)));
    int size = floor_int(1.5 * painter->scale + 0.5);
    for (int i = 0; i < cloud->particles.count; i++) {
        Vec at = likelihood_to_world(amcl->filter.field,
                                     (Vec){cloud->particles.x[i], cloud->particles.y[i]});
        paint_speck(painter, to_screen(&view->camera, vec_add(at, since)), size, tint);
    }
}

/* A shape that would look tiny is a ring. */
static void draw_outline(const View *view, Painter *painter, const Shape *shape, Pose pose,
                         Tint tint)
{
    const Camera *camera = &view->camera;
    Vec at = to_screen(camera, pose.at), heading = heading_on_screen(camera, pose.yaw);
    double radius = shape->circumscribed * camera->zoom, ahead = shape->inscribed * camera->zoom;
    bool ring = shape_is_disc(shape) || radius < LEAST_MARK;
    if (ring)
        paint_ring(painter, at, ahead = greater(radius, LEAST_MARK), 1.3, tint);
    Frame frame = frame_of(pose);
    for (int i = 0; i < shape->corner_count && !ring; i++)
        paint_line(painter, to_screen(camera, frame_to_world(frame, shape->corners[i])),
                   to_screen(camera, frame_to_world(frame, shape_next_corner(shape, i))), 1.3,
                   tint);
    paint_line(painter, vec_add(at, vec_scale(heading, 0.5 * ahead)),
               vec_add(at, vec_scale(heading, ahead + 3)), 1.3, tint);
}

/* The robot is drawn part of the way through its last step, so its estimate lags by as much. */
static void draw_estimate(const View *view, Painter *painter, int number)
{
    const Robot *robot = &view_sim(view)->robots[number];
    Pose shown = view_pose(view, (Thing){THING_ROBOT, number});
    Pose truth = sim_true_pose(view_sim(view), number);
    Vec lag = vec_sub(shown.at, truth.at);
    Tint tint = mixed(robot_tint(number), 0, 110);
    const Amcl *amcl = amcl_of(robot->belief.estimator);
    for (int i = 0; amcl && i < amcl->count; i++) {
        const Hypothesis *guess = &amcl->hypotheses[i];
        draw_cloud(view, painter, amcl, &guess->cloud, lag, robot_is_lost(robot) ? tint : TINT_INK);
        if (robot_is_lost(robot))
            draw_outline(view, painter, robot_shape(robot), guess->pose,
                         faded(robot_tint(number), 0.7));
    }
    if (robot_is_lost(robot))
        return;
    Pose believed = {vec_add(robot->pose.at, lag), robot->pose.yaw + shown.yaw - truth.yaw};
    Vec at = to_screen(&view->camera, believed.at), true_at = to_screen(&view->camera, shown.at);
    if (vec_distance(at, true_at) > view_robot_radius(view, number))
        paint_dashes(painter, true_at, at, 1, tint);
    draw_outline(view, painter, robot_shape(robot), believed, tint);
}

void draw_estimates(const View *view, Painter *painter)
{
    ARRAY_EACH (number, view_sim(view)->estimating)
        draw_estimate(view, painter, *number);
}
