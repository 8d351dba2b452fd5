#include "fleet/lifts/itinerary.h"

#include "fleet/lifts/car.h"

#define REACH_UNIT 0.1 /* metres in one step of a stored length */
#define GATE_SLACK 1.0
#define WORTH_A_CHANGE 8.0 /* seconds */
#define SECONDS_PER_RIDER 6.0
#define USUALLY_OPEN 40.0
enum { BLOCK = 4 /* nodes each way that share a length */ };

static int block_of(const Reach *reach, int node)
{
    int columns = reach->field->columns;
    return node / columns / BLOCK * reach->columns + node % columns / BLOCK;
}

/* Each block holds one more than the least length within it, so 0 is out of reach. */
static uint16_t *flood_from(const Reach *reach, const Landing *landing, PlanScratch *plan)
{
    uint16_t *blocks = NEW_ARRAY(uint16_t, reach->columns * (reach->field->rows / BLOCK + 1));
    Vec gate = landing_gate(landing);
    costmap_reset(&plan->costmap, reach->field, reach->radius, &(Inflation){.scaling = 1});
    if (!costmap_find_room(&plan->costmap, &gate, GATE_SLACK))
        return blocks;
    search_begin(&plan->search, &plan->costmap, costmap_node_at(&plan->costmap, gate), NO_NODE);
    for (int node; (node = search_next(&plan->search)) != NO_NODE;) {
        uint16_t *block = &blocks[block_of(reach, node)];
        if (*block == 0)
            *block =
                (uint16_t)lesser(search_lower_bound(&plan->search) / REACH_UNIT + 1, UINT16_MAX);
    }
    return blocks;
}

static const Reach *reach_for(LiftDesk *desk, const Passenger *passenger)
{
    const Robot *robot = passenger->robot;
    double radius = robot_shape(robot)->inscribed + robot->spec->navigation.inflation.padding;
    ARRAY_EACH (known, desk->reaches)
        if (known->field == passenger->field && known->radius == radius)
            return known;
    Reach reach = {passenger->field, radius, passenger->field->columns / BLOCK + 1,
                   NEW_ARRAY(uint16_t *, desk->stops.count)};
    for (int i = 0; i < desk->stops.count; i++)
        reach.blocks[i] =
            flood_from(&reach, desk->stops.items[i].landing, &desk->traffic->work->plan);
    ARRAY_PUSH(desk->reaches, reach);
    return &desk->reaches.items[desk->reaches.count - 1];
}

void reaches_free(LiftDesk *desk)
{
    ARRAY_EACH (reach, desk->reaches) {
        for (int i = 0; i < desk->stops.count; i++)
            free(reach->blocks[i]);
        free((void *)reach->blocks);
    }
    free(desk->reaches.items);
}

/* A goal may lie a little nearer a wall than the robot's centre can. */
static double metres_to_stop(const Reach *reach, int stop, Vec from)
{
    double step = BLOCK * reach->field->spacing;
    for (int i = 0; i < 9; i++) {
        Vec at = i == 0 ? from : vec_add(from, vec_scale(vec_heading(i * PI / 4), step));
        int node = field_square(reach->field, at).node;
        int steps = node < 0 ? 0 : reach->blocks[stop][block_of(reach, node)];
        if (steps > 0)
            return (steps - 1) * REACH_UNIT;
    }
    return INFINITY;
}

static double metres_on_floor(const LiftDesk *desk, const Reach *reach, int stop, Vec from)
{
    return desk->stops.items[stop].landing->floor == floor_at(desk->floors, from)
               ? metres_to_stop(reach, stop, from)
               : INFINITY;
}

double metres_to_landing(LiftDesk *desk, const Passenger *passenger, const Landing *landing,
                         Vec from)
{
    int stop = 0;
    while (desk->stops.items[stop].landing != landing)
        stop++;
    return metres_on_floor(desk, reach_for(desk, passenger), stop, from);
}

typedef struct Trip {
    LiftDesk *desk;
    const Passenger *passenger;
    const Reach *reach;
    double speed;
} Trip;

static bool may_use(const Trip *trip, const Stop *stop)
{
    ARRAY_EACH (barred, trip->passenger->barred)
        if (*barred == stop->landing)
            return false;
    return lift_takes(trip->desk->cars.items[stop->car].spec, robot_shape(trip->passenger->robot));
}

static double seconds_to_stop(const Trip *trip, const Stop *stop, Vec from)
{
    int number = (int)(stop - trip->desk->stops.items);
    return metres_on_floor(trip->desk, trip->reach, number, from) / trip->speed;
}

/* INFINITY unless one lift joins the two, and the robot may use both. */
static double seconds_between(const Trip *trip, const Stop *in, const Stop *out)
{
    return in != out && in->car == out->car && may_use(trip, in) && may_use(trip, out)
               ? lift_expected_seconds(trip->desk->cars.items[in->car].spec, in->landing->floor,
                                       out->landing->floor)
               : INFINITY;
}

/* Dijkstra's algorithm, back from the goal. */
static void time_onward(const Trip *trip)
{
    LiftDesk *desk = trip->desk;
    ARRAY_EACH (stop, desk->stops) {
        stop->onward = seconds_to_stop(trip, stop, trip->passenger->robot->job.goal.at);
        stop->settled = false;
    }
    for (;;) {
        Stop *out = NULL;
        ARRAY_EACH (stop, desk->stops)
            out = !stop->settled && stop->onward < (out ? out->onward : INFINITY) ? stop : out;
        if (!out)
            return;
        out->settled = true;
        ARRAY_EACH (in, desk->stops) {
            double rest = seconds_between(trip, in, out) + out->onward;
            for (int i = 0; i < desk->stops.count && rest < INFINITY; i++) {
                Stop *before = &desk->stops.items[i];
                before->onward =
                    lesser(before->onward,
                           seconds_to_stop(trip, in, landing_gate(before->landing)) + rest);
            }
        }
    }
}

