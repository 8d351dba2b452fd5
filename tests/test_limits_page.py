"""docs/limits.md gives the figures that the code holds."""

import re
import unittest

from command import ROOT

# By source file and row, the constants behind the row's figures.
SOURCES = {
    "io/json_parse.c": {"a JSON file": "MOST_MEGABYTES MOST_TOKENS DEEPEST"},
    "io/table.c": {"a table": "MOST_MEGABYTES"},
    "io/table.h": {"rows of a table": "MOST_TABLE_ROWS"},
    "base/yaml_file.c": {"a YAML file": "MOST_MEGABYTES"},
    "base/yaml_file.h": {
        "what a YAML file holds, with aliases followed": "YAML_MOST_VALUES YAML_DEEPEST",
    },
    "base/input_file.h": {"an image or a Moving AI map": "MOST_FILE_MEGABYTES"},
    "io/limits.h": {
        "a name": "LONGEST_NAME",
        "`rooms` of a map": "MOST_ROOMS",
        "corners of the world's walls": "MOST_WALL_CORNERS",
        "different maps and masks": "MOST_MAPS MOST_CELLS_IN_ALL",
        "floors; lifts": "MOST_FLOORS MOST_LIFTS",
        "stations; muster places; chargers and parking places":
            "MOST_STATION_NAMES MOST_MUSTERS MOST_BERTHS",
        "robots": "MOST_ROBOTS MOST_FLEET_KINDS",
        "models": "MOST_MODELS DEEPEST_LIKENESS",
        "all lidars": "MOST_BEAMS_IN_ALL MOST_LIDAR_KINDS",
        "`max_particles` of all `amcl` robots": "MOST_PARTICLES_IN_ALL",
        "`slam` robots × the cells of a map of the whole world": "MOST_MAPPED_CELLS",
        "obstacles, with those of commands": "MOST_OBSTACLES_IN_ALL",
        "people; points of a route or a carrying job": "MOST_PEOPLE MOST_ROUTE_POINTS",
        "doors": "MOST_DOORS",
        "zones": "MOST_ZONES MOST_ZONE_CORNERS MOST_ZONE_CORNERS_IN_ALL",
        "tasks, with those of commands and `demand`": "MOST_TASKS",
        "commands; paths in `expect`": "MOST_COMMANDS MOST_CHECKS",
        "flows, rounds or groups": "MOST_DEMAND_LINES MOST_DEMAND_PLACES",
        "a flow; all rounds": "MOST_AN_HOUR MOST_ROUND_TRIPS_A_DAY",
        "`duration`, and any other time": "LONGEST_TIME",
        "cases of a suite; pairs of a case; seeds": "MOST_CASES MOST_PAIRS MOST_SEEDS",
        "varied paths": "MOST_AXES MOST_AXIS_VALUES",
        "JSON values in the scenarios of all pairs": "MOST_SUITE_VALUES",
    },
    "map/grid.h": {
        "a map, or all floors side by side": "GRID_MAX_SIDE GRID_MAX_CELLS",
        "a cell's side": "GRID_MIN_RESOLUTION GRID_MAX_RESOLUTION",
        "a coordinate": "MAX_COORDINATE",
    },
    "base/shape.h": {"corners of a footprint": "SHAPE_MAX_CORNERS"},
    "lidar/beams.h": {"beams of a lidar": "LIDAR_MAX_BEAMS"},
    "io/localisation_settings.c": {"particles of a robot": "MOST_PARTICLES"},
    "io/read_obstacles.c": {"an obstacle's radius or side": "LARGEST_OBSTACLE"},
    "study/layout.h": {"runs: pairs × variants × seeds": "MOST_RUNS"},
}


def constants(file):
    source = (ROOT / "src" / file).read_text(encoding="utf-8")
    return {name: float(value) for name, value in
            re.findall(r"\b([A-Z_]+)(?: =)? (\d[\d.e]*)\b", source)}


class Page(unittest.TestCase):
    def test_each_figure_is_that_of_the_code(self):
        table = (ROOT / "docs/limits.md").read_text(encoding="utf-8").split("\n\n")[2]
        stated = {what: [float(figure.replace(",", ""))
                         for figure in re.findall(r"\d[\d,.]*", most)]
                  for what, most in re.findall(r"\| (.*) \| (.*) \|", table)[2:]}
        held = {what: [constants(file)[name] for name in names.split()]
                for file, rows in SOURCES.items() for what, names in rows.items()}
        self.assertEqual(stated, held)

    def test_no_limit_of_a_scenario_is_left_out(self):
        self.assertEqual(set(" ".join(SOURCES["io/limits.h"].values()).split()),
                         set(constants("io/limits.h")))
