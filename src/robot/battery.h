/* A robot's battery. Levels of charge are fractions of its capacity. */
#pragma once

#include <stdbool.h>

#define REASON_BATTERY_FLAT "battery_flat"

typedef struct BatterySpec {
    double capacity; /* Wh; 0 for a robot that has none, and never runs down */
    double charge;   /* at the start */
    double idle;     /* W, at all times */
    double rolling;  /* J for each kg moved a metre */
    double reserve, low, resume, top_up;
} BatterySpec;

typedef struct Battery {
    const BatterySpec *spec;
    double charge, lowest;
    double used, charged; /* Wh */
    int charges;          /* times that it has been plugged in */
    bool flat;
} Battery;

/* The part of the capacity that it takes to move a mass, the robot's own included. */
double battery_cost(const BatterySpec *spec, double mass, double metres, double seconds);

/* Spends a part of the capacity, while it is offered `joules` by a charger. */
void battery_run(Battery *battery, double cost, double joules);

static inline bool battery_is_fitted(const BatterySpec *spec)
{
    return spec->capacity > 0;
}

static inline bool battery_is_full(const Battery *battery)
{
    return battery->charge >= 1;
}
