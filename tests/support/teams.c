#include "support/teams.h"

#include "support/testing.h"

const BodyState *load_body(const Trial *trial)
{
    return world_body(trial->sim->world, trial->sim->first_body[BODY_PAYLOAD]);
}

static void look(Watch *watch)
{
    const Trial *trial = watch->trial;
    const Team *team = trial->sim->carrying->teams.items;
    if (!team_holds_load(team) || team->task != 0)
        return;
    for (int i = 0; i < watch->count; i++) {
        if (!watch->lifted)
            watch->first[i] = trial_body(trial, i)->pose;
        for (int j = 0; j < i; j++) {
            double apart =
                vec_distance(trial_body(trial, i)->pose.at, trial_body(trial, j)->pose.at);
            watch->spread = greater(
                watch->spread, fabs(apart - vec_distance(watch->first[i].at, watch->first[j].at)));
        }
    }
    watch->lifted = true;
    watch->top_speed = greater(watch->top_speed, vec_length(load_body(trial)->twist.linear));
    assert_between(watch->spread, 0, 0.02);
    assert_true(trial->sim->collisions > 0 ||
                !grid_overlaps(&trial->sim->scenario->maps.items[0], &team->load_shape,
                               load_body(trial)->pose));
}

void watch_until(Watch *watch, double seconds)
{
    while (watch->trial->sim->tick < ticks_in(seconds) && trial_step(watch->trial))
        look(watch);
    assert_string_equal(text_string(&watch->trial->breach), "");
}

static void assert_results(const Watch *watch, const char *result)
{
    int count = 0;
    ARRAY_EACH (event, watch->trial->events)
        count += strcmp(event->kind, "carry_result") == 0 &&
                 event->task == trial_task(watch->trial, 0)->spec.id &&
                 strcmp(event->result, result) == 0;
    assert_int_equal(count, watch->count);
}

void assert_arrives(Watch *watch, Pose goal)
{
    Trial *trial = watch->trial;
    watch_until(watch, trial->sim->scenario->duration);
    assert_true(trial_succeeds(trial));
    assert_int_equal(trial_task(trial, 0)->status, TASK_DONE);
    Pose pose = trial_task(trial, 0)->carried.pose;
    assert_between(vec_distance(pose.at, goal.at), 0, 0.01);
    assert_near(wrap_angle(pose.yaw - goal.yaw), 0, DEGREE);
    assert_near(trial_task(trial, 0)->carried.spread, watch->spread, 1e-6);
    assert_results(watch, "success");
    trial_free(trial);
}

void assert_fails(Watch *watch, const char *reason, double earliest, double latest)
{
    Trial *trial = watch->trial;
    watch_until(watch, latest + 5);
    const Task *task = trial_task(trial, 0);
    assert_int_equal(task->status, TASK_FAILED);
    assert_string_equal(task->reason, reason);
    assert_between(seconds_in(task->ended_at), earliest, latest);
    assert_int_equal(trial->sim->collisions, 0);
    for (int i = 0; i < watch->count; i++)
        assert_true(twist_is_zero(trial_body(trial, i)->twist));
    assert_results(watch, "failed");
    trial_free(trial);
}
