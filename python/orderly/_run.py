"""The library's handles, and the arrays that it fills."""

import ctypes
import os
import threading
from typing import Any, Literal, NoReturn, Optional

from ._library import OrdError, lib
from ._values import Error


class Buffer:
    """Python owns the memory, so a view of it is good for as long as anyone holds one."""

    def __init__(self, kind: Literal["d", "f", "i"], rows: int, *columns: int) -> None:
        items = max(rows, 1) * (columns[0] if columns else 1)  # a cast cannot be empty
        memory = bytearray(items * memoryview(bytes(8)).cast(kind).itemsize)
        self._view = memoryview(memory).cast(kind, [max(rows, 1), *columns])[:rows]
        self.address = ctypes.addressof(ctypes.c_char.from_buffer(memory))
        self.rows = rows

    def view(self) -> memoryview:
        return self._view.toreadonly()


class Run:
    """Shared by a simulation and its robots. Hold `lock` while using `handle()`."""

    def __init__(self, scenario: int, sim: int) -> None:
        self._scenario = scenario
        self._sim: Optional[int] = sim
        self._lib = lib  # the module may be gone by the time that this is
        self._owner, self._getpid = os.getpid(), os.getpid
        self.lock = threading.RLock()
        self.error = OrdError()
        self.has_outputs = False
        count = lib.ord_sim_robot_count(sim)
        self.poses, self.twists = Buffer("d", count, 3), Buffer("d", count, 3)
        self.floors = Buffer("i", count)
        self.scans: dict[int, Buffer] = {}  # of the robots whose scans have been asked for
        self.refresh()

    def handle(self) -> int:
        if self._sim is None:
            raise Error("the simulation is closed")
        return self._sim

    def call(self, function: Any, *arguments: Any, failure: type[Error] = Error) -> Any:
        """Call a function that takes the run first and an error last."""
        with self.lock:
            result = function(self.handle(), *arguments, self.error)
            if not result:
                raise failure(str(self.error))
            return result

    def refresh(self) -> None:
        sim = self.handle()
        lib.ord_sim_read_motion(sim, self.poses.address, self.twists.address, self.floors.address)
        for robot, scan in self.scans.items():
            lib.ord_sim_read_scan(sim, robot, scan.address, scan.rows)

    def put_outputs_in_place(self, interrupted: bool = False) -> None:
        if self.has_outputs:
            self.has_outputs = False
            self.call(self._lib.ord_sim_interrupt if interrupted else self._lib.ord_sim_finish)

    def close(self, interrupted: bool = False) -> None:
        with self.lock:
            if self._sim is None:
                return
            try:
                self.put_outputs_in_place(interrupted)
            finally:
                sim, self._sim = self._sim, None
                self._lib.ord_sim_free(sim)
                self._lib.ord_scenario_free(self._scenario)

    def __del__(self) -> None:
        if self._getpid() == self._owner:  # a forked child leaves its parent's outputs alone
            self.close()

    def __reduce__(self) -> NoReturn:
        raise TypeError("a simulation cannot be pickled or copied; pass on its scenario and seed, "
                        "and make another from them")
