"""The hospital floor: wards to the north, services to the south and theatres to the east.

Two long corridors and two cross corridors make a loop round the core. A one-lane service passage
cuts through the middle of it. Whatever no room covers stays unknown: courtyards and the outside.
"""

import clinical
import public
import services
from furniture import INWARD
from plan import Box, Plan, Row

SOUTH_CORRIDOR = Box(1.3, 9.5, 78.7, 11.95)
NORTH_CORRIDOR = Box(1.3, 28.05, 78.7, 30.5)
WEST_CORRIDOR = Box(17.5, 11.95, 19.95, 28.05)
EAST_CORRIDOR = Box(59.5, 11.95, 61.95, 28.05)
THEATRE_CORRIDOR = Box(61.95, 18.8, 78.7, 21.25)
SERVICE_PASSAGE = Box(39.2, 11.95, 40.3, 28.05)


def draw() -> Plan:
    plan = Plan(80, 40)
    for corridor in (SOUTH_CORRIDOR, NORTH_CORRIDOR, WEST_CORRIDOR, EAST_CORRIDOR,
                     THEATRE_CORRIDOR, SERVICE_PASSAGE):
        plan.carve(corridor)
    wards(Row(plan, west=1.3, front=30.7, depth=8.0, inward=1), first=1)
    ward_support(plan, prefix="")
    _theatre_suite(Row(plan, west=62.15, front=21.45, depth=6.4, inward=1), "theatre_1")
    _theatre_suite(Row(plan, west=62.15, front=18.6, depth=6.45, inward=-1), "theatre_2")
    _core(plan)
    _departments(Row(plan, west=1.3, front=9.3, depth=8.0, inward=-1))
    return plan


def wards(row: Row, first: int) -> None:
    public.stairs(row.room(3.2))
    for number in range(1, 7):
        clinical.ward(row.room(7.6), f"ward_{first + number - 1}")
        if number in (2, 4):
            for _ in range(3):
                clinical.single_room(row.room(3.8))
    public.stairs(row.room(3.2))


def ward_support(plan: Plan, prefix: str) -> None:
    """The rooms across the north corridor from the wards."""
    wing, west, east = (Row(plan, x, front=27.85, depth=4.0, inward=-1) for x in (1.3, 20.15, 40.5))
    public.sitting_room(wing.room(7.6))
    public.office(wing.room(3.8))
    clinical.treatment_room(wing.room(4.2))

    services.store(west.room(3.2))
    clinical.nurses_station(west.room(7.0), f"{prefix}nurses_west")
    clinical.treatment_room(west.room(4.45))
    sluice = west.room(3.6)
    services.sluice(sluice)
    sluice.station(f"{prefix}sluice", 1.8, 2.1, INWARD)

    public.office(east.room(3.8))
    services.sluice(east.room(3.6))
    clinical.nurses_station(east.room(7.0), f"{prefix}nurses_east")
    services.store(east.room(3.8))


def _theatre_suite(row: Row, name: str) -> None:
    services.store(row.room(2.85))
    anaesthetic, theatre, scrub = row.room(3.8), row.room(6.8), row.room(2.5)
    clinical.anaesthetic_room(anaesthetic)
    clinical.theatre(theatre, name)
    clinical.scrub_room(scrub)


def _core(plan: Plan) -> None:
    """The rooms across the south corridor from the departments."""
    wing, west, east = (Row(plan, x, front=12.15, depth=5.0, inward=1) for x in (1.3, 20.15, 40.5))
    staff_room = wing.room(7.6)
    public.sitting_room(staff_room)
    staff_room.station("staff_room", 1.4, 2.8, INWARD)
    public.toilets(wing.room(4.1))
    public.office(wing.room(3.9))

    public.stairs(west.room(3.2, depth=7.75))
    public.lift_lobby(west.room(9.0, depth=7.75), "lifts")
    services.store(west.room(3.05))
    public.office(west.room(3.0))

    public.toilets(east.room(4.1))
    clinical.treatment_room(east.room(4.3))
    clinical.recovery(east.room(10.0, depth=7.75))


def _departments(row: Row) -> None:
    services.waste_hold(row.room(5.0))
    services.kitchen(row.room(10.8))
    services.linen_store(row.room(6.0))
    services.robot_room(row.room(12.0))
    services.supplies(row.room(5.1))
    public.reception(row.room(14.4))
    services.pharmacy(row.room(9.6))
    services.lab(row.room(9.7))
    public.stairs(row.room(3.2))
