/* A scenario's `dispatch`, and a robot's `battery`. */
#include "io/read_dispatch.h"

const Setting dispatch_settings[] = {
    {"policy",
     "`nearest`: the free robot that gets there first; `earliest`: the robot that would finish "
     "first, even if it is still at work; `batch`: the best match of all free robots and tasks",
     CHOICE_IN(DispatchSettings, policy, policy_names)},
    {"interval", "between two matchings of `batch`",
     NUMBER_IN(DispatchSettings, interval, 0, 3600, "s")},
    {"preempt", "an urgent task with no free robot pauses one that is not urgent",
     FLAG_IN(DispatchSettings, preempt)},
    {"urgent", "the lowest priority that is urgent",
     WHOLE_IN(DispatchSettings, urgent, LOWEST_PRIORITY, HIGHEST_PRIORITY)},
    {"reassign_after", "how long a robot may stall before its task goes to another",
     NUMBER_IN(DispatchSettings, reassign_after, 0, LONGEST_TIME, "s")},
    {"ageing",
     "a task that names no robot rises a level in the queue each time it has waited this long",
     NUMBER_IN(DispatchSettings, ageing, 1, LONGEST_TIME, "s")},
    {"park_after", "how long a robot is idle before it parks or tops up",
     NUMBER_IN(DispatchSettings, park_after, 0, LONGEST_TIME, "s")},
    {0},
};

const BatterySpec default_battery = {.capacity = 720,
                                     .charge = 1,
                                     .idle = 40,
                                     .rolling = 1,
                                     .reserve = 0.1,
                                     .low = 0.3,
                                     .resume = 0.6,
                                     .top_up = 0.8};

const Setting battery_settings[] = {
    {"capacity", "when it is full", NUMBER_IN(BatterySpec, capacity, 0.001, 1e6, "Wh")},
    {"charge", "at the start; this and the levels below are fractions of the capacity",
     NUMBER_IN(BatterySpec, charge, 0, 1, "")},
    {"idle", "what the robot draws at all times", NUMBER_IN(BatterySpec, idle, 0, 1e5, "W")},
    {"rolling", "what it takes besides to move each kg of robot and load a metre",
     NUMBER_IN(BatterySpec, rolling, 0, 1000, "J")},
    {"reserve", "it takes no task that would leave it less than this at a charger",
     NUMBER_IN(BatterySpec, reserve, 0, 0.9, "")},
    {"low", "under this it charges between tasks, though work waits",
     NUMBER_IN(BatterySpec, low, 0, 0.95, "")},
    {"resume", "and goes back to work at this", NUMBER_IN(BatterySpec, resume, 0, 1, "")},
    {"top_up", "under this it charges when it has nothing to do",
     NUMBER_IN(BatterySpec, top_up, 0, 0.95, "")},
    {0},
};

const Form battery_form = {
    FORM_EITHER, "battery",
    .parts = FORMS(A_FLAG, A_NUMBER(0, 1), AN_OBJECT(battery_settings, &default_battery))};

/* A robot's keys are laid over its model's. */
bool read_battery(Reader *reader, cJSON *value, void *target)
{
    BatterySpec *battery = target;
    if (!battery_is_fitted(battery))
        *battery = default_battery;
    if (cJSON_IsFalse(value))
        *battery = (BatterySpec){0};
    if (cJSON_IsNumber(value))
        return read_number(reader, value, 0, 1, &battery->charge);
    return cJSON_IsBool(value) || read_settings(reader, value, battery_settings, battery);
}
