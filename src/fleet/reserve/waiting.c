#include "fleet/reserve/waiting.h"

#define LONG_WAIT 4.0
#define SHORT_WAIT 0.5 /* it sets off again so as to wait no longer than this at its limit */
#define FARTHEST_BACK 12.0
#define STAND_OFF 0.5 /* leaves the robot ahead room to turn and come out */
#define LONGEST_DOORWAY 2.2
#define FOLLOWING 0.6
enum { CHOICE_TICKS = 5, STRIDE = 3 };

PlaceKind place_on_claim(const Ledger *ledger, int robot, int index)
{
    const Claim *claim = claim_of(ledger, robot);
    Costmap bare = {.field = robot_of(ledger, robot)->map.keep_out};
    return place_kind(&bare, &ledger->traffic->gauge, claim_point(claim, index), claim->radius);
}

static bool holds_up_another(const Ledger *ledger, int robot, int index)
{
    ARRAY_EACH (overlap, ledger->parties[robot].overlaps) {
        const OverlapSide *side = overlap_leader(*overlap);
        if (side->robot == robot && side->from <= index && index <= side->to &&
            (*overlap)->heading < FOLLOWING)
            return true;
    }
    return false;
}

static int choose_waiting_point(const Ledger *ledger, int robot, int limit)
{
    const Claim *claim = claim_of(ledger, robot);
    const ClaimPoint *points = claim->points.items;
    int chosen = ledger->parties[robot].wait_point;
    double worth_it = chosen == UNLIMITED ? LONG_WAIT : SHORT_WAIT;
    if (limit >= claim->leg_end || points[limit + 1].due - points[limit].due < worth_it ||
        claim_distance_to(claim, limit) > 2 * FARTHEST_BACK)
        return UNLIMITED;
    int nearest = lesser_int(stopping_index(ledger, robot), chosen);
    for (int i = limit; i >= greater_int(nearest, claim->at);
         i -= i > nearest + STRIDE ? STRIDE : 1) {
        double back = points[limit].along - points[i].along;
        if (back > FARTHEST_BACK)
            break;
        if ((back >= STAND_OFF || i == nearest) && !holds_up_another(ledger, robot, i) &&
            !place_blocks(place_on_claim(ledger, robot, i)))
            return i;
    }
    return UNLIMITED;
}

/* Hanging back is a courtesy that the order knows nothing of. So that it cannot close a cycle, it
 * ends as soon as any robot stands waiting for this one. */
int waiting_point(Ledger *ledger, int robot, Hold hold)
{
    Party *party = &ledger->parties[robot];
    if (party->awaited || party->wait_point > hold.limit)
        party->wait_point = UNLIMITED;
    if (!party->awaited && (ledger_tick(ledger) + robot) % CHOICE_TICKS == 0)
        party->wait_point = choose_waiting_point(ledger, robot, hold.limit);
    return lesser_int(party->wait_point, hold.limit);
}

typedef struct Stretch {
    double narrow; /* metres */
    bool branches;
    Vec first_narrow;
} Stretch;

static Stretch survey(const Ledger *ledger, const OverlapSide *side)
{
    const Claim *claim = claim_of(ledger, side->robot);
    int from = greater_int(side->from, claim->at);
    Stretch stretch = {.first_narrow = claim_point(claim, from)};
    for (int i = from; i + STRIDE <= lesser_int(side->to, claim->leg_end); i += STRIDE) {
        PlaceKind kind = place_on_claim(ledger, side->robot, i);
        if (!place_blocks(kind))
            continue;
        if (stretch.narrow == 0)
            stretch.first_narrow = claim_point(claim, i);
        stretch.narrow += claim_distance_to(claim, i + STRIDE) - claim_distance_to(claim, i);
        stretch.branches |= kind == PLACE_JUNCTION;
    }
    return stretch;
}

WaitCause name_cause(const Ledger *ledger, const Overlap *overlap)
{
    const OverlapSide *side = overlap_follower(overlap), *ahead = overlap_leader(overlap);
    const Claim *claim = claim_of(ledger, side->robot), *other = claim_of(ledger, ahead->robot);
    Vec other_at = claim_point(other, other->at), goal = claim_point(claim, claim->leg_end);
    if (robot_of(ledger, ahead->robot)->state == STATE_STALLED)
        return (WaitCause){"stall", NULL, other_at};
    if (overlap->zone != NO_ZONE)
        return (WaitCause){"zone", ledger->traffic->zones->items[overlap->zone].name,
                           claim_point(claim, greater_int(side->from, claim->at))};
    if (overlap->at_door)
        return (WaitCause){"door", NULL, claim_point(claim, (side->from + side->to) / 2)};
    Stretch stretch = survey(ledger, side);
    if (side->to >= claim->leg_end && ahead->from <= other->leg_end && ahead->to >= other->leg_end)
        return (WaitCause){stretch.narrow > 0 ? "dead_end" : "station", NULL, goal};
    if (overlap->heading > FOLLOWING || other->custody == LEG_FINISHED)
        return (WaitCause){"robot_ahead", NULL, other_at};
    if (stretch.narrow == 0)
        return (WaitCause){"crossing", NULL, stretch.first_narrow};
    if (stretch.branches)
        return (WaitCause){"junction", NULL, stretch.first_narrow};
    return (WaitCause){stretch.narrow > LONGEST_DOORWAY ? "one_lane" : "doorway", NULL,
                       stretch.first_narrow};
}
