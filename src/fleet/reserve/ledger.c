#include "fleet/reserve/ledger.h"

#include "fleet/reserve/capacity.h"

#define NEARBY_BUCKET 0.7

Ledger *ledger_new(Traffic *traffic)
{
    Ledger *ledger = NEW(Ledger);
    *ledger = (Ledger){
        .traffic = traffic, .parties = NEW_ARRAY(Party, traffic->count), .count = traffic->count};
    for (int i = 0; i < ledger->count; i++)
        ledger->parties[i] = (Party){.mover = &traffic->movers[i],
                                     .lender = NOBODY,
                                     .delayer = NOBODY,
                                     .task = NO_TASK,
                                     .tried_plan = -1};
    return ledger;
}

void ledger_free(Ledger *ledger)
{
    if (!ledger)
        return;
    for (int i = 0; i < ledger->count; i++) {
        ledger_replace(ledger, i, NULL);
        ledger_commit(ledger);
        free((void *)ledger->parties[i].overlaps.items);
    }
    spare_claims_free(&ledger->spare_claims);
    overlaps_free(&ledger->spare_overlaps);
    free(ledger->parties);
    free(ledger->changes.items);
    free(ledger->clashes.items);
    free((void *)ledger->found.items);
    buckets_free(&ledger->nearby);
    free(ledger->nearby_points.items);
    free(ledger->ids.items);
    free(ledger->wishers.items);
    free(ledger);
}

static void link_overlap(Ledger *ledger, Overlap *overlap)
{
    for (const OverlapSide *side = overlap->sides; side < overlap->sides + 2; side++) {
        Overlaps *list = &ledger->parties[side->robot].overlaps;
        int index = list->count;
        ARRAY_PUSH(*list, overlap);
        for (; index > 0 && own_side(list->items[index - 1], side->robot)->from > side->from;
             index--)
            list->items[index] = list->items[index - 1];
        list->items[index] = overlap;
    }
}

static void unlink_overlap(Ledger *ledger, const Overlap *overlap)
{
    for (int side = 0; side < 2; side++) {
        Overlaps *list = &ledger->parties[overlap->sides[side].robot].overlaps;
        int index = --list->count;
        while (list->items[index] != overlap)
            index--;
        memmove((void *)(list->items + index), (void *)(list->items + index + 1),
                (size_t)(list->count - index) * sizeof(Overlap *));
    }
}

static void remove_overlap(Ledger *ledger, Overlap *overlap)
{
    unlink_overlap(ledger, overlap);
    ARRAY_PUSH(ledger->changes, (Change){.kind = CHANGE_REMOVE, .overlap = overlap});
}

void ledger_undo(Ledger *ledger, int mark)
{
    while (ledger->changes.count > mark) {
        Change change = ledger->changes.items[--ledger->changes.count];
        if (change.kind == CHANGE_CLAIM) {
            claim_free(ledger->parties[change.robot].claim);
            ledger->parties[change.robot].claim = change.claim;
        } else if (change.kind == CHANGE_ADD) {
            unlink_overlap(ledger, change.overlap);
            ARRAY_PUSH(ledger->spare_overlaps, change.overlap);
        } else if (change.kind == CHANGE_REMOVE) {
            link_overlap(ledger, change.overlap);
        } else {
            change.overlap->first = !change.overlap->first;
        }
    }
}

void ledger_commit(Ledger *ledger)
{
    ARRAY_EACH (change, ledger->changes) {
        if (change->kind == CHANGE_CLAIM) {
            claim_free(change->claim);
            ledger->parties[change->robot].wait_point = UNLIMITED;
        } else if (change->kind == CHANGE_REMOVE) {
            ARRAY_PUSH(ledger->spare_overlaps, change->overlap);
        }
    }
    ledger->changes.count = 0;
}

void ledger_replace(Ledger *ledger, int robot, Claim *claim)
{
    Party *party = &ledger->parties[robot];
    while (party->overlaps.count > 0)
        remove_overlap(ledger, party->overlaps.items[party->overlaps.count - 1]);
    if (claim)
        plan_visits(ledger, robot, claim);
    ARRAY_PUSH(ledger->changes, (Change){CHANGE_CLAIM, robot, party->claim, NULL});
    party->claim = claim;
    ledger->found.count = 0;
    for (int other = 0; other < ledger->count && claim; other++) {
        ClaimPair pair = {
            {claim, claim_of(ledger, other)}, {robot, other}, party->mover->robot->map.walls};
        if (other != robot && pair.claims[1])
            find_overlaps(&pair, &ledger->clashes, &ledger->spare_overlaps, &ledger->found);
    }
    ARRAY_EACH (overlap, ledger->found) {
        link_overlap(ledger, *overlap);
        ARRAY_PUSH(ledger->changes, (Change){.kind = CHANGE_ADD, .overlap = *overlap});
    }
}

void ledger_halt(Ledger *ledger, int robot)
{
    const Mover *mover = ledger->parties[robot].mover;
    ledger_replace(ledger, robot,
                   claim_standing(&ledger->spare_claims, mover->robot, mover_rest(mover)));
}

void ledger_set_first(Ledger *ledger, Overlap *overlap, int side)
{
    if (overlap->first == side)
        return;
    overlap->first = side;
    ARRAY_PUSH(ledger->changes, (Change){.kind = CHANGE_FLIP, .overlap = overlap});
}

void ledger_forget_passed(Ledger *ledger, int robot)
{
    const Party *party = &ledger->parties[robot];
    for (int i = 0; i < party->overlaps.count; i++) {
        const OverlapSide *side = own_side(party->overlaps.items[i], robot);
        if (side->from >= party->claim->at)
            return;
        if (side->to < party->claim->at)
            remove_overlap(ledger, party->overlaps.items[i--]);
    }
}

Hold ledger_hold(const Ledger *ledger, int robot)
{
    const Party *party = &ledger->parties[robot];
    Hold hold = {UNLIMITED, NULL};
    ARRAY_EACH (overlap, party->overlaps) {
        const OverlapSide *side = own_side(*overlap, robot);
        if (side->from > hold.limit)
            break;
        if (side != overlap_follower(*overlap))
            continue;
        int limit = overlap_limit(side, party->claim->at,
                                  claim_of(ledger, overlap_leader(*overlap)->robot)->at);
        if (limit < hold.limit)
            hold = (Hold){limit, *overlap};
    }
    return hold;
}

/* Every other point is close enough for choosing a way; the overlaps have the last word. */
static void gather_chunk(Ledger *ledger, int robot, int chunk)
{
    const Claim *claim = claim_of(ledger, robot);
    int last = claim_last(claim);
    for (int i = greater_int(chunk * CHUNK_POINTS, claim->at);
         i < (chunk + 1) * CHUNK_POINTS && i <= last; i++) {
        if ((last - i) % 2 != 0)
            continue;
        buckets_add(&ledger->nearby, claim_point(claim, i), ledger->nearby_points.count);
        ARRAY_PUSH(ledger->nearby_points, (ClaimIndex){robot, i});
    }
}

void ledger_gather(Ledger *ledger, int robot, Box box)
{
    buckets_clear(&ledger->nearby);
    ledger->nearby_points.count = 0;
    for (int other = 0; other < ledger->count; other++) {
        const Claim *claim = claim_of(ledger, other);
        if (other == robot || !claim)
            continue;
        for (int chunk = claim->at / CHUNK_POINTS; chunk < claim->chunks.count; chunk++)
            if (boxes_meet(box, claim->chunks.items[chunk]))
                gather_chunk(ledger, other, chunk);
    }
    buckets_sort(&ledger->nearby, NEARBY_BUCKET);
}
