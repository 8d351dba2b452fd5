#include "robot/battery.h"

#include "base/geometry.h"

#define JOULES_IN_A_WH 3600.0

double battery_cost(const BatterySpec *spec, double mass, double metres, double seconds)
{
    if (!battery_is_fitted(spec))
        return 0;
    return (spec->idle * seconds + spec->rolling * mass * metres) / JOULES_IN_A_WH / spec->capacity;
}

void battery_run(Battery *battery, double cost, double joules)
{
    double capacity = battery->spec->capacity, offered = joules / JOULES_IN_A_WH / capacity;
    double spent = lesser(cost, battery->charge + offered);
    double after = clamp(battery->charge + offered - cost, 0, 1);
    battery->used += spent * capacity;
    battery->charged += lesser(offered, 1 - battery->charge + spent) * capacity;
    battery->charge = after;
    battery->lowest = lesser(battery->lowest, after);
}
