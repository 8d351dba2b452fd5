#!/usr/bin/env python3
"""Soak the dispatcher, compare its policies, or time it on a large floor.

soak      seeded wards with mixed fleets, small batteries, too few chargers, stalls and cancels;
          every task must end, no battery go flat, and no load change robots
policies  the shipped floor under heavy demand, by each policy
scale     100 robots on 250 by 250 m with tasks at arbitrary poses: the cost of choosing robots,
          against the same run with each task naming the robot that was chosen
"""

import argparse
import json
import random
import statistics
import sys
import tempfile
from pathlib import Path
from typing import Any

from running import report_of

Json = dict[str, Any]

ROOT = Path(__file__).resolve().parent.parent
POLICIES = ("nearest", "earliest", "batch")
MODELS = ("pmb2", "pmb2", "p3dx", "triorb", "jackal", "ridgeback")


def run(orderly: str, scenario: Json) -> tuple[Json, list[Json]]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        report = report_of(orderly, scenario, folder / "s.json", "--events", folder / "events")
        events = (folder / "events").read_text().splitlines()
        return report, [json.loads(line) for line in events]


def draw_commands(rng: random.Random, robots: list[str]) -> list[Json]:
    commands: list[Json] = [{"at": rng.uniform(0, 400), "do": "stall", "robot": rng.choice(robots),
                             "for": rng.uniform(5, 70)} for _ in range(rng.randint(0, 3))]
    for index in range(3):
        at = rng.uniform(0, 300)
        commands.append({"at": at, "do": rng.choice(("pause", "cancel")), "task": f"own_{index}"})
        commands.append({"at": at + rng.uniform(1, 60), "do": "resume", "task": f"own_{index}"})
    return commands


