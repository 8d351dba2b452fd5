#include "gui/sitting/play.h"

#include "base/pose.h"

enum { LONGEST_LOG = 40000, MOST_CONTACTS = 2000 };

/* Ground truth, which is not always where the robot believes it is. */
static void take_samples(Play *play)
{
    for (int i = 0; i < play->sim->robot_count; i++) {
        const BodyState *body = world_body(play->sim->world, i);
        *play_sample(play, i, 0) = (Sample){body->pose, vec_length(body->twist.linear)};
    }
}

void play_start(Play *play, const Scenario *scenario)
{
    play->sim = play->sim ? sim_restart(play->sim) : sim_new(scenario);
    if (!play->samples)
        play->samples = NEW_ARRAY(Sample, (size_t)scenario->robots.count * REMEMBERED_TICKS);
    sim_take_due_commands(play->sim);
    play->log.count = play->contacts.count = 0;
    take_samples(play);
}

static void note_contact(Play *play, const char *robot)
{
    for (int i = 0; i < play->sim->robot_count && play->contacts.count < MOST_CONTACTS; i++)
        if (play->sim->robots[i].spec->name == robot)
            ARRAY_PUSH(play->contacts, play_sample(play, i, 0)->pose.at);
}

static void log_event(Play *play, const Event *event)
{
    if (play->log.count == LONGEST_LOG) {
        play->log.count /= 2;
        memcpy(play->log.items, play->log.items + play->log.count,
               (size_t)play->log.count * sizeof(LogEntry));
    }
    ARRAY_PUSH(play->log, (LogEntry){play->sim->tick - 1, *event});
}

void play_step(Play *play)
{
    sim_step(play->sim);
    take_samples(play);
    ARRAY_EACH (event, play->sim->events) {
        log_event(play, event);
        if (strcmp(event->kind, "collision") == 0)
            note_contact(play, event->robot);
    }
}

void play_free(Play *play)
{
    if (play->sim)
        sim_free(play->sim);
    free(play->samples);
    free(play->log.items);
    free(play->contacts.items);
    *play = (Play){0};
}

Pose play_pose(const Play *play, int robot, double fraction)
{
    Pose to = play_sample(play, robot, 0)->pose;
    Pose from = play_sample(play, robot, lesser_int(1, play_memory(play)))->pose;
    const Floors *floors = &play->sim->scenario->floors;
    return floor_at(floors, from.at) == floor_at(floors, to.at) ? pose_lerp(from, to, fraction)
                                                                : to;
}
