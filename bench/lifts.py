#!/usr/bin/env python3
"""Soak the lifts: seeded buildings and busy traffic, with cancels, pauses, stalls and alarms.

Every run's trace is audited: a robot changes floor only in a car, standing, behind shut doors and
after the travel time; no car takes more than its capacity; and none holds a robot at the end.
"""

import argparse
import csv
import json
import math
import random
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from running import report_of

Json = dict[str, Any]
Row = dict[str, str]

ROOT = Path(__file__).resolve().parent.parent
MODELS = ("pmb2", "pmb2", "pmb2", "p3dx", "triorb", "jackal", "pr2")
SHAFT_PITCH = 3.5


def draw_lifts(rng: random.Random, floors: list[str]) -> list[Json]:
    """Cars along the south of the lobby. In tall buildings, some trips need a change of lift."""
    count = rng.randint(1, 3)
    split = len(floors) > 2 and count > 1 and rng.random() < 0.6
    lifts = []
    for index in range(count):
        depth, width = rng.choice(((1.5, 1.4), (2.2, 1.6), (2.7, 1.8), (2.0, 2.4)))
        stops = (floors[:2] if index == 0 else floors[1:]) if split else floors
        lifts.append({"name": f"lift_{index}", "size": [depth, width], "floors": stops,
                      "pose": [2 + SHAFT_PITCH * index, -0.2 - depth / 2, math.pi / 2],
                      "capacity": rng.randint(1, 4), "door_time": rng.choice((1, 3)),
                      "travel_time": rng.choice((3, 8))})
    return lifts


def draw_floor(rng: random.Random, name: str, lifts: list[Json]) -> Json:
    """A lobby or only a passage before the lifts, a corridor, and rooms off that."""
    lobby, corridor = rng.choice((1.6, 2.45, 4.0, 5.0)), rng.choice((1.5, 2.45))
    wide = SHAFT_PITCH * len(lifts) + 0.5
    count = rng.randint(3, 5)
    rooms = [[0, 0, wide, lobby], [wide, 0, wide + 4.5 * count, corridor]]
    for lift in lifts:
        x, (depth, width) = lift["pose"][0], lift["size"]
        if name in lift["floors"]:
            rooms += [[x - width / 2, -0.2 - depth, x + width / 2, -0.2],
                      [x - 0.6, -0.2, x + 0.6, 0]]
    stations = {}
    for index in range(count):
        x, y = wide + 0.3 + 4.5 * index, corridor + 0.2
        rooms += [[x, y, x + 4.2, y + 4.5], [x + 1.5, corridor, x + 2.7, y]]
        stations[f"{name}_{index}"] = [x + 2.1, y + 2.6]
    return {"name": name, "map": {"rooms": rooms}, "stations": stations}


def draw_work(rng: random.Random, stations: list[str], robots: list[Json], count: int,
              span: float) -> Json:
    tasks: list[Json] = []
    commands: list[Json] = []
    for number in range(count):
        at, name = round(rng.uniform(0, span), 1), f"t{number}"
        source, target = rng.sample(stations, 2)
        tasks.append({"id": name, "type": "deliver", "from": source, "to": target, "at": at,
                      "load": 3, "unload": 3, "priority": rng.randint(2, 8)})
        when, luck = round(at + rng.uniform(10, 150), 1), rng.random()
        if luck < 0.2:
            commands.append({"at": when, "do": "cancel", "task": name})
        elif luck < 0.35:
            commands += [{"at": when, "do": "pause", "task": name},
                         {"at": when + rng.randint(1, 40), "do": "resume", "task": name}]
        elif luck < 0.5:
            commands.append({"at": when, "do": "stall", "robot": rng.choice(robots)["name"],
                             "for": rng.randint(2, 40)})
    if rng.random() < 0.5:
        commands.append({"at": rng.randint(20, int(span)), "do": "alarm",
                         "for": rng.randint(5, 90)})
    return {"tasks": tasks, "commands": commands, "duration": span + 150 * count}


def building(seed: int) -> Json:
    """Two to four floors of different sizes, one to three lifts, and a mixed fleet."""
    rng = random.Random(seed)
    names = [f"f{number}" for number in range(rng.randint(2, 4))]
    lifts = draw_lifts(rng, names)
    floors = [draw_floor(rng, name, lifts) for name in names]
    stations = [name for floor in floors for name in floor["stations"]]
    robots = [{"name": f"r{number}", "model": rng.choice(MODELS), "pose": start}
              for number, start in enumerate(rng.sample(stations, rng.randint(3, 6)))]
    return {"seed": seed, "floors": floors, "lifts": lifts, "robots": robots,
            **draw_work(rng, stations, robots, 2 * len(robots), 120)}


