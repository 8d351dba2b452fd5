"""Your own dispatch policy: of all waiting orders and free robots, pair the nearest first."""

import math
import random

import orderly

ORDERS = 8


def main() -> None:
    sim = orderly.Simulation("hospital", overrides={
        "tasks": [], "commands": [], "expect": {"collisions": 0}, "duration": 1800})
    draw = random.Random(1)
    waiting = [draw.sample(sorted(sim.stations), 2) for _ in range(ORDERS)]
    free = set(sim.robots)
    robot_of: dict[str, str] = {}

    def distance(robot: str, order: list[str]) -> float:
        return math.dist(sim.robots[robot].pose[:2], sim.stations[order[0]].pose[:2])

    while waiting or robot_of:
        while waiting and free:
            _, robot, order = min((distance(robot, order), robot, order)
                                  for robot in free for order in waiting)
            task = sim.add_task(type="deliver", from_=order[0], to=order[1], robot=robot)
            robot_of[task] = robot
            waiting.remove(order)
            free.remove(robot)
        if not sim.step(10):
            break
        for event in sim.events:
            if event["event"] in ("task_done", "task_failed"):
                free.add(robot_of.pop(event["task"]))

    report = sim.finish()
    print(f"{report['tasks']['done']} of {ORDERS} orders delivered in {report['sim_time']:.0f} s")


if __name__ == "__main__":
    main()
