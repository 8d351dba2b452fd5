/* A depth-first search: a robot that makes way may need others to make way for it. */
#include "fleet/reserve/deal.h"

#include "fleet/reserve/order.h"
#include "fleet/reserve/refuge.h"

enum { MOST_SEARCHES = 40, MOST_REFUGES = 4, DEEPEST = 12, MOST_TRIES = 4 };

typedef struct Deal {
    Ledger *ledger;
    int principal;   /* lower robots may be halted for it; NOBODY halts no one */
    int beneficiary; /* the robot that the principal has been told to make way for */
    IntArray chain;  /* the robots that way is being made for */
    IntArray bent;
    const Claim *wish;
    int searches;
    int culprit;
} Deal;

static Deal deal_for(Ledger *ledger, int principal)
{
    Deal deal = {.ledger = ledger, .principal = principal, .beneficiary = NOBODY};
    ARRAY_BORROW(deal.chain, ledger_stock(ledger));
    ARRAY_BORROW(deal.bent, ledger_stock(ledger));
    const Claim *claim = principal == NOBODY ? NULL : claim_of(ledger, principal);
    if (claim && claim->leg_end < claim_last(claim) &&
        robot_of(ledger, principal)->navigator.errand >= 0)
        deal.beneficiary = claim->aside_for;
    return deal;
}

static bool fail_on(Deal *deal, int culprit)
{
    deal->culprit = culprit;
    return false;
}

/* Lent levels change with every change of order, so two robots could use them to halt each other
 * in turn for ever. For the same reason a robot may not halt one that it is to make way for. */
static bool may_halt(const Deal *deal, int robot)
{
    if (deal->principal == NOBODY || robot == deal->principal || robot == deal->beneficiary ||
        ints_hold(&deal->chain, robot) || robot_of(deal->ledger, robot)->cannot_make_way)
        return false;
    const Party *principal = &deal->ledger->parties[deal->principal],
                *other = &deal->ledger->parties[robot];
    return principal->own_level != other->own_level
               ? principal->own_level > other->own_level
               : mover_outranks(principal->mover, other->mover);
}

static bool halt_those_locked(Deal *deal, int robot)
{
    const Overlaps *overlaps = &deal->ledger->parties[robot].overlaps;
    for (int i = 0; i < overlaps->count; i++) {
        if (!overlap_is_locked(deal->ledger, overlaps->items[i]))
            continue;
        int other = overlap_other(overlaps->items[i], robot);
        if (!may_halt(deal, other) || claim_last(claim_of(deal->ledger, other)) == 0)
            return fail_on(deal, other);
        ledger_halt(deal->ledger, other);
        i = -1;
    }
    return true;
}

static bool enter(Deal *deal, int robot, Claim *claim, OrderMode mode)
{
    ledger_replace(deal->ledger, robot, claim);
    if (!halt_those_locked(deal, robot))
        return false;
    int mark = ledger_mark(deal->ledger), culprit = order_overlaps(deal->ledger, robot, mode);
    if (culprit != NOBODY && mode != ORDER_POLITE) {
        ledger_undo(deal->ledger, mark);
        culprit = order_overlaps(deal->ledger, robot, ORDER_POLITE);
    }
    return culprit == NOBODY || fail_on(deal, culprit);
}

static const Overlap *find_bar(const Ledger *ledger, int robot, bool either_way)
{
    ARRAY_EACH (overlap, ledger->parties[robot].overlaps)
        if ((either_way || overlap_follower(*overlap)->robot == robot) &&
            overlap_is_barred(ledger, *overlap))
            return *overlap;
    return NULL;
}

const Overlap *first_bar(const Ledger *ledger, int robot)
{
    return find_bar(ledger, robot, false);
}

static bool bars(const Ledger *ledger, int stander, int waiter)
{
    ARRAY_EACH (overlap, ledger->parties[stander].overlaps)
        if (overlap_follower(*overlap)->robot == waiter && overlap_is_barred(ledger, *overlap))
            return true;
    return false;
}

