"""What ten times the robots, floor, tasks or duration costs, on a floor of like rooms."""

import math
import random
from pathlib import Path
from typing import Any, Callable, Iterator

from running import Cost, Runner, print_table

ROOM, ROOM_CELLS, WALL_CELLS, DOOR_CELLS = 10, 200, 3, 40
SCOUT = {"like": "pmb2", "radius": 0.25, "max_speed": 0.4,
         "lidar": {"beams": 360, "fov": 6.2832, "range": 12, "pose": [0, 0, 0]}}
Scenario = dict[str, Any]


def floor(folder: Path, cells: int) -> Scenario:
    """A square of 10 m rooms, with a 2 m doorway in each wall."""
    path = folder / f"{cells}.pgm"
    pier = (ROOM_CELLS - DOOR_CELLS) // 2
    rows = [(room * (cells // ROOM_CELLS + 1))[:cells] for room in (
        bytes(pier) + b"\xfe" * DOOR_CELLS + bytes(pier), b"\xfe" * ROOM_CELLS,
        bytes(WALL_CELLS) + b"\xfe" * (ROOM_CELLS - WALL_CELLS))]
    with path.open("wb") as file:
        file.write(b"P5 %d %d 255\n" % (cells, cells))
        for y in reversed(range(cells)):
            up = y % ROOM_CELLS
            file.write(rows[0 if up < WALL_CELLS else 1 if pier <= up < pier + DOOR_CELLS else 2])
    return {"image": str(path), "resolution": ROOM / ROOM_CELLS}


def places(count: int, per_side: int) -> Iterator[list[float]]:
    """They fill a square of rooms, so that more of them are no more crowded."""
    across = math.ceil(math.sqrt(count))
    for number in range(count):
        yield [ROOM * (index + 0.5) / per_side for index in divmod(number, across)]


def wanderers(plan: Scenario, count: int, duration: int) -> Scenario:
    turns = random.Random(1)
    return {"map": plan, "duration": duration, "step": 0.1, "traffic": "none", "expect": {},
            "models": {"scout": SCOUT},
            "robots": [{"name": f"r{number}", "model": "scout", "behaviour": "wander",
                        "pose": [*at, turns.uniform(-3, 3)]}
                       for number, at in enumerate(places(count, 4))]}


def couriers(plan: Scenario, count: int) -> Scenario:
    """Each goes to the room beyond the next, across the others' ways."""
    starts = list(places(count, 1))
    return {"map": plan, "duration": 300,
            "robots": [{"name": f"r{number}", "pose": [*at, 0]}
                       for number, at in enumerate(starts)],
            "tasks": [{"id": f"t{number}", "robot": f"r{number}",
                       "station": [x + 2 * ROOM - 2, y + ROOM - 2]}
                      for number, (x, y) in enumerate(starts)]}


def backlog(plan: Scenario, count: int, robots: int = 4) -> Scenario:
    """Every task waits for the dispatcher from the start."""
    stops, draws = list(places(16, 2)), random.Random(1)
    return {"map": plan, "duration": 100 * count,
            "robots": [{"name": f"r{number}", "pose": [*at, 0]}
                       for number, at in enumerate(places(robots, 1))],
            "tasks": [{"id": f"t{number}", "station": draws.choice(stops)}
                      for number in range(count)]}


def series(runner: Runner, what: str, sizes: list[int], make: Callable[[int], Scenario],
           with_loading: bool = False) -> Iterator[list[str]]:
    before: Cost | None = None
    for size in sizes:
        cost = runner.run(make(size))
        cost.seconds -= 0 if with_loading else cost.load_seconds
        yield [what, f"{size:,}", f"{cost.seconds:.2f}",
               f"{cost.seconds / before.seconds:.1f}" if before else "", f"{cost.megabytes:.0f}",
               f"{cost.megabytes / before.megabytes:.1f}" if before else ""]
        before = cost


def rows(runner: Runner) -> Iterator[list[str]]:
    small, large = floor(runner.folder, 1000), floor(runner.folder, 7000)
    yield from series(runner, "wanderers", [100, 1000, 10000], lambda n: wanderers(large, n, 20))
    yield from series(runner, "robots with a task", [10, 100, 1000], lambda n: couriers(large, n))
    yield from series(runner, "cells a side, with loading", [1000, 3162, 10000],
                      lambda n: couriers(floor(runner.folder, n), 9), with_loading=True)
    yield from series(runner, "tasks", [30, 300, 3000], lambda n: backlog(small, n))
    yield from series(runner, "seconds", [20, 200, 2000], lambda n: wanderers(small, 100, n))


def measure(runner: Runner) -> None:
    print_table(["what grows", "to", "CPU s", "times", "peak MB", "times"], rows(runner))
