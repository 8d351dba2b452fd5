"""Your own controller: it steers round obstacles to a goal by the lidar, and records the run."""

import math

import numpy as np

import orderly

GOAL = (13.0, 3.0)
SCENARIO = {
    "map": {"rooms": [[0, 0, 15, 6]]},
    "duration": 90,
    "obstacles": [{"circle": [5, 3, 0.6]}, {"box": [8.5, 0, 9, 3.6]}],
    "robots": [{"name": "ada", "pose": [1.5, 3, 0], "behaviour": "external",
                "lidar": {"beams": 180, "fov": math.pi, "pose": [0, 0, 0]}}],
}


def steer(robot: orderly.Robot) -> None:
    """Head along the open lane that points most nearly at the goal."""
    x, y, yaw = robot.pose
    ranges = np.clip(np.asarray(robot.scan), 0, robot.lidar.range)
    angles = np.array(robot.lidar.angles)
    apart = angles[:, None] - angles  # each heading against each beam
    in_lane = (np.abs(ranges * np.sin(apart)) < robot.vehicle.radius + 0.15) & (np.cos(apart) > 0)
    free = np.where(in_lane, ranges, np.inf).min(axis=1)
    to_goal = math.hypot(GOAL[0] - x, GOAL[1] - y)
    bearing = math.atan2(GOAL[1] - y, GOAL[0] - x) - yaw
    worth = np.where(free > min(2.0, to_goal), np.cos(angles - bearing) - 0.2 * np.abs(angles), -9)
    heading = angles[worth.argmax()]
    robot.drive(min(0.6, 0.5 * to_goal) * max(0, 1 - abs(heading)), w=heading)


def main() -> None:
    with orderly.Simulation(SCENARIO) as sim:
        sim.add_output("record", "controller.rec")  # orderly gui controller.rec shows it
        ada = sim.robots["ada"]
        while math.dist(ada.pose[:2], GOAL) > 0.2:
            steer(ada)
            if not sim.step():
                raise SystemExit("ada ran out of time")
        print(f"arrived after {sim.time:.1f} s, with {ada.collisions} collisions")


if __name__ == "__main__":
    main()
