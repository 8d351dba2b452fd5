"""Mapping, exploring, saving a map and using it, through the command."""

import json
import math
import re

from command import SHARED, CommandTest, errand, json_lines, needs_shared

# Three rooms off a corridor, and a fourth behind a slit that no robot fits through.
WARD = {"rooms": [[0, 0, 9, 1.6], [0, 1.8, 2.8, 5], [1, 1.6, 2, 1.8], [3, 1.8, 5.8, 5],
                  [4.6, 1.6, 5.6, 1.8], [6, 1.8, 9, 5], [6.2, 1.6, 7.2, 1.8],
                  [0, -3, 4, -0.2], [3.6, -0.2, 3.9, 0]]}
BEDS = [[0.7, 4.3], [3.7, 4.3], [8.3, 4.3]]

# A ring of bare corridors, along which a short lidar cannot tell how far it has gone.
RING = {"rooms": [[0, 0, 18, 2], [0, 8, 18, 10], [0, 0, 2, 10], [16, 0, 18, 10], [3, -1, 4, 0.1]]}
LAP = [[9, 1], [17, 1], [17, 9], [9, 9], [1, 9], [1, 5], [1, 1], [4, 1]]


def mapper(**changes):
    return {"name": "ada", "pose": [1, 0.8, 0], "localisation": "slam", "odometry_noise": 0.02,
            "lidar": {"noise": 0.02}, **changes}


def exploring(**changes):
    return {"map": WARD, "duration": 300, "robots": [mapper(behaviour="explore")], **changes}


def moves(places):
    return [{"type": "move", "station": place} for place in places]


