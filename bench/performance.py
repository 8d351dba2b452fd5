#!/usr/bin/env python3
"""Prints Orderly's speeds with their baselines and targets. Run it on a quiet machine."""

import argparse
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Callable, Iterator

import scaling
from running import Runner, print_table

ROOT = Path(__file__).resolve().parent.parent
CASES = ROOT.parent / "shared/cases"
WALK, CHIPMUNK, STEP = "plain cell walk", "Chipmunk segment queries", "whole robot-step"
ROUNDS = 5
Speeds = dict[str, tuple[float, float]]  # by kind of work: microseconds, and how many to a unit


def speeds_of(runner: Runner, scenario: Path) -> Speeds:
    lines = subprocess.check_output([runner.build / "bench/speed", scenario], text=True)
    rows = [line.split("|")[1:] for line in lines.splitlines() if line.startswith("|")][2:]
    return {row[0].strip(): (float(row[1]), float(row[2].split()[0])) for row in rows}


def speed_row(work: str, speeds: Speeds, kind: str, target: int | None = None) -> list[str]:
    microseconds, ratio = speeds[kind]
    verdict = "" if target is None else f"{target}" + ("" if ratio >= target else ", missed")
    return [work, f"{microseconds:.1f}", f"{ratio:.3g}", verdict]


def lidar_rows(floor: str, speeds: Speeds, target: int) -> Iterator[list[str]]:
    units = [kind for kind in speeds if kind.startswith("lidar")]
    for kind in [WALK, CHIPMUNK, *units]:
        yield speed_row(f"{floor}: {kind}", speeds, kind, target if kind == units[-1] else None)


def measure_speeds(runner: Runner) -> None:
    targets = {"stage_wander_100": 15, "stage_wander_1000": 10, "aws_rush": 2}
    if not CASES.is_dir():
        print(f"SKIPPED: the speeds need the scenarios in {CASES}\n")
        return
    runs = {case: speeds_of(runner, CASES / f"{case}.json") for case in targets}
    print_table(["work", "µs", "to a cell-walk scan", "target"], [
        *lidar_rows("Stage", runs["stage_wander_100"], 35),
        *lidar_rows("AWS", runs["aws_rush"], 12),
        *(speed_row(f"{case}: {STEP}", runs[case], STEP, targets[case]) for case in targets)])
    print_table(["work", "peak MB", "limit"], [
        ["stage_wander_1000", f"{runner.run(CASES / 'stage_wander_1000.json').megabytes:.0f}",
         "150"]])


def gain(work: str, seconds_on: Callable[[int], float]) -> list[str]:
    gains = sorted(seconds_on(1) / seconds_on(2) for _ in range(ROUNDS))
    return [work, f"{statistics.median(gains):.2f}", f"{gains[0]:.2f} to {gains[-1]:.2f}"]


def thread_rows(runner: Runner) -> Iterator[list[str]]:
    plan = scaling.floor(runner.folder, 1000)

    def threaded(scenario: Path | scaling.Scenario) -> Callable[[int], float]:
        def stepping_seconds(threads: int) -> float:
            cost = runner.run(scenario, "--threads", threads)
            return cost.wall_seconds - cost.load_seconds
        return stepping_seconds

    def suite_seconds(jobs: int) -> float:
        folder = tempfile.mkdtemp(dir=runner.folder)
        cost = runner.command("bench", "hospital_trips", "--out", folder, "--jobs", jobs)
        return cost.wall_seconds

    def side_by_side_seconds(count: int) -> float:
        runners = [Runner(runner.build, Path(tempfile.mkdtemp(dir=runner.folder)))
                   for _ in range(count)]
        scenario = scaling.wanderers(plan, 100, 200)
        with ThreadPoolExecutor(count) as pool:
            runs = [pool.submit(each.run, scenario) for each in runners]
        return max(run.result().wall_seconds for run in runs) / count

    yield gain("separate processes: the machine's limit", side_by_side_seconds)
    if CASES.is_dir():
        yield gain("stage_wander_1000, --threads", threaded(CASES / "stage_wander_1000.json"))
    for count in (2, 10, 100):
        yield gain(f"{count} wanderers, --threads",
                   threaded(scaling.wanderers(plan, count, 10000 // count)))
    yield gain("2 robots with a task, --threads", threaded(scaling.backlog(plan, 100, robots=2)))
    yield gain("hospital, --threads", threaded(ROOT / "scenarios/hospital.json"))
    yield gain("suite hospital_trips, --jobs", suite_seconds)


def measure_threads(runner: Runner) -> None:
    print_table(["work", "times as fast on two", "range"], thread_rows(runner))


def measure_start(runner: Runner) -> None:
    hospital = ROOT / "scenarios/hospital.json"
    unit = speeds_of(runner, hospital)[WALK][0] / 1e6
    seconds = statistics.median(
        runner.run(hospital, "--set", "duration=0.1", "--set", "expect={}").wall_seconds
        for _ in range(ROUNDS))
    print_table(["work", "ms", "cell-walk scans", "limit"],
                [["a process that loads hospital and takes one step", f"{1000 * seconds:.0f}",
                  f"{seconds / unit:,.0f}", "3,000"]])


def main() -> int:
    parts = {"speeds": measure_speeds, "threads": measure_threads, "start": measure_start,
             "scaling": scaling.measure}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--build", type=Path, default=ROOT / "build", metavar="DIR",
                        help="one made with -DORDERLY_TESTS=ON")
    options = parser.parse_args()
    try:
        with tempfile.TemporaryDirectory() as folder:
            for part in options.only:
                parts[part](Runner(options.build, Path(folder)))
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"bench/performance.py: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
