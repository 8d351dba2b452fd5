"""What a lockstep step from Python costs, against one plain cell-walk scan from the same poses.

    PYTHONPATH=build/python python3 bench/lockstep.py build [MAP X Y]

A step reads the scan and the pose, gives a drive command, and steps. The exit status is 1 unless
that costs less than the scan.
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import orderly

ROUNDS, STEPS, BEAMS = 7, 3000, 360


def roam(sim: orderly.Simulation) -> tuple[float, list[orderly.Pose]]:
    """Drive on until something is ahead, then turn. Return the µs a step, and the poses."""
    robot, poses = sim.robots["ada"], []
    start = time.process_time()
    for _ in range(STEPS):
        scan = robot.scan
        clear = scan[150] > 0.8 and scan[180] > 1.2 and scan[210] > 0.8
        poses.append(robot.pose)
        robot.drive(0.5 if clear else 0, w=0 if clear else 0.7)
        sim.step()
    return (time.process_time() - start) / STEPS * 1e6, poses


def measure(build: Path, scenario: Path) -> dict[str, list[float]]:
    sim = orderly.Simulation(scenario)
    rounds: dict[str, list[float]] = {"step": [], "walk": [], "ratio": [], "reset": []}
    for seed in range(ROUNDS):
        start = time.process_time()
        sim.reset(seed)
        rounds["reset"].append((time.process_time() - start) * 1e6)
        step, poses = roam(sim)
        walk = float(subprocess.check_output(
            [build / "bench" / "cell_walk", scenario], text=True,
            input="".join(f"{x} {y} {yaw}\n" for x, y, yaw in poses)))
        for key, value in (("step", step), ("walk", walk), ("ratio", step / walk)):
            rounds[key].append(value)
    return rounds


def main() -> int:
    if len(sys.argv) not in (2, 5):
        sys.exit(__doc__)
    floor, x, y = sys.argv[2:] or (str(orderly.DATA / "maps" / "hospital.yaml"), "40", "10.7")
    lidar = {"beams": BEAMS, "fov": 6.2832, "range": 12, "pose": [0, 0, 0], "noise": 0}
    robot = {"name": "ada", "pose": [float(x), float(y), 0], "behaviour": "external"}
    with tempfile.TemporaryDirectory() as folder:
        scenario = Path(folder) / "lockstep.json"
        scenario.write_text(json.dumps({"map": str(Path(floor).resolve()),
                                        "robots": [{**robot, "lidar": lidar}]}))
        rounds = measure(Path(sys.argv[1]), scenario)
    median = {key: statistics.median(values) for key, values in rounds.items()}
    print(f"lockstep step  {median['step']:8.1f} µs\ncell-walk scan {median['walk']:8.1f} µs\n"
          f"reset          {median['reset']:8.0f} µs\n"
          f"a step costs {median['ratio']:.2f} scans "
          f"({min(rounds['ratio']):.2f} to {max(rounds['ratio']):.2f})")
    return 0 if median["ratio"] < 1 else 1


if __name__ == "__main__":
    sys.exit(main())
