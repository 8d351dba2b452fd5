#include "study/tally.h"

#include "base/clock.h"
#include "robot/navigator.h"

enum { MOST_SAMPLES = 160 };

/* The thread's own processor time, which other runs and programs disturb least. */
static double thread_seconds(void)
{
    return clock_seconds(CLOCK_THREAD_CPUTIME_ID);
}

static void record_planning(void *context, Planning kind, double seconds)
{
    histogram_add(&((Tally *)context)->planning[kind], seconds);
}

static Sample sample_of(const Sim *sim, double deviation)
{
    const BodyState *body = world_body(sim->world, 0);
    return (Sample){{seconds_in(sim->tick), body->pose.at.x, body->pose.at.y,
                     vec_length(body->twist.linear), deviation}};
}

Tally *tally_new(Sim *sim, double danger_distance)
{
    const RobotSpec all_knowing = {.behaviour = BEHAVIOUR_TASKS, .allow_unknown = true};
    Tally *tally = NEW(Tally);
    tally->sim = sim;
    tally->walls = site_known_map(&sim->site, &all_knowing).walls;
    tally->danger_distance = danger_distance;
    tally->least_clearance = INFINITY;
    tally->track_stride = 1;
    tally->trips = trip_log_new(sim);
    tally->previous = NEW_ARRAY(Previous, sim->robot_count);
    for (int i = 0; i < sim->robot_count; i++)
        tally->previous[i].at = world_body(sim->world, i)->pose.at;
    if (sim->robot_count > 0)
        ARRAY_PUSH(tally->track, sample_of(sim, 0));
    sim->workspaces->stopwatch = (Stopwatch){thread_seconds, record_planning, tally};
    return tally;
}

void tally_free(Tally *tally)
{
    trip_log_free(&tally->trips);
    free(tally->previous);
    free(tally->track.items);
    free(tally);
}

static double wall_clearance(const DistanceField *walls, const Body *body, double enough)
{
    const Shape *shape = body->shape;
    double least = field_distance(walls, body->frame.origin) - shape->circumscribed;
    if (shape_is_disc(shape) || least >= enough)
        return least;
    least = INFINITY;
    for (int corner = 0; corner < shape->corner_count; corner++) {
        Vec from = frame_to_world(body->frame, shape->corners[corner]);
        Vec to = frame_to_world(body->frame, shape_next_corner(shape, corner));
        int parts = floor_int(2 * vec_distance(from, to) / walls->spacing) + 1;
        for (int part = 0; part < parts; part++)
            least = lesser(least, field_distance(walls, vec_lerp(from, to, (double)part / parts)));
    }
    return least;
}

/* Exact up to `enough`, and no less than that beyond it. */
static double clearance_of(const Tally *tally, int robot, double enough)
{
    const Body *own = &tally->sim->scene.bodies.items[robot];
    double least = wall_clearance(tally->walls, own, enough);
    ARRAY_EACH (other, tally->sim->scene.bodies) {
        if (other == own || !other->shape)
            continue;
        double reach =
            lesser(least, enough) + own->shape->circumscribed + other->shape->circumscribed;
        if (vec_distance_squared(own->frame.origin, other->frame.origin) < square(reach))
            least = lesser(least, shape_gap(own->shape, own->frame, other->shape, other->frame));
    }
    return greater(least, 0);
}

static void tally_clearance(Tally *tally, int robot)
{
    double enough = greater(tally->least_clearance, tally->danger_distance);
    double clearance = clearance_of(tally, robot, enough);
    tally->least_clearance = lesser(tally->least_clearance, clearance);
    moments_add(&tally->danger, clearance < tally->danger_distance);
}

static void tally_motion(Tally *tally, const Drive *drive, const Previous *was, const Previous *is)
{
    double accel = (is->speed - was->speed) / TICK;
    moments_add(&tally->speed, is->speed);
    moments_add(&tally->speed_change, fabs(accel));
    moments_add(&tally->accel, accel / drive->accel);
    moments_add(&tally->turn_accel, (is->turn - was->turn) / TICK / drive->turn_accel);
    tally->top_speed = greater(tally->top_speed, is->speed);
    tally->bending += vec_distance_squared(is->move, was->move);
}

/* A new plan replaces the global path, so that path's length is summed as it is covered. */
static double tally_deviation(Tally *tally, const Navigator *navigator, const Previous *was,
                              Previous *is)
{
    if (!navigator_has_route(navigator))
        return 0;
    const Route *route = &navigator->route;
    double reach = 0.2 + vec_length(is->move);
    double along = route_project(route, is->at, navigator->along - reach, navigator->along + reach);
    double covered = is->planned_at == was->planned_at ? was->along : 0;
    double deviation = vec_distance(is->at, route_position(route, along));
    is->along = greater(along, covered);
    tally->route_covered += is->along - covered;
    tally->strayed += deviation * TICK;
    return deviation;
}

