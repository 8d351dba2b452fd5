/* A flood over the robot's own costmap, so a refuge is always free and reachable. */
#include "fleet/reserve/refuge.h"

#include "fleet/encounter.h"
#include "plan/smooth.h"
#include "robot/doors/routing.h"
#include "robot/robot_costmap.h"

/* Costs are in the costmap's tolled metres. */
#define FARTHEST_ALONE 30.0
#define FARTHEST 250.0
#define CLAIMED_COST 7.0
#define BLOCKING_COST 25.0
#define STATION_COST 9.0
#define MID_FLOOR_COST 2.5 /* for each metre from the nearest wall, up to MID_FLOOR */
#define MID_FLOOR 1.5
#define WALL_GAP 0.09
#define SPARE 0.16 /* beyond the claims' margin: a robot stops a little off its spot */
#define STAMP_SPARE 0.03
#define SHORTEST_MOVE 0.25

typedef struct RefugeSearch {
    Ledger *ledger;
    const RefugeRequest *request;
    const Claim *claim;
    const Costmap *costmap;
    Vec start;
    double best_cost;
    int best;
} RefugeSearch;

void stamp_robot(const Ledger *ledger, int robot, Vec start, Disc other)
{
    Costmap *costmap = &ledger->traffic->work->plan.costmap;
    double apart = claim_of(ledger, robot)->radius + other.radius + CLAIM_MARGIN + STAMP_SPARE;
    other.radius =
        lesser(apart, vec_distance(start, other.centre) + STAMP_SPARE) - costmap->inscribed;
    if (other.radius > 0)
        costmap_stamp_disc(costmap, other);
}

static void stamp_others(const RefugeSearch *search, double farthest)
{
    const Ledger *ledger = search->ledger;
    const RefugeRequest *request = search->request;
    for (int other = 0; other < ledger->count; other++) {
        const Claim *claim = claim_of(ledger, other);
        if (other == request->robot || !claim)
            continue;
        bool served = ints_hold(request->served, other), firm = ints_hold(request->firm, other);
        bool stands = claim->own && ledger->parties[other].mover->standing_ticks > 0;
        const bool wanted[] = {served || firm || (stands && !request->pushes), served || firm,
                               !served && (firm || !request->pushes)};
        const int indexes[] = {claim->at, stopping_index(ledger, other), claim_last(claim)};
        for (int i = 0; i < COUNT_OF(indexes); i++) {
            Disc disc = {claim_point(claim, indexes[i]), claim->radius};
            if (wanted[i] && vec_distance(disc.centre, search->start) < farthest)
                stamp_robot(ledger, request->robot, search->start, disc);
        }
    }
}

/* A way through a door leads toward whoever is coming through it, so it is a last resort. */
static void stamp_doors_and_people(const RefugeSearch *search, Costmap *costmap)
{
    const Robot *robot = robot_of(search->ledger, search->request->robot);
    stamp_shut_doors(robot, costmap);
    (void)stamp_likely_leaves(robot, costmap);
    for (int i = 0; i < robot->doors.count && !search->request->pushes; i++) {
        const DoorSpec *door = robot->doors.doors[i].spec;
        if (!is_in_doorway(robot, door, search->start))
            costmap_stamp_disc(costmap, (Disc){doorway_middle(door), door->width / 4});
    }
    ARRAY_EACH (figure, robot->obstacles.figures.all)
        if (figure_stood(figure) > TICKS_PER_SECOND)
            stamp_robot(search->ledger, search->request->robot, search->start,
                        (Disc){figure->at, PERSON_RADIUS});
}

static bool is_near(const RefugeSearch *search, Vec at, const Claim *claim, int index)
{
    const DistanceField *field = search->costmap->field;
    Vec point = claim_point(claim, index);
    double distance = vec_distance(at, point);
    return distance < claims_apart(search->claim, claim) + SPARE &&
           (distance < claim->points.items[index].room + search->claim->radius ||
            no_wall_between(field, at, point));
}

static double cost_to_claims(const RefugeSearch *search, Vec at)
{
    Ledger *ledger = search->ledger;
    const Claim *wish = search->request->wish;
    for (int i = 0; wish && i < wish->points.count; i++)
        if (is_near(search, at, wish, i))
            return INFINITY;
    double reach =
        search->claim->radius + ledger->traffic->gauge.most_radius + CLAIM_MARGIN + SPARE;
    buckets_find(&ledger->nearby, box_around(at, reach), &ledger->ids);
    double cost = 0;
    ARRAY_EACH (id, ledger->ids) {
        ClaimIndex index = ledger->nearby_points.items[*id];
        const Claim *claim = claim_of(ledger, index.robot);
        bool forbids =
            index.point == claim_last(claim) || ints_hold(search->request->served, index.robot);
        if ((cost > 0 && !forbids) || !is_near(search, at, claim, index.point))
            continue;
        if (forbids)
            return INFINITY;
        cost = CLAIMED_COST;
    }
    return cost;
}

