#include "sim/senses.h"

#include "localise/odometry.h"

void senses_keep(Sim *sim)
{
    if (sim->senses)
        return;
    sim->senses = NEW(Senses);
    sim->senses->scans_noted = NEW_ARRAY(int64_t, sim->robot_count);
}

void senses_free(Senses *senses)
{
    if (!senses)
        return;
    free(senses->moments.items);
    free(senses->ranges.items);
    free(senses->scans_noted);
    free(senses);
}

Moment moment_now(const Sim *sim, int robot)
{
    const Robot *own = &sim->robots[robot];
    Pose odometry = robot_odometry(own);
    if (!own->belief.estimator) /* the true pose stands in, but wheels feel no ride in a lift */
        odometry.at = vec_sub(odometry.at, own->transit.carried);
    return (Moment){.robot = robot,
                    .truth = sim_true_pose(sim, robot),
                    .belief = own->pose,
                    .odometry = odometry,
                    .twist = own->twist,
                    .first_range = NO_SCAN};
}

/* Wheels are read once a tick, so within one both estimates move as the body does. */
static Moment moment_within_tick(const Sim *sim, int robot, int substep)
{
    const Moment *start = &sim->senses->moments.items[robot];
    Moment moment = moment_now(sim, robot);
    Pose moved = step_between(start->truth, moment.truth);
    moment.substep = substep;
    moment.belief = pose_after(start->belief, moved);
    moment.odometry = pose_after(start->odometry, moved);
    return moment;
}

static int keep_scan(Senses *senses, const Scan *scan)
{
    int first = senses->ranges.count;
    ARRAY_RESIZE(senses->ranges, first + scan->beams->count);
    memcpy(senses->ranges.items + first, scan->ranges, (size_t)scan->beams->count * sizeof(float));
    return first;
}

void senses_note(Sim *sim, int substep)
{
    Senses *senses = sim->senses;
    if (substep == 0)
        senses->moments.count = senses->ranges.count = 0;
    for (int i = 0; i < sim->robot_count; i++) {
        bool scanned = senses->scans_noted[i] != sim->sensors[i].scans;
        if (substep > 0 && !scanned)
            continue;
        Moment moment = substep > 0 ? moment_within_tick(sim, i, substep) : moment_now(sim, i);
        if (scanned)
            moment.first_range = keep_scan(senses, &sim->robots[i].scan);
        senses->scans_noted[i] = sim->sensors[i].scans;
        ARRAY_PUSH(senses->moments, moment);
    }
}
