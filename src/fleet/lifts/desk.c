/* What each robot that is outside a car, or on its way out, does next. */
#include "fleet/lifts/desk.h"

#include "fleet/lifts/car.h"
#include "fleet/lifts/itinerary.h"
#include "fleet/lifts/standing.h"
#include "robot/navigator.h"

#define CALLING_DISTANCE 14.0
#define READY_DISTANCE 6.0
#define NEAR_SPOT 6.0
#define DISPLACED 0.4
enum { REVIEW_TICKS = 20, MOST_FAILURES = 3, MOST_BAD_SPOTS = 8 };

void lift_desk_open(LiftDesk *desk, Robot *robots, int count)
{
    ARRAY_EACH (lift, *desk->lifts) {
        ARRAY_EACH (landing, lift->landings)
            ARRAY_PUSH(desk->stops, (Stop){.car = desk->cars.count, .landing = landing});
        ARRAY_PUSH(desk->cars, (Car){.spec = lift,
                                     .floor = lift->start,
                                     .bound_for = lift->start,
                                     .came_from = lift->start,
                                     .last_out = NOBODY});
    }
    for (Robot *robot = robots; robot < robots + count; robot++) {
        ARRAY_PUSH(desk->passengers,
                   (Passenger){.robot = robot, .job.task = NO_TASK, .ticket.car = NO_CAR});
        robot->transit.lifts = desk->lifts->count > 0 ? desk->lifts : NULL;
        robot->transit.floors = desk->floors;
    }
}

void lift_desk_free(LiftDesk *desk)
{
    ARRAY_EACH (car, desk->cars)
        free(car->riders.items);
    ARRAY_EACH (passenger, desk->passengers) {
        free((void *)passenger->barred.items);
        free(passenger->bad_spots.items);
    }
    reaches_free(desk);
    free(desk->cars.items);
    free(desk->stops.items);
    free(desk->passengers.items);
    free(desk->found.items);
}

void drop_ticket(LiftDesk *desk, Passenger *passenger, const char *reason)
{
    if (passenger->ticket.called) {
        Event event = lift_event(desk, "lift_dropped", passenger, passenger->ticket.car);
        event.reason = reason;
        ARRAY_PUSH(*desk->traffic->events, event);
    }
    passenger->ticket = (Ticket){.car = NO_CAR};
    passenger->planned = false;
}

void count_failure(Passenger *passenger, const Landing *landing, const char *reason)
{
    passenger->last_failure = reason;
    if (++passenger->failures % MOST_FAILURES == 0)
        ARRAY_PUSH(passenger->barred, landing);
}

int car_queue_length(const LiftDesk *desk, int car, int floor)
{
    int length = 0;
    ARRAY_EACH (passenger, desk->passengers)
        length += passenger->ticket.called && passenger->ticket.car == car &&
                  passenger_floor(desk, passenger) == floor;
    return length;
}

/* By a lift, by hand, or because it has found that it is not where it thought. */
static void notice_new_floor(LiftDesk *desk, Passenger *passenger)
{
    if (passenger->floor == passenger_floor(desk, passenger))
        return;
    passenger->floor = passenger_floor(desk, passenger);
    drop_ticket(desk, passenger, "moved");
    if (passenger->role == ROLE_NONE)
        transit_release(passenger->robot);
}

static void notice_new_job(LiftDesk *desk, Passenger *passenger)
{
    Robot *robot = passenger->robot;
    const Job *job = &robot->job, *known = &passenger->job;
    if (job->task == known->task &&
        (!robot_has_job(robot) ||
         (job->started == known->started && vec_distance(job->goal.at, known->goal.at) == 0)))
        return;
    passenger->job = *job;
    passenger->failures = passenger->barred.count = passenger->resting_until = 0;
    passenger->last_failure = robot->transit.no_way = NULL;
    passenger->willing =
        robot_has_job(robot) && passenger->role != ROLE_NONE &&
        floor_at(desk->floors, job->goal.at) == desk->cars.items[passenger->car].bound_for;
    drop_ticket(desk, passenger, "task_changed");
}

/* True once for each place that it could not get to, which it then avoids. */
static bool missed_spot(Passenger *passenger)
{
    Transit *transit = &passenger->robot->transit;
    if (!transit->failure)
        return false;
    passenger->last_failure = transit->failure;
    transit->failure = NULL;
    passenger->bad_spots.count %= MOST_BAD_SPOTS;
    ARRAY_PUSH(passenger->bad_spots, transit->goal.at);
    return true;
}

/* It has made way for someone, and come to rest elsewhere. */
static bool is_displaced(const Robot *robot)
{
    return robot->transit.arrived && robot->orders.manner == MANNER_GO &&
           robot->navigator.mode == NAVIGATOR_IDLE && twist_is_zero(robot->twist) &&
           vec_distance(robot->pose.at, robot->transit.goal.at) > DISPLACED;
}