def hospital(seed: int) -> Json:
    """The shipped two floors and three lifts, with 25 robots at ten times a usual day's rate."""
    rng = random.Random(seed)
    shipped: Json = json.loads((ROOT / "scenarios/floors.json").read_text(encoding="utf-8"))
    names = []
    for floor in shipped["floors"]:
        for key in ("map", "stations"):
            floor[key] = str(ROOT / "scenarios" / floor[key])
        names += [row["name"] for row in read_rows(Path(floor["stations"]))]
    homes = [name for name in names if name.startswith(("dock_", "bay_", "charger_"))]
    stations = [name for name in names if name not in homes and "lifts" not in name]
    robots = [{"name": f"r{number}", "pose": home}
              for number, home in enumerate(rng.sample(homes, 25))]
    return {"seed": seed, "robots": robots, **draw_work(rng, stations, robots, 60, 400),
            **{key: shipped[key] for key in ("floors", "lifts", "people")}}


def read_rows(path: Path) -> Iterable[Row]:
    with path.open(encoding="utf-8", newline="") as file:
        yield from csv.DictReader(file)


def is_in_car(lift: Json, row: Row) -> bool:
    x, y, yaw = lift["pose"]
    east, north = float(row["x"]) - x, float(row["y"]) - y
    return bool(abs(east * math.cos(yaw) + north * math.sin(yaw)) < lift["size"][0] / 2
                and abs(north * math.cos(yaw) - east * math.sin(yaw)) < lift["size"][1] / 2)


def audit_trace(scenario: Json, rows: Iterable[Row]) -> list[str]:
    names = [floor["name"] for floor in scenario["floors"]]
    usual: Json = {"capacity": 1, "travel_time": 8, "floors": names}
    lifts: dict[str, Json] = {lift["name"]: {**usual, **lift} for lift in scenario["lifts"]}
    faults = []
    last: dict[str, Row] = {}
    moved_at: dict[str, float] = {}
    open_at: dict[str, float] = {}
    riders: Counter[tuple[str, str]] = Counter()
    for row in rows:
        name, time = row["name"], float(row["t"])
        if row["kind"] == "lift" and row["state"] != "MOVING":
            open_at[name] = time
        if row["kind"] != "robot":
            continue
        before, last[name] = last.get(name, row), row
        step = sum(abs(float(row[key]) - float(before[key])) for key in ("x", "y", "yaw"))
        if step > 1e-4:
            moved_at[name] = time
        if before["floor"] == row["floor"]:
            continue
        lift = next((lift for lift in lifts.values() if is_in_car(lift, row)), None)
        if not lift:
            faults.append(f"{name} changed floor outside a car at {time}")
            continue
        ride = lift["travel_time"] * abs(int(row["floor"]) - int(before["floor"])) - 1e-6
        riders[lift["name"], row["t"]] += 1
        if time - max(moved_at.get(name, 0), open_at[lift["name"]]) < ride:
            faults.append(f"{name} rode too fast, or not standing behind shut doors, at {time}")
    faults += [f"{lift} carried {count} at {time}" for (lift, time), count in riders.items()
               if count > lifts[lift]["capacity"]]
    return faults + [f"{name} ends in a car" for name, row in last.items()
                     if any(is_in_car(lift, row) and names[int(row["floor"])] in lift["floors"]
                            for lift in lifts.values())]


def soak(orderly: str, scenario: Json, folder: Path) -> tuple[Json, list[str]]:
    """Run one scenario. Return its report, and all that was wrong."""
    report = report_of(orderly, scenario, folder / "soak.json", "--trace", folder / "soak.csv")
    counts = {"collisions": report["collisions"], "deadlocks": report["deadlocks"],
              "failed": report["tasks"]["failed"], "open": report["tasks"]["open"],
              "unfinished runs": report["sim_time"] >= scenario["duration"]}
    faults = [f"{int(count)} {what}" for what, count in counts.items() if count]
    return report, faults + audit_trace(scenario, read_rows(folder / "soak.csv"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--orderly", default=str(ROOT / "build/orderly"))
    parser.add_argument("--hospital", action="store_true", help="on the shipped floors")
    parser.add_argument("--traffic", default="reserve", choices=("reserve", "rules", "none"))
    parser.add_argument("--first", type=int, default=1, help="the first seed")
    parser.add_argument("--runs", type=int, default=20)
    parser.add_argument("--keep", type=Path, help="a folder for the scenarios that go wrong")
    options = parser.parse_args()
    totals: Counter[str] = Counter()
    for seed in range(options.first, options.first + options.runs):
        scenario = {**(hospital if options.hospital else building)(seed),
                    "traffic": options.traffic}
        with tempfile.TemporaryDirectory() as folder:
            report, faults = soak(options.orderly, scenario, Path(folder))
        totals.update(runs=1, wrong=bool(faults), **report["tasks"],
                      rides=sum(lift["riders"] for lift in report["lift"].values()),
                      collisions=report["collisions"], deadlocks=report["deadlocks"])
        if faults:
            print(f"seed {seed}: {'; '.join(faults)}", flush=True)
        if faults and options.keep:
            (options.keep / f"{seed}.json").write_text(json.dumps(scenario), encoding="utf-8")
    print(", ".join(f"{int(count)} {what}" for what, count in totals.items()))
    return 1 if totals["wrong"] else 0


if __name__ == "__main__":
    sys.exit(main())