static bool has_leg_to_bend(const Ledger *ledger, int robot)
{
    return claim_of(ledger, robot)->custody != LEG_FINISHED && can_bend(ledger, robot);
}

static bool unbar(Deal *deal, int robot, bool either_way);

static bool go_round(Deal *deal, const Overlap *bar)
{
    Ledger *ledger = deal->ledger;
    int stander = overlap_leader(bar)->robot, waiter = overlap_follower(bar)->robot;
    double length =
        claim_distance_to(claim_of(ledger, waiter), overlap_follower(bar)->to) + BEND_RUN_OUT;
    if (overlap_follower(bar)->to >= claim_of(ledger, waiter)->leg_end)
        return false;
    if (ints_hold(&deal->bent, waiter) || !has_leg_to_bend(ledger, waiter))
        return false;
    ARRAY_PUSH(deal->bent, waiter);
    Claim *bent = bend_claim(ledger, waiter, claim_of(ledger, waiter), (BendRequest){NULL, length});
    int mark = ledger_mark(ledger);
    if (bent && enter(deal, waiter, bent, ORDER_NEW) && !bars(ledger, stander, waiter))
        return true;
    ledger_undo(ledger, mark);
    return false;
}

static bool try_refuge(Deal *deal, int robot, const Polyline *way, int waiter)
{
    Ledger *ledger = deal->ledger;
    int mark = ledger_mark(ledger);
    Claim *longer = claim_revised(claim_of(ledger, robot), robot_of(ledger, robot), NULL, way);
    longer->aside_for = waiter;
    if (enter(deal, robot, longer, ORDER_NEW) && unbar(deal, robot, true))
        return true;
    ledger_undo(ledger, mark);
    return false;
}

/* First by a way that disturbs no one, then through others, going round each that proves firm. */
static bool make_way(Deal *deal, int robot, int waiter)
{
    Ledger *ledger = deal->ledger;
    IntArray served = {0}, firm = {0};
    Polyline way = {0};
    Stock *stock = ledger_stock(ledger);
    ARRAY_BORROW(served, stock);
    ARRAY_BORROW(firm, stock);
    ARRAY_BORROW(way, stock);
    ARRAY_EACH (link, deal->chain)
        ARRAY_PUSH(served, *link);
    ARRAY_EACH (overlap, ledger->parties[robot].overlaps)
        if (overlap_leader(*overlap)->robot == robot && overlap_is_barred(ledger, *overlap))
            ARRAY_PUSH(served, overlap_follower(*overlap)->robot);
    bool made = false, possible = !robot_of(ledger, robot)->cannot_make_way;
    for (int i = 0; i < MOST_REFUGES && possible && !made && deal->searches++ < MOST_SEARCHES;
         i++) {
        RefugeRequest request = {robot, &served, &firm, deal->wish, i > 0};
        if (!find_refuge(ledger, &request, &way)) {
            possible = i == 0;
            continue;
        }
        made = try_refuge(deal, robot, &way, waiter);
        possible =
            i == 0 || !(ints_hold(&firm, deal->culprit) || ints_hold(&served, deal->culprit));
        ARRAY_PUSH(firm, deal->culprit);
    }
    ARRAY_GIVE_BACK(way, stock);
    ARRAY_GIVE_BACK(firm, stock);
    ARRAY_GIVE_BACK(served, stock);
    return made || fail_on(deal, robot);
}

static bool unbar(Deal *deal, int robot, bool either_way)
{
    for (const Overlap *bar; (bar = find_bar(deal->ledger, robot, either_way));) {
        int stander = overlap_leader(bar)->robot, waiter = overlap_follower(bar)->robot;
        if (go_round(deal, bar))
            continue;
        if (deal->chain.count >= DEEPEST)
            return fail_on(deal, stander);
        ARRAY_PUSH(deal->chain, waiter);
        bool made = make_way(deal, stander, waiter);
        deal->chain.count--;
        if (!made)
            return fail_on(deal, stander == robot ? waiter : stander);
    }
    return true;
}