class SavedMap:
    """Read as map_server does, with nothing of Orderly's."""

    def __init__(self, path):
        self.keys = dict(line.split(": ", 1) for line in path.read_text().splitlines())
        self.origin = json.loads(self.keys["origin"])
        self.resolution = float(self.keys["resolution"])
        data = (path.parent / self.keys["image"]).read_bytes()
        header = re.match(rb"P5\s+(?:#.*\n)*(\d+)\s+(\d+)\s+255\s", data)
        self.width, self.height = int(header[1]), int(header[2])
        self.pixels = data[header.end():]

    def grey(self, x, y):
        column = math.floor((x - self.origin[0]) / self.resolution)
        row = self.height - 1 - math.floor((y - self.origin[1]) / self.resolution)
        inside = 0 <= column < self.width and 0 <= row < self.height
        return self.pixels[row * self.width + column] if inside else 205

    def walls(self):
        return [(self.origin[0] + (found.start() % self.width + 0.5) * self.resolution,
                 self.origin[1] + (self.height - found.start() // self.width - 0.5)
                 * self.resolution) for found in re.finditer(b"\0", self.pixels)]

    def walls_near(self, place, reach):
        return [wall for wall in self.walls() if math.dist(wall, place) < reach]


class Mapping(CommandTest):
    def make_map(self, scenario, *arguments):
        report = self.report(scenario, "--save-map", "made.yaml", "--events", "e.jsonl", *arguments)
        return report, SavedMap(self.folder / "made.yaml")

    def events(self, kind):
        return [event for event in json_lines(self.read("e.jsonl")) if event["event"] == kind]

    def use_map(self, scenario, places):
        robot = {**scenario["robots"][0], "behaviour": "tasks", "localisation": "amcl",
                 "known_map": "made.yaml"}
        report = self.report({**scenario, "robots": [robot], "tasks": moves(places)})
        self.assertEqual(report["tasks"]["done"], len(places))
        return report["robot"]["ada"]

    def test_a_floor_is_explored_saved_and_then_worked_on(self):
        report, made = self.make_map(exploring())
        self.assertLess(report["sim_time"], 100)
        self.assertIs(report["robot"]["ada"]["map"]["explored"], True)
        self.assertEqual([event.get("reason") for event in self.events("explored")], [None])
        self.assertEqual([made.grey(*bed) for bed in BEDS], [254] * 3)
        self.assertEqual(made.grey(0.5, -0.6), 205)
        self.assertEqual(set(made.pixels), {0, 205, 254})
        self.assertEqual(len(made.pixels), made.width * made.height)
        self.assertEqual((made.keys["image"], made.keys["free_thresh"]), ("made.pgm", "0.196"))
        self.assertGreater(len(made.walls_near((4.4, 5), 0.5)), 15)
        self.assertEqual(self.orderly("check", "made.yaml").stderr, "")
        self.assertLess(self.use_map(exploring(), BEDS)["pose_error"]["mean"], 0.06)

    def test_closing_a_loop_takes_out_the_drift(self):
        robot = mapper(model="p3dx", odometry_noise=0.1, lidar={"noise": 0.02, "range": 4})
        scenario = {"map": RING, "robots": [robot], "tasks": moves(LAP), "expect": {}}
        drift = gain = moved = 0
        for seed in 1, 2, 3:
            unclosed = self.report(scenario, "--seed", seed, "--set", "robots.0.close_loops=false")
            closed = self.report(scenario, "--seed", seed, "--events", "e.jsonl")
            unclosed, closed = unclosed["robot"]["ada"], closed["robot"]["ada"]
            loop = self.events("loop_closed")[0]
            self.assertEqual(unclosed["map"]["loops"], 0)
            self.assertLess(closed["pose_error"]["final"], 0.04)
            self.assertLess(math.dist((loop["x"], loop["y"]), (1, 1)), 5)
            drift += unclosed["pose_error"]["final"] / 3
            gain += (closed["map"]["true_walls"] - unclosed["map"]["true_walls"]) / 3
            moved += loop["correction"] / 3
        self.assertGreater(min(drift, moved), 0.1)
        self.assertGreater(gain, 0)

    def test_square_walls_give_back_the_heading_lost_in_a_hall(self):
        scenario = {"map": {"rooms": [[0, 5, 12, 7], [12, 0, 22, 12], [22, 4, 34, 8]]},
                    "robots": [mapper(model="compact", pose=[1, 6, 0])],
                    "tasks": moves([[30, 6]])}
        for seed in (1, 2, 3):
            report, _ = self.make_map(scenario, "--seed", seed)
            robot = report["robot"]["ada"]
            self.assertLess(abs(robot["estimate"][2] - robot["pose"][2]), 0.04)
            self.assertTrue(self.events("map_squared"))

    def test_it_plans_on_what_it_has_seen_and_not_on_the_world(self):
        def first_plan(*rooms):
            scenario = {"map": {"rooms": [[0, 0, 3, 2], *rooms]}, "robots": [mapper()],
                        "tasks": moves([[5, 1]]), "duration": 1, "expect": {}}
            self.report(scenario, "--events", "e.jsonl")
            return self.events("plan")[0]["length"]

        # Nothing beyond the first room can be seen, whatever is there.
        self.assertEqual(first_plan([3.2, 0, 6, 2]), first_plan([3.2, -9, 4, 9], [4.5, 0, 6, 2]))

    def test_a_goal_that_is_walled_off_fails_once_that_is_known(self):
        scenario = {"map": WARD, "robots": [mapper()], "tasks": moves([[1, -2], BEDS[2]])}
        report = self.report(scenario, status=1)
        self.assertEqual([task["reason"] for task in report["task"].values()], ["no_path", None])
        self.assertEqual(report["collisions"], 0)

    def test_a_wall_that_a_robot_hides_may_be_a_way(self):
        cart = {"name": "cart", "model": "ridgeback", "behaviour": "external"}
        for others, reason in (([{**cart, "pose": [4.4, 1.5, 0]}], "blocked"), ([], "no_path")):
            robots = [mapper(navigation={"patience": 5}), *others]
            report = self.report({"map": {"rooms": [[0, 0, 5, 3], [6, 0, 8, 3]]}, "robots": robots,
                                  "tasks": moves([[7, 1.5]])}, status=1)
            self.assertEqual(report["task"]["task_1"]["reason"], reason)

    def test_it_does_not_back_into_a_wall_that_it_has_never_seen(self):
        robot = mapper(behaviour="explore", model="jackal", global_planner="hybrid_astar")
        report = self.report(exploring(robots=[robot], duration=25))
        self.assertEqual(report["collisions"], 0)
        self.assertGreater(report["robot"]["ada"]["distance"], 3)

    def test_an_explorer_goes_on_once_it_has_charged(self):
        robot = mapper(behaviour="explore", battery={"capacity": 10, "charge": 0.31})
        report = self.report(exploring(robots=[robot], chargers=[[3, 0.8, 0]]))["robot"]["ada"]
        self.assertEqual((report["battery"]["charges"], report["map"]["explored"]), (1, True))

    def test_a_robot_that_maps_shelters_from_an_alarm_and_then_goes_on(self):
        for changes in ({}, {"robots": [mapper()], "tasks": moves([BEDS[2]])}):
            alarm = {"at": 0, "do": "alarm", "for": 20}
            report, _ = self.make_map(exploring(commands=[alarm], **changes))
            self.assertIn("SHELTER", [event["to"] for event in self.events("state")])
            self.assertGreater(report["robot"]["ada"]["distance"], 8)

    def test_what_has_gone_leaves_the_map(self):
        robot = mapper(behaviour="external", pose=[2, 2, 0])
        scenario = errand(
            robots=[robot], tasks=[], obstacles=[{"name": "b", "circle": [4, 2, 0.3]}],
            commands=[{"do": "drive", "robot": "ada", "twist": [0.2, 0, 0], "for": 4}])
        self.assertGreater(len(self.make_map(scenario)[1].walls_near((4, 2), 0.5)), 8)
        scenario["commands"].append({"at": 2, "do": "remove_obstacle", "name": "b"})
        made = self.make_map(scenario)[1]
        self.assertEqual((made.walls_near((4, 2), 0.5), made.grey(6, 2)), ([], 254))

    def test_doors_people_and_other_robots_are_not_walls_and_zones_are_kept(self):
        door = {"hinge": [4.62, 1.76], "width": 0.96, "yaw": 0, "swing": "ccw", "kind": "automatic"}
        scenario = exploring(
            doors=[door], people=[{"route": [[8.4, 0.8], [6.7, 1], [7, 4]]}],
            zones=[{"keep_out": True, "polygon": [[0, 1.6], [2.8, 1.6], [2.8, 5], [0, 5]]}])
        scenario["robots"].append({"name": "bo", "pose": [0.4, 0.4, 0]})
        report, made = self.make_map(scenario)
        self.assertIs(report["robot"]["ada"]["map"]["explored"], True)
        self.assertEqual(made.grey(*BEDS[1]), 254)
        for place, reach in ((5.1, 1.72), 0.35), ((7.5, 0.8), 0.6), ((0.5, 0.5), 0.35):
            self.assertEqual(made.walls_near(place, reach), [], place)
        self.assertEqual(self.events("zone_entered"), [])

    def test_a_robot_far_off_is_not_a_wall_and_does_not_bar_the_place_where_it_stood(self):
        scenario = errand(map={"rooms": [[0, 0, 14, 3]]},
                          robots=[mapper(), {"name": "bo", "pose": [11, 1.5, 0]}],
                          tasks=[{"station": [11, 1.5], "robot": "ada", "at": 1}])
        self.assertEqual(self.report(scenario)["robot"]["ada"]["recoveries"], 0)

    def test_a_wanderer_stops_keeping_scans_once_it_knows_the_floor(self):
        robot = mapper(behaviour="wander", model="p3dx", pose=[2, 2, 0])
        kept = [self.report({"map": {"rooms": [[0, 0, 6, 4]]}, "robots": [robot],
                             "duration": duration})["robot"]["ada"] for duration in (100, 300)]
        self.assertGreater(kept[1]["distance"], 2.5 * kept[0]["distance"])
        self.assertLess(kept[1]["map"]["keyframes"], kept[0]["map"]["keyframes"] + 6)

    def test_runs_and_maps_repeat_exactly(self):
        scenario = exploring(duration=12)
        scenario["robots"].append(mapper(name="bo", behaviour="explore", pose=[8, 4, 3]))
        report, made = self.make_map(scenario, "--record", "r.rec")
        self.assertEqual([made.grey(2, 0.8), made.grey(8, 3)], [254, 254])
        again = self.orderly("replay", "r.rec", "--threads", 2, "--vector", "portable",
                             "--report", "-", "--save-map", "again.yaml")
        self.assertEqual(json.loads(again.stdout)["hash"], report["hash"])
        self.assertEqual(SavedMap(self.folder / "again.yaml").pixels, made.pixels)

    def test_any_file_name_loads_again(self):
        for name, duration in ('a: "b" #é.yaml', 1), ("nothing yet.yml", 0):
            self.run_scenario(exploring(duration=duration), "--save-map", name)
            self.orderly("check", name)

    def test_a_robot_that_maps_is_not_moved_by_hand(self):
        command = {"do": "move_by_hand", "robot": "ada", "pose": [5, 0.8, 0]}
        self.make_map(exploring(duration=1, commands=[command]))
        self.assertEqual([event["reason"] for event in self.events("refused")], ["mapping"])

    def test_what_cannot_work_is_refused(self):
        def refused(scenario, path, *parts):
            self.assert_refused(["run", self.write("s.json", scenario), "--save-map", path], *parts)

        world = self.write_map("world", ["." * 9] * 5)
        floors = [{"name": name, "map": WARD} for name in ("low", "high")]
        refused(errand(), "m.yaml", "no robot makes a map", "slam")
        refused(exploring(), "m.pgm", "m.pgm", ".yaml")
        refused(exploring(), "a\\b.yaml", "backslash")
        refused(exploring(), "-", "standard output", ".yaml")
        refused(exploring(map=world), "world.yml", "world.pgm", "is an input")
        refused(errand(robots=[mapper(behaviour="explore", localisation="amcl")]), "m.yaml",
                "robots[0]", "slam")
        refused(errand(robots=[mapper(known_map=world)]), "m.yaml", "robots[0]", "known_map")
        refused({"floors": floors, "robots": [mapper()]}, "m.yaml", "robots[0]", "single floor")
        self.assertEqual(self.files(), ["s.json", "world.pgm", "world.yaml"])

    def test_the_report_tells_a_poor_map(self):
        report = self.report(exploring(duration=3, expect={}), "--set", "robots.0.lidar.noise=0.3")
        self.assertLess(report["robot"]["ada"]["map"]["true_walls"], 0.9)
        self.assertIs(report["robot"]["ada"]["map"]["explored"], False)

    @needs_shared
    def test_the_loop_of_a_real_hospital(self):
        path = SHARED / "data" / "hospital" / "aws" / "hospital.yaml"
        lap = [[-4.7, -10], [-3.5, 9.5], [3.5, 9.5], [4.7, -10], [4.7, -24.5], [0, -24.5]]
        scenario = {"map": str(path), "robots": [mapper(pose=[-5, -30, 1.57])],
                    "tasks": moves([*lap, [-5, -30]])}
        report, made = self.make_map(scenario)
        self.assertLess(report["robot"]["ada"]["pose_error"]["mean"], 0.06)
        self.assertGreater(len(self.events("loop_closed")), 0)
        true, walls = SavedMap(path), made.walls()[::5]
        near = [(x / 20, y / 20) for x in range(-2, 3) for y in range(-2, 3)
                if math.hypot(x, y) <= 2]
        found = sum(any(true.grey(x + dx, y + dy) == 0 for dx, dy in near) for x, y in walls)
        self.assertGreater(len(walls), 1000)
        self.assertGreater(found / len(walls), 0.97)
        self.use_map(scenario, lap[2:4])
