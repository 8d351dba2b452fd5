"""The drawing kit: a grid of grey cells, and rooms that are drawn on it in metres."""

from dataclasses import dataclass
from typing import NamedTuple

RESOLUTION = 0.05
SOLID, UNKNOWN, FREE = 0, 205, 254
OUTER_WALL = 0.3
PARTITION = 0.2


class Box(NamedTuple):
    """An upright rectangle, from its lower left corner to its upper right."""

    x0: float
    y0: float
    x1: float
    y1: float

    def grown(self, margin: float) -> "Box":
        return Box(self.x0 - margin, self.y0 - margin, self.x1 + margin, self.y1 + margin)


class Station(NamedTuple):
    """A named pose in the map frame."""

    name: str
    x: float
    y: float
    yaw: float


def cells(metres: float) -> int:
    """Convert a length to cells. One that is off the grid is an error, so widths stay true."""
    count = round(metres / RESOLUTION)
    if abs(count * RESOLUTION - metres) > 1e-6:
        raise ValueError(f"{metres:g} m is not a multiple of the {RESOLUTION} m cell")
    return count


class Plan:
    """A floor plan that starts out unknown. Row 0 is the lowest."""

    def __init__(self, width: float, height: float) -> None:
        self.rows = [bytearray([UNKNOWN]) * cells(width) for _ in range(cells(height))]
        self.stations: list[Station] = []

    def fill(self, box: Box, grey: int) -> None:
        rows, span = self._region(box)
        for row in rows:
            row[span] = bytes([grey]) * (span.stop - span.start)

    def carve(self, box: Box) -> None:
        """Make the box free, and wall it wherever it borders on the unknown.

        Two boxes that touch are open to each other, and a gap between two is their partition.
        """
        rows, span = self._region(box.grown(OUTER_WALL))
        for row in rows:
            row[span] = row[span].replace(bytes([UNKNOWN]), bytes([SOLID]))
        self.fill(box, FREE)

    def _region(self, box: Box) -> tuple[list[bytearray], slice]:
        x0, y0, x1, y1 = (cells(edge) for edge in box)
        if not (0 <= x0 < x1 <= len(self.rows[0]) and 0 <= y0 < y1 <= len(self.rows)):
            raise ValueError(f"{box} is empty or leaves the plan")
        return self.rows[y0:y1], slice(x0, x1)


@dataclass(frozen=True)
class Room:
    """A room in its own frame, so that one layout serves on either side of a corridor.

    u runs east from the west wall, and v inward from the front wall, which faces the corridor.
    `inward` is 1 for a room north of its corridor and -1 for one south of it.
    """

    plan: Plan
    west: float
    front: float
    width: float
    depth: float
    inward: int

    def box(self, u: float, v: float, width: float, depth: float) -> Box:
        """Give a rectangle of the room in the map frame."""
        low, high = sorted(self.front + self.inward * edge for edge in (v, v + depth))
        return Box(self.west + u, low, self.west + u + width, high)

    def solid(self, u: float, v: float, width: float, depth: float) -> None:
        self.plan.fill(self.box(u, v, width, depth), SOLID)

    def clear(self, u: float, v: float, width: float, depth: float) -> None:
        self.plan.fill(self.box(u, v, width, depth), FREE)

    def void(self, u: float, v: float, width: float, depth: float) -> None:
        """Mark a place with no floor, such as a shaft. It needs something solid all round."""
        self.plan.fill(self.box(u, v, width, depth), UNKNOWN)

    def door(self, u: float, width: float) -> None:
        """Cut a gap in the front wall."""
        self.clear(u, -PARTITION, width, PARTITION)

    def west_door(self, v: float, width: float) -> None:
        self.clear(-PARTITION, v, PARTITION, width)

    def east_door(self, v: float, width: float) -> None:
        self.clear(self.width, v, PARTITION, width)

    def station(self, name: str, u: float, v: float, heading: float) -> None:
        """Name a pose. The heading is measured from u toward v."""
        y = self.front + self.inward * v
        self.plan.stations.append(Station(name, self.west + u, y, self.inward * heading))


@dataclass
class Row:
    """Lays rooms along one side of a corridor from west to east, a partition apart."""

    plan: Plan
    west: float
    front: float
    depth: float
    inward: int

    def room(self, width: float, depth: float | None = None) -> Room:
        room = Room(self.plan, self.west, self.front, width, depth or self.depth, self.inward)
        self.plan.carve(room.box(0, 0, room.width, room.depth))
        self.west += width + PARTITION
        return room