/* With no place to be found, it stays where it is. */
static void send_to_stand(LiftDesk *desk, Passenger *passenger, TransitStage stage, Vec from)
{
    Vec spot;
    if (find_standing_place(desk, passenger, from, &spot))
        transit_send(passenger->robot, stage, (Pose){spot, NAN});
    else
        transit_hold(passenger->robot, stage);
    passenger->next_review = desk_tick(desk) + REVIEW_TICKS;
}

static const Landing *landing_of(const LiftDesk *desk, const Passenger *passenger)
{
    return lift_landing(desk->cars.items[passenger->ticket.car].spec,
                        passenger_floor(desk, passenger));
}

static void send_to_queue(LiftDesk *desk, Passenger *passenger)
{
    send_to_stand(desk, passenger, TRANSIT_QUEUE, landing_gate(landing_of(desk, passenger)));
}

static void announce_call(LiftDesk *desk, const Passenger *passenger)
{
    Event event = lift_event(desk, "lift_called", passenger, passenger->ticket.car);
    event.to = floor_name(desk->floors, passenger->ticket.to_floor);
    ARRAY_PUSH(*desk->traffic->events, event);
}

/* It keeps its turn when it changes to another lift, and its place if that is near. */
static void take_ticket(LiftDesk *desk, Passenger *passenger, Ride ride)
{
    Ticket *ticket = &passenger->ticket;
    const Transit *transit = &passenger->robot->transit;
    bool is_new = ticket->car != ride.car, had_one = ticket->car != NO_CAR;
    ticket->car = ride.car;
    ticket->to_floor = ride.to_floor;
    if (is_new && ticket->called)
        announce_call(desk, passenger);
    if (transit->stage != TRANSIT_QUEUE || !had_one ||
        (is_new && metres_to_landing(desk, passenger, landing_of(desk, passenger),
                                     transit->goal.at) > CALLING_DISTANCE))
        send_to_queue(desk, passenger);
}

static void plan_journey(LiftDesk *desk, Passenger *passenger)
{
    Robot *robot = passenger->robot;
    Ride ride;
    Journey journey = choose_journey(desk, passenger, &ride);
    passenger->next_review = desk_tick(desk) + REVIEW_TICKS;
    if (journey == JOURNEY_BY_LIFT) {
        take_ticket(desk, passenger, ride);
    } else {
        drop_ticket(desk, passenger, "no_way");
        transit_release(robot);
    }
    if (journey == JOURNEY_NONE)
        robot->transit.no_way = passenger->last_failure ? passenger->last_failure : REASON_NO_PATH;
    passenger->planned = true;
}

/* One that cannot drive in at once, for whatever cause, has no claim on the car. */
static void update_call(LiftDesk *desk, Passenger *passenger)
{
    Robot *robot = passenger->robot;
    Ticket *ticket = &passenger->ticket;
    int tick = desk_tick(desk);
    if (passenger_is_stalled(desk, passenger) || tick < robot->remote_until ||
        robot_is_lost(robot) || robot->doors.helping != NO_DOOR || passenger->role != ROLE_NONE) {
        Ticket kept = {ticket->car, ticket->to_floor, .waited_ticks = ticket->waited_ticks};
        drop_ticket(desk, passenger, passenger_is_stalled(desk, passenger) ? "stall" : "busy");
        *ticket = kept;
        passenger->planned = true;
        return;
    }
    const Landing *landing = landing_of(desk, passenger);
    double metres = metres_to_landing(desk, passenger, landing, robot->pose.at);
    bool near_spot = robot->transit.arrived ||
                     (navigator_has_route(&robot->navigator) && robot->navigator.errand == 0 &&
                      navigator_route_left(&robot->navigator) < NEAR_SPOT);
    if (!ticket->called && (metres < CALLING_DISTANCE || near_spot)) {
        ticket->called = true;
        ticket->since = tick;
        announce_call(desk, passenger);
        if (metres_to_landing(desk, passenger, landing, robot->transit.goal.at) > READY_DISTANCE)
            send_to_queue(desk, passenger);
    }
    bool there = robot->transit.arrived || metres < READY_DISTANCE;
    ticket->ready = there && tick >= passenger->resting_until && robot->doors.at == NO_DOOR;
    ticket->waited_ticks += there;
}

static void keep_in_queue(LiftDesk *desk, Passenger *passenger)
{
    Robot *robot = passenger->robot;
    if (missed_spot(passenger)) {
        count_failure(passenger, landing_of(desk, passenger), passenger->last_failure);
        send_to_queue(desk, passenger);
        passenger->next_review = 0;
    } else if (is_displaced(robot) || (robot->transit.arrived && robot->transit.leaving &&
                                       desk_tick(desk) % REVIEW_TICKS == 0)) {
        if (lifts_need(desk->lifts, robot->pose.at, robot_shape(robot)->circumscribed))
            send_to_queue(desk, passenger);
        else
            transit_hold(robot, TRANSIT_QUEUE);
    }
    update_call(desk, passenger);
}

