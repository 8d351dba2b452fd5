/* Dynamic programming over a lattice of offsets from the leg, a rung every few points. */
#include "fleet/reserve/bend.h"

#include "fleet/encounter.h"
#include "plan/smooth.h"
#include "robot/doors/routing.h"
#include "robot/robot_costmap.h"
#include "robot/stages.h"

#define OFFSET_STEP 0.08
#define SPARE 0.07 /* beyond the claims' margin, for what smoothing takes away */
#define LEAST_WALL_GAP 0.09
#define EASY_WALL_GAP 0.26  /* lets a robot keep its speed */
#define STANDING_LENGTH 0.4 /* it is abreast of a standing robot this far before and after */
#define LONG_WAIT 3.0
#define WELL_BEFORE 10.0
#define RUNG_THICKNESS 0.11 /* catches one of every other point of a claim */
#define WORTHWHILE 2.0      /* the least that a bend must save */

/* Costs of a rung. */
#define OFFSET_COST 0.04
#define SLOPE_COST 0.05
#define CLASH_COST 1.0
#define DEPTH_COST 1.0
#define WRONG_SIDE_COST 0.5
#define WALL_COST 25.0
#define STANDING_COST 40.0

enum { RUNG_POINTS = 3, REACH = 22, OFFSETS = 2 * REACH + 1, STEEPEST = 3 };
enum { BLUR = 4, MOST_RETREATS = 5 };

typedef struct Rung {
    Frame frame;
    double time; /* at which the robot gets here, unhindered */
    float rooms[OFFSETS];
    double costs[OFFSETS];
    int8_t came_from[OFFSETS];
    int right, left; /* the offsets between which no wall lies */
} Rung;

typedef struct Bend {
    Ledger *ledger;
    const Claim *claim, *wish;
    const Costmap *costmap;
    int first; /* the point of the claim at the first rung */
    int last;  /* and the one by which it is back on the leg */
    int rung_count;
    Rung *rungs;
    ARRAY(ClaimIndex) standing; /* where other robots stand, or will */
} Bend;

bool can_bend(const Ledger *ledger, int robot)
{
    const Robot *bender = robot_of(ledger, robot);
    const Navigator *navigator = &bender->navigator;
    bool plain = navigator->stages.course.count == 0 ||
                 (navigator->stages.is_route && !stages_remain(navigator) &&
                  robot_drive(bender)->kind == DRIVE_DIFFERENTIAL);
    return plain && navigator->mode == NAVIGATOR_FOLLOWING && !bender->cannot_make_way;
}

static double offset_of(int step)
{
    return (step - REACH) * OFFSET_STEP;
}

static int point_of(const Bend *bend, int rung)
{
    return bend->first + rung * RUNG_POINTS;
}

static double curvature_at(const Claim *claim, int index)
{
    int before = greater_int(index - RUNG_POINTS, 0);
    int after = lesser_int(index + RUNG_POINTS, claim->leg_end);
    return vec_cross(claim_direction(claim, before), claim_direction(claim, after)) /
           (claim->points.items[after].along - claim->points.items[before].along + 1e-9);
}

/* Goes out from the middle, and returns the last offset short of a wall. Far inside a curve, rungs
 * cross each other. */
static int survey_side(const Bend *bend, Rung *rung, double curvature, int way)
{
    int i = REACH;
    for (; i >= 0 && i < OFFSETS; i += way) {
        double room =
            costmap_distance(bend->costmap, frame_to_world(rung->frame, (Vec){0, offset_of(i)}));
        if (room <= OFFSET_STEP && i != REACH)
            break;
        rung->rooms[i] = (float)room;
        if (i == REACH ||
            (room >= bend->claim->radius + LEAST_WALL_GAP && offset_of(i) * curvature < 0.7))
            rung->costs[i] = OFFSET_COST * fabs(offset_of(i));
    }
    return i - way;
}

