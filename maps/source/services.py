"""Departments and stores that send and receive goods."""

from furniture import BED_DOOR, EAST, INWARD, NARROW_DOOR, OUTWARD, WEST, line_up
from plan import Room


def pharmacy(room: Room) -> None:
    """A collection area, a counter, and the shelving behind it."""
    room.door(1.4, BED_DOOR)
    room.solid(0, 3.4, 7.6, 0.7)
    line_up(room, 0, 5.4, (0.6, room.depth - 5.4), 6, 1.2)
    room.solid(room.width - 0.7, 0, 0.7, 3.0)  # refrigerators
    room.station("pharmacy", 4.2, 2.2, INWARD)


def lab(room: Room) -> None:
    room.door(1.4, BED_DOOR)
    room.solid(0, room.depth - 0.75, room.width, 0.75)  # window bench
    line_up(room, 1.6, 3.8, (1.3, 3.45), 3, 1.4)  # peninsular benches
    room.solid(5.4, 0, 0.7, 2.4)  # specimen reception
    line_up(room, 6.6, 0, (1.2, 0.9), 2, 0.3)  # analysers
    room.station("lab", 4.1, 2.0, EAST)


def kitchen(room: Room) -> None:
    room.door(7.4, BED_DOOR)
    room.solid(0, 0, 2.7, 3.1)  # cold room
    room.clear(0.5, 0, 2.0, 2.9)
    room.clear(2.5, 1.4, 0.2, NARROW_DOOR)
    room.solid(0, room.depth - 0.8, room.width, 0.8)  # ranges and sinks
    line_up(room, 1.5, 4.6, (3.2, 1.1), 2, 1.4)  # islands
    line_up(room, 3.6, 0, (0.7, 1.1), 3, 0.2)  # meal trolleys
    room.solid(room.width - 0.8, 0, 0.8, 3.4)  # dishwasher
    room.station("kitchen", 7.4, 2.8, INWARD)


def linen_store(room: Room) -> None:
    room.door(2.4, BED_DOOR)
    line_up(room, 0, 0.8, (0.6, room.depth - 0.8), 2, room.width - 1.2)
    room.solid(2.4, 4.4, 1.2, room.depth - 4.4)
    room.station("linen", 3.0, 2.6, INWARD)


def waste_hold(room: Room) -> None:
    room.door(2.6, BED_DOOR)
    for v in (1.0, 2.6, 4.2, 5.8):
        room.solid(0, v, 0.8, 1.25)  # wheeled bins
    line_up(room, 1.6, room.depth - 0.8, (1.25, 0.8), 2, 0.3)
    room.station("waste", 3.0, 3.2, INWARD)


def store(room: Room, door: float = NARROW_DOOR) -> None:
    """Shelves on three walls."""
    room.door(1.0, door)
    line_up(room, 0, 1.0, (0.5, room.depth - 1.0), 2, room.width - 1.0)
    room.solid(0, room.depth - 0.5, room.width, 0.5)


def supplies(room: Room) -> None:
    store(room, BED_DOOR)
    room.solid(2.1, 4.4, 0.9, room.depth - 4.4)
    room.station("supplies", 2.5, 2.6, INWARD)


def sluice(room: Room) -> None:
    """A dirty utility: a sink, a bedpan washer and a narrow door."""
    room.door(0.5, NARROW_DOOR)
    room.solid(0, room.depth - 0.6, room.width, 0.6)
    room.solid(room.width - 0.7, 0, 0.7, 0.7)


def robot_room(room: Room) -> None:
    """Ten docks round an open floor, each facing out from a charger on the wall."""
    room.door(3.2, BED_DOOR)
    room.door(room.width - 3.2 - BED_DOOR, BED_DOOR)
    for index in range(6):
        u = 1.5 + 1.8 * index
        room.solid(u - 0.25, room.depth - 0.15, 0.5, 0.15)
        room.station(f"dock_{index + 1}", u, room.depth - 1.1, OUTWARD)
    for number, v in ((7, 3.5), (9, 1.5)):
        line_up(room, 0, v - 0.25, (0.15, 0.5), 2, room.width - 0.3)
        room.station(f"dock_{number}", 1.1, v, EAST)
        room.station(f"dock_{number + 1}", room.width - 1.1, v, WEST)
