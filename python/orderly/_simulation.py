"""Loading a scenario, and running it in lockstep."""

from __future__ import annotations

import ctypes
import difflib
import itertools
import json
import operator
import os
import warnings
from collections.abc import Iterable, Mapping
from typing import Any

from ._json import to_json
from ._library import DATA, OrdError, lib
from ._robot import Robot
from ._run import Run
from ._values import (CommandError, Error, Event, Pose, Report, ScenarioError, ScenarioWarning,
                      Station)

_LARGEST_SEED = 2**31 - 1
_MOST_THREADS = 256


def _encoded(text: str | os.PathLike[str], failure: type[Error] = Error) -> bytes:
    encoded = os.fsencode(text)
    if b"\0" in encoded:
        raise failure(f"{text!r} holds a NUL character")
    return encoded


def _checked_seed(seed: int) -> int:
    if not 0 <= operator.index(seed) <= _LARGEST_SEED:
        raise ScenarioError(f"the seed {seed} is not from 0 to {_LARGEST_SEED}")
    return int(seed)


def _own_or_shipped(name: str) -> str | os.PathLike[str]:
    if os.sep in name or os.path.isfile(name):
        return name
    shipped = {path.stem: path for path in (DATA / "scenarios").glob("*.json")}
    if name in shipped:
        return shipped[name]
    if near := difflib.get_close_matches(name, shipped, 1):
        raise ScenarioError(f'{name}: there is no such file; did you mean the shipped "{near[0]}"?')
    return name


def _open(source: str | os.PathLike[str] | Mapping[str, Any], overrides: Mapping[str, Any]) -> Run:
    error = OrdError()
    texts = [_encoded(path, ScenarioError) + b"=" + to_json(value, ScenarioError, path)
             for path, value in overrides.items()]
    rest = ((ctypes.c_char_p * len(texts))(*texts), len(texts), error)
    if isinstance(source, Mapping):
        scenario = lib.ord_scenario_parse(to_json(source, ScenarioError), b"scenario", *rest)
    else:
        path = _own_or_shipped(os.fsdecode(_encoded(source, ScenarioError)))
        scenario = lib.ord_scenario_load(os.fsencode(path), *rest)
    sim = scenario and lib.ord_sim_new_live(scenario, error)
    if not sim:
        lib.ord_scenario_free(scenario)
        raise ScenarioError(str(error))
    run = Run(scenario, sim)
    for line in lib.ord_scenario_warnings(scenario).decode(errors="replace").splitlines():
        warnings.warn(line, ScenarioWarning, stacklevel=3)
    return run


def load_plugin(path: str | os.PathLike[str]) -> None:
    """Run a plug-in's code, and let every later scenario name its planners."""
    error = OrdError()
    if not lib.ord_plugin_load(_encoded(path), error):
        raise Error(str(error))