static void survey_rung(const Bend *bend, int number, Rung *rung)
{
    int index = point_of(bend, number);
    double curvature = curvature_at(bend->claim, index);
    rung->frame = (Frame){claim_point(bend->claim, index), claim_direction(bend->claim, index)};
    rung->time = number > 0 ? rung[-1].time + RUNG_POINTS * bend->claim->points.items[index].seconds
                            : seconds_in(ledger_tick(bend->ledger));
    for (int i = 0; i < OFFSETS; i++)
        rung->costs[i] = INFINITY;
    rung->right = survey_side(bend, rung, curvature, -1);
    rung->left = survey_side(bend, rung, curvature, 1);
}

/* How far apart two robots can get on the rung, each keeping `gap` from the walls. */
static double widest_parting(const Rung *rung, double radius, double other_radius, double gap)
{
    int right = rung->right, left = rung->left;
    while (right < left && rung->rooms[right] < radius + gap)
        right++;
    while (left > right && rung->rooms[left] < other_radius + gap)
        left--;
    return (left - right) * OFFSET_STEP;
}

/* Notes an oncoming claim that crosses the rung: its radius, at the offset where it does. */
static void note_oncoming(const Rung *rung, const Claim *other, int index, double *radii)
{
    Vec local = frame_to_local(rung->frame, claim_point(other, index));
    int step = REACH + floor_int(local.y / OFFSET_STEP + 0.5);
    if (fabs(local.x) <= RUNG_THICKNESS && step >= rung->right && step <= rung->left &&
        vec_dot(claim_direction(other, index), rung->frame.axis) < OPPOSED)
        radii[step] = greater(radii[step], other->radius);
}

/* Raises `clashes` for the offsets that do not have an oncoming claim clear on the left. Where the
 * two cannot pass at all there is nothing to gain by moving over. */
static void weigh_oncoming(const Rung *rung, double radius, int step, double other_radius,
                           double *clashes)
{
    double apart = radius + other_radius + CLAIM_MARGIN + SPARE;
    double slack = widest_parting(rung, radius, other_radius, LEAST_WALL_GAP) - apart + SPARE;
    double gap = lesser(LEAST_WALL_GAP + slack / 3, EASY_WALL_GAP);
    for (int i = rung->right; i <= rung->left && slack >= 0; i++) {
        double beside = (step - i) * OFFSET_STEP;
        double cost = beside >= apart    ? 0
                      : beside <= -apart ? WRONG_SIDE_COST
                                         : CLASH_COST + DEPTH_COST * (apart - beside);
        cost += i == REACH ? 0 : WALL_COST * greater(radius + gap - rung->rooms[i], 0);
        clashes[i] = greater(clashes[i], cost);
    }
}

static void weigh_standing(const Bend *bend, Rung *rung, const Claim *other, int index)
{
    Vec at = claim_point(other, index), local = frame_to_local(rung->frame, at);
    double apart = claims_apart(bend->claim, other) + SPARE;
    const DistanceField *field = bend->costmap->field;
    local.x = greater(fabs(local.x) - STANDING_LENGTH, 0);
    if (local.x > apart ||
        vec_distance(at, claim_point(bend->claim, bend->claim->leg_end)) < apart - SPARE ||
        !no_wall_between(field, at, rung->frame.origin))
        return;
    for (int i = 0; i < OFFSETS; i++) {
        double depth = apart - vec_distance(local, (Vec){0, offset_of(i)});
        rung->costs[i] += STANDING_COST * clamp(depth / (3 * SPARE), 0, 1);
    }
}

/* A robot with a task in hand that has yet to ask for a route is not going to stay. */
static void find_standing(Bend *bend, int robot)
{
    const Ledger *ledger = bend->ledger;
    for (int other = 0; other < ledger->count; other++) {
        const Party *party = &ledger->parties[other];
        const Robot *stander = party->mover->robot;
        const Claim *claim = party->claim;
        if (other == robot || !claim ||
            (claim->custody == LEG_FINISHED && robot_is_bound(stander) &&
             !robot_is_fixed(stander) && !stander->cannot_make_way &&
             stander->courtesy.errand == 0 && party->refusals == 0))
            continue;
        ARRAY_PUSH(bend->standing, (ClaimIndex){other, claim_last(claim)});
        if (claim->own && claim->leg_end < claim_last(claim))
            ARRAY_PUSH(bend->standing, (ClaimIndex){other, claim->leg_end});
        if (claim->at < claim->leg_end && party->mover->standing_ticks > 0 &&
            claim->points.items[claim->at + 1].due > seconds_in(ledger_tick(ledger)) + LONG_WAIT)
            ARRAY_PUSH(bend->standing, (ClaimIndex){other, claim->at});
    }
}

