"""--mcap, read back by Foxglove's libraries. tests/bag_reader/read.cjs checks the file's indexes,
and that every type and every byte of CDR is the standard one."""

import csv
import filecmp
import math
import re
import signal

from bag import Bag, compose, needs_reader, pose_of, read_bag, stamp_of
from command import ROOM, CommandTest, endless, errand

TICK = 10**8
FLOOR = ["############",
         "#..........#",
         "#.......#..#",
         "#.......#.?#",
         "#..........#",
         "#..##......#",
         "#..........#",
         "############"]


def swerving(**robots):
    """Jackals, each in a room of its own with its lidar askew, that swerve as hard as they can."""
    scenario = {"map": {"rooms": []}, "robots": [], "commands": []}
    for row, (name, keys) in enumerate(robots.items()):
        scenario["map"]["rooms"].append([0, 5 * row, 10, 5 * row + 4])
        scenario["robots"].append({
            "name": name, "model": "jackal", "pose": [5, 5 * row + 2, 1], "behaviour": "external",
            **keys, "lidar": {"beams": 40, "pose": [0.1, -0.05, 0.4], **keys["lidar"]}})
        scenario["commands"] += [
            {"at": at / 2, "do": "drive", "robot": name, "twist": [0.5, 0, turn], "for": 0.5}
            for at, turn in enumerate([3, -3, 2, -1])]
    return scenario


