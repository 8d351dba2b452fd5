"""Rooms where patients are cared for."""

from furniture import (BED_DOOR, BED_LENGTH, BED_WIDTH, EAST, INWARD, NARROW_DOOR,
                       SINGLE_ROOM_DOOR, WEST, east_bed, en_suite, line_up, west_bed)
from plan import Room


def ward(room: Room, name: str) -> None:
    """Four beds either side of an aisle, with a shared en-suite."""
    room.door(3.4, BED_DOOR)
    en_suite(room, 2.2, 2.0)
    for v in (3.3, 6.0):
        west_bed(room, v)
        east_bed(room, v)
    room.solid(room.width - 1.8, 0, 1.8, 0.6)  # worktop and basin
    room.solid(3.3, room.depth - 0.7, 1.0, 0.7)  # table at the window
    room.station(name, 3.8, 3.8, INWARD)


def single_room(room: Room) -> None:
    room.door(2.3, SINGLE_ROOM_DOOR)
    en_suite(room, 1.7, 2.2)
    west_bed(room, 4.6)
    room.solid(0, 2.3, 1.0, 0.6)  # wardrobe
    room.solid(room.width - 0.7, room.depth - 0.7, 0.7, 0.7)  # armchair


def nurses_station(room: Room, name: str) -> None:
    """A bay open to the corridor, with room for a robot beside the counter."""
    room.door(0, room.width)
    room.solid(2.8, 0.6, room.width - 2.8, 0.7)
    room.solid(2.8, 0.6, 0.7, 1.8)
    room.solid(3.6, room.depth - 0.5, room.width - 3.6, 0.5)  # notes cupboards
    room.station(name, 1.5, 1.8, EAST)


def treatment_room(room: Room) -> None:
    room.door(0.4, SINGLE_ROOM_DOOR)
    room.solid(room.width - 1.6, room.depth - 1.9, 0.7, 1.9)  # couch
    room.solid(0, room.depth - 1.6, 0.7, 1.6)  # desk


def anaesthetic_room(room: Room) -> None:
    """Leads from the corridor into the theatre to its east."""
    room.door(1.3, BED_DOOR)
    room.east_door(1.6, BED_DOOR)
    room.solid(0, 1.5, 0.6, room.depth - 1.5)  # worktop
    room.solid(1.7, 3.5, 0.7, 2.0)  # trolley
    room.solid(room.width - 0.8, room.depth - 0.7, 0.8, 0.7)  # anaesthetic machine


def theatre(room: Room, name: str) -> None:
    room.door(4.4, BED_DOOR)
    room.solid(2.3, 3.7, 2.1, 0.6)  # operating table
    room.solid(1.0, 4.3, 0.7, 0.8)  # anaesthetic machine
    line_up(room, 2.8, room.depth - 0.6, (0.9, 0.6), 3, 0.3)  # instrument trolleys
    room.station(name, 5.0, 2.1, INWARD)


def scrub_room(room: Room) -> None:
    """Leads from the corridor into the theatre to its west."""
    room.door(0.5, NARROW_DOOR)
    room.west_door(4.2, NARROW_DOOR)
    room.solid(room.width - 0.55, 1.6, 0.55, 2.4)  # trough
    room.solid(0, room.depth - 0.5, room.width, 0.5)  # gown shelves


def recovery(room: Room) -> None:
    """Five bays and a staff base, entered from the east."""
    room.east_door(3.6, BED_DOOR)
    line_up(room, 1.0, room.depth - BED_LENGTH, (BED_WIDTH, BED_LENGTH), 3, 2.2)
    line_up(room, 1.0, 0, (BED_WIDTH, BED_LENGTH), 2, 2.2)
    line_up(room, 2.05, room.depth - 0.4, (0.4, 0.4), 3, 2.75)  # monitors
    line_up(room, 2.05, 0, (0.4, 0.4), 2, 2.75)
    room.solid(7.2, 1.4, room.width - 7.2, 0.7)  # staff base
    room.station("recovery", 7.0, 3.9, WEST)
