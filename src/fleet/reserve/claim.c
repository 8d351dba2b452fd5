#include "fleet/reserve/claim.h"

#include "plan/smooth.h"
#include "robot/doors/routing.h"
#include "robot/stages.h"

#define PACE_ALLOWANCE 1.08 /* for bends */
enum { TRACKING_WINDOW = 10, DIRECTION_SPAN = 4 };

static Claim *claim_empty(SpareClaims *spares, const Robot *robot)
{
    Claim *claim = spares->all.count > 0 ? spares->all.items[--spares->all.count] : NEW(Claim);
    claim->points.count = claim->chunks.count = claim->visits.count = claim->door_uses.count = 0;
    *claim = (Claim){.points = claim->points,
                     .chunks = claim->chunks,
                     .visits = claim->visits,
                     .door_uses = claim->door_uses,
                     .spares = spares,
                     .radius = robot_shape(robot)->circumscribed + robot->belief.leeway,
                     .at_door = robot->doors.at != NO_DOOR,
                     .aside_for = NOBODY,
                     .swerves_for = NOBODY};
    return claim;
}

static void add_point(Claim *claim, const Robot *robot, Vec at, bool stops)
{
    ClaimPoint point = {.at = at, .room = field_distance(robot->map.walls, at), .stops = stops};
    if (claim->points.count > 0) {
        const ClaimPoint *before = &claim->points.items[claim_last(claim)];
        double step = vec_distance(before->at, at);
        point.along = before->along + step;
        point.seconds =
            PACE_ALLOWANCE * step / route_speed_in_room(&robot->spec->vehicle, point.room);
    }
    ARRAY_PUSH(claim->points, point);
}

/* A leg starts where the one before it ends. */
static void add_leg(Claim *claim, const Robot *robot, const Polyline *leg)
{
    for (int i = claim->points.count > 0; i < leg->count; i++)
        add_point(claim, robot, leg->items[i], i == leg->count - 1);
}

static bool is_in_room(Disc room, Vec at, double radius)
{
    return vec_distance_squared(room.centre, at) < square(room.radius + radius);
}

/* A robot that is sent to hold a door uses it without going through. */
static void add_door_use(Claim *claim, const Robot *robot, int number)
{
    const Door *door = &robot->doors.doors[number];
    DoorUse use = {.door = door, .room = door_elbow_room(robot, door)};
    if (use.room.radius == 0 ||
        !box_contains(box_widened(claim->bounds, use.room.radius + claim->radius), use.room.centre))
        return;
    for (int i = 0; i < claim->points.count; i++) {
        bool uses = robot->doors.at == number || robot->doors.orders.help == number;
        for (use.from = i;
             i < claim->points.count && is_in_room(use.room, claim_point(claim, i), claim->radius);
             i++)
            uses |= is_in_doorway(robot, door->spec, claim_point(claim, i));
        use.to = i - 1;
        use.side = door_side_of(door->spec, claim_point(claim, use.from));
        if (uses && use.to >= use.from)
            ARRAY_PUSH(claim->door_uses, use);
    }
}

bool claim_needs_swing_at(const Claim *claim, Vec at, double radius)
{
    ARRAY_EACH (use, claim->door_uses)
        if (use->to >= claim->at && is_in_room(use->room, at, radius))
            return true;
    return false;
}

static Claim *sealed(Claim *claim, const Robot *robot)
{
    claim->bounds = box_empty();
    for (int i = 0; i < claim->points.count; i++) {
        claim->points.items[i].direction =
            vec_unit(vec_sub(claim_point(claim, lesser_int(i + DIRECTION_SPAN, claim_last(claim))),
                             claim_point(claim, greater_int(i - DIRECTION_SPAN, 0))));
        if (i % CHUNK_POINTS == 0)
            ARRAY_PUSH(claim->chunks, box_empty());
        Box *chunk = &claim->chunks.items[i / CHUNK_POINTS];
        *chunk = box_including(*chunk, claim_point(claim, i));
        claim->bounds = box_including(claim->bounds, claim_point(claim, i));
    }
    ARRAY_EACH (point, claim->points) {
        if (point->stops)
            break;
        claim->leg_end++;
    }
    for (int door = 0; door < robot->doors.count; door++)
        add_door_use(claim, robot, door);
    return claim;
}

