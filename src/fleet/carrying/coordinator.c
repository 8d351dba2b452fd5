#include "fleet/carrying/coordinator.h"

#include "plan/pose_path.h"

#define NOISY_GAIN 0.1 /* of each tick's measure, where poses are noisy */
#define SURPRISE 5.0   /* deviations beyond which a measure is believed at once */

Coordinator coordinator_new(const Formation *formation, const LinkSettings *settings, Pose load,
                            int tick)
{
    Coordinator coordinator = {.formation = formation,
                               .settings = settings,
                               .lead = link_lead(settings),
                               .trusted = ALL_CARRIERS,
                               .estimate = load,
                               .holding = true,
                               .held_at = tick};
    for (int i = 0; i < formation->count; i++)
        coordinator.heard[i] =
            (CarrierReport){.sent = tick, .pose = formation_carrier_pose(formation, i, load)};
    return coordinator;
}

static Pose advance(const Coordinator *coordinator, Pose pose, int from, int to)
{
    for (int tick = from; tick < to; tick++) {
        Twist a = coordinator_twist(coordinator, tick - 1),
              b = coordinator_twist(coordinator, tick);
        pose = pose_advance(pose, (Twist){vec_lerp(a.linear, b.linear, 0.5), (a.turn + b.turn) / 2},
                            TICK);
    }
    return pose;
}

static bool is_fresh(const Coordinator *coordinator, int carrier, int tick)
{
    return tick - coordinator->heard[carrier].sent <= ticks_in(coordinator->settings->pose_life);
}

bool coordinator_measure(const Coordinator *coordinator, int tick, Pose *load)
{
    double weights = 0;
    for (int i = 0; i < coordinator->formation->count; i++) {
        const CarrierReport *report = &coordinator->heard[i];
        if (!is_fresh(coordinator, i, tick) ||
            (coordinator->trusted != ALL_CARRIERS && coordinator->trusted != i))
            continue;
        Pose implied =
            advance(coordinator, formation_load_pose(coordinator->formation, i, report->pose),
                    report->sent, tick);
        double weight = ticks_in(coordinator->settings->pose_life) + 1 - (tick - report->sent);
        *load = weights > 0 ? pose_lerp(*load, implied, weight / (weights + weight)) : implied;
        weights += weight;
    }
    return weights > 0;
}

static void estimate(Coordinator *coordinator, int tick)
{
    const LinkSettings *settings = coordinator->settings;
    Pose expected = advance(coordinator, coordinator->estimate, tick - 1, tick),
         measured = expected;
    (void)coordinator_measure(coordinator, tick, &measured);
    bool surprising =
        pose_span(expected, measured, 1) >= SURPRISE * (settings->pose_noise + settings->yaw_noise);
    coordinator->estimate = pose_lerp(expected, measured, surprising ? 1 : NOISY_GAIN);
}

int coordinator_quietest(const Coordinator *coordinator)
{
    int quietest = 0;
    for (int i = 1; i < coordinator->formation->count; i++)
        if (coordinator->heard[i].sent < coordinator->heard[quietest].sent)
            quietest = i;
    return quietest;
}

int coordinator_freshest(const Coordinator *coordinator)
{
    int freshest = 0;
    for (int i = 1; i < coordinator->formation->count; i++)
        if (coordinator->heard[i].sent > coordinator->heard[freshest].sent)
            freshest = i;
    return freshest;
}

/* When the others have felt the load hang back, a silent carrier is the likely cause. */
static Hitch find_hitch(const Coordinator *coordinator, int tick)
{
    Hitch hitch = {HALT_NONE, 0};
    for (int i = 0; i < coordinator->formation->count; i++) {
        const CarrierReport *report = &coordinator->heard[i];
        if (report->epoch == coordinator->epoch && report->halt > hitch.halt)
            hitch = (Hitch){report->halt, i};
    }
    int quietest = coordinator_quietest(coordinator);
    bool silent = tick - coordinator->heard[quietest].sent > ticks_in(coordinator->settings->delay);
    if (!is_fresh(coordinator, quietest, tick) || (hitch.halt == HALT_LOAD && silent))
        return (Hitch){HALT_LINK, quietest};
    return hitch;
}

bool coordinator_at_rest(const Coordinator *coordinator, int tick)
{
    for (int i = 0; i < coordinator->formation->count; i++)
        if (!is_fresh(coordinator, i, tick) || !coordinator->heard[i].still)
            return false;
    int since = coordinator->heard[coordinator_quietest(coordinator)].sent;
    for (int at = since - 1; at < tick + coordinator->lead; at++)
        if (!twist_is_zero(coordinator_twist(coordinator, at)))
            return false;
    return true;
}

static bool all_are_ready(const Coordinator *coordinator, int tick)
{
    for (int i = 0; i < coordinator->formation->count; i++)
        if (coordinator->heard[i].sent < coordinator->held_at ||
            coordinator->heard[i].halt == HALT_STALL)
            return false;
    return coordinator_at_rest(coordinator, tick);
}

Hitch coordinator_review(Coordinator *coordinator, int tick)
{
    estimate(coordinator, tick);
    Hitch hitch = {HALT_NONE, 0};
    if (!coordinator->holding) {
        hitch = find_hitch(coordinator, tick);
        coordinator->holding = hitch.halt != HALT_NONE;
        coordinator->held_at = tick;
    } else if (all_are_ready(coordinator, tick)) {
        coordinator->holding = false;
        coordinator->epoch++;
    }
    return hitch;
}

Pose coordinator_foresee(const Coordinator *coordinator, int tick)
{
    return advance(coordinator, coordinator->estimate, tick, tick + coordinator->lead);
}

Schedule coordinator_schedule(Coordinator *coordinator, int tick, Twist next)
{
    coordinator->twists[(tick + coordinator->lead) % TWISTS_KEPT] = next;
    Schedule schedule = {.sent = tick, .epoch = coordinator->epoch, .count = coordinator->lead + 1};
    for (int i = 0; i < schedule.count; i++)
        schedule.twists[i] = coordinator_twist(coordinator, tick + i);
    return schedule;
}
