"""Runs the command for a benchmark, and gives its report or what it cost."""

import json
import multiprocessing
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable


def report_of(orderly: str, scenario: dict[str, Any], path: Path,
              *arguments: str | Path) -> dict[str, Any]:
    """Saves the scenario and runs it. A run need not pass; a refusal or a crash ends the script."""
    path.write_text(json.dumps(scenario), encoding="utf-8")
    done = subprocess.run([orderly, "run", path, "--report", "-", *arguments],
                          capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1):
        sys.exit(f"seed {scenario.get('seed', 1)}: exit status {done.returncode}\n{done.stderr}")
    report: dict[str, Any] = json.loads(done.stdout)
    return report


@dataclass
class Cost:
    seconds: float  # of processor time
    wall_seconds: float
    megabytes: float
    load_seconds: float = 0


def cost_of(words: list[str], log: Path) -> Cost:
    started = time.perf_counter()
    with log.open("w") as file, subprocess.Popen(words, stdout=file, stderr=file) as process:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        raise OSError(log.read_text().strip())
    return Cost(usage.ru_utime + usage.ru_stime, time.perf_counter() - started,
                usage.ru_maxrss / 1024)


@dataclass
class Runner:
    build: Path
    folder: Path  # for scratch files

    def command(self, *arguments: object) -> Cost:
        """Raises OSError unless it passes."""
        words = [str(word) for word in (self.build / "orderly", *arguments)]
        # A process's peak memory starts from its parent's, so its parent is a fresh, small one.
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            return pool.apply(cost_of, (words, self.folder / "log.txt"))

    def run(self, scenario: dict[str, Any] | Path, *arguments: object) -> Cost:
        path, report = self.folder / "scenario.json", self.folder / "report.json"
        if isinstance(scenario, Path):
            path = scenario
        else:
            path.write_text(json.dumps(scenario))
        cost = self.command("run", path, "--report", report, *arguments)
        cost.load_seconds = json.loads(report.read_text())["timing"]["load_seconds"]
        return cost


def print_table(headings: list[str], rows: Iterable[list[str]]) -> None:
    print("|", " | ".join(headings), "|\n|" + " --- |" * len(headings))
    for row in rows:
        print("|", " | ".join(row), "|", flush=True)
    print()
