"""Seeded sweeps of carrying teams. Exits 1 if any run does not pass."""

import argparse
import csv
import math
import random
import sys
import tempfile
from pathlib import Path
from typing import Any, Callable, Iterable

from running import report_of

MAPS = Path(__file__).resolve().parent.parent / "maps"
Case = tuple[dict[str, Any], list[float]]  # a scenario, and where its load should end
PLACES: dict[int, list[tuple[float, float]]] = {
    2: [(-0.6, 0), (0.6, 0)], 3: [(-0.7, 0), (0.7, 0), (0, 0.7)],
    4: [(-0.7, -0.4), (0.7, -0.4), (0.7, 0.4), (-0.7, 0.4)]}


def lifters(poses: Iterable[object]) -> list[dict[str, Any]]:
    return [{"name": f"L{i}", "model": "triorb", "pose": pose} for i, pose in enumerate(poses)]


def waypoints(draw: random.Random, _folder: Path) -> Case:
    places = draw.sample(PLACES[count := draw.randint(2, 4)], count)
    robots = lifters([*place, draw.uniform(-3, 3)] for place in places)
    route = [[draw.uniform(-3, 3), draw.uniform(-3, 3), draw.uniform(-180, 180), *tolerance]
             for tolerance in ([0.1, 0.1, 5], [0.01, 0.01, 1])]
    job = {"robots": [robot["name"] for robot in robots], "waypoint_list": route}
    task = {"type": "carry", "size": [2, 0.9], "mass": draw.uniform(10, 400), "job": job}
    goal = [*route[-1][:2], math.radians(route[-1][2])]
    return {"map": {"rooms": [[-6, -6, 6, 6]]}, "robots": robots, "tasks": [task]}, goal


def poor_link(draw: random.Random, folder: Path) -> Case:
    scenario, goal = waypoints(draw, folder)
    link = {"delay": draw.uniform(0, 0.5), "loss": draw.uniform(0, 0.3),
            "pose_noise": 0.005, "yaw_noise": 0.005}
    commands = [{"at": draw.uniform(0, 10), "do": trouble, "for": draw.uniform(0.1, 2.5),
                 "robot": draw.choice(scenario["robots"])["name"]}
                for trouble in ("stall", "drop_link")]
    return {**scenario, "carrying": {"link": link}, "commands": commands}, goal


def bed_door(draw: random.Random, folder: Path) -> Case:
    angle = draw.uniform(-math.pi, math.pi)
    axis = complex(math.cos(angle), math.sin(angle))

    def is_free(at: complex) -> bool:
        x, y = abs(at.real), at.imag
        return (x < 7 and -2.44 < y < 0) or (x < 0.6 and abs(y) < 0.3) or (x < 2.5 and 0.15 < y < 5)

    def pose(x: float, y: float, yaw: float) -> list[float]:
        return [(complex(x, y) * axis).real, (complex(x, y) * axis).imag, yaw + angle]

    steps = [(i + 0.5) * 0.05 - 8 for i in range(320)]
    pixels = bytes(254 * is_free(complex(x, -y) / axis) for y in steps for x in steps)
    (folder / "floor.pgm").write_bytes(b"P5 320 320 255\n" + pixels)
    ends = [pose(-4.5, -1.22, 0), pose(draw.uniform(-1, 1), 2.8, draw.uniform(-3, 3))]
    start, goal = draw.sample(ends, 2)
    count = draw.randint(2, 4)
    return {"map": {"image": "floor.pgm", "resolution": 0.05, "origin": [-8, -8, 0]},
            "robots": lifters(pose(2 + 1.1 * i, draw.uniform(-1.9, -0.5), draw.uniform(-3, 3))
                              for i in range(count)),
            "tasks": [{"type": "carry", "from": start, "to": goal, "carriers": count}]}, goal


def among_people(draw: random.Random, _folder: Path) -> Case:
    spots = [[1, 0.5], [1, 2], [23, 0.6], [23, 1.9], [13, 7], [19, 7], [5.6, -2.5], [19, 3.5]]
    people = [{"route": [[8 + 1.3 * i, draw.uniform(0.4, 2)], *draw.sample(spots, 3)], "loop": True,
               "attentive": draw.random() < 0.75} for i in range(draw.randint(1, 4))]
    rooms = [[0, 0, 24, 2.44], [15.4, 2.4, 16.6, 2.7], [12, 2.6, 20, 8], [5, -3, 6.2, 0.1]]
    goal = [16.0, 6, 0]
    return {"map": {"rooms": rooms}, "robots": lifters([[2.8, 1.22, 0], [4.2, 1.22, 0]]),
            "people": people, "tasks": [{"type": "carry", "to": goal}]}, goal


def hospital(draw: random.Random, _folder: Path) -> Case:
    with open(MAPS / "hospital_stations.csv", encoding="utf-8") as table:
        poses = {row[0]: row[1:] for row in csv.reader(table)}
    beds = draw.sample([name for name in poses if name.startswith(("ward", "theatre"))], 4)
    others = draw.sample(["kitchen", "lab", "lifts", "linen", "nurses_east", "nurses_west",
                          "pharmacy", "reception", "recovery", "sluice", "supplies", "waste"], 12)
    counts = [draw.randint(2, 4), draw.randint(2, 4)]
    tasks = [{"type": "carry", "from": beds[2 * i], "to": beds[2 * i + 1], "carriers": count}
             for i, count in enumerate(counts)]
    tasks += [{"robot": f"R{i % 4}", "station": others[(i + 4) % 12], "at": 70 + 10 * i}
              for i in range(8)]
    robots = lifters(f"dock_{i + 1}" for i in range(sum(counts)))
    robots += [{"name": f"R{i}", "pose": others[i]} for i in range(4)]
    return {"map": str(MAPS / "hospital.yaml"), "stations": str(MAPS / "hospital_stations.csv"),
            "robots": robots, "tasks": tasks}, [float(part) for part in poses[beds[1]]]


def sweep(orderly: str, make: Callable[[random.Random, Path], Case], runs: int,
          folder: Path) -> bool:
    rows = []
    for seed in range(runs):
        scenario, goal = make(random.Random(seed), folder)
        report = report_of(orderly, {**scenario, "seed": seed, "duration": 1200}, folder / "s.json")
        task = report["task"]["task_1"]
        done = task["status"] == "done"
        if not report["passed"]:
            print(f"{make.__name__}, seed {seed}: did not pass", file=sys.stderr)
        rows.append((report["passed"], report["collisions"],
                     1000 * math.dist(task["pose"][:2], goal[:2]) if done else 0,
                     math.degrees(abs(math.remainder(task["pose"][2] - goal[2], math.tau))) * done,
                     1000 * task["spread"], 1000 * task["strain"]))
    passed, collisions, *worst = zip(*rows)
    print(f"| `{make.__name__}` | {sum(passed)} of {runs} | {sum(collisions)} |",
          " | ".join(f"{max(column):.2f}" for column in worst), "|", flush=True)
    return all(passed)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("orderly", help="the command")
    parser.add_argument("runs", nargs="?", type=int, default=100, help="of each sweep")
    options = parser.parse_args()
    shares = {waypoints: 1, poor_link: 1, bed_door: 1, among_people: 1, hospital: 0.3}
    print("| sweep | passed | collisions | miss, mm | miss, ° | spread, mm | strain, mm |")
    with tempfile.TemporaryDirectory() as folder:
        passed = [sweep(options.orderly, make, math.ceil(share * options.runs), Path(folder))
                  for make, share in shares.items()]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
