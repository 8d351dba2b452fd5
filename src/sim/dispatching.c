#include "sim/dispatching.h"

/* Adds a portage for each pair of its landings, or what each would take one robot. */
static void add_lift(Dispatching *dispatching, const LiftSpec *lift, const RobotSpec *rider)
{
    ARRAY_EACH (a, lift->landings) {
        for (const Landing *b = lift->landings.items; b < a; b++) {
            if (!rider)
                ARRAY_PUSH(dispatching->portages, (Portage){{landing_gate(a), landing_gate(b)}});
            else if (lift_takes(lift, &rider->vehicle.shape))
                ARRAY_PUSH(dispatching->portage_seconds,
                           lift_expected_seconds(lift, a->floor, b->floor));
            else
                ARRAY_PUSH(dispatching->portage_seconds, INFINITY);
        }
    }
}

/* A map that a robot makes keeps changing, so the dispatcher takes it for one with no map. */
static const DistanceField *field_known_to(Sim *sim, RobotSpec spec)
{
    spec.localisation.kind = LOCALISATION_TRUTH;
    return site_known_map(&sim->site, &spec).keep_out;
}

static Building describe_building(Dispatching *dispatching, Sim *sim)
{
    const Scenario *scenario = sim->scenario;
    dispatching->fields = NEW_ARRAY(const DistanceField *, sim->robot_count);
    ARRAY_EACH (lift, scenario->lifts)
        add_lift(dispatching, lift, NULL);
    for (int i = 0; i < sim->robot_count; i++) {
        dispatching->fields[i] = field_known_to(sim, sim->specs[i]);
        ARRAY_EACH (lift, scenario->lifts)
            add_lift(dispatching, lift, &sim->specs[i]);
    }
    ARRAY_EACH (berth, scenario->berths)
        if (is_charger(berth))
            ARRAY_PUSH(dispatching->chargers, berth->pose.at);
    return (Building){.fields = dispatching->fields,
                      .zones = &scenario->zones,
                      .doors = scenario->doors.items,
                      .door_count = scenario->doors.count,
                      .portages = dispatching->portages.items,
                      .portage_count = dispatching->portages.count,
                      .portage_seconds = dispatching->portage_seconds.items,
                      .chargers = dispatching->chargers.items,
                      .charger_count = dispatching->chargers.count};
}

Dispatching *dispatching_new(Sim *sim)
{
    const Scenario *scenario = sim->scenario;
    Dispatching *dispatching = NEW(Dispatching);
    Dispatcher *dispatcher = &dispatching->dispatcher;
    ARRAY_EACH (station, scenario->stations)
        ARRAY_PUSH(dispatching->stations, station->pose.at);
    dispatcher->settings = &scenario->dispatch;
    dispatcher->carrying_speed = scenario->carrying.speed;
    dispatcher->board = &sim->board;
    dispatcher->travel =
        travel_new(describe_building(dispatching, sim), sim->robots, sim->robot_count);
    dispatcher->depot = depot_new(&scenario->berths, &dispatching->stations, &sim->board,
                                  &dispatcher->travel, scenario->dispatch.park_after);
    dispatcher_start(dispatcher);
    return dispatching;
}

void dispatching_free(Dispatching *dispatching)
{
    dispatcher_free(&dispatching->dispatcher);
    free((void *)dispatching->fields);
    free(dispatching->chargers.items);
    free(dispatching->stations.items);
    free(dispatching->portages.items);
    free(dispatching->portage_seconds.items);
    free(dispatching);
}

void run_batteries(Sim *sim)
{
    Depot *depot = &sim->dispatching->dispatcher.depot;
    for (int i = 0; i < sim->robot_count && depot->in_use; i++) {
        const BodyState *body = world_body(sim->world, i);
        depot_run_battery(depot, i, body->pose, body->twist);
        sim->hash = hash_number(sim->hash, depot->batteries[i].charge);
    }
}
