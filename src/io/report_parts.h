/* The parts of the report. Each is a new tree, and has all of its keys from the start of a run, so
 * that `expect` can be checked before it. */
#pragma once

#include "io/run.h"
#include "io/service.h"

cJSON *report_task_counts(const Sim *sim);
cJSON *report_task(const Sim *sim, int number);

/* Of the whole run, at one priority or at ANY_PRIORITY. */
cJSON *report_service(const Sim *sim, int priority);
cJSON *report_hour(const Sim *sim, int hour);
int report_hour_count(const Sim *sim);

cJSON *report_robot(const Sim *sim, int number);
cJSON *report_fleet(const Sim *sim);
cJSON *report_congestion(const Sim *sim, int floor);

/* These add their keys to the report, or to a robot's or a task's entry in it. */
void report_deadlocks(cJSON *report, const Sim *sim);
void report_add_people(cJSON *report, const Sim *sim);
void report_lifts(cJSON *report, const Sim *sim);
void report_waits(cJSON *entry, const Sim *sim, int robot);
void report_rides(cJSON *entry, const Sim *sim, int robot);
void report_add_carry(cJSON *entry, const Sim *sim, const Task *task);

/* NULL, NAN and NOT_YET give null. */
void report_add_text(cJSON *object, const char *key, const char *text);
void report_add_number(cJSON *object, const char *key, double number);
void report_add_time(cJSON *object, const char *key, int tick);

void report_add_durations(cJSON *object, const char *key, Durations durations);

/* In its floor's own coordinates, without a yaw of NAN. A `floor` that has a name follows. */
void report_add_place(cJSON *object, const char *key, const Sim *sim, Pose world);

/* A list such as [x, y]. */
cJSON *report_numbers(const double *numbers, int count);
