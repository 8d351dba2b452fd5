/* A scenario's `floors`, `lifts` and `muster`, and the coordinates of things on a floor. */
#pragma once

#include "io/settings.h"

extern const Setting floor_settings[], lift_settings[];
extern const Form floors_form, lifts_form, muster_form, floor_pose_form;
extern const LiftSpec default_lift;

SettingReader read_floors, read_lifts, read_muster;

/* A Pose in the world from [x, y] or [x, y, yaw], either of which may end with a floor's name. */
SettingReader read_floor_pose;

/* Turns a point of the floor being read into one of the world. It fails for a point so far off that
 * floor that it would land on another. */
bool place_on_floor(Reader *reader, Vec *point);

/* The same check for all of a box. */
bool check_on_floor(Reader *reader, Box box);

/* The number of the floor that `value` names, into an int. */
SettingReader read_floor_number;

/* Refuses a thing that would stand in a lift's shaft. */
bool check_out_of_cars(Reader *reader, const Shape *shape, Pose pose);

/* A pose of the world as a file gives it: to a centimetre, with its floor if there are several. */
cJSON *place_json(const Floors *floors, Pose pose);