/* Returns its deviation. */
static double tally_robot(Tally *tally, int number)
{
    const Robot *robot = &tally->sim->robots[number];
    const BodyState *body = world_body(tally->sim->world, number);
    Previous *was = &tally->previous[number];
    Previous is = {body->pose.at,
                   vec_sub(body->pose.at, was->at),
                   vec_length(body->twist.linear),
                   body->twist.turn,
                   was->along,
                   robot->navigator.planned_at};
    double deviation = 0;
    tally->length += vec_length(is.move);
    if (robot_has_task(robot) && robot->state != STATE_EXECUTING_GOAL) {
        tally_motion(tally, robot_drive(robot), was, &is);
        tally_clearance(tally, number);
        deviation = tally_deviation(tally, &robot->navigator, was, &is);
    }
    *was = is;
    return deviation;
}

/* A full track drops every other sample, so any run fits. */
static void extend_track(Tally *tally, double deviation)
{
    Track *track = &tally->track;
    if (tally->sim->tick % tally->track_stride != 0)
        return;
    if (track->count == MOST_SAMPLES) {
        track->count /= 2;
        for (ptrdiff_t i = 0; i < track->count; i++)
            track->items[i] = track->items[2 * i];
        tally->track_stride *= 2;
    }
    ARRAY_PUSH(*track, sample_of(tally->sim, deviation));
}

void tally_step(Tally *tally)
{
    trip_log_step(&tally->trips);
    for (int i = 0; i < tally->sim->robot_count; i++) {
        double deviation = tally_robot(tally, i);
        if (i == 0)
            extend_track(tally, deviation);
    }
}

static void finish_counts(const Sim *sim, double *values)
{
    values[MEASURE_COLLISIONS] = sim->collisions;
    values[MEASURE_DEADLOCKS] = sim->traffic.deadlocks.count;
    values[MEASURE_TASKS_DONE] = sim->board.counts[TASK_DONE];
    values[MEASURE_DURATION] = seconds_in(sim->tick);
    values[MEASURE_RECOVERIES] = 0;
    for (int i = 0; i < sim->robot_count; i++)
        values[MEASURE_RECOVERIES] += sim->robots[i].counts.recoveries;
}

static void finish_trips(const TripLog *log, double *values)
{
    if (log->sim->tick > 0)
        values[MEASURE_TRIPS_PER_HOUR] = log->finished.count * 3600.0 / seconds_in(log->sim->tick);
    values[MEASURE_SECONDS_WAITED] = seconds_in(log->still_ticks);
}

static void finish_motion(const Tally *tally, double *values)
{
    values[MEASURE_MEAN_SPEED] = tally->speed.mean;
    values[MEASURE_TOP_SPEED] = tally->top_speed;
    if (tally->speed.mean > 0)
        values[MEASURE_PATH_OSCILLATION] = moments_deviation(&tally->speed) / tally->speed.mean;
    values[MEASURE_VELOCITY_OSCILLATION] =
        moments_deviation(&tally->accel) + moments_deviation(&tally->turn_accel);
    if (tally->route_covered > 0)
        values[MEASURE_DEVIATION] = tally->strayed / tally->route_covered;
    values[MEASURE_LEAST_CLEARANCE] = tally->least_clearance;
    values[MEASURE_TIME_IN_DANGER] = 100 * tally->danger.mean;
    values[MEASURE_PATH_SMOOTHNESS] = tally->bending;
    values[MEASURE_VELOCITY_SMOOTHNESS] = tally->speed_change.mean;
}

static void finish_planning(const Tally *tally, double *values)
{
    const Histogram *local = &tally->planning[PLANNING_LOCAL];
    const Histogram *global = &tally->planning[PLANNING_GLOBAL];
    if (local->moments.count > 0)
        values[MEASURE_RATE] = 1 / greater(local->moments.mean, TICK);
    values[MEASURE_LOCAL_MEDIAN] = 1000 * histogram_quantile(local, 0.5);
    values[MEASURE_LOCAL_P99] = 1000 * histogram_quantile(local, 0.99);
    values[MEASURE_GLOBAL_MEDIAN] = 1000 * histogram_quantile(global, 0.5);
    values[MEASURE_GLOBAL_P99] = 1000 * histogram_quantile(global, 0.99);
}

void tally_finish(Tally *tally, Row *row)
{
    finish_counts(tally->sim, row->values);
    row->values[MEASURE_PATH_LENGTH] = tally->length;
    if (tally->speed.count > 0)
        finish_motion(tally, row->values);
    finish_planning(tally, row->values);
    finish_trips(&tally->trips, row->values);
    Track *track = &tally->track;
    if (tally->sim->tick % tally->track_stride != 0)
        ARRAY_PUSH(*track,
                   sample_of(tally->sim, track->items[track->count - 1].values[TRACK_DEVIATION]));
    row->track = *track;
    *track = (Track){0};
}