@needs_reader
class ReadBack(CommandTest):
    def bag(self, scenario, *arguments, **options):
        self.run_scenario(scenario, "--mcap", "a.mcap", "--trace", "t.csv", *arguments, **options)
        return Bag(self.folder / "a.mcap")

    def traced(self, kind, name="ada"):
        return [(round(float(row["t"]) * 10) * TICK, [float(row[key]) for key in ("x", "y", "yaw")])
                for row in csv.DictReader(self.read("t.csv").splitlines())
                if (row["kind"], row["name"]) == (kind, name)]

    def assert_near(self, a, b, within=1e-4):
        self.assertLess(math.dist(a[:2], b[:2]) + abs(math.remainder(a[2] - b[2], math.tau)),
                        within, (a, b))

    def assert_scans_lie_on_walls(self, bag, topic, least):
        ends = [end for scan in bag.messages(topic) for end in bag.returns(scan)]
        self.assertGreater(len(ends), least)
        self.assertEqual([end for end in ends if not bag.is_on_wall(end)], [])

    def test_an_errand_on_a_turned_map(self):
        origin = (-3, 2, 0.5)
        start, goal = compose(origin, (2, 4, 0)), compose(origin, (6, 5, 0))
        robot = {"name": "ada", "pose": start, "lidar": {"beams": 30, "pose": [0.2, 0.1, -0.3]}}
        bag = self.bag(errand(map=self.write_map("m", FLOOR, origin=origin), robots=[robot],
                              stations={"lab": goal[:2]}))
        self.assertEqual((bag.whole["profile"], bag.whole["compressions"]), ("ros2", ["zstd"]))
        self.assertEqual({name: topic["type"] for name, topic in bag.topics.items()}, {
            "/clock": "rosgraph_msgs/msg/Clock", "/tf": "tf2_msgs/msg/TFMessage",
            "/tf_static": "tf2_msgs/msg/TFMessage", "/map": "nav_msgs/msg/OccupancyGrid",
            "/ada/scan": "sensor_msgs/msg/LaserScan", "/ada/odom": "nav_msgs/msg/Odometry",
            "/ada/plan": "nav_msgs/msg/Path", "/ada/cmd_vel": "geometry_msgs/msg/Twist",
            "/ada/ground_truth": "geometry_msgs/msg/PoseStamped",
            "/ada/footprint": "geometry_msgs/msg/PolygonStamped"})
        self.assertEqual(bag.grid["data"], [{"#": 100, ".": 0, "?": -1}[cell]
                                            for row in reversed(FLOOR) for cell in row])
        self.assert_scans_lie_on_walls(bag, "/ada/scan", 1500)
        self.check_motion(bag)
        self.check_qos(bag)
        plans = [[pose_of(each["pose"]) for each in plan["poses"]]
                 for plan in bag.messages("/ada/plan")]
        self.assertLess(len(plans), 6)
        self.assertEqual(plans[-1], [])
        route = next(plan for plan in plans if plan)
        self.assertLess(math.dist(route[0][:2], start[:2]), 0.05)
        self.assertLess(math.dist(route[-1][:2], goal[:2]), 0.05)
        for corner in bag.messages("/ada/footprint")[0]["polygon"]["points"]:
            self.assertAlmostEqual(math.hypot(corner["x"], corner["y"]), 0.27, 6)

    def check_motion(self, bag):
        truth, odometry = self.traced("robot"), bag.messages("/ada/odom")
        clock = [each["clock"]["sec"] * 10**9 + each["clock"]["nanosec"]
                 for each in bag.messages("/clock")]
        for times in (clock, bag.times("/clock"), list(map(stamp_of, odometry))):
            self.assertEqual(times, [stamp for stamp, _ in truth])
        for (stamp, pose), message in zip(truth, odometry):
            self.assert_near(bag.lookup("ada/base_link", stamp), pose)
            self.assert_near(pose_of(message["pose"]["pose"]), pose)
            self.assertEqual((message["header"]["frame_id"], message["child_frame_id"]),
                             ("ada/odom", "ada/base_link"))
        driven = sum(math.dist(a[:2], b[:2]) for (_, a), (_, b) in zip(truth, truth[1:]))
        for twists in ([each["twist"]["twist"] for each in odometry], bag.messages("/ada/cmd_vel")):
            self.assertAlmostEqual(sum(each["linear"]["x"] for each in twists) / 10, driven,
                                   delta=0.1 * driven)

    def check_qos(self, bag):
        """rosbag2 reads all nine policies, and fails on a profile that lacks one."""
        for name, topic in bag.topics.items():
            qos = dict(re.findall(r"^[- ] (\w+): (.*)", topic["metadata"]["offered_qos_profiles"],
                                  re.MULTILINE))
            self.assertEqual(list(qos), [
                "history", "depth", "reliability", "durability", "deadline", "lifespan",
                "liveliness", "liveliness_lease_duration", "avoid_ros_namespace_conventions"])
            latched = name in ("/map", "/tf_static", "/ada/plan")
            self.assertEqual(qos["durability"], "1" if latched else "2")
            self.assertEqual(topic["encoding"], "cdr")

    def test_each_kind_of_lidar_and_of_localisation(self):
        """In one bag, since most of the cost is in starting the reader."""
        bag = self.bag(swerving(
            fast={"lidar": {"rate": 40, "fov": 6.2832}},
            blind={"localisation": "odometry", "odometry_noise": 0.5,
                   "lidar": {"rate": 2, "range": 4, "min_range": 2.2}},
            amcl={"localisation": "amcl", "odometry_noise": [0.1, 0.1, 0.1, 0],
                  "lidar": {"beams": 90}},
            slam={"localisation": "slam", "odometry_noise": 0, "lidar": {"beams": 180}}))
        self.check_fast_scans_have_transforms_of_their_own(bag)
        self.check_slow_and_short_lidar(bag.messages("/blind/scan"))
        self.check_transforms_hold_the_belief(bag)
        self.check_amcl_corrects_odometry_that_never_jumps(bag)
        self.check_own_map(bag)

    def check_fast_scans_have_transforms_of_their_own(self, bag):
        times = bag.times("/fast/scan")
        self.assertEqual(times, list(range(0, bag.times("/clock")[-1], TICK // 4)))
        self.assertEqual(times, list(map(stamp_of, bag.messages("/fast/scan"))))
        self.assert_scans_lie_on_walls(bag, "/fast/scan", 3000)

    def check_slow_and_short_lidar(self, scans):
        self.assertEqual(list(map(stamp_of, scans))[:3], [0, 5 * TICK, 10 * TICK])
        self.assertEqual((scans[0]["scan_time"], scans[0]["range_max"]), (0.5, 4))
        self.assertAlmostEqual(scans[0]["angle_max"], 0.75 * math.pi, 6)
        self.assertLessEqual({"Infinity", "-Infinity"}, set(scans[0]["ranges"]))

    def check_transforms_hold_the_belief(self, bag):
        truth = [pose_of(each["pose"]) for each in bag.messages("/blind/ground_truth")]
        rows = zip(self.traced("estimate", "blind"), self.traced("robot", "blind"), strict=True)
        for ((stamp, believed), (_, pose)), recorded in zip(rows, truth, strict=True):
            self.assert_near(bag.lookup("blind/base_link", stamp), believed)
            self.assert_near(recorded, pose)
        self.assertGreater(math.dist(believed, pose), 0.05)

    def steady_odometry(self, bag, name):
        wheels = [bag.lookup(f"{name}/base_link", stamp, root=f"{name}/odom")
                  for stamp in bag.times(f"/{name}/odom")]
        self.assertLess(max(math.dist(a[:2], b[:2]) for a, b in zip(wheels, wheels[1:])), 0.15)
        return wheels

    def check_amcl_corrects_odometry_that_never_jumps(self, bag):
        stamp, truth = self.traced("robot", "amcl")[-1]
        self.assertGreater(math.dist(self.steady_odometry(bag, "amcl")[-1], truth), 0.15)
        self.assert_near(bag.lookup("amcl/base_link", stamp), truth, 0.1)

    def check_own_map(self, bag):
        self.assertNotIn("/amcl/map", bag.topics)
        bag.grid = bag.messages("/slam/map")[-1]
        ends = list(bag.returns(bag.messages("/slam/scan")[0]))
        self.assertGreater(sum(bag.is_on_wall(end, 0.05) for end in ends), 0.9 * len(ends))
        self.assertFalse(bag.is_wall((6, 17)))

    def test_a_ride_in_a_lift_moves_the_map_under_steady_odometry(self):
        lift = {"pose": [9, 2, 3.1416], "size": [1.6, 1.4], "door_time": 1, "travel_time": 1}
        floors = [{"name": name, "map": ROOM} for name in ("ground", "1st floor")]
        robot = {"name": "ada", "model": "triorb", "pose": [6, 2, 0], "lidar": {"beams": 12}}
        bag = self.bag({"floors": floors, "lifts": [lift], "robots": [robot],
                        "tasks": [{"station": [6, 2, "1st floor"]}]})
        self.steady_odometry(bag, "ada")
        stamp, last = self.traced("robot")[-1]
        self.assert_near(bag.lookup("ada/base_link", stamp),
                         compose(bag.lookup("map_floor_1st_floor", 0), last))
        self.assertEqual(bag.lookup("map_ground", 0), (0, 0, 0))
        ends = list(bag.returns(bag.messages("/ada/scan")[-1]))
        self.assertGreaterEqual(sum(map(bag.is_on_wall, ends)), 11)  # one beam meets its door

    def test_any_name_becomes_a_valid_one_and_a_valid_one_is_kept(self):
        wanted = {"a_b_2": "a b", "a_b": "a_b", "a_b_3": "_a__b/", "robot_7": "7", "robot": "ロボ",
                  "robot_2": "~{}", "Zo": "Zoë", "map": "map", "x" * 200: "x" * 200}
        robots = [{"name": name, "pose": [1 + n, 2], "lidar": {"beams": 1}}
                  for n, name in enumerate(wanted.values())]
        bag = self.bag({"map": ROOM, "robots": robots})
        self.assertEqual(bag.whole["metadata"]["orderly.robots"], wanted)
        for n, space in enumerate(wanted):
            self.assertIn(f"/{space}/scan", bag.topics)
            self.assert_near(bag.lookup(f"{space}/base_link", 0), (1 + n, 2, 0))

    def test_no_robots(self):
        self.assertEqual(self.bag({"map": ROOM}).times("/clock"), [0])

    def test_a_run_is_written_as_it_goes_and_is_whole_when_interrupted(self):
        """Noise does not compress, so the full pipe holds the run up at its first chunks."""
        scenario = endless()
        scenario["robots"][0]["lidar"] = {"beams": 3000, "noise": 0.01}
        process = self.start("run", self.write("s.json", scenario), "--mcap", "-", encoding=None,
                             bufsize=0)
        start = b""
        while len(start) < 100000:
            start += process.stdout.read(4096) or self.fail("the run ended")
        process.send_signal(signal.SIGINT)
        self.write("a.mcap", start + self.finish(process, -signal.SIGINT).stdout)
        self.assertGreater(len(read_bag(self.folder / "a.mcap", "compressions")), 1)


class Bytes(CommandTest):
    def test_threads_and_a_replay_write_the_same_file_and_leave_the_run_as_it_was(self):
        robots = [{"name": "ada", "pose": [2, 2, 0]},
                  {"model": "compact", "pose": [8, 2, 3], "behaviour": "wander"}]
        scenario = errand(robots=robots, duration=10)
        self.run_scenario(scenario, "--record", "r.jsonl")
        self.run_scenario(scenario, "--mcap", "a.mcap", "--threads", 2)
        self.orderly("replay", "r.jsonl", "--mcap", "b.mcap")
        self.assertTrue(filecmp.cmp(self.folder / "a.mcap", self.folder / "b.mcap", shallow=False))

    def test_a_full_disk_is_an_error(self):
        self.assert_refused(["run", self.write("s.json", endless()), "--mcap", "/dev/full"],
                            "/dev/full: cannot write it")
