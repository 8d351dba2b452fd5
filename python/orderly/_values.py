"""What the package hands out, and what it raises."""

from typing import Any, NamedTuple

Event = dict[str, Any]
Report = dict[str, Any]


class Error(Exception):
    """Whatever Orderly refuses. The message gives the place and the cause."""


class ScenarioError(Error):
    """A scenario, an override or a seed is wrong."""


class CommandError(Error):
    """A command is wrong, or makes no sense just now. The simulation can go on."""


class ScenarioWarning(UserWarning):
    """A scenario loaded, but is probably not what was meant."""


class Pose(NamedTuple):
    x: float
    y: float
    yaw: float


class Twist(NamedTuple):
    """In the robot's frame: forward, to the left, and counter-clockwise."""

    vx: float
    vy: float
    w: float


class Station(NamedTuple):
    """Its yaw is nan where any heading will do."""

    pose: Pose
    floor: int
    name: str


class Vehicle(NamedTuple):
    """`radius` is that of the disc that holds it. A round robot has no `corners`."""

    holonomic: bool
    max_speed: float
    max_reverse: float
    max_turn: float
    accel: float
    turn_accel: float
    radius: float
    corners: tuple[tuple[float, float], ...]


class Lidar(NamedTuple):
    beams: int
    first_angle: float
    angle_step: float
    min_range: float
    range: float
    mount: Pose

    @property
    def angles(self) -> list[float]:
        """Each beam's, from the heading of the mount."""
        return [self.first_angle + beam * self.angle_step for beam in range(self.beams)]
