/* How much a scenario or a suite may hold. A test holds docs/limits.md to these. */
#pragma once

enum {
    LONGEST_NAME = 200,
    MOST_ROOMS = 1000000,
    MOST_MAPS = 1000,
    MOST_FLOORS = 100,
    MOST_LIFTS = 100,
    MOST_STATION_NAMES = 100000,
    MOST_MUSTERS = 10000,
    MOST_BERTHS = 10000,
    MOST_MODELS = 1000,
    DEEPEST_LIKENESS = 32,
    MOST_ROBOTS = 100000,
    MOST_FLEET_KINDS = 1000,
    MOST_LIDAR_KINDS = 1000,
    MOST_OBSTACLES_IN_ALL = 100000,
    MOST_PEOPLE = 10000,
    MOST_ROUTE_POINTS = 10000,
    MOST_DOORS = 2000,
    MOST_ZONES = 10000,
    MOST_ZONE_CORNERS = 10000,
    MOST_TASKS = 1000000,
    MOST_COMMANDS = 1000000,
    MOST_DEMAND_LINES = 10000,
    MOST_DEMAND_PLACES = 10000,
    MOST_CHECKS = 100000,
    MOST_CASES = 10000,
    MOST_PAIRS = 100000,
    MOST_AXES = 100,
    MOST_AXIS_VALUES = 1000,
    MOST_SEEDS = 10000,
};

#define LONGEST_TIME 3e7 /* seconds; about a year */
#define MOST_AN_HOUR 1e6

/* Sums over a whole file, of things that are each within their own limit. */
#define MOST_CELLS_IN_ALL 1e9
#define MOST_WALL_CORNERS 1e7
#define MOST_MAPPED_CELLS 2e9
#define MOST_BEAMS_IN_ALL 1e8
#define MOST_PARTICLES_IN_ALL 5e7
#define MOST_ZONE_CORNERS_IN_ALL 1e6
#define MOST_ROUND_TRIPS_A_DAY 1e7
#define MOST_SUITE_VALUES 1e7
