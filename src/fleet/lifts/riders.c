#include "fleet/lifts/riders.h"

#include "fleet/lifts/itinerary.h"

#define SEAT_GAP 0.36 /* the claims' margin, and what two robots may stop off their seats */
#define SEAT_STEP 0.05
#define BOARDING_SECONDS 30.0 /* on top of twice the drive */
enum { RESTING_TICKS = 100, TRAPPED_TICKS = 90 * TICKS_PER_SECOND };

static Passenger *rider_at(const LiftDesk *desk, const Car *car, int place)
{
    return &desk->passengers.items[car->riders.items[place]];
}

static bool way_in_is_clear(const LiftDesk *desk, const Car *car, Vec seat, double radius)
{
    const Landing *landing = car_landing(car);
    Vec sill = frame_to_world(landing->frame, (Vec){0, landing->door_middle});
    for (int i = 0; i < car->riders.count; i++) {
        const Passenger *rider = rider_at(desk, car, i);
        double apart = radius + robot_shape(rider->robot)->circumscribed + SEAT_GAP - 1e-6;
        if (segment_distance_squared(sill, seat, rider->seat) < square(apart))
            return false;
    }
    return true;
}

/* In single file if that fills the car, and otherwise from the sides inward. */
bool find_seat(const LiftDesk *desk, const Car *car, const Shape *shape, Vec *seat)
{
    const LiftSpec *lift = car->spec;
    double radius = shape->circumscribed, back = radius + LIFT_WALL_GAP - lift->depth;
    double length = -radius - LIFT_DOOR_GAP - back, pitch = 2 * radius + SEAT_GAP;
    double side = lift->width / 2 - radius - LIFT_WALL_GAP;
    int columns = (lift->capacity - 1) * pitch > length && 2 * side >= pitch
                      ? floor_int(2 * side / pitch) + 1
                      : 1;
    for (int row = 0; row * SEAT_STEP <= length + 1e-9; row++) {
        for (int i = 0; i < columns; i++) {
            int column = i % 2 ? columns - 1 - i / 2 : i / 2;
            double across = columns > 1 ? side * (2.0 * column / (columns - 1) - 1) : 0;
            Vec at = frame_to_world(car_landing(car)->frame, (Vec){back + row * SEAT_STEP, across});
            if (way_in_is_clear(desk, car, at, radius)) {
                *seat = at;
                return true;
            }
        }
    }
    return false;
}

static void take_in(LiftDesk *desk, int number, Passenger *passenger, Role role)
{
    Car *car = &desk->cars.items[number];
    ARRAY_PUSH(car->riders, (int)(passenger - desk->passengers.items));
    passenger->car = number;
    passenger->role = role;
    passenger->robot->transit.access = car_landing(car);
}

void summon(LiftDesk *desk, int number, Passenger *passenger, Vec seat)
{
    Car *car = &desk->cars.items[number];
    Robot *robot = passenger->robot;
    double metres = metres_to_landing(desk, passenger, car_landing(car), robot->pose.at);
    double drive = (lesser(metres, 1000) + car->spec->depth) / robot_drive(robot)->max_speed +
                   2 * PI / robot_drive(robot)->max_turn;
    take_in(desk, number, passenger, ROLE_BOARDING);
    car->bound_for = passenger->ticket.to_floor;
    passenger->ticket.car = NO_CAR;
    passenger->ticket.called = passenger->ticket.ready = passenger->planned = false;
    passenger->seat = seat;
    passenger->willing = true;
    passenger->deadline = desk_tick(desk) + ticks_in(BOARDING_SECONDS + 2 * drive);
    transit_send(robot, TRANSIT_BOARD, (Pose){seat, car->spec->pose.yaw});
}

/* While it rides, the door is a wall to it again. */
static void sit(Passenger *passenger)
{
    passenger->role = ROLE_ABOARD;
    passenger->robot->cannot_make_way = true;
    passenger->robot->transit.leaving = false;
    passenger->robot->transit.access = NULL;
    transit_hold(passenger->robot, TRANSIT_RIDE);
}

