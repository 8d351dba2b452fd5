#include "sim/premises.h"

#include "robot/people/wariness.h"

void premises_brief_robot(Sim *sim, int number)
{
    const Scenario *scenario = sim->scenario;
    Robot *robot = &sim->robots[number];
    Behaviour behaviour = robot->spec->behaviour;
    if (scenario->zones.count > 0)
        robot->zoning.zones = &scenario->zones;
    if (behaviour == BEHAVIOUR_WANDER)
        robot->zoning.fences = site_fences(&sim->site);
    if (scenario->people.count > 0)
        robot->courtesy.settings = &scenario->courtesy;
    if (scenario->people.count > 0 && behaviour == BEHAVIOUR_TASKS) {
        robot->obstacles.expects_people = true;
        wariness_restrict(&sim->specs[number]);
    }
}

static void watch_zone(Sim *sim, Robot *robot, int number)
{
    const Zone *zone = &sim->scenario->zones.items[number];
    IntArray *inside = &robot->zoning.inside;
    int place = 0;
    while (place < inside->count && inside->items[place] != number)
        place++;
    bool was_inside = place < inside->count;
    if (zone_contains(zone, sim_true_pose(sim, (int)(robot - sim->robots)).at) == was_inside)
        return;
    if (was_inside)
        inside->items[place] = inside->items[--inside->count];
    else
        ARRAY_PUSH(*inside, number);
    ARRAY_PUSH(sim->events, (Event){.kind = was_inside ? "zone_left" : "zone_entered",
                                    .robot = robot->spec->name,
                                    .zone = zone->name});
}

void premises_watch_zones(Sim *sim)
{
    for (int zone = 0; zone < sim->scenario->zones.count; zone++)
        for (int i = 0; i < sim->robot_count; i++)
            watch_zone(sim, &sim->robots[i], zone);
}
