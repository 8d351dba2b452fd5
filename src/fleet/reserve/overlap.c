#include "fleet/reserve/overlap.h"

#include "fleet/encounter.h"

#define NEARER_THAN_NOW 0.015
enum { JOINING_GAP = 3 }; /* clashes this few points apart are one overlap */

typedef struct Comparison {
    const Claim *a, *b;
    const DistanceField *walls;
    double apart;
    double apart_at_start; /* robots that are too near already need only come no nearer */
} Comparison;

static inline bool points_clash(const Comparison *both, int index_a, int index_b)
{
    const ClaimPoint *a = &both->a->points.items[index_a], *b = &both->b->points.items[index_b];
    double squared = vec_distance_squared(a->at, b->at);
    if (squared >= square(both->apart))
        return false;
    if (squared >= square(both->apart_at_start) &&
        claim_distance_to(both->a, index_a) < 1.5 * both->apart &&
        claim_distance_to(both->b, index_b) < 1.5 * both->apart)
        return false;
    return squared < square(a->room + b->room) || no_wall_between(both->walls, a->at, b->at);
}

static double box_distance_squared(Box box, Vec at)
{
    return vec_distance_squared(
        at, (Vec){clamp(at.x, box.low.x, box.high.x), clamp(at.y, box.low.y, box.high.y)});
}

/* A run that goes on from the chunk before joins the clash that was found there. */
static void compare_with_chunk(const Comparison *both, int point, int chunk, Clashes *clashes)
{
    if (box_distance_squared(both->b->chunks.items[chunk], claim_point(both->a, point)) >=
        square(both->apart))
        return;
    int from = greater_int(chunk * CHUNK_POINTS, both->b->at);
    int to = lesser_int((chunk + 1) * CHUNK_POINTS - 1, claim_last(both->b));
    while (from <= to && !points_clash(both, point, from))
        from++;
    while (from < to && !points_clash(both, point, to))
        to--;
    Clash *last = clashes->count > 0 ? &clashes->items[clashes->count - 1] : NULL;
    if (from <= to && last && last->point == point && last->to + 1 == from)
        last->to = to;
    else if (from <= to)
        ARRAY_PUSH(*clashes, (Clash){point, from, to, .zone = NO_ZONE});
}

static void compare_chunk(const Comparison *both, int chunk, Clashes *clashes)
{
    const Claim *a = both->a, *b = both->b;
    Box reach = box_widened(a->chunks.items[chunk], both->apart);
    int first = b->at / CHUNK_POINTS, last = b->chunks.count - 1;
    if (!boxes_meet(reach, b->bounds))
        return;
    while (first <= last && !boxes_meet(reach, b->chunks.items[first]))
        first++;
    while (first < last && !boxes_meet(reach, b->chunks.items[last]))
        last--;
    int end = first > last ? 0 : lesser_int((chunk + 1) * CHUNK_POINTS, a->points.count);
    for (int point = greater_int(chunk * CHUNK_POINTS, a->at); point < end; point++)
        for (int other = first; other <= last; other++)
            compare_with_chunk(both, point, other, clashes);
}

/* The clashes come out in order. */
static void compare_points(const ClaimPair *pair, Clashes *clashes)
{
    const Claim *a = pair->claims[0], *b = pair->claims[1];
    double now = vec_distance(claim_point(a, a->at), claim_point(b, b->at));
    Comparison both = {a, b, pair->walls, claims_apart(a, b), greater(now - NEARER_THAN_NOW, 0)};
    if (!boxes_meet(box_widened(a->bounds, both.apart), b->bounds))
        return;
    for (int chunk = a->at / CHUNK_POINTS; chunk < a->chunks.count; chunk++)
        compare_chunk(&both, chunk, clashes);
}

/* Two robots that are both in a zone already cannot wait outside it for each other. */
static void compare_visits(const Claim *a, const Claim *b, Clashes *clashes)
{
    ARRAY_EACH (ours, a->visits) {
        ARRAY_EACH (theirs, b->visits) {
            if (ours->zone != theirs->zone || ours->place != theirs->place || theirs->to < b->at ||
                (ours->from <= a->at && theirs->from <= b->at))
                continue;
            for (int i = greater_int(ours->from, a->at); i <= ours->to; i++)
                ARRAY_PUSH(*clashes, (Clash){i, greater_int(theirs->from, b->at), theirs->to,
                                             .zone = ours->zone});
        }
    }
}

/* Robots may follow each other through an automatic door. */
static bool shares_door(const Claim *claim, const DoorUse *use)
{
    ARRAY_EACH (own, claim->door_uses)
        if (own->door == use->door && own->side == use->side &&
            use->door->spec->kind == DOOR_AUTOMATIC)
            return true;
    return false;
}

static bool is_in_swing(const ClaimPair *pair, const DoorUse *use, const Claim *claim, int index)
{
    Vec at = claim_point(claim, index);
    Vec threshold = doorway_middle(use->door->spec);
    return vec_distance(at, use->room.centre) < use->room.radius + claim->radius &&
           (no_wall_between(pair->walls, at, use->room.centre) ||
            no_wall_between(pair->walls, at, threshold));
}

/* Until it has begun on the door, its user can still wait where it is. After that, one that is in
 * the swing already may only come no nearer. */
