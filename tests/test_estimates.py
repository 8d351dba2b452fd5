"""Robots that work out where they are, as the command shows them."""

import csv
import json
import math
import random
import re

from command import ROOT, SHARED, CommandTest, errand, json_lines, needs_shared, straight_drive

AMCL = ("--set", "robots.*.localisation=amcl", "--set", "robots.*.lidar.noise=0.02")
ODOMETRY = ("--set", "robots.*.localisation=odometry")


def headers_reached(path, found):
    for name in re.findall(r'#include "(\w+/[\w/]+\.h)"', path.read_text()):
        if name not in found and not name.startswith("orderly/"):
            found.add(name)
            headers_reached(ROOT / "src" / name, found)
    return found


def by_hand(pose, at=1):
    return {"at": at, "do": "move_by_hand", "robot": "ada", "pose": pose}


def place(row):
    return float(row["x"]), float(row["y"])


class Estimates(CommandTest):
    def trace(self, scenario, *arguments):
        report = self.report(scenario, "--trace", "trace.csv", *arguments)
        rows = list(csv.DictReader(self.read("trace.csv").splitlines()))
        return report, *([row for row in rows if row["kind"] == kind]
                         for kind in ("robot", "estimate"))

    def events(self, scenario, kind, *arguments):
        lines = json_lines(self.run_scenario(scenario, "--events", "-", *arguments).stdout)
        return [event for event in lines if event["event"] == kind]

    def test_no_estimator_can_name_the_world_a_robot_or_where_a_scan_was_taken(self):
        found = set()
        for path in (ROOT / "src" / "localise").glob("*.[ch]"):
            headers_reached(path, found)
        self.assertIn("lidar/beams.h", found)
        self.assertNotIn("lidar/lidar.h", found)
        self.assertLessEqual({name.split("/")[0] for name in found},
                             {"base", "map", "lidar", "localise"})

    def test_a_robot_that_is_told_the_truth_has_no_estimate(self):
        report, _, estimates = self.trace(errand())
        self.assertEqual(estimates, [])
        self.assertNotIn("pose_error", report["robot"]["ada"])

    def test_drift_leaves_the_truth_alone_and_the_report_measures_it(self):
        _, told, _ = self.trace(straight_drive(10))
        report, truth, estimates = self.trace(straight_drive(10), *ODOMETRY)
        self.assertEqual(truth, told)
        self.assertEqual([row["t"] for row in estimates], [row["t"] for row in truth])
        errors = [math.dist(place(a), place(b)) for a, b in zip(truth, estimates)]
        robot = report["robot"]["ada"]
        self.assertEqual(errors[0], 0)
        self.assertGreater(errors[-1], 0.02)
        for key, value in (("mean", sum(errors) / (len(errors) - 1)), ("max", max(errors)),
                           ("final", errors[-1])):
            self.assertAlmostEqual(robot["pose_error"][key], value, delta=1e-4)
        self.assertLess(math.dist(robot["pose"][:2], place(truth[-1])), 1e-4)
        self.assertLess(math.dist(robot["estimate"][:2], place(estimates[-1])), 1e-4)

    def test_drift_follows_the_seed_and_the_alphas(self):
        def drift(noise, seed=1):
            report = self.report(straight_drive(10), *ODOMETRY, "--seed", seed,
                                 "--set", f"robots.0.odometry_noise={noise}")
            return report["robot"]["ada"]["pose_error"]["final"]

        self.assertEqual(drift(0), 0)
        self.assertEqual(drift(0.02), drift([0.02] * 4))
        self.assertNotEqual(drift(0.02), drift(0.02, seed=2))
        self.assertAlmostEqual(drift([0, 0, 0.04, 0]), 2 * drift([0, 0, 0.01, 0, 1]), delta=1e-5)

    def test_it_finds_itself_on_a_turned_map_and_the_run_replays(self):
        rows = ["#" * 14, "#.......######", "#.......#....#", "#............#", "#............#",
                "#...##..#....#", "#...##..#....#", "#########....#", "#" * 14]
        floor = self.write_map("turned", rows, resolution=0.6, origin=(5, -3, 1))
        robot = {"name": "ada", "pose": [3.3, -0.1, 0], "amcl": {"start": "anywhere"}}
        scenario = errand(map=floor, robots=[robot], stations={"lab": [6.5, 3.9]})
        report, truth, estimates = self.trace(scenario, *AMCL, "--record", "run.rec")
        self.assertEqual((truth[1]["state"], estimates[1]["state"]), ("LOCALISE", "LOST"))
        self.assertEqual(estimates[-1]["state"], "")
        ada = report["robot"]["ada"]
        self.assertEqual((ada["localised"], ada["times_lost"]), (True, 1))
        self.assertLess(ada["pose_error"]["max"], 0.1)
        replayed = json.loads(self.orderly("replay", "run.rec", "--report", "-").stdout)
        self.assertEqual(replayed["hash"], report["hash"])

    def test_a_move_by_hand_is_told_of_and_is_no_part_of_the_distance_driven(self):
        scenario = errand(tasks=[], commands=[by_hand([8, 3, 1])])
        self.assertEqual(self.events(scenario, "moved_by_hand"),
                         [{"t": 1, "event": "moved_by_hand", "robot": "ada", "x": 8, "y": 3}])
        ada = self.report(scenario)["robot"]["ada"]
        self.assertEqual((ada["pose"], ada["distance"]), ([8, 3, 1], 0))

    def test_a_robot_is_not_put_down_on_anything(self):
        scenario = errand(tasks=[], commands=[by_hand([8, 3])],
                          obstacles=[{"name": "bin", "circle": [8.3, 3, 0.2]}])
        [refusal] = self.events(scenario, "refused")
        self.assertEqual((refusal["reason"], refusal["other"]), ("in_the_way", "bin"))
        self.assertEqual(self.report(scenario)["robot"]["ada"]["pose"], [2, 2, 0])

    def test_an_estimate_follows_a_lift_and_the_search_keeps_to_the_new_floor(self):
        plan = {"rooms": [[0, 0, 8, 4], [0, 4, 2, 6], [8, 1.4, 8.2, 2.6], [8.2, 1, 10.2, 3]]}
        scenario = {
            "floors": [{"name": "ground", "map": plan}, {"name": "wards", "map": plan}],
            "lifts": [{"name": "a", "pose": [9.2, 2, math.pi], "size": [2, 2]}],
            "robots": [{"name": "ada", "pose": [5, 2, 0]}],
            "tasks": [{"type": "wait", "wait": 30, "station": [5, 2, 0, "wards"]}],
            "commands": [by_hand([1, 5, -1, "ground"], at=59), by_hand([1, 5, -1, "wards"], at=60)]}
        report, truth, estimates = self.trace(scenario, *AMCL, "--events", "events")
        self.assertEqual([row["floor"] for row in estimates], [row["floor"] for row in truth])
        self.assertLess(max(math.dist(place(a), place(b))
                            for a, b in zip(truth[:600], estimates)), 0.1)
        self.assertIn('"other_floor"', self.read("events"))
        ada = report["robot"]["ada"]
        self.assertEqual((ada["times_lost"], ada["floor"]), (1, "wards"))
        self.assertLess(math.dist(ada["estimate"][:2], ada["pose"][:2]), 0.05)

    def worst_error(self, scenario):
        return max(self.report(scenario, *AMCL, "--seed", seed)["robot"]["ada"]["pose_error"]["max"]
                   for seed in (1, 2, 3))

    def test_a_ragged_wall_does_not_hold_the_estimate_back(self):
        draw = random.Random(1)
        wall = ["".join("#" if draw.random() < share else "." for _ in range(400))
                for share in (0.15, 0.5, 1)]
        self.write_map("hall", ["." * 400] * 120 + wall, 0.05)
        robot = {"name": "ada", "model": "compact", "pose": [2, 0.8, 0], "max_speed": 0.7}
        scenario = errand(map="hall.yaml", robots=[robot], stations={"lab": [14, 0.8]})
        self.assertLess(self.worst_error(scenario), 0.6)

    def test_trolleys_are_not_taken_for_the_wall_behind_them(self):
        robot = {"name": "ada", "model": "compact", "pose": [5, 3.6, 0], "max_speed": 1}
        scenario = errand(map={"rooms": [[0, 0, 20, 12]]}, robots=[robot],
                          stations={"lab": [11, 3.6]},
                          obstacles=[{"circle": [x, 0.6, 0.3]} for x in range(6, 16)])
        self.assertLess(self.worst_error(scenario), 0.6)

    def test_bad_keys_are_refused(self):
        def with_robot(**keys):
            return errand(robots=[{"name": "ada", "pose": [2, 2, 0], **keys}])

        for scenario, *parts in (
                (with_robot(localisation="amlc"), "robots[0].localisation", '"amcl"'),
                (with_robot(odometry_noise=[0.1, 0.1]), "odometry_noise", "alpha1"),
                (with_robot(odometry_noise=[0, 0, -1, 0]), "odometry_noise[2]"),
                (with_robot(localisation="amcl", known_map=False), "needs a map"),
                (with_robot(amcl={"min_particles": 5000}), "more than amcl.max_particles"),
                (errand(commands=[by_hand([9.9, 2])]), "commands[0].pose", "in a wall"),
                (errand(commands=[by_hand([50, 2])]), "commands[0].pose", "off the map")):
            with self.subTest(parts):
                self.assert_refused(["run", self.write("bad.json", scenario)], *parts)

    @needs_shared
    def test_three_robots_do_their_day_in_the_furnished_hospital(self):
        people = [{"route": ["nurses", "reception", "linen"], "loop": True}]
        result = self.orderly("run", SHARED / "cases/aws_three_robots.json", *AMCL,
                              "--set", f"people={json.dumps(people)}", "--report", "-")
        for robot in json.loads(result.stdout)["robot"].values():
            self.assertLess(robot["pose_error"]["mean"], 0.02)

    @needs_shared
    def test_doors_are_opened_and_loads_carried_on_an_estimate(self):
        for case in ("door_push", "carry_two"):
            self.orderly("run", SHARED / f"cases/{case}.json", *AMCL)