class Simulation:
    """One run of a scenario, which moves only when it is stepped.

    `scenario` is a file, the name of a shipped one, or the same JSON as a dict. `overrides` maps
    paths to values, as `orderly run --set` does.
    """

    def __init__(self, scenario: str | os.PathLike[str] | Mapping[str, Any], *,
                 seed: int | None = None, overrides: Mapping[str, Any] | None = None,
                 threads: int = 1) -> None:
        if not 1 <= operator.index(threads) <= _MOST_THREADS:
            raise Error(f"threads should be from 1 to {_MOST_THREADS}")
        seeding = {} if seed is None else {"seed": _checked_seed(seed)}
        self._run = run = _open(scenario, {**(overrides or {}), **seeding})
        self._event_lines: list[bytes] = []
        sim = run.handle()
        lib.ord_sim_use_threads(sim, int(threads))
        robots = (Robot(run, index) for index in range(run.poses.rows))
        self.robots: Mapping[str, Robot] = {robot.name: robot for robot in robots}
        stations = (lib.ord_sim_station(sim, index) for index in itertools.count())
        places = (Station(Pose(*found[0].pose), found[0].floor, found[0].name.decode())
                  for found in itertools.takewhile(bool, stations))
        self.stations: Mapping[str, Station] = {station.name: station for station in places}
        names = (lib.ord_sim_floor_name(sim, index) for index in itertools.count())
        self.floor_names: list[str] = [name.decode() for name in itertools.takewhile(bool, names)]

    def __enter__(self) -> Simulation:
        return self

    def __exit__(self, raised: object, *details: object) -> None:
        self._run.close(interrupted=raised is not None)

    def close(self) -> None:
        """Finish any outputs, and free the run. Arrays keep their last values."""
        self._run.close()

    def reset(self, seed: int | None = None) -> None:
        """Finish any outputs and start again, by default with the seed that it was loaded with."""
        number = -1 if seed is None else _checked_seed(seed)
        with self._run.lock:
            self._run.put_outputs_in_place()
            self._run.call(lib.ord_sim_reset, number, failure=ScenarioError)
            self._event_lines = []
            self._run.refresh()

    def _advance(self, steps: Iterable[object]) -> bool:
        run = self._run
        with run.lock:
            sim = run.handle()
            lines: list[bytes] = []
            self._event_lines = lines
            try:
                for _ in steps:
                    if not lib.ord_sim_step(sim):
                        run.put_outputs_in_place()  # raises, if one of them is what stopped it
                        return False
                    if events := lib.ord_sim_events(sim):
                        lines.append(events)
                return True
            finally:
                run.refresh()

    def step(self, count: int = 1) -> bool:
        """Advance by 0.1 s, `count` times. False when the scenario's duration cut that short."""
        if count < 0:
            raise Error(f"a run cannot step {count} times; reset it to go back")
        return self._advance(range(count))

    def run(self) -> Report:
        """Step until `done`, as `orderly run` would, and return the report. It can go on after."""
        self._advance(iter(lambda: self.done, True))
        return self.report()

    @property
    def time(self) -> float:
        with self._run.lock:
            return float(lib.ord_sim_time(self._run.handle()))

    @property
    def done(self) -> bool:
        """Whether the duration is up, or nothing is left to happen without a further command."""
        with self._run.lock:
            return bool(lib.ord_sim_is_done(self._run.handle()))

    @property
    def poses(self) -> memoryview:
        """A float64 row of x, y and yaw for each robot. Steps and resets update it in place."""
        return self._run.poses.view()

    @property
    def twists(self) -> memoryview:
        """The same, of vx, vy and w."""
        return self._run.twists.view()

    @property
    def floors(self) -> memoryview:
        """The same, of one int32: the number of the floor that its pose is on."""
        return self._run.floors.view()

    @property
    def events(self) -> list[Event]:
        """What happened in the last call of `step` or `run`."""
        return [json.loads(line) for lines in self._event_lines for line in lines.splitlines()]

    def report(self) -> Report:
        """The report of the run so far."""
        with self._run.lock:
            report: Report = json.loads(lib.ord_sim_report(self._run.handle()))
        return report

    def command(self, do: str, **keys: Any) -> dict[str, Any]:
        """Carry out any of a scenario's `commands` now, and return it as it is recorded.

        Write `for_` for the key "for".
        """
        text = to_json({"do": do, **_without_underscores(keys)}, CommandError)
        with self._run.lock:
            given: dict[str, Any] = json.loads(
                self._run.call(lib.ord_sim_command, text, failure=CommandError))
            self._run.refresh()
        return given

    def add_task(self, task: Mapping[str, Any] | None = None, /, **keys: Any) -> str:
        """Queue a task, with a scenario's keys, and return its id. Write `from_` for "from"."""
        given = self.command("add_task", task={**(task or {}), **_without_underscores(keys)})
        return str(given["task"]["id"])

    def cancel(self, task: str) -> None:
        self.command("cancel", task=task)

    def add_output(self, kind: str, path: str | os.PathLike[str]) -> None:
        """Before the first step, ask for a file that `orderly run --KIND` would write.

        The kind for --save-map is "map".
        """
        with self._run.lock:
            self._run.call(lib.ord_sim_add_output, _encoded(kind), _encoded(path))
            self._run.has_outputs = True

    def finish(self) -> Report:
        """End the run here, put its outputs in place, and return its report."""
        with self._run.lock:
            self._run.has_outputs = False
            self._run.call(lib.ord_sim_finish)
            return self.report()


def _without_underscores(keys: Mapping[str, Any]) -> dict[str, Any]:
    return {key.rstrip("_"): value for key, value in keys.items()}
