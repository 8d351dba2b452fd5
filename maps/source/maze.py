"""A maze for robots that wander by lidar alone: two loops, side rooms and dead ends."""

from plan import Box, Plan

CORRIDORS = (
    Box(0.5, 9.0, 29.5, 11.4),  # the spine
    Box(8.0, 0.5, 10.4, 19.5),  # crosses it
    Box(19.0, 0.5, 21.5, 19.5),  # crosses it
    Box(8.0, 17.3, 21.5, 19.5),  # closes the north loop
    Box(19.0, 0.5, 29.5, 2.7),  # with the next, closes the south-east loop
    Box(27.3, 0.5, 29.5, 11.4),
)

DEAD_ENDS = (
    Box(0.5, 6.4, 8.0, 8.4),
    Box(16.6, 11.4, 18.4, 16.7),
    Box(21.5, 17.5, 29.5, 19.5),  # turns a corner into the next
    Box(27.5, 12.0, 29.5, 17.5),
)

# Each room, then its opening.
ROOMS = (
    (Box(0.5, 11.7, 7.7, 19.5), Box(3.3, 11.4, 4.9, 11.7)),
    (Box(10.7, 0.5, 18.7, 8.7), Box(13.9, 8.7, 15.5, 9.0)),
    (Box(0.5, 0.5, 7.7, 6.1), Box(7.7, 2.9, 8.0, 4.5)),
    (Box(10.7, 11.7, 16.3, 17.0), Box(12.8, 17.0, 14.2, 17.3)),
    (Box(21.8, 11.7, 27.2, 17.2), Box(23.8, 11.4, 25.2, 11.7)),
    (Box(21.8, 3.0, 27.0, 8.7), Box(27.0, 5.2, 27.3, 6.4)),
)


def draw() -> Plan:
    plan = Plan(30, 20)
    for corridor in CORRIDORS + DEAD_ENDS:
        plan.carve(corridor)
    for room, opening in ROOMS:
        plan.carve(room)
        plan.carve(opening)
    return plan
