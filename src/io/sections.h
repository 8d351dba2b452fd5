/* The parts of a scenario file. Each reads its own key into reader->scenario. */
#pragma once

#include "io/settings.h"

extern const Setting scenario_settings[], image_settings[], room_settings[], robot_settings[],
    task_settings[], obstacle_settings[], door_settings[], command_settings[];

extern const Setting theta_star_settings[], hybrid_astar_settings[], rrt_settings[],
    rrt_star_settings[], prm_settings[];

extern const Form scenario_form, map_form, robot_keys_form, models_form, robots_form, task_form,
    tasks_form, obstacle_form, obstacles_form, doors_form, commands_form, people_form, zones_form;

extern const char *const behaviour_names[];

/* assets/models.json, compiled in. */
extern const char built_in_models_json[];

extern const Scenario default_scenario;
extern const TaskSpec default_task;
extern const DoorSpec default_door;

RobotSpec default_robot(void);

SettingReader read_world_map, read_models, read_robots, read_tasks, read_obstacles, read_doors,
    read_commands, read_command, read_task, read_obstacle;

void add_command(Reader *reader, Command command);

/* With the command that releases it. */
void add_task(Reader *reader, const TaskSpec *task, bool live);

/* Its model's keys and then its own, none of which may be among `refused`. */
bool read_robot_keys(Reader *reader, cJSON *value, const char *const *refused, RobotSpec *spec);

/* Loads a map unless it is loaded already, and gives its number among the scenario's. */
bool read_map(Reader *reader, cJSON *value, int *number);

/* A raster as a recording holds it. */
cJSON *stored_map_json(const Grid *grid);
bool read_stored_map(Reader *reader, cJSON *value, Grid *grid);

/* Counts a map, or a copy of one, toward the limit on them all. */
bool count_map(Reader *reader, const Grid *grid);

/* Of the scenario as a whole, once it is read. */
bool check_totals(Reader *reader);
bool check_starts(Reader *reader);

/* A text or CSV table as the object that `stations` could have been. */
cJSON *load_station_table(const char *path, LoadLog *log, OrdError *error);

/* See io/spelling.h. */
void respell_scenario(cJSON *json);

/* As apply_override, however the path and the scenario are spelt. */
bool override_scenario(cJSON *json, const char *assignment, OrdError *error);

/* Changes the tree by PATH=VALUE. */
bool apply_override(cJSON *root, const char *assignment, OrdError *error);
