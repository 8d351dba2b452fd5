"""The floor over the hospital's: ten wards, and two rooms where robots park and charge.

It has the same corridors, stairs and three lift shafts as the floor below, and no theatres.
"""

import clinical
import hospital
import public
import services
from furniture import BED_DOOR, EAST, INWARD, OUTWARD, WEST
from plan import Plan, Room, Row

BAYS_IN_A_ROOM = 10


def draw() -> Plan:
    plan = Plan(80, 40)
    for corridor in (hospital.SOUTH_CORRIDOR, hospital.NORTH_CORRIDOR, hospital.WEST_CORRIDOR,
                     hospital.EAST_CORRIDOR, hospital.SERVICE_PASSAGE):
        plan.carve(corridor)
    hospital.wards(Row(plan, west=1.3, front=30.7, depth=8.0, inward=1), first=7)
    hospital.ward_support(plan, prefix="upper_")
    _core(plan)
    _south_side(Row(plan, west=1.3, front=9.3, depth=8.0, inward=-1))
    return plan


def _core(plan: Plan) -> None:
    wing, west, east = (Row(plan, x, front=12.15, depth=5.0, inward=1) for x in (1.3, 20.15, 40.5))
    public.sitting_room(wing.room(7.6))
    public.toilets(wing.room(4.1))
    public.office(wing.room(3.9))

    public.stairs(west.room(3.2, depth=7.75))
    public.lift_lobby(west.room(9.0, depth=7.75), "upper_lifts")
    services.store(west.room(3.05))
    public.office(west.room(3.0))

    public.toilets(east.room(4.1))
    clinical.treatment_room(east.room(4.3))
    _store(east.room(4.9), "upper_waste")
    _store(east.room(4.9), "upper_pantry")


def _south_side(row: Row) -> None:
    clinical.ward(row.room(7.6), "ward_13")
    _store(row.room(6.0), "upper_linen")
    _parking_room(row.room(12.0), 0)
    clinical.ward(row.room(7.6), "ward_14")
    _parking_room(row.room(12.0), 1)
    clinical.ward(row.room(7.6), "ward_15")
    clinical.ward(row.room(7.6), "ward_16")
    for _ in range(2):
        clinical.single_room(row.room(3.8))
    clinical.treatment_room(row.room(4.2))
    public.stairs(row.room(3.2))


def _store(room: Room, name: str) -> None:
    services.store(room, BED_DOOR)
    room.station(name, room.width / 2, 2.4, INWARD)


def _parking_room(room: Room, number: int) -> None:
    """Ten bays and two chargers round an open floor, each facing out from the wall."""
    room.door(3.2, BED_DOOR)
    room.door(room.width - 3.2 - BED_DOOR, BED_DOOR)
    bays = [(1.5 + 1.8 * index, room.depth - 0.9, OUTWARD) for index in range(6)]
    for v in (5.1, 3.3):
        bays += [(0.9, v, EAST), (room.width - 0.9, v, WEST)]
    for index, bay in enumerate(bays):
        room.station(f"bay_{BAYS_IN_A_ROOM * number + index + 1}", *bay)
    for index, (wall, u, heading) in enumerate(((0, 1.1, EAST),
                                                (room.width - 0.15, room.width - 1.1, WEST))):
        room.solid(wall, 1.25, 0.15, 0.5)
        room.station(f"charger_{2 * number + index + 1}", u, 1.5, heading)
