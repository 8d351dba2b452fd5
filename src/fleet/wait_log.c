#include "fleet/wait_log.h"

enum { SHORTEST_WAIT_TICKS = 3 };

bool mover_waits(const Mover *mover)
{
    return mover->wait.other != NOBODY && mover->wait.ticks >= SHORTEST_WAIT_TICKS;
}

static Event wait_event(const Traffic *traffic, const Mover *mover, const char *kind)
{
    const Wait *wait = &mover->wait;
    return (Event){.kind = kind,
                   .robot = mover->robot->spec->name,
                   .other = traffic->movers[wait->other].robot->spec->name,
                   .zone = wait->cause.zone,
                   .reason = wait->cause.kind,
                   .has_place = true,
                   .place = wait->cause.place};
}

static Wait *total_for(Mover *mover)
{
    ARRAY_EACH (total, mover->waits)
        if (total->other == mover->wait.other &&
            strcmp(total->cause.kind, mover->wait.cause.kind) == 0)
            return total;
    ARRAY_PUSH(mover->waits, (Wait){.other = mover->wait.other, .cause = mover->wait.cause});
    return &mover->waits.items[mover->waits.count - 1];
}

void log_wait(Traffic *traffic, Mover *mover, int other)
{
    Wait *wait = &mover->wait;
    if (other != wait->other) {
        if (mover_waits(mover)) {
            Event over = wait_event(traffic, mover, "wait_over");
            over.measure = "seconds";
            over.value = seconds_in(wait->ticks);
            ARRAY_PUSH(*traffic->events, over);
        }
        *wait = (Wait){.other = other, .cause = mover->cause};
    }
    if (other == NOBODY || ++wait->ticks < SHORTEST_WAIT_TICKS)
        return;
    Wait *total = total_for(mover);
    bool begins = wait->ticks == SHORTEST_WAIT_TICKS;
    total->ticks += begins ? SHORTEST_WAIT_TICKS : 1;
    total->times += begins;
    if (begins)
        ARRAY_PUSH(*traffic->events, wait_event(traffic, mover, "wait"));
}
