/* A scenario's `dispatch`, `chargers`, `parking`, `fleet` and `demand`, and a robot's `battery`. */
#pragma once

#include "io/settings.h"

extern const Setting dispatch_settings[], battery_settings[], charger_settings[],
    parking_settings[], demand_settings[], flow_settings[], round_settings[], logged_settings[];
extern const Form battery_form, chargers_form, parking_form, fleet_form, demand_form, needs_form,
    load_size_form;
extern const BatterySpec default_battery;

SettingReader read_battery, read_chargers, read_parking, read_fleet, read_demand;

/* Into the `fittings` of Needs. */
SettingReader read_needs;

/* A Vec from [length, width]. */
SettingReader read_load_size;

/* Refuses a charger that gives a robot no more than it uses. */
bool check_charger_power(Reader *reader);
