"""Lifts, stairs, and the rooms for visitors and staff."""

from furniture import BED_DOOR, INWARD, NARROW_DOOR, STUD_WALL, WEST, line_up, table
from plan import Room

CAR_WIDTH, CAR_DEPTH = 1.8, 2.7


def lift_lobby(room: Room, name: str) -> None:
    """Three bed lifts that stand open, behind a lobby that is open to the corridor."""
    room.door(0, room.width)
    sill = room.depth - CAR_DEPTH - 0.3
    room.solid(0, sill, room.width, room.depth - sill)
    for centre in (1.5, 4.5, 7.5):
        room.clear(centre - CAR_WIDTH / 2, sill + 0.3, CAR_WIDTH, CAR_DEPTH)
        room.clear(centre - BED_DOOR / 2, sill, BED_DOOR, 0.3)
    for u in (2.6, 5.6):
        room.void(u, sill + 0.3, 0.8, CAR_DEPTH)
    room.station(name, 3.0, 2.4, INWARD)


def stairs(room: Room) -> None:
    """A landing and two flights. Only the landing is floor."""
    room.door(1.0, NARROW_DOOR)
    foot, flight = 2.6, (room.width - 0.2) / 2
    room.solid(0, foot, room.width, room.depth - foot)
    for tread in range(12):
        for u in (0, flight + 0.2):
            room.void(u, foot + 0.1 + 0.3 * tread, flight, 0.25)
    room.void(0, foot + 3.7, room.width, room.depth - foot - 3.7)


def reception(room: Room) -> None:
    """A desk, rows of seats, and a draught lobby whose outer doors are shut."""
    room.door(4.6, 4.0)
    room.solid(2.0, 1.2, 0.7, 4.0)
    room.solid(0, 1.2, 2.0, 0.7)
    room.solid(0, 2.6, 0.45, 2.4)  # cupboards
    for v in (1.6, 3.4, 5.2, room.depth - 0.55):
        line_up(room, 9.8, v, (0.5, 0.55), 7, 0.05)
    room.solid(4.9, 5.9, 3.4, room.depth - 5.9)
    room.clear(5.0, 6.0, 3.2, room.depth - 6.0)
    room.clear(6.0, 5.9, BED_DOOR, STUD_WALL)
    room.station("reception", 3.9, 3.2, WEST)


def sitting_room(room: Room) -> None:
    """A day room or a staff room: two tables and a line of armchairs."""
    room.door(0.6, NARROW_DOOR)
    table(room, 3.0, 1.0)
    table(room, 5.4, 1.0)
    line_up(room, 2.8, room.depth - 0.7, (0.7, 0.7), 5, 0.15)


def toilets(room: Room) -> None:
    room.door(0.4, NARROW_DOOR)
    front = room.depth - 1.8
    room.solid(0, front, room.width, 1.8)
    for index in range(int((room.width + STUD_WALL) / 1.4 + 1e-6)):
        u = 1.4 * index
        room.clear(u, front + STUD_WALL, 1.3, 1.7)
        room.clear(u + 0.25, front, NARROW_DOOR, STUD_WALL)
        room.solid(u + 0.45, room.depth - 0.65, 0.4, 0.65)
    line_up(room, 1.8, 0, (0.5, 0.4), 3, 0.3)  # basins


def office(room: Room) -> None:
    room.door(0.4, NARROW_DOOR)
    room.solid(room.width - 1.8, room.depth - 1.9, 1.8, 0.8)
    room.solid(0, room.depth - 1.5, 0.45, 1.5)