static void count_boarding(LiftDesk *desk, Passenger *passenger)
{
    CarCounts *car = &desk->cars.items[passenger->car].counts;
    TransitCounts *own = &passenger->robot->transit.counts;
    int waited = passenger->ticket.waited_ticks;
    car->wait_ticks += waited;
    own->wait_ticks += waited;
    car->longest_wait_ticks = greater_int(car->longest_wait_ticks, waited);
    own->longest_wait_ticks = greater_int(own->longest_wait_ticks, waited);
    passenger->ticket.waited_ticks = passenger->bad_spots.count = 0;
    Event event = lift_event(desk, "lift_boarded", passenger, passenger->car);
    event.measure = "waited";
    event.value = seconds_in(waited);
    ARRAY_PUSH(*desk->traffic->events, event);
}

static void send_out(LiftDesk *desk, Passenger *passenger)
{
    Robot *robot = passenger->robot;
    passenger->role = ROLE_LEAVING;
    passenger->planned = false;
    passenger->next_review = 0;
    robot->cannot_make_way = false;
    robot->transit.leaving = true;
    robot->transit.access = car_landing(&desk->cars.items[passenger->car]);
    transit_release(robot);
}

static void turn_away(LiftDesk *desk, Passenger *passenger, const char *reason)
{
    Event event = lift_event(desk, "lift_dropped", passenger, passenger->car);
    event.reason = reason;
    ARRAY_PUSH(*desk->traffic->events, event);
    send_out(desk, passenger);
}

/* A wait for a robot that is busy or stalled is no fault of the landing's. */
static bool waits_for_busy_robot(const LiftDesk *desk, const Passenger *passenger)
{
    const Traffic *traffic = desk->traffic;
    const Landing *landing = car_landing(&desk->cars.items[passenger->car]);
    ARRAY_EACH (other, desk->passengers)
        if (other->role == ROLE_NONE && robot_is_fixed(other->robot) &&
            landing_needs(landing, other->robot->pose.at, robot_shape(other->robot)->circumscribed))
            return true;
    return traffic->movers[passenger - desk->passengers.items].queued;
}

static void review_boarder(LiftDesk *desk, Passenger *passenger)
{
    const Transit *transit = &passenger->robot->transit;
    bool stalled = passenger_is_stalled(desk, passenger);
    if (!transit->arrived && !transit->failure && !stalled && desk_tick(desk) < passenger->deadline)
        return;
    if (passenger->presence == PRESENCE_INSIDE) {
        if (!transit->arrived)
            passenger->seat = passenger->robot->pose.at;
        count_boarding(desk, passenger);
        sit(passenger);
        return;
    }
    const char *reason = stalled ? "stall" : transit->failure ? transit->failure : REASON_BLOCKED;
    if (!stalled && !waits_for_busy_robot(desk, passenger))
        count_failure(passenger, transit->access, reason);
    passenger->resting_until = desk_tick(desk) + RESTING_TICKS;
    turn_away(desk, passenger, reason);
}

static void let_go(LiftDesk *desk, Car *car, int place)
{
    Passenger *passenger = rider_at(desk, car, place);
    if (car->delivered)
        ARRAY_PUSH(*desk->traffic->events,
                   lift_event(desk, "lift_left", passenger, passenger->car));
    passenger->role = ROLE_NONE;
    passenger->robot->transit.leaving = false;
    passenger->robot->transit.access = NULL;
    car->last_out = car->riders.items[place];
    car->last_out_at = desk_tick(desk);
    car->stuck_ticks = 0;
    for (car->riders.count--; place < car->riders.count; place++)
        car->riders.items[place] = car->riders.items[place + 1];
    car->delivered &= car->riders.count > 0;
}

