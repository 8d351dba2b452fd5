#include "fleet/reserve/capacity.h"

enum { COMING_COST = 1, PRESENT_COST = 1000, STAYING_COST = 100 };

static int cost_of_place(const Ledger *ledger, int robot, Visit visit)
{
    int cost = 0;
    for (int other = 0; other < ledger->count; other++) {
        const Claim *claim = claim_of(ledger, other);
        if (other == robot || !claim)
            continue;
        ARRAY_EACH (theirs, claim->visits)
            if (theirs->zone == visit.zone && theirs->place == visit.place &&
                theirs->to >= claim->at)
                cost += (theirs->from <= claim->at ? PRESENT_COST : COMING_COST) +
                        (theirs->to == claim_last(claim) ? STAYING_COST : 0);
    }
    return cost;
}

/* A robot that is in the zone keeps the place that it has. */
static int choose_place(const Ledger *ledger, int robot, Visit visit, int capacity)
{
    const Claim *present = claim_of(ledger, robot);
    for (int i = 0; present && visit.from == 0 && i < present->visits.count; i++) {
        const Visit *held = &present->visits.items[i];
        if (held->zone == visit.zone && held->from <= present->at && present->at <= held->to)
            return held->place;
    }
    int best = 0, least = UNLIMITED;
    for (visit.place = 0; visit.place < capacity && least > 0; visit.place++) {
        int cost = cost_of_place(ledger, robot, visit);
        if (cost < least) {
            least = cost;
            best = visit.place;
        }
    }
    return best;
}

/* A robot in a lift cannot give its place up, so it has none: it would keep others in their cars.
 */
static bool takes_place(const Robot *robot, const Zone *zone, const Claim *claim, int index)
{
    Vec at = claim_point(claim, index);
    return zone_is_near(zone, at, claim->radius) &&
           !(robot->transit.lifts && cars_hold(robot->transit.lifts, at, 0));
}

void plan_visits(const Ledger *ledger, int robot, Claim *claim)
{
    const Zones *zones = ledger->traffic->zones;
    claim->visits.count = 0;
    for (int number = 0; number < zones->count; number++) {
        const Zone *zone = &zones->items[number];
        for (int i = 0; i < claim->points.count && zone->capacity > 0; i++) {
            Visit visit = {.zone = number, .from = i};
            while (i < claim->points.count && takes_place(robot_of(ledger, robot), zone, claim, i))
                i++;
            if (i == visit.from)
                continue;
            visit.to = i - 1;
            visit.place = choose_place(ledger, robot, visit, zone->capacity);
            ARRAY_PUSH(claim->visits, visit);
        }
    }
}
