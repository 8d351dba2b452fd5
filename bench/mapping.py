"""Map a floor, measure the map, then run tasks on it. See docs/mapping.md, or give --help."""

import argparse
import math
import random
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from running import report_of

Json = dict[str, Any]
Place = tuple[float, float]

SQUARE = 0.1  # the floor is searched in squares of about this side
DOORWAY, ROOMY = 0.35, 0.7  # from the nearest wall: to get through, and to stand or turn
TRIPS = 5
COLUMNS = ("seed  seconds  metres  mean error  worst  true walls  floor  loops  keyframes  "
           "collisions  x real time  tasks")


class Floor:
    """A map's open squares, as the command reads them."""

    def __init__(self, orderly: str, path: Path) -> None:
        def ask(*more: str) -> str:
            return subprocess.run([orderly, "map", path, *more], check=True, capture_output=True,
                                  text=True).stdout

        facts = {line.split()[0]: line.replace(",", " ").split()[1:] for line in ask().splitlines()}
        self.origin = [float(word) for word in facts["origin"][:3]]
        self.resolution = float(facts["resolution"][0])
        self.rows = [line.split(",") for line in ask("--cells", "-").splitlines()]

    def is_free(self, place: Place) -> bool:
        x, y, yaw = self.origin
        at = complex(place[0] - x, place[1] - y) * complex(math.cos(yaw), -math.sin(yaw))
        column, row = math.floor(at.real / self.resolution), math.floor(at.imag / self.resolution)
        return (0 <= row < len(self.rows) and 0 <= column < len(self.rows[0])
                and self.rows[row][column] == "0")

    def open_squares(self) -> set[tuple[int, int]]:
        if self.resolution > SQUARE:
            parts = round(self.resolution / SQUARE)
            return {(x, y) for y in range(len(self.rows) * parts)
                    for x in range(len(self.rows[0]) * parts)
                    if self.rows[y // parts][x // parts] == "0"}
        cells = round(SQUARE / self.resolution)
        return {(x, y) for y in range(len(self.rows) // cells)
                for x in range(len(self.rows[0]) // cells)
                if all(row[x * cells:(x + 1) * cells] == ["0"] * cells
                       for row in self.rows[y * cells:(y + 1) * cells])}

    def roomy_places(self) -> list[Place]:
        """Those of the largest part of the floor that doorways join."""
        side = (self.resolution / round(self.resolution / SQUARE) if self.resolution > SQUARE
                else self.resolution * round(SQUARE / self.resolution))
        passable = shrunk(self.open_squares(), int(DOORWAY / side))
        roomy = shrunk(largest_part(passable), round((ROOMY - DOORWAY) / side))
        x0, y0, yaw = self.origin
        axis = complex(math.cos(yaw), math.sin(yaw)) * side
        places = (complex(x + 0.5, y + 0.5) * axis + complex(x0, y0) for x, y in sorted(roomy))
        return [(round(at.real, 3), round(at.imag, 3)) for at in places]


def shrunk(squares: set[tuple[int, int]], by: int) -> set[tuple[int, int]]:
    for dx, dy in [(1, 0), (0, 1)] * by:
        squares = {(x, y) for x, y in squares
                   if (x + dx, y + dy) in squares and (x - dx, y - dy) in squares}
    return squares


def largest_part(squares: set[tuple[int, int]]) -> set[tuple[int, int]]:
    left, largest = set(squares), list[tuple[int, int]]()
    while len(left) > len(largest):
        part = [left.pop()]
        for x, y in part:
            near = left & {(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)}
            left -= near
            part.extend(near)
        largest = max(largest, part, key=len)
    return set(largest)


def moves(places: list[Place]) -> list[Json]:
    return [{"type": "move", "station": place} for place in places]


def first_run(options: argparse.Namespace, places: list[Place], seed: int) -> Json:
    draw = random.Random(seed)
    start = options.route[0] if options.route else draw.choice(places)
    away = [place for place in places if math.dist(place, start) > 2]
    robot = {"name": "r", "model": options.model, "pose": [*start, draw.uniform(-3, 3)],
             "behaviour": "tasks" if options.route else options.behaviour, "localisation": "slam",
             "odometry_noise": options.alphas, "lidar": {"noise": options.noise}}
    people = [{"route": draw.sample(away, 4), "loop": True} for _ in range(options.people)]
    return {"map": str(options.map.resolve()), "seed": seed, "duration": options.duration,
            "robots": [robot], "people": people,
            "tasks": moves([*options.route[1:], start]) if options.route else []}


def try_seed(options: argparse.Namespace, places: list[Place], seed: int, folder: Path) -> None:
    saved = folder / f"map_{seed}.yaml"
    scenario = first_run(options, places, seed)
    report = report_of(options.orderly, scenario, folder / f"mapping_{seed}.json",
                       "--save-map", saved, *(f"--set={setting}" for setting in options.set))
    made = Floor(options.orderly, saved)
    seen = [place for place in places if made.is_free(place)]
    robot, error = report["robot"]["r"], report["robot"]["r"]["pose_error"]
    print(f"{seed:4}{report['sim_time']:9.0f}{robot['distance']:8.0f}{error['mean']:12.3f}"
          f"{error['max']:7.3f}{robot['map']['true_walls']:12.1%}{len(seen) / len(places):7.1%}"
          f"{robot['map']['loops']:7}{robot['map']['keyframes']:11}{report['collisions']:12}"
          f"{report['sim_time'] / report['timing']['cpu_seconds']:13.0f}", end="")
    scenario["robots"][0].update(behaviour="tasks", localisation="amcl", known_map=saved.name)
    scenario["tasks"] = moves(options.route[1:] or random.Random(seed).sample(seen, TRIPS))
    second = report_of(options.orderly, scenario, folder / f"tasks_{seed}.json")
    print(f"{second['tasks']['done']:5}/{len(scenario['tasks'])}",
          f"with {second['collisions']} collisions" if second["collisions"] else "", flush=True)


def read_route(text: str) -> list[Place]:
    return [(float(x), float(y)) for x, y in (word.split(",") for word in text.split())]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("orderly", help="the command")
    parser.add_argument("map", type=Path)
    parser.add_argument("--route", type=read_route, default=[],
                        help="'X,Y X,Y ...': drive round these by tasks, and back to the first")
    parser.add_argument("--behaviour", default="explore", choices=["explore", "wander"])
    parser.add_argument("--model", default="pmb2")
    parser.add_argument("--people", type=int, default=0)
    parser.add_argument("--alphas", type=float, default=0.02)
    parser.add_argument("--noise", type=float, default=0.02, help="of each range")
    parser.add_argument("--duration", type=float, default=7200)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--set", action="append", default=[], help="as for orderly run")
    parser.add_argument("--keep", type=Path, help="a folder for the scenarios and the maps")
    options = parser.parse_args()
    places = Floor(options.orderly, options.map).roomy_places()
    print(COLUMNS)
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for seed in range(1, options.seeds + 1):
            try_seed(options, places, seed, folder)


if __name__ == "__main__":
    main()