static bool conclude(Deal *deal, int mark, bool struck)
{
    if (!struck)
        ledger_undo(deal->ledger, mark);
    ARRAY_GIVE_BACK(deal->bent, ledger_stock(deal->ledger));
    ARRAY_GIVE_BACK(deal->chain, ledger_stock(deal->ledger));
    return struck;
}

static int try_entering(Ledger *ledger, int robot, Claim *claim, int principal, OrderMode mode)
{
    Deal deal = deal_for(ledger, principal);
    int mark = ledger_mark(ledger);
    ARRAY_PUSH(deal.bent, robot);
    bool struck = enter(&deal, robot, claim, mode) && unbar(&deal, robot, true);
    return conclude(&deal, mark, struck) ? NOBODY : deal.culprit;
}

/* A robot that it fails on may only need to move over. */
int deal_enter(Ledger *ledger, int robot, Claim *claim)
{
    int culprit = NOBODY;
    OrderMode mode = ORDER_NEW;
    for (int tries = 1; tries <= MOST_TRIES; tries++) {
        Claim *copy = claim_revised(claim, robot_of(ledger, robot), NULL, NULL);
        culprit = try_entering(ledger, robot, copy, robot, mode);
        if (culprit == NOBODY || mode == ORDER_POLITE)
            break;
        if (tries == MOST_TRIES - 1 || culprit == robot ||
            !deal_bend(ledger, culprit, (BendRequest){claim, INFINITY}))
            mode = ORDER_POLITE;
    }
    claim_free(claim);
    return culprit;
}

bool deal_improve(Ledger *ledger, int robot, Claim *claim)
{
    return try_entering(ledger, robot, claim, NOBODY, ORDER_NEW) == NOBODY;
}

bool deal_bend(Ledger *ledger, int robot, BendRequest request)
{
    Claim *bent = has_leg_to_bend(ledger, robot)
                      ? bend_claim(ledger, robot, claim_of(ledger, robot), request)
                      : NULL;
    return bent && deal_improve(ledger, robot, bent);
}

bool deal_unbar(Ledger *ledger, int robot)
{
    Deal deal = deal_for(ledger, robot);
    int mark = ledger_mark(ledger);
    return conclude(&deal, mark, unbar(&deal, robot, false));
}

bool deal_reorder(Ledger *ledger, int robot)
{
    Deal deal = deal_for(ledger, NOBODY);
    int mark = ledger_mark(ledger);
    bool struck = order_overlaps(ledger, robot, ORDER_AGAIN) == NOBODY &&
                  (ledger_mark(ledger) == mark || unbar(&deal, robot, true));
    return conclude(&deal, mark, struck);
}

bool deal_back_off(Ledger *ledger, int robot, int wedged)
{
    int mark = ledger_mark(ledger);
    ledger_halt(ledger, robot);
    ledger_halt(ledger, wedged);
    Deal deal = deal_for(ledger, wedged);
    ARRAY_PUSH(deal.chain, wedged);
    bool struck = make_way(&deal, robot, wedged);
    claim_of(ledger, robot)->compelled = struck;
    return conclude(&deal, mark, struck);
}

static bool ends_on(const Claim *claim, const Claim *wish, int index)
{
    return vec_distance(claim_point(claim, claim_last(claim)), claim_point(wish, index)) <
           claims_apart(claim, wish);
}

bool deal_clear(Ledger *ledger, int robot, const Claim *wish)
{
    Deal deal = deal_for(ledger, robot);
    deal.wish = wish;
    int mark = ledger_mark(ledger);
    bool struck = true;
    for (int i = 0; i < wish->points.count && struck; i++)
        for (int other = 0; other < ledger->count && struck; other++)
            if (other != robot && claim_of(ledger, other) &&
                ends_on(claim_of(ledger, other), wish, i))
                struck = make_way(&deal, other, robot);
    return conclude(&deal, mark, struck && ledger_mark(ledger) > mark);
}
