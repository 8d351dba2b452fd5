#include "fleet/reserve/schedule.h"

#define SETTING_OFF 2.5 /* seconds to turn and gather speed */
#define MAKING_WAY 6.0  /* for a robot to clear the place where its claim ends */
enum { SAMPLE_POINTS = 4 };

static double dwell(const Ledger *ledger, int robot)
{
    const Robot *dweller = robot_of(ledger, robot);
    bool to_come = claim_of(ledger, robot)->own && robot_has_job(dweller) &&
                   dweller->transit.stage == TRANSIT_NONE;
    return to_come ? seconds_in(dweller->job.wait_ticks) : 0;
}

/* A robot that stands with nothing to hold it is taken to stand as long again. */
static double start_time(const Party *party, int tick)
{
    const Mover *mover = party->mover;
    const Drive *drive = robot_drive(mover->robot);
    double gathering = square(drive->max_speed - lesser(mover->speed, drive->max_speed)) /
                       (2 * drive->accel * drive->max_speed);
    return seconds_in(greater_int(tick, mover->robot->stalled_until) + mover->hindered_ticks) +
           gathering;
}

void schedule_alone(Ledger *ledger, int robot)
{
    Claim *claim = claim_of(ledger, robot);
    double time = start_time(&ledger->parties[robot], ledger_tick(ledger));
    for (int i = claim->at; i < claim->points.count; i++) {
        ClaimPoint *point = &claim->points.items[i];
        time += i > claim->at ? point->seconds : 0;
        point->free = point->due = time;
        time += point->stops && i >= claim->leg_end ? SETTING_OFF : 0;
        time += i == claim->leg_end ? dwell(ledger, robot) : 0;
    }
}

/* What lies past the end of a claim is the robot making way. */
static double time_past_end(const Ledger *ledger, int robot, int index)
{
    const Claim *claim = claim_of(ledger, robot);
    if (index <= claim_last(claim))
        return 0;
    return MAKING_WAY + (claim->leg_end == claim_last(claim) ? dwell(ledger, robot) : 0);
}

static const ClaimPoint *point_yet_to_come(const Claim *claim, int index)
{
    return &claim->points.items[clamp_int(index, claim->at, claim_last(claim))];
}

/* Puts off the points of an overlap, and returns the most by which it does on the leg in hand. */
static double wait_behind(Ledger *ledger, const Overlap *overlap)
{
    const OverlapSide *side = overlap_follower(overlap);
    int leader = overlap_leader(overlap)->robot;
    Claim *claim = claim_of(ledger, side->robot);
    const Claim *ahead = claim_of(ledger, leader);
    double most = 0;
    for (int i = greater_int(side->from, claim->at + 1); i <= side->to; i++) {
        int need = overlap_need(side, i);
        if (need <= ahead->at)
            continue;
        ClaimPoint *point = &claim->points.items[i];
        double clear = point_yet_to_come(ahead, need)->due + time_past_end(ledger, leader, need);
        point->due = greater(point->due, clear);
        most = i <= claim->leg_end ? greater(most, clear - point->free) : most;
    }
    return most;
}

Overlap *schedule_in_order(Ledger *ledger, int robot)
{
    Party *party = &ledger->parties[robot];
    Overlap *worst = NULL;
    schedule_alone(ledger, robot);
    party->lateness = 0;
    ARRAY_EACH (overlap, party->overlaps) {
        double delay =
            overlap_follower(*overlap)->robot == robot ? wait_behind(ledger, *overlap) : 0;
        if (delay > party->lateness) {
            party->lateness = delay;
            worst = *overlap;
        }
    }
    party->delayer = worst ? overlap_leader(worst)->robot : NOBODY;
    ClaimPoint *points = party->claim->points.items;
    for (int i = party->claim->at + 1; i < party->claim->points.count; i++)
        points[i].due =
            greater(points[i].due, points[i - 1].due + points[i].free - points[i - 1].free);
    return worst;
}

/* As late as it is on reaching the overlap, but not held up within it. */
static double time_unhindered(const Ledger *ledger, const OverlapSide *side, int index)
{
    const Claim *claim = claim_of(ledger, side->robot);
    const ClaimPoint *entry = point_yet_to_come(claim, side->from - 1);
    return entry->due - entry->free + point_yet_to_come(claim, index)->free +
           time_past_end(ledger, side->robot, index);
}

double delay_if_second(const Ledger *ledger, const Overlap *overlap, int side)
{
    const OverlapSide *second = &overlap->sides[side], *first = &overlap->sides[!side];
    double most = -INFINITY;
    for (int i = second->from; i < second->to + SAMPLE_POINTS; i += SAMPLE_POINTS) {
        int index = lesser_int(i, second->to);
        most = greater(most, time_unhindered(ledger, first, overlap_need(second, index)) -
                                 time_unhindered(ledger, second, index));
    }
    return most;
}