static void note_all_oncoming(const Bend *bend, const Rung *rung, double *radii)
{
    Ledger *ledger = bend->ledger;
    const Claim *wish = bend->wish;
    Box box = box_around(frame_to_world(rung->frame, (Vec){0, offset_of(rung->right)}), 0);
    box = box_widened(
        box_including(box, frame_to_world(rung->frame, (Vec){0, offset_of(rung->left)})),
        RUNG_THICKNESS);
    buckets_find(&ledger->nearby, box, &ledger->ids);
    ARRAY_EACH (id, ledger->ids) {
        ClaimIndex index = ledger->nearby_points.items[*id];
        note_oncoming(rung, claim_of(ledger, index.robot), index.point, radii);
    }
    for (int i = 0; wish && i < wish->points.count; i += 2) {
        if (boxes_meet(box, wish->chunks.items[i / CHUNK_POINTS]))
            note_oncoming(rung, wish, i, radii);
        else
            i += CHUNK_POINTS - 2;
    }
}

static void price_rung(const Bend *bend, Rung *rung)
{
    double clashes[OFFSETS] = {0}, radii[OFFSETS] = {0};
    note_all_oncoming(bend, rung, radii);
    ARRAY_EACH (index, bend->standing) {
        const Claim *other = claim_of(bend->ledger, index->robot);
        double reach = offset_of(OFFSETS) + claims_apart(bend->claim, other);
        if (vec_distance_squared(claim_point(other, index->point), rung->frame.origin) <
                square(reach) &&
            (index->point == other->at ||
             other->points.items[index->point].due < rung->time + WELL_BEFORE))
            weigh_standing(bend, rung, other, index->point);
    }
    for (int i = 0; i < OFFSETS; i++)
        if (radii[i] > 0)
            weigh_oncoming(rung, bend->claim->radius, i, radii[i], clashes);
    double easy = lesser(bend->claim->radius + EASY_WALL_GAP, rung->rooms[REACH]);
    for (int i = 0; i < OFFSETS; i++)
        rung->costs[i] += clashes[i] + greater(easy - rung->rooms[i], 0);
}

static void relax_rung(const Rung *before, Rung *rung)
{
    for (int i = 0; i < OFFSETS; i++) {
        double least = INFINITY;
        int last = rung->costs[i] < INFINITY ? lesser_int(i + STEEPEST, OFFSETS - 1) : -1;
        for (int j = greater_int(i - STEEPEST, 0); j <= last; j++) {
            double cost = before->costs[j] + SLOPE_COST * abs((i - j) * (i - j) * (i - j));
            if (cost < least) {
                least = cost;
                rung->came_from[i] = (int8_t)j;
            }
        }
        rung->costs[i] += least;
    }
}

/* An offset for each point from `first` on, with none at either end. False if they would save too
 * little. */
static bool choose_offsets(const Bend *bend, double *offsets)
{
    double unbent = 0;
    for (int number = 0; number < bend->rung_count; number++) {
        Rung *rung = &bend->rungs[number];
        survey_rung(bend, number, rung);
        price_rung(bend, rung);
        unbent += number > 0 ? rung->costs[REACH] : 0;
        if (number > 0)
            relax_rung(rung - 1, rung);
        for (int i = 0; i < OFFSETS && number == 0; i++)
            rung->costs[i] = i == REACH ? 0 : INFINITY;
    }
    for (int number = bend->rung_count - 1, step = REACH; number > 0; number--) {
        int before = (int)bend->rungs[number].came_from[step];
        for (int i = 0; i < RUNG_POINTS; i++)
            offsets[(number - 1) * RUNG_POINTS + i] =
                offset_of(before) + (step - before) * OFFSET_STEP * i / RUNG_POINTS;
        step = before;
    }
    return bend->rungs[bend->rung_count - 1].costs[REACH] < unbent - WORTHWHILE;
}