Claim *claim_standing(SpareClaims *spares, const Robot *robot, Vec at)
{
    Claim *claim = claim_empty(spares, robot);
    add_point(claim, robot, at, true);
    return sealed(claim, robot);
}

Claim *claim_of_route(SpareClaims *spares, const Robot *robot, Stock *stock)
{
    const Navigator *navigator = &robot->navigator;
    const Route *route = &navigator->route;
    const Stages *stages = &navigator->stages;
    Polyline path = {0}, rest = {0};
    ARRAY_BORROW(path, stock);
    ARRAY_BORROW(rest, stock);
    ARRAY_PUSH(path, robot->pose.at);
    for (int i = route_index(route, navigator->along) + 1;
         i < route->points.count && (stages->course.count == 0 || stages->next > 0); i++)
        ARRAY_PUSH(path, route->points.items[i].at);
    if (stages_remain(navigator))
        course_trace(stages->course.items + stages->next, stages->course.count - stages->next,
                     &rest);
    ARRAY_EACH (point, rest)
        ARRAY_PUSH(path, *point);
    even_out_path(&path, &rest);
    Claim *claim = claim_empty(spares, robot);
    add_leg(claim, robot, &path);
    claim->custody = LEG_DRIVEN;
    claim->own = navigator->errand <= 0;
    claim->plan = navigator->planned_at;
    ARRAY_GIVE_BACK(rest, stock);
    ARRAY_GIVE_BACK(path, stock);
    return sealed(claim, robot);
}

Claim *claim_revised(const Claim *claim, const Robot *robot, const Polyline *leg,
                     const Polyline *extra)
{
    Claim *revised = claim_empty(claim->spares, robot);
    revised->custody = leg ? LEG_DRAFTED : claim->custody;
    revised->own = claim->own;
    revised->compelled = claim->compelled;
    revised->from_rest = claim->from_rest;
    revised->plan = claim->plan;
    revised->aside_for = claim->aside_for;
    revised->swerves_for = claim->swerves_for;
    if (leg)
        add_leg(revised, robot, leg);
    for (int i = leg ? claim->leg_end + 1 : claim->at; i < claim->points.count; i++)
        add_point(revised, robot, claim_point(claim, i),
                  claim->points.items[i].stops && (i > claim->at || i == claim->leg_end));
    if (extra)
        add_leg(revised, robot, extra);
    return sealed(revised, robot);
}

void claim_free(Claim *claim)
{
    if (claim)
        ARRAY_PUSH(claim->spares->all, claim);
}

void spare_claims_free(SpareClaims *spares)
{
    ARRAY_EACH (spare, spares->all) {
        free((*spare)->points.items);
        free((*spare)->chunks.items);
        free((*spare)->visits.items);
        free((*spare)->door_uses.items);
        free(*spare);
    }
    free((void *)spares->all.items);
}

void claim_track(Claim *claim, Vec position)
{
    double least = vec_distance_squared(claim_point(claim, claim->at), position);
    int last = lesser_int(claim->at + TRACKING_WINDOW, claim->leg_end);
    for (int i = claim->at + 1; i <= last; i++) {
        double distance = vec_distance_squared(claim_point(claim, i), position);
        if (distance < least) {
            least = distance;
            claim->at = i;
        }
    }
}

void claim_begin_next_leg(Claim *claim)
{
    do
        claim->leg_end++;
    while (!claim->points.items[claim->leg_end].stops);
    claim->custody = LEG_DRAFTED;
    claim->own = claim->compelled = false;
}

void claim_trace_leg(const Claim *claim, Polyline *path)
{
    path->count = 0;
    for (int i = claim->at; i <= claim->leg_end; i++)
        ARRAY_PUSH(*path, claim_point(claim, i));
}

int claim_index_ahead(const Claim *claim, double distance)
{
    int index = claim->at;
    while (index < claim->leg_end && claim_distance_to(claim, index) < distance)
        index++;
    return index;
}