def draw_ward(seed: int) -> Json:
    """Rooms off a corridor, with a depot at its west end."""
    rng = random.Random(seed)
    count, width = rng.randint(3, 6), rng.choice((1.6, 2.44))
    rooms = [[-9, -4, 0, 5], [0, 0, 5 * count + 1, width]]
    stations = {}
    for index in range(count):
        x, door = 5 * index + 1.2, rng.choice((0.9, 1.2, 1.2))
        rooms += [[x, width + 0.2, x + 4, width + 4], [x + 1, width - 1, x + 1 + door, width + 1]]
        stations[f"room_{index}"] = [x + 2.5, width + 2.6]
    size = rng.randint(2, 6)
    robots = [{"name": f"r{index}", "model": rng.choice(MODELS) if index else "pmb2",
               "pose": [-7.5 + 2 * (index % 3), 1.6 * (index // 3), 0], "lidar": {"beams": 120},
               "payload": rng.choice((20, 100)) if index else 100,
               "battery": {"capacity": rng.choice((15, 25)), "charge": rng.uniform(0.2, 1)}}
              for index in range(size)]
    flow = {"from": list(stations), "to": list(stations), "load": 4, "unload": 4}
    return {
        "map": {"rooms": rooms}, "seed": seed, "duration": 1500, "step": 0.05,
        "stations": stations, "robots": robots,
        "dispatch": {"policy": rng.choice(POLICIES), "preempt": rng.random() < 0.5, "ageing": 120},
        "chargers": [{"pose": [-8, -3, 1.57], "count": (size + 2) // 3, "step": [1.8, 0],
                      "power": 900}],
        "parking": [{"pose": [-8, 4, -1.57], "count": 5, "step": [1.5, 0]}] * rng.randint(0, 1),
        "tasks": [{"id": f"own_{index}", "type": "deliver", "from": "room_0", "to": "room_2",
                   "at": rng.uniform(0, 200), "robot": rng.choice(("r0", None)), "mass": 15}
                  for index in range(3)],
        "demand": {"until": 500, "flows": [
            {**flow, "rate": 20 * size, "mass": 10, "within": 300},
            {**flow, "rate": 20, "priority": 9}, {**flow, "rate": 15, "priority": 2, "mass": 60}]},
        "commands": draw_commands(rng, [f"r{index}" for index in range(size)]),
    }


def faults_of(report: Json, events: list[Json]) -> list[str]:
    faults = [f"{key} {report[key]}" for key in ("collisions", "deadlocks", "flat_batteries")
              if report[key]]
    faults += [f"{name} {task['status']} ({task['reason']})" for name, task in
               report["task"].items() if task["status"] not in ("done", "cancelled")]
    carriers: dict[str, str] = {}
    for event in events:
        if event["event"] == "task_loaded" and event["task"] not in carriers:
            carriers[event["task"]] = event["robot"]
        elif event.get("task") in carriers and (event["event"] == "task_loaded" or
                                                event.get("robot") != carriers[event["task"]]):
            faults += [f"{event['task']} left its robot"] * event["event"].startswith("task_")
    return faults


def soak(orderly: str, seeds: range) -> bool:
    failed = tasks = 0
    for seed in seeds:
        report, events = run(orderly, draw_ward(seed))
        faults = faults_of(report, events)
        failed += bool(faults)
        tasks += len(report["task"])
        if faults:
            print(f"seed {seed}: {'; '.join(faults[:4])}")
    print(f"{failed} of {len(seeds)} runs failed; {tasks} tasks")
    return failed == 0


def busy_morning(seed: int, policy: str) -> Json:
    wards = [f"ward_{number}" for number in range(1, 7)]
    return {
        "map": str(ROOT / "maps/hospital.yaml"), "seed": seed, "duration": 3600, "step": 0.05,
        "stations": str(ROOT / "maps/hospital_stations.csv"), "dispatch": {"policy": policy},
        "parking": [f"dock_{number}" for number in range(1, 11)],
        "fleet": {"count": 5, "lidar": {"beams": 120}},
        "demand": {"until": 2700, "usual": {"load": 20, "unload": 20}, "flows": [
            {"from": ["pharmacy", "kitchen", "linen", "supplies"], "to": wards, "rate": 60},
            {"from": wards, "to": ["lab", "waste"], "rate": 40}]},
    }


def policies(orderly: str, seeds: range) -> bool:
    print("| policy | delivery, mean | 95th percentile | km driven | unfinished |")
    print("| --- | --- | --- | --- | --- |")
    for policy in POLICIES:
        reports = [run(orderly, busy_morning(seed, policy))[0] for seed in seeds]
        mean, slow = (statistics.mean(report["service"]["delivery"][key] for report in reports)
                      for key in ("mean", "p95"))
        driven = statistics.mean(report["fleet"]["distance"] for report in reports) / 1000
        print(f"| `{policy}` | {mean:.0f} s | {slow:.0f} s | {driven:.1f} | "
              f"{sum(report['service']['unfinished'] for report in reports)} |")
    return True


def large_floor(seed: int, policy: str) -> Json:
    """A grid of streets. Robots start 10 m apart, and 1,000 tasks come in the first minute."""
    rng = random.Random(seed)
    lines = range(0, 251, 10)

    def anywhere() -> list[float]:
        return [rng.choice(lines) + 2, rng.uniform(1, 253)][::rng.choice((1, -1))]

    rooms = [box for at in lines for box in ([at, 0, at + 4, 254], [0, at, 254, at + 4])]
    return {
        "map": {"rooms": rooms, "resolution": 0.1}, "duration": 120, "step": 0.1,
        "dispatch": {"policy": policy},
        "robots": [{"name": f"r{index}", "pose": [22 + 20 * (index % 10), 22 + 20 * (index // 10)],
                    "lidar": {"beams": 120}} for index in range(100)],
        "tasks": [{"id": f"t{index}", "type": "deliver", "from": anywhere(), "to": anywhere(),
                   "at": rng.uniform(0, 60)} for index in range(1000)],
    }


def scale(orderly: str, seeds: range) -> bool:
    for policy in POLICIES:
        scenario = large_floor(seeds[0], policy)
        chosen, _ = run(orderly, scenario)
        scenario["tasks"] = [
            {**task, "robot": end["robot"], "at": end["started_at"]} for task in scenario["tasks"]
            if (end := chosen["task"][task["id"]])["started_at"] is not None]
        named, _ = run(orderly, scenario)
        costs = [report["timing"]["cpu_seconds"] for report in (chosen, named)]
        print(f"{policy}: {len(scenario['tasks'])} tasks started; {costs[0]:.1f} CPU s, "
              f"{costs[0] / costs[1]:.2f} times the run with named robots")
    return True


def main() -> None:
    jobs = {"soak": soak, "policies": policies, "scale": scale}
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("job", choices=jobs)
    parser.add_argument("--orderly", default=str(ROOT / "build/orderly"))
    parser.add_argument("--first", type=int, default=1, help="seed")
    parser.add_argument("--seeds", type=int, default=3, help="how many")
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.seeds)
    sys.exit(not jobs[options.job](options.orderly, seeds))


if __name__ == "__main__":
    main()
