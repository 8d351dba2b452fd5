#include "sim/lifts.h"

#include "fleet/reserve/reserve.h"
#include "world/by_hand.h"

#define DOOR_BERTH 0.06 /* that all must keep from a door before it shuts */
#define SILL_GAP 0.02
#define NOTICE_SECONDS 0.3

int count_landings(const Scenario *scenario)
{
    int count = 0;
    ARRAY_EACH (lift, scenario->lifts)
        count += lift->landings.count;
    return count;
}

/* The fleet knows the building, even where a robot does not. */
static void learn_building(Sim *sim)
{
    ARRAY_EACH (passenger, sim->lifts.passengers) {
        RobotSpec informed = *passenger->robot->spec;
        informed.known_map = WORLD_MAP;
        informed.localisation.kind = LOCALISATION_TRUTH;
        passenger->field = site_known_map(&sim->site, &informed).keep_out;
    }
}

/* A door is solid unless it stands fully open. */
static void work_doors(Sim *sim)
{
    const LiftDesk *desk = &sim->lifts;
    for (int i = 0; i < desk->stops.count; i++) {
        const Stop *stop = &desk->stops.items[i];
        const Car *car = &desk->cars.items[stop->car];
        int body = sim->first_body[BODY_LIFT] + i;
        bool solid = car->phase != CAR_OPEN || car->floor != stop->landing->floor;
        if (solid == (sim->scene.bodies.items[body].shape != NULL))
            continue;
        if (solid)
            world_add_fixed(sim->world, body, &car->spec->door,
                            (Pose){landing_door(stop->landing).origin, car->spec->pose.yaw});
        else
            world_remove(sim->world, body);
        sim_show_body(sim, body, solid ? &car->spec->door : NULL, car->spec->name);
    }
}

void lifts_start(Sim *sim)
{
    const Scenario *scenario = sim->scenario;
    sim->lifts = (LiftDesk){.floors = &scenario->floors,
                            .lifts = &scenario->lifts,
                            .muster = scenario->muster.items,
                            .muster_count = scenario->muster.count,
                            .traffic = &sim->traffic};
    lift_desk_open(&sim->lifts, sim->robots, sim->robot_count);
    if (scenario->lifts.count > 0)
        learn_building(sim);
    work_doors(sim);
}

void sound_alarm(Sim *sim, double seconds)
{
    learn_building(sim);
    sim->lifts.alarm_until = greater_int(sim->lifts.alarm_until, sim->tick + ticks_in(seconds));
    ARRAY_PUSH(sim->events, (Event){.kind = "alarm", .measure = "for", .value = seconds});
}

/* One that could not stop short of the door is as good as in the doorway. */
static Presence sense_body(const Sim *sim, const Car *car, int body)
{
    const Landing *landing = car_landing(car);
    const BodyState *state = world_body(sim->world, body);
    double radius = sim->scene.bodies.items[body].shape->circumscribed;
    double distance = car_distance(car->spec, landing, state->pose.at);
    Vec at = frame_to_local(landing->frame, state->pose.at);
    if (distance == 0)
        return at.x + radius < -SILL_GAP ? PRESENCE_INSIDE : PRESENCE_DOORWAY;
    Vec velocity = vec_rotate(state->twist.linear, state->frame.axis);
    double nearing = greater(-vec_dot(velocity, landing->frame.axis), 0);
    double run =
        nearing * NOTICE_SECONDS +
        (body < sim->robot_count ? drive_braking_distance(robot_drive(&sim->robots[body]), nearing)
                                 : 0);
    return at.x > 0 && distance - run < radius + DOOR_BERTH ? PRESENCE_DOORWAY : PRESENCE_OUTSIDE;
}

static void sense_car(Sim *sim, int number)
{
    Car *car = &sim->lifts.cars.items[number];
    car->obstructed = false;
    for (int body = 0; body < sim->first_body[BODY_LIFT]; body++) {
        bool is_leaf = sim_body_kind(sim, body) == BODY_DOOR;
        Presence presence = is_leaf || !sim->scene.bodies.items[body].shape
                                ? PRESENCE_OUTSIDE
                                : sense_body(sim, car, body);
        bool rides = ints_hold(&car->riders, body);
        car->obstructed |= presence != PRESENCE_OUTSIDE && !rides;
        Passenger *passenger = body < sim->robot_count ? &sim->lifts.passengers.items[body] : NULL;
        if (passenger &&
            (rides || (passenger->role == ROLE_NONE &&
                       (presence != PRESENCE_OUTSIDE || passenger->sensed_by == number)))) {
            passenger->presence = presence;
            passenger->sensed_by = number;
        }
    }
}

/* The car has taken its standing riders straight up or down: on their floors, they have not moved.
 */
static void carry_riders(Sim *sim, const Car *car)
{
    const Floors *floors = &sim->scenario->floors;
    ARRAY_EACH (rider, car->riders) {
        Pose pose = sim_true_pose(sim, *rider);
        int from = floor_at(floors, pose.at);
        if (from == car->floor)
            continue;
        Vec shift = vec_sub(floors->items[car->floor].offset, floors->items[from].offset);
        world_set_down(sim->world, *rider, (Pose){vec_add(pose.at, shift), pose.yaw});
        sim->scene.bodies.items[*rider].frame = world_body(sim->world, *rider)->frame;
        robot_change_floor(&sim->robots[*rider], shift);
        if (sim->traffic.ledger)
            reserve_withdraw(sim->traffic.ledger, *rider);
    }
}

void lifts_work(Sim *sim)
{
    for (int i = 0; i < sim->lifts.cars.count; i++)
        if (sim->lifts.cars.items[i].phase == CAR_OPEN)
            sense_car(sim, i);
    lift_desk_direct(&sim->lifts);
    ARRAY_EACH (car, sim->lifts.cars)
        carry_riders(sim, car);
    work_doors(sim);
}
