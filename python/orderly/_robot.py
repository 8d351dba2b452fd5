"""One robot of a simulation."""

import math
from typing import Any, Optional

from ._library import OrdTwist, lib
from ._run import Buffer, Run
from ._values import CommandError, Lidar, Pose, Twist, Vehicle


class Robot:
    """Had from `Simulation.robots`. It stays good through resets."""

    def __init__(self, run: Run, index: int) -> None:
        self._run = run
        self.index = index
        facts = self._facts()
        vehicle, lidar = facts.vehicle[0], facts.lidar[0]
        speed, reverse, turn, accel, turn_accel = vehicle.limits
        corners = tuple((x, y) for x, y in vehicle.corners[:vehicle.corner_count])
        self.name: str = facts.name.decode()
        self.vehicle = Vehicle(vehicle.holonomic, speed, reverse, turn, accel, turn_accel,
                               vehicle.radius, corners)
        self.lidar = Lidar(lidar.beams, lidar.first_angle, lidar.angle_step, lidar.min_range,
                           lidar.range, Pose(*lidar.mount))

    def __repr__(self) -> str:
        return f"<orderly.Robot {self.name!r}>"

    def _facts(self) -> Any:
        """They lie in the library's memory, so read them before letting go of the lock."""
        return lib.ord_sim_robot(self._run.handle(), self.index)[0]

    @property
    def pose(self) -> Pose:
        """The truth, in the coordinates of its floor."""
        with self._run.lock:
            return Pose._make(self._facts().pose[:])

    @property
    def estimate(self) -> Pose:
        """Where it believes it is."""
        with self._run.lock:
            return Pose._make(self._facts().estimate[:])

    @property
    def twist(self) -> Twist:
        with self._run.lock:
            return Twist._make(self._facts().twist[:])

    @property
    def floor(self) -> int:
        with self._run.lock:
            return int(self._facts().floor)

    @property
    def state(self) -> str:
        """Of its state machine, such as "NAVIGATE_TO_GOAL"."""
        with self._run.lock:
            return str(self._facts().state.decode())

    @property
    def task(self) -> Optional[str]:
        """The id of the task in hand."""
        with self._run.lock:
            task: Optional[bytes] = self._facts().task
        return task.decode() if task else None

    @property
    def collisions(self) -> int:
        with self._run.lock:
            return int(self._facts().collisions)

    @property
    def charge(self) -> Optional[float]:
        """Of its battery, from 0 to 1, if it has one."""
        with self._run.lock:
            charge: float = self._facts().charge
        return None if math.isnan(charge) else charge

    @property
    def scan(self) -> memoryview:
        """A float32 range for each beam. Steps and resets update it in place."""
        run = self._run
        with run.lock:
            if self.index not in run.scans:
                scan = Buffer("f", self.lidar.beams)
                lib.ord_sim_read_scan(run.handle(), self.index, scan.address, scan.rows)
                run.scans[self.index] = scan
            return run.scans[self.index].view()

    def drive(self, vx: float, *, vy: float = 0, w: float = 0, seconds: float = math.inf) -> None:
        """Hold a twist, within the drive's limits, for a time or until the next call.

        An `external` robot then brakes. Any other goes back to its work.
        """
        self._run.call(lib.ord_sim_drive, self.index, OrdTwist(vx, vy, w), float(seconds),
                       failure=CommandError)
