"""A reset and step loop with Gymnasium's signatures: reach the end of a hall with people in it."""

import math
from typing import Any, Optional

import numpy as np
from numpy.typing import NDArray

import orderly

Observation = NDArray[np.float32]

SCENARIO = {
    "map": {"rooms": [[0, 0, 14, 5]]},
    "duration": 60,
    "people": [{"name": "nurse", "route": [[11, 1], [5, 4]], "loop": True}],
    "robots": [{"name": "ada", "pose": [1.5, 2.5, 0], "behaviour": "external",
                "lidar": {"beams": 36, "fov": math.pi, "range": 5, "noise": 0.01}}],
}


class Hall:
    """An observation is the goal's distance and bearing, then the scan. An action is (vx, w)."""

    def __init__(self) -> None:
        self.sim = orderly.Simulation(SCENARIO)
        self.robot = self.sim.robots["ada"]
        self.ranges = np.asarray(self.robot.scan)  # a view, which each step updates
        self.random = np.random.default_rng()
        self.goal = (0.0, 0.0)

    def _distance(self) -> float:
        return math.dist(self.robot.pose[:2], self.goal)

    def _observe(self) -> Observation:
        x, y, yaw = self.robot.pose
        bearing = math.remainder(math.atan2(self.goal[1] - y, self.goal[0] - x) - yaw, math.tau)
        return np.array([self._distance(), bearing, *self.ranges.clip(0, 5)], dtype=np.float32)

    def reset(self, *, seed: Optional[int] = None,
              options: Optional[dict[str, Any]] = None) -> tuple[Observation, dict[str, Any]]:
        if seed is not None:
            self.random = np.random.default_rng(seed)
        self.sim.reset(int(self.random.integers(2**31)))
        self.goal = (12.5, self.random.uniform(1, 4))
        return self._observe(), {}

    def step(self, action: tuple[float, float]
             ) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        before = self._distance()
        self.robot.drive(action[0], w=action[1])
        self.sim.step()
        crashed, arrived = self.robot.collisions > 0, self._distance() < 0.3
        reward = before - self._distance() + 10 * arrived - 10 * crashed
        return self._observe(), reward, crashed or arrived, self.sim.done, {"arrived": arrived}

    def close(self) -> None:
        self.sim.close()


def policy(observation: Observation) -> tuple[float, float]:
    """Head for the goal, and slow for whatever is ahead."""
    ahead = float(observation[2:][12:24].min())
    return min(0.7, max(0, ahead - 0.6)), float(observation[1])


def main() -> None:
    env = Hall()
    for seed in range(3):
        observation, info = env.reset(seed=seed)
        total, terminated, truncated = 0.0, False, False
        while not (terminated or truncated):
            observation, reward, terminated, truncated, info = env.step(policy(observation))
            total += reward
        print(f"episode {seed}: return {total:.1f}, arrived: {info['arrived']}")
    env.close()


if __name__ == "__main__":
    main()