static void compare_door_use(const ClaimPair *pair, int user, const DoorUse *use, Clashes *clashes)
{
    const Claim *own = pair->claims[user], *other = pair->claims[!user];
    Box reach = box_around(use->room.centre, use->room.radius + other->radius);
    int own_from = greater_int(use->from, own->at + !own->at_door);
    if (use->to < own_from || !boxes_meet(reach, other->bounds) || shares_door(other, use))
        return;
    DoorUse kept = *use;
    double now = vec_distance(claim_point(other, other->at), use->room.centre) - other->radius;
    if (own_from == own->at && is_in_swing(pair, use, other, other->at))
        kept.room.radius = now - NEARER_THAN_NOW;
    for (int i = other->at; i < other->points.count; i++) {
        int from = i;
        while (i < other->points.count && is_in_swing(pair, &kept, other, i))
            i++;
        const int spans[2][2] = {{own_from, use->to}, {from, i - 1}};
        for (int point = spans[user][0]; i > from && point <= spans[user][1]; point++)
            ARRAY_PUSH(*clashes, (Clash){point, spans[!user][0], spans[!user][1], .zone = NO_ZONE,
                                         .at_door = true});
    }
}

static int compare_clashes(const void *left, const void *right)
{
    const Clash *a = left, *b = right;
    if (a->point != b->point)
        return a->point - b->point;
    return a->from != b->from ? a->from - b->from : a->to - b->to;
}

static int group_of(Clash *clashes, int index)
{
    while (clashes[index].group != index)
        index = clashes[index].group = clashes[clashes[index].group].group;
    return index;
}

/* Union-find; a group goes by its earliest clash. */
static void group_clashes(Clashes *list)
{
    Clash *clashes = list->items;
    for (int i = 0; i < list->count; i++) {
        clashes[i].group = i;
        for (int j = i - 1; j >= 0 && clashes[j].point >= clashes[i].point - JOINING_GAP; j--) {
            if (clashes[j].from > clashes[i].to + JOINING_GAP ||
                clashes[i].from > clashes[j].to + JOINING_GAP)
                continue;
            int a = group_of(clashes, i), b = group_of(clashes, j);
            clashes[greater_int(a, b)].group = lesser_int(a, b);
        }
    }
    for (int i = 0; i < list->count; i++)
        clashes[i].group = group_of(clashes, i);
}

static void measure_group(const ClaimPair *pair, const Clashes *clashes, int group, Overlap *made)
{
    const Clash *first = &clashes->items[group];
    OverlapSide *a = &made->sides[0], *b = &made->sides[1];
    *a = (OverlapSide){pair->robots[0], first->point, first->point, NULL};
    *b = (OverlapSide){pair->robots[1], first->from, first->to, NULL};
    int count = 0;
    for (const Clash *clash = first; clash < clashes->items + clashes->count; clash++) {
        if (clash->group != group)
            continue;
        a->to = clash->point;
        b->from = lesser_int(b->from, clash->from);
        b->to = greater_int(b->to, clash->to);
        made->zone = greater_int(made->zone, clash->zone);
        made->at_door |= clash->at_door;
        double heading = vec_dot(claim_direction(pair->claims[0], clash->point),
                                 claim_direction(pair->claims[1], (clash->from + clash->to) / 2));
        made->heading += heading;
        count++;
        made->opposed += heading < OPPOSED;
    }
    made->heading /= greater_int(count, 1);
}

static void raise_need(OverlapSide *side, int index, int need)
{
    side->needs[index - side->from] = greater_int(side->needs[index - side->from], need);
}

static Overlap *overlap_of_group(const ClaimPair *pair, const Clashes *clashes, int group,
                                 Overlaps *spare)
{
    Overlap *made = spare->count > 0 ? spare->items[--spare->count] : NEW(Overlap);
    *made = (Overlap){.needs = made->needs, .zone = NO_ZONE};
    measure_group(pair, clashes, group, made);
    int first_count = made->sides[0].to - made->sides[0].from + 1;
    ARRAY_ZEROED(made->needs, first_count + made->sides[1].to - made->sides[1].from + 1);
    made->sides[0].needs = made->needs.items;
    made->sides[1].needs = made->needs.items + first_count;
    ARRAY_EACH (clash, *clashes) {
        if (clash->group == group) {
            raise_need(&made->sides[0], clash->point, clash->to + 1);
            raise_need(&made->sides[1], clash->from, clash->point + 1);
        }
    }
    for (OverlapSide *side = made->sides; side < made->sides + 2; side++)
        for (int i = side->from + 1; i <= side->to; i++)
            raise_need(side, i, overlap_need(side, i - 1));
    return made;
}

void find_overlaps(const ClaimPair *pair, Clashes *scratch, Overlaps *spare, Overlaps *found)
{
    scratch->count = 0;
    compare_points(pair, scratch);
    int in_order = scratch->count;
    compare_visits(pair->claims[0], pair->claims[1], scratch);
    for (int user = 0; user < 2; user++)
        ARRAY_EACH (use, pair->claims[user]->door_uses)
            compare_door_use(pair, user, use, scratch);
    if (scratch->count > in_order)
        qsort(scratch->items, (size_t)scratch->count, sizeof(Clash), compare_clashes);
    group_clashes(scratch);
    for (int i = 0; i < scratch->count; i++)
        if (scratch->items[i].group == i)
            ARRAY_PUSH(*found, overlap_of_group(pair, scratch, i, spare));
}

void overlaps_free(Overlaps *overlaps)
{
    ARRAY_EACH (overlap, *overlaps) {
        free((*overlap)->needs.items);
        free(*overlap);
    }
    free((void *)overlaps->items);
}

int overlap_limit(const OverlapSide *side, int at, int other_at)
{
    if (at >= side->to || overlap_need(side, side->to) <= other_at)
        return UNLIMITED;
    int low = greater_int(side->from, at + 1), high = side->to;
    while (low < high) {
        int middle = (low + high) / 2;
        if (overlap_need(side, middle) > other_at)
            high = middle;
        else
            low = middle + 1;
    }
    return low - 1;
}
