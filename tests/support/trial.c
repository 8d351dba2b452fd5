#include "support/trial.h"

#include <stdarg.h>
#include <stdio.h>

#define SLACK 1e-6

Trial *trial_new(const char *format, ...)
{
    char *json = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&json, format, arguments);
    va_end(arguments);
    for (int i = 0; i < length; i++)
        if (json[i] == '\'')
            json[i] = '"';
    OrdError error = {"out of memory"};
    Trial *trial = NEW(Trial);
    trial->document.path = copy_string(ORDERLY_SOURCE_DIR "/trial.json");
    trial->document.json = length < 0 ? NULL : json_parse(json, 1, &error);
    if (!trial->document.json || !document_resolve(&trial->document, NULL, &error)) {
        (void)fprintf(stderr, "%s\n%s\n", error.message, length < 0 ? "" : json);
        abort();
    }
    free(json);
    trial->sim = sim_new(&trial->document.scenario);
    return trial;
}

void trial_free(Trial *trial)
{
    sim_free(trial->sim);
    document_free(&trial->document);
    free(trial->events.items);
    text_free(&trial->breach);
    free(trial);
}

static const char *limit_broken(const Drive *drive, Twist twist)
{
    double sideways = drive->kind == DRIVE_HOLONOMIC ? drive->max_speed : 0;
    if (twist.linear.x > drive->max_speed + SLACK || twist.linear.x < -drive->max_reverse - SLACK ||
        fabs(twist.linear.y) > sideways + SLACK)
        return "is over its speed limit";
    return fabs(twist.turn) > drive->max_turn + SLACK ? "turns too fast" : NULL;
}

/* Over a tick the robot's mean twist lies between those at its ends, and its move must match. */
static const char *motion_broken(const Drive *drive, const BodyState *before,
                                 const BodyState *after)
{
    Twist a = before->twist, b = after->twist;
    double change = vec_distance(a.linear, b.linear), turn_change = fabs(a.turn - b.turn);
    if (change > drive->accel * TICK + SLACK || turn_change > drive->turn_accel * TICK + SLACK)
        return "accelerates too hard";
    Twist mean = {vec_lerp(a.linear, b.linear, 0.5), (a.turn + b.turn) / 2};
    Pose expected = pose_advance(before->pose, mean, TICK);
    double leeway = (change + turn_change * drive->max_speed * TICK) * TICK / 2 + SLACK;
    if (vec_distance(expected.at, after->pose.at) > leeway ||
        fabs(wrap_angle(expected.yaw - after->pose.yaw)) > turn_change * TICK / 2 + SLACK)
        return "moves otherwise than its velocity says";
    return NULL;
}

/* Contact may jolt a robot, so only its speed limits bind one that has had any. */
static const char *audit(const Trial *trial, int number, const BodyState *before)
{
    const Robot *robot = trial_robot(trial, number);
    const BodyState *after = trial_body(trial, number);
    const char *broken = limit_broken(robot_drive(robot), after->twist);
    if (broken || robot->counts.collisions > 0)
        return broken;
    if (grid_overlaps(&trial->sim->scenario->maps.items[0], robot_shape(robot), before->pose))
        return "was in a wall, and no collision was counted";
    return motion_broken(robot_drive(robot), before, after);
}

bool trial_step(Trial *trial)
{
    Sim *sim = trial->sim;
    if (sim_has_ended(sim))
        return false;
    sim_take_due_commands(sim); /* a move by hand is no motion of the robot's own */
    BodyState *before = NEW_ARRAY(BodyState, sim->robot_count);
    for (int i = 0; i < sim->robot_count; i++)
        before[i] = *trial_body(trial, i);
    sim_step(sim);
    ARRAY_EACH (event, sim->events)
        ARRAY_PUSH(trial->events, *event);
    for (int i = 0; i < sim->robot_count && trial->breach.count == 0; i++) {
        const char *broken = audit(trial, i, &before[i]);
        if (broken)
            text_printf(&trial->breach, "at %.1f s, %s %s", trial_time(trial),
                        sim->robots[i].spec->name, broken);
    }
    free(before);
    return true;
}

void trial_run_until(Trial *trial, double seconds)
{
    while (trial->sim->tick < ticks_in(seconds) && trial_step(trial))
        continue;
}

bool trial_succeeds(Trial *trial)
{
    trial_run_until(trial, trial->sim->scenario->duration);
    const Sim *sim = trial->sim;
    int undone = sim->board.counts[TASK_FAILED] + board_open_count(&sim->board);
    if (sim->collisions + sim->traffic.deadlocks.count + undone + trial->breach.count == 0)
        return true;
    Text scenario = {0};
    json_print(&scenario, trial->document.json);
    (void)fprintf(stderr, "%d collisions, %d deadlocks, %d tasks not done. %s\n%s\n",
                  sim->collisions, sim->traffic.deadlocks.count, undone,
                  text_string(&trial->breach), scenario.items);
    text_free(&scenario);
    return false;
}

int trial_count_events(const Trial *trial, const char *kind)
{
    int count = 0;
    ARRAY_EACH (event, trial->events)
        count += strcmp(event->kind, kind) == 0;
    return count;
}

const Event *trial_first_event(const Trial *trial, const char *kind)
{
    ARRAY_EACH (event, trial->events)
        if (strcmp(event->kind, kind) == 0)
            return event;
    return NULL;
}