/* One that was driven in by hand, or has come to rest in the doorway, is shown out. */
static void adopt_strays(LiftDesk *desk, int number)
{
    ARRAY_EACH (stray, desk->passengers) {
        const Robot *robot = stray->robot;
        if (stray->role != ROLE_NONE || stray->presence == PRESENCE_OUTSIDE ||
            stray->sensed_by != number || robot->spec->behaviour != BEHAVIOUR_TASKS ||
            desk_tick(desk) < robot->remote_until || !twist_is_zero(robot->twist) ||
            robot_is_fixed(robot) || robot->state == STATE_CARRY)
            continue;
        drop_ticket(desk, stray, "in_the_way");
        take_in(desk, number, stray, ROLE_LEAVING);
        send_out(desk, stray);
    }
}

void review_riders(LiftDesk *desk, int number)
{
    Car *car = &desk->cars.items[number];
    adopt_strays(desk, number);
    for (int place = car->riders.count - 1; place >= 0; place--) {
        Passenger *rider = rider_at(desk, car, place);
        if (rider->role == ROLE_BOARDING)
            review_boarder(desk, rider);
        else if (rider->role == ROLE_ABOARD && rider->presence != PRESENCE_INSIDE)
            turn_away(desk, rider, "in_the_way");
        if (rider->role == ROLE_LEAVING && rider->presence == PRESENCE_OUTSIDE)
            let_go(desk, car, place);
    }
}

/* A landing that is blocked for good must not keep robots in the car. */
static void turn_back_if_trapped(LiftDesk *desk, Car *car, const Passenger *leaver)
{
    car->stuck_ticks += !passenger_is_stalled(desk, leaver) && !waits_for_busy_robot(desk, leaver);
    for (int i = 0; i < car->riders.count; i++)
        if (car->stuck_ticks < TRAPPED_TICKS || rider_at(desk, car, i)->presence != PRESENCE_INSIDE)
            return;
    for (int i = 0; i < car->riders.count; i++) {
        Passenger *rider = rider_at(desk, car, i);
        ARRAY_PUSH(rider->barred, car_landing(car));
        rider->last_failure = REASON_BLOCKED;
        drop_ticket(desk, rider, REASON_BLOCKED);
        sit(rider);
    }
    const Landing *landings = car->spec->landings.items;
    car->bound_for = car->came_from != car->floor ? car->came_from
                                                  : landings[landings[0].floor == car->floor].floor;
    car->turning_back = true;
    car->delivered = false;
    car->stuck_ticks = 0;
    ARRAY_PUSH(*desk->traffic->events, (Event){.kind = "lift_turned_back",
                                               .lift = car->spec->name,
                                               .floor = floor_name(desk->floors, car->floor)});
}

/* One that no longer needs the ride gets out if it is next to the door and can. Otherwise it rides
 * along, and gets out with the others. */
bool let_out(LiftDesk *desk, int number)
{
    Car *car = &desk->cars.items[number];
    if (car->riders.count == 0)
        return false;
    Passenger *last = rider_at(desk, car, car->riders.count - 1);
    bool shuts_one_in = false;
    for (int i = 0; i < car->riders.count; i++)
        shuts_one_in |= rider_at(desk, car, i)->role == ROLE_LEAVING;
    bool unwilling = !last->willing && !passenger_is_stalled(desk, last);
    if (last->role == ROLE_LEAVING)
        turn_back_if_trapped(desk, car, last);
    else if (car->delivered)
        send_out(desk, last);
    else if (shuts_one_in || (!car->turning_back && (desk->alarm || unwilling)))
        turn_away(desk, last, shuts_one_in ? "in_the_way" : desk->alarm ? "alarm" : "task_changed");
    return last->role == ROLE_LEAVING;
}

bool all_are_seated(const LiftDesk *desk, const Car *car)
{
    for (int i = 0; i < car->riders.count; i++) {
        const Passenger *rider = rider_at(desk, car, i);
        if (rider->role != ROLE_ABOARD || !twist_is_zero(rider->robot->twist))
            return false;
    }
    return true;
}
