#include "fleet/lifts/car.h"

#include "fleet/lifts/riders.h"

enum {
    TICKS_PER_PRIORITY = 30 * TICKS_PER_SECOND,
    OVERDUE_TICKS = 120 * TICKS_PER_SECOND,
    CLEARING_TICKS = 60
};

const char *const car_phase_names[] = {"SHUT", "OPENING", "OPEN", "CLOSING", "MOVING"};

int car_phase_ticks(const Car *car)
{
    if (car->phase == CAR_MOVING)
        return ticks_in(lift_ride_seconds(car->spec, car->floor, car->bound_for));
    return car->phase == CAR_OPENING || car->phase == CAR_CLOSING
               ? greater_int(ticks_in(car->spec->door_time), 1)
               : 0;
}

double car_door_opening(const Car *car)
{
    if (car->phase != CAR_OPENING && car->phase != CAR_CLOSING)
        return car->phase == CAR_OPEN;
    double done = (double)car->ticks / car_phase_ticks(car);
    return car->phase == CAR_OPENING ? done : 1 - done;
}

static void begin(Car *car, CarPhase phase)
{
    car->phase = phase;
    car->ticks = 0;
}

/* The lower goes first. As in traffic, 30 s of waiting are worth one level of priority. */
static int turn_of(const Passenger *passenger)
{
    return passenger->ticket.since - TICKS_PER_PRIORITY * passenger->robot->job.priority;
}

/* Those that are ready come before those that are still on their way. */
static const Passenger *first_caller(const LiftDesk *desk, int number)
{
    const Passenger *first = NULL;
    ARRAY_EACH (caller, desk->passengers)
        if (caller->ticket.car == number && caller->ticket.called &&
            (!first ||
             (caller->ticket.ready != first->ticket.ready ? caller->ticket.ready
                                                          : turn_of(caller) < turn_of(first))))
            first = caller;
    return first;
}

/* All in a car go to one floor, so none is ever shut in behind one that rides on. A car does not
 * set out elsewhere while a third floor is long overdue. */
static bool may_board(const LiftDesk *desk, const Car *car, const Passenger *caller,
                      const Passenger *first)
{
    if (car->riders.count > 0)
        return caller->ticket.to_floor == car->bound_for;
    int awaited_at = passenger_floor(desk, first);
    return awaited_at == car->floor || awaited_at == caller->ticket.to_floor ||
           turn_of(caller) - turn_of(first) < OVERDUE_TICKS;
}

static Passenger *next_boarder(LiftDesk *desk, int number, Vec *seat)
{
    const Car *car = &desk->cars.items[number];
    const Passenger *first = first_caller(desk, number);
    Passenger *next = NULL;
    if (!first || desk->alarm || car->turning_back || car->riders.count >= car->spec->capacity)
        return NULL;
    ARRAY_EACH (caller, desk->passengers)
        if (caller->ticket.car == number && caller->ticket.ready &&
            passenger_floor(desk, caller) == car->floor &&
            (!next || turn_of(caller) < turn_of(next)) && may_board(desk, car, caller, first) &&
            find_seat(desk, car, robot_shape(caller->robot), seat))
            next = caller;
    return next;
}

static bool last_out_is_in_the_way(const LiftDesk *desk, const Car *car)
{
    if (car->last_out == NOBODY || desk_tick(desk) > car->last_out_at + CLEARING_TICKS)
        return false;
    const Robot *robot = desk->passengers.items[car->last_out].robot;
    return landing_needs(car_landing(car), robot->pose.at, 0);
}

/* They go through the door one at a time. False when there is no one more to wait for. */
static bool let_in(LiftDesk *desk, int number)
{
    const Car *car = &desk->cars.items[number];
    ARRAY_EACH (rider, car->riders)
        if (desk->passengers.items[*rider].presence != PRESENCE_INSIDE)
            return true;
    Vec seat;
    Passenger *next = next_boarder(desk, number, &seat);
    if (next && !last_out_is_in_the_way(desk, car))
        summon(desk, number, next, seat);
    return next != NULL;
}

static void serve(LiftDesk *desk, int number)
{
    Car *car = &desk->cars.items[number];
    review_riders(desk, number);
    if (!let_out(desk, number) && !let_in(desk, number) && all_are_seated(desk, car) &&
        !car->obstructed)
        begin(car, CAR_CLOSING);
}

static void depart(LiftDesk *desk, Car *car, int floor)
{
    car->bound_for = floor;
    begin(car, CAR_MOVING);
    ARRAY_PUSH(*desk->traffic->events, (Event){.kind = "lift_departed",
                                               .lift = car->spec->name,
                                               .from = floor_name(desk->floors, car->floor),
                                               .to = floor_name(desk->floors, floor),
                                               .measure = "riders",
                                               .value = car->riders.count});
}

static void choose_next_move(LiftDesk *desk, int number)
{
    Car *car = &desk->cars.items[number];
    const Passenger *first = first_caller(desk, number);
    Vec seat;
    if (car->riders.count > 0 && (!desk->alarm || car->turning_back))
        depart(desk, car, car->bound_for);
    else if (car->riders.count > 0 || next_boarder(desk, number, &seat))
        begin(car, CAR_OPENING);
    else if (first && passenger_floor(desk, first) != car->floor)
        depart(desk, car, passenger_floor(desk, first));
}

static void arrive(LiftDesk *desk, Car *car)
{
    car->came_from = car->floor;
    car->floor = car->bound_for;
    car->delivered = car->riders.count > 0;
    car->turning_back = false;
    car->last_out = NOBODY;
    car->counts.trips++;
    car->counts.riders += car->riders.count;
    ARRAY_EACH (rider, car->riders)
        desk->passengers.items[*rider].robot->transit.counts.ride_ticks += car->ticks;
    begin(car, car->delivered ? CAR_OPENING : CAR_SHUT);
    ARRAY_PUSH(*desk->traffic->events, (Event){.kind = "lift_arrived",
                                               .lift = car->spec->name,
                                               .floor = floor_name(desk->floors, car->floor)});
}

static void keep_counts(const LiftDesk *desk, int number, CarCounts *counts)
{
    const Car *car = &desk->cars.items[number];
    counts->busy_ticks += car->phase != CAR_SHUT;
    ARRAY_EACH (landing, car->spec->landings)
        counts->longest_queue =
            greater_int(counts->longest_queue, car_queue_length(desk, number, landing->floor));
}

void run_car(LiftDesk *desk, int number)
{
    Car *car = &desk->cars.items[number];
    bool is_over = ++car->ticks >= car_phase_ticks(car);
    if (car->phase == CAR_MOVING && is_over)
        arrive(desk, car);
    else if (car->phase == CAR_OPENING && is_over)
        begin(car, CAR_OPEN);
    else if (car->phase == CAR_CLOSING && is_over)
        begin(car, CAR_SHUT);
    else if (car->phase == CAR_OPEN)
        serve(desk, number);
    if (car->phase == CAR_SHUT)
        choose_next_move(desk, number);
    keep_counts(desk, number, &car->counts);
}