/* A triangular blur that keeps both ends at nil, by mirroring the offsets through them. */
static double blurred(const double *offsets, int last, int index)
{
    double sum = 0;
    for (int i = index - 2 * BLUR + 1; i < index + 2 * BLUR; i++) {
        int mirrored = i < 0 ? -i : i > last ? 2 * last - i : i;
        double offset = offsets[clamp_int(mirrored, 0, last)];
        sum += (2 * BLUR - abs(i - index)) * (mirrored == i ? offset : -offset);
    }
    return sum / (4 * BLUR * BLUR);
}

/* False if the blur has taken it too near a wall; the offsets there are then drawn in. */
static bool lay_leg(const Bend *bend, double *offsets, Polyline *leg)
{
    const Claim *claim = bend->claim;
    int last = bend->last - bend->first;
    bool clear = true;
    claim_trace_leg(claim, leg);
    for (int i = 1; i < last; i++) {
        Vec *point = &leg->items[bend->first - claim->at + i];
        double least = lesser(costmap_distance(bend->costmap, *point) - 0.015,
                              claim->radius + LEAST_WALL_GAP / 2);
        *point = vec_add(*point, vec_scale(vec_left(claim_direction(claim, bend->first + i)),
                                           blurred(offsets, last, i)));
        if (costmap_distance(bend->costmap, *point) >= least)
            continue;
        clear = false;
        for (int j = greater_int(i - 2 * BLUR, 0); j <= lesser_int(i + 2 * BLUR, last); j++)
            offsets[j] *= 0.85;
    }
    return clear;
}

static bool find_bend(Bend *bend, Polyline *leg)
{
    Stock *stock = ledger_stock(bend->ledger);
    ARRAY(Rung) rungs = {0};
    ARRAY(double) offsets = {0};
    ARRAY_BORROW(rungs, stock);
    ARRAY_BORROW(offsets, stock);
    ARRAY_ZEROED(rungs, bend->rung_count);
    ARRAY_ZEROED(offsets, bend->last - bend->first + 1);
    bend->rungs = rungs.items;
    bool bent = false, worthwhile = choose_offsets(bend, offsets.items);
    for (int i = 0; i < MOST_RETREATS && worthwhile && !bent; i++)
        bent = lay_leg(bend, offsets.items, leg);
    ARRAY_GIVE_BACK(offsets, stock);
    ARRAY_GIVE_BACK(rungs, stock);
    return bent;
}

Claim *bend_claim(Ledger *ledger, int robot, const Claim *claim, BendRequest request)
{
    Workspace *work = ledger->traffic->work;
    const Mover *mover = ledger->parties[robot].mover;
    Bend bend = {.ledger = ledger,
                 .claim = claim,
                 .wish = request.wish,
                 .costmap = &work->plan.costmap,
                 .first = claim_index_ahead(claim, 0.4 * mover->speed),
                 .last = claim_index_ahead(claim, request.length)};
    bend.rung_count = (bend.last - bend.first) / RUNG_POINTS + 1;
    Box box = box_empty();
    for (int i = bend.first; i <= bend.last; i++)
        box = box_including(box, claim_point(claim, i));
    ledger_gather(ledger, robot, box_widened(box, 2 * offset_of(OFFSETS)));
    if (bend.rung_count < 4 || (ledger->nearby_points.count == 0 && !request.wish))
        return NULL;
    prepare_costmap(mover->robot, work, true);
    (void)stamp_likely_leaves(mover->robot, &work->plan.costmap);
    ARRAY_BORROW(bend.standing, &work->stock);
    find_standing(&bend, robot);
    bool bent = find_bend(&bend, &work->plan.path);
    ARRAY_GIVE_BACK(bend.standing, &work->stock);
    if (!bent)
        return NULL;
    even_out_path(&work->plan.path, &work->plan.spare);
    return claim_revised(claim, mover->robot, &work->plan.path, NULL);
}