static void go_about_job(LiftDesk *desk, Passenger *passenger)
{
    bool queues = passenger->ticket.car != NO_CAR;
    if (!passenger->planned || (queues && desk_tick(desk) >= passenger->next_review))
        plan_journey(desk, passenger);
    if (passenger->ticket.car != NO_CAR)
        keep_in_queue(desk, passenger);
}

static bool is_in_a_lifts_way(const LiftDesk *desk, const Robot *robot)
{
    ARRAY_EACH (car, desk->cars)
        if ((car->phase == CAR_OPENING || car->phase == CAR_OPEN) &&
            landing_needs(car_landing(car), robot->pose.at, robot_shape(robot)->inscribed))
            return robot->state == STATE_WAIT_FOR_GOAL;
    return false;
}

/* One that is in a car never gives up. */
static void keep_clear(LiftDesk *desk, Passenger *passenger)
{
    Robot *robot = passenger->robot;
    if (robot->transit.stage != TRANSIT_ASIDE || missed_spot(passenger) || robot->transit.arrived)
        transit_release(robot);
    if (robot->transit.stage == TRANSIT_NONE && desk_tick(desk) >= passenger->next_review &&
        (robot->transit.leaving || is_in_a_lifts_way(desk, robot)))
        send_to_stand(desk, passenger, TRANSIT_ASIDE, robot->pose.at);
}

static void seek_shelter(LiftDesk *desk, Passenger *passenger)
{
    Robot *robot = passenger->robot;
    const Transit *transit = &robot->transit;
    drop_ticket(desk, passenger, "alarm");
    if (transit->failure && desk_tick(desk) < passenger->next_review)
        return;
    bool held_in_car =
        transit->leaving && transit->arrived && desk_tick(desk) >= passenger->next_review;
    if (transit->stage == TRANSIT_SHELTER && !missed_spot(passenger) && !is_displaced(robot) &&
        !held_in_car)
        return;
    Pose muster;
    Vec from = robot->pose.at;
    Muster found = find_muster(desk, passenger, &muster);
    if (found == MUSTER_FREE)
        transit_send(robot, TRANSIT_SHELTER, muster);
    else if (found == MUSTER_NONE && is_sheltered(desk, passenger))
        transit_hold(robot, TRANSIT_SHELTER);
    else
        send_to_stand(desk, passenger, TRANSIT_SHELTER, found == MUSTER_TAKEN ? muster.at : from);
}

static void direct_passenger(LiftDesk *desk, Passenger *passenger)
{
    Robot *robot = passenger->robot;
    State state = robot_activity(robot);
    if (state == STATE_DOCK || state == STATE_CARRY) {
        drop_ticket(desk, passenger, "task_changed");
        transit_release(robot);
    } else if (desk->alarm) {
        if (!robot_is_lost(robot))
            seek_shelter(desk, passenger);
    } else if (!robot_has_job(robot)) {
        keep_clear(desk, passenger);
    } else if (!robot_is_lost(robot) || passenger->planned) {
        go_about_job(desk, passenger);
    }
}

static void follow_alarm(LiftDesk *desk)
{
    if (desk->alarm == (desk_tick(desk) < desk->alarm_until))
        return;
    desk->alarm = !desk->alarm;
    if (!desk->alarm)
        ARRAY_PUSH(*desk->traffic->events, (Event){.kind = "all_clear"});
    ARRAY_EACH (passenger, desk->passengers) {
        passenger->bad_spots.count = passenger->next_review = 0;
        passenger->robot->transit.no_way = NULL;
        if (passenger->robot->transit.stage == TRANSIT_SHELTER)
            transit_release(passenger->robot);
    }
}

void lift_desk_direct(LiftDesk *desk)
{
    bool was_alarm = desk->alarm;
    follow_alarm(desk);
    if (desk->floors->count < 2 && !desk->alarm && !was_alarm)
        return;
    ARRAY_EACH (passenger, desk->passengers) {
        notice_new_floor(desk, passenger);
        notice_new_job(desk, passenger);
    }
    for (int car = 0; car < desk->cars.count; car++)
        run_car(desk, car);
    ARRAY_EACH (passenger, desk->passengers)
        if (passenger->robot->spec->behaviour == BEHAVIOUR_TASKS &&
            (passenger->role == ROLE_NONE || passenger->role == ROLE_LEAVING))
            direct_passenger(desk, passenger);
}

bool lift_desk_is_quiet(const LiftDesk *desk)
{
    ARRAY_EACH (passenger, desk->passengers)
        if (passenger->role != ROLE_NONE || passenger->robot->transit.stage != TRANSIT_NONE)
            return false;
    return !desk->alarm;
}