/* A car that has stood open too long is taken to stand as long again. */
static double seconds_until_free(const LiftDesk *desk, const Car *car, int floor, int to_floor)
{
    const LiftSpec *lift = car->spec;
    bool loads = car->phase == CAR_OPEN && !car->delivered;
    double held = car->phase == CAR_OPEN ? greater(seconds_in(car->ticks) - USUALLY_OPEN, 0) : 0;
    ARRAY_EACH (rider, car->riders)
        held = greater(held, seconds_in(desk->passengers.items[*rider].robot->stalled_until -
                                        desk_tick(desk)));
    if (loads && car->floor == floor && car->bound_for == to_floor &&
        car->riders.count < lift->capacity)
        return held;
    bool sets_out = car->riders.count > 0 && !car->delivered && car->phase != CAR_MOVING;
    int ends_at = sets_out || car->phase == CAR_MOVING ? car->bound_for : car->floor;
    double seconds = held + seconds_in(greater_int(car_phase_ticks(car) - car->ticks, 0)) +
                     SECONDS_PER_RIDER * car->riders.count +
                     lift_ride_seconds(lift, ends_at, floor);
    return seconds + (sets_out ? lift_expected_seconds(lift, car->floor, ends_at) / 2 : 0) +
           (ends_at != floor ? lift->door_time : 0);
}

/* Those ahead of it at its own landing fill whole rides, and the others' rides come between. */
static double seconds_in_queue(const Trip *trip, const Stop *in, const Stop *out)
{
    const LiftDesk *desk = trip->desk;
    const LiftSpec *lift = desk->cars.items[in->car].spec;
    const Ticket *own = &trip->passenger->ticket;
    int alike = 0, others = 0;
    ARRAY_EACH (other, desk->passengers) {
        const Ticket *ticket = &other->ticket;
        if (other == trip->passenger || ticket->car != in->car || !ticket->called ||
            (own->called && ticket->since > own->since))
            continue;
        bool is_alike = passenger_floor(desk, other) == in->landing->floor &&
                        ticket->to_floor == out->landing->floor;
        alike += is_alike;
        others += !is_alike;
    }
    int full_rides = alike / lift->capacity;
    return (1.5 * full_rides + 0.5 * others / lift->capacity) * seconds_between(trip, in, out);
}

/* Only a ride that leaves less to do will serve, or queues could send a robot round in circles. */
static double seconds_by(const Trip *trip, const Stop *in, const Stop *out, double least)
{
    double drive = seconds_to_stop(trip, in, trip->passenger->robot->pose.at);
    double ride = seconds_between(trip, in, out);
    if (drive + ride == INFINITY || out->onward >= least)
        return INFINITY;
    double free_in = seconds_until_free(trip->desk, &trip->desk->cars.items[in->car],
                                        in->landing->floor, out->landing->floor);
    return greater(drive, free_in + seconds_in_queue(trip, in, out)) + drive / 4 + ride +
           out->onward - (in->car == trip->passenger->ticket.car ? WORTH_A_CHANGE : 0);
}

/* Two parts of one floor are apart if a landing can be reached from just one of them. */
static bool can_drive_there(const Trip *trip)
{
    const Robot *robot = trip->passenger->robot;
    ARRAY_EACH (stop, trip->desk->stops)
        if ((seconds_to_stop(trip, stop, robot->pose.at) < INFINITY) !=
            (seconds_to_stop(trip, stop, robot->job.goal.at) < INFINITY))
            return false;
    return true;
}

Journey choose_journey(LiftDesk *desk, const Passenger *passenger, Ride *ride)
{
    const Robot *robot = passenger->robot;
    bool same_floor =
        floor_at(desk->floors, robot->job.goal.at) == passenger_floor(desk, passenger);
    Journey without_lifts = same_floor ? JOURNEY_DIRECT : JOURNEY_NONE;
    if (desk->stops.count == 0)
        return without_lifts;
    if (cars_hold(desk->lifts, robot->job.goal.at, 0))
        return JOURNEY_NONE;
    Trip trip = {desk, passenger, reach_for(desk, passenger), robot_drive(robot)->max_speed};
    if (same_floor && can_drive_there(&trip))
        return JOURNEY_DIRECT;
    time_onward(&trip);
    double least = INFINITY, best = INFINITY;
    ARRAY_EACH (in, desk->stops)
        ARRAY_EACH (out, desk->stops)
            if (in->car == out->car)
                least = lesser(least, seconds_to_stop(&trip, in, robot->pose.at) +
                                          seconds_between(&trip, in, out) + out->onward);
    ARRAY_EACH (in, desk->stops) {
        ARRAY_EACH (out, desk->stops) {
            double seconds = in->car == out->car ? seconds_by(&trip, in, out, least) : INFINITY;
            if (seconds < best) {
                best = seconds;
                *ride = (Ride){in->car, out->landing->floor};
            }
        }
    }
    return best < INFINITY ? JOURNEY_BY_LIFT : without_lifts;
}