static double cost_to_stations(const RefugeSearch *search, Vec at)
{
    const Traffic *traffic = search->ledger->traffic;
    double reach = search->claim->radius + traffic->gauge.most_radius + CLAIM_MARGIN + SPARE;
    buckets_find(&traffic->stations, box_around(at, reach), &search->ledger->ids);
    return search->ledger->ids.count > 0 ? STATION_COST : 0;
}

static double cost_to_doors(const RefugeSearch *search, Vec at)
{
    const DoorWork *doors = &robot_of(search->ledger, search->request->robot)->doors;
    double reach = search->claim->radius + SPARE;
    ARRAY_EACH (served, *search->request->served)
        if (claim_needs_swing_at(claim_of(search->ledger, *served), at, reach))
            return INFINITY;
    for (const Door *door = doors->doors; door < doors->doors + doors->count; door++)
        if (vec_distance(door->spec->hinge, at) < door->spec->width + 2 * reach &&
            swing_distance(door->spec, at) < 2 * reach)
            return BLOCKING_COST;
    return 0;
}

/* No one stands aside in a car, or by choice before one. */
static double cost_to_lifts(const RefugeSearch *search, Vec at)
{
    const LiftSpecs *lifts = robot_of(search->ledger, search->request->robot)->transit.lifts;
    if (!lifts || !lifts_need(lifts, at, search->claim->radius))
        return 0;
    return cars_hold(lifts, at, search->claim->radius + WALL_GAP) ? INFINITY : BLOCKING_COST;
}

static void consider(RefugeSearch *search, int node, double cost)
{
    const Costmap *costmap = search->costmap;
    double radius = search->claim->radius, room = costmap->field->steps[node] * FIELD_UNIT;
    Vec at = field_node_position(costmap->field, node);
    cost += MID_FLOOR_COST * lesser(room - radius, MID_FLOOR);
    if (cost >= search->best_cost ||
        costmap_steps(costmap, node) * FIELD_UNIT < radius + WALL_GAP ||
        vec_distance(at, search->start) < SHORTEST_MOVE)
        return;
    cost += cost_to_stations(search, at) + cost_to_doors(search, at) + cost_to_lifts(search, at);
    if (cost < search->best_cost)
        cost += near_limited_zone(search->ledger->traffic, at, radius + CLAIM_MARGIN)
                    ? INFINITY
                    : cost_to_claims(search, at);
    if (cost < search->best_cost &&
        place_blocks(place_kind(costmap, &search->ledger->traffic->gauge, at, radius)))
        cost += BLOCKING_COST;
    if (cost < search->best_cost) {
        search->best_cost = cost;
        search->best = node;
    }
}

/* Every other node each way is close enough for a refuge. */
static void flood(RefugeSearch *search, PlanScratch *plan, double farthest)
{
    GridSearch *grid = &plan->search;
    int columns = search->costmap->field->columns;
    if (!begin_flood(plan, search->start))
        return;
    for (int node = search_next(grid); node != NO_NODE; node = search_next(grid)) {
        double travel = search_lower_bound(grid);
        if (travel > lesser(farthest, search->best_cost))
            return;
        if (node % columns % 2 == 0 && node / columns % 2 == 0)
            consider(search, node, travel);
    }
}

bool find_refuge(Ledger *ledger, const RefugeRequest *request, Polyline *way)
{
    Workspace *work = ledger->traffic->work;
    const Claim *claim = claim_of(ledger, request->robot);
    double farthest = request->pushes ? FARTHEST : FARTHEST_ALONE;
    RefugeSearch search = {.ledger = ledger,
                           .request = request,
                           .claim = claim,
                           .costmap = &work->plan.costmap,
                           .start = claim_point(claim, claim_last(claim)),
                           .best_cost = request->pushes ? INFINITY : FARTHEST_ALONE,
                           .best = NO_NODE};
    prepare_costmap(robot_of(ledger, request->robot), work, true);
    stamp_doors_and_people(&search, &work->plan.costmap);
    stamp_others(&search, farthest);
    ledger_gather(ledger, request->robot, box_around(search.start, farthest + 5));
    flood(&search, &work->plan, farthest);
    if (search.best == NO_NODE)
        return false;
    search_trace(&work->plan.search, search.best, way);
    way->items[0] = search.start;
    smooth_path(search.costmap, way, &work->plan.spare);
    return true;
}
