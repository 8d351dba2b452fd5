"""Door widths, headings and the fittings that several kinds of room share."""

import math

from plan import Room

BED_DOOR = 1.2
SINGLE_ROOM_DOOR = 1.1
NARROW_DOOR = 0.8

EAST, WEST = 0.0, math.pi
INWARD, OUTWARD = math.pi / 2, -math.pi / 2

BED_LENGTH, BED_WIDTH = 2.1, 0.95
HEAD_GAP = 0.15
LOCKER = 0.5
STUD_WALL = 0.1


def west_bed(room: Room, v: float) -> None:
    """A bed with its head to the west wall, and its locker."""
    room.solid(HEAD_GAP, v, BED_LENGTH, BED_WIDTH)
    room.solid(0, v + BED_WIDTH + 0.1, LOCKER, LOCKER)


def east_bed(room: Room, v: float) -> None:
    """A bed with its head to the east wall, and its locker."""
    room.solid(room.width - HEAD_GAP - BED_LENGTH, v, BED_LENGTH, BED_WIDTH)
    room.solid(room.width - LOCKER, v + BED_WIDTH + 0.1, LOCKER, LOCKER)


def en_suite(room: Room, width: float, depth: float) -> None:
    """A shower room in the front west corner, with a toilet and a basin."""
    room.solid(0, 0, width + STUD_WALL, depth + STUD_WALL)
    room.clear(0, 0, width, depth)
    room.clear(width, depth - 1.1, STUD_WALL, NARROW_DOOR)
    room.solid(0, depth - 0.8, 0.65, 0.4)
    room.solid(0.7, 0, 0.5, 0.35)


def line_up(room: Room, u: float, v: float, size: tuple[float, float], count: int,
            gap: float) -> None:
    """Like things side by side toward the east: seats, bins, racks or benches."""
    width, depth = size
    for index in range(count):
        room.solid(u + index * (width + gap), v, width, depth)


def table(room: Room, u: float, v: float) -> None:
    """A table with two chairs pushed in on each side."""
    room.solid(u, v, 1.5, 0.8)
    line_up(room, u + 0.15, v - 0.3, (0.45, 1.4), 2, 0.3)
