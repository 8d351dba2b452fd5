"""People and zones, as a user of the command meets them."""

import csv
import json
import math

from command import CommandTest, errand, json_lines

SQUARE = [[3, 0], [4, 0], [4, 4], [3, 4]]


def rows_of(trace, kind):
    return [row for row in csv.DictReader(trace.splitlines()) if row["kind"] == kind]


class People(CommandTest):
    def test_they_are_in_the_trace_report_and_events_and_replay(self):
        scenario = errand(people=[{"name": "pat", "route": [[9, 3.4], [8, 0.6], [6.5, 0.6]]}])
        scenario["tasks"][0].update(type="wait", wait=5)
        report = self.report(scenario, "--trace", "t", "--events", "e", "--record", "r")
        rows = rows_of(self.read("t"), "person")
        self.assertEqual(len(rows), round(report["sim_time"] * 10) + 1)
        places = [(float(row["x"]), float(row["y"])) for row in rows]
        self.assertEqual(places[0], (9, 3.4))
        for row, before, after in zip(rows[1:], places, places[1:]):
            speed = math.hypot(float(row["vx"]), float(row["vy"]))
            self.assertAlmostEqual(math.dist(before, after), speed / 10, places=4)
        self.assertEqual(report["person"]["pat"]["state"], "ARRIVED")
        self.assertEqual([event["event"] for event in json_lines(self.read("e"))
                          if event.get("person") == "pat"],
                         ["person_waypoint", "person_waypoint", "person_arrived"])
        self.orderly("replay", "r", "--threads", 2)

    def test_a_loop_does_not_keep_a_run_going_past_its_tasks(self):
        report = self.report(errand(people=[{"route": [[9, 1], [9, 3]], "loop": True}]))
        self.assertLess(report["sim_time"], 10)

    def test_bad_people_are_refused(self):
        for people, *parts in [
            ([{}], "people[0]", '"route" is missing'),
            ([{"route": []}], "people[0].route", "where they start"),
            ([{"route": [[8, 1], "lav"]}], "people[0].route[1]", '"lab"'),
            ([{"route": [[8, 1], [30, 1]]}], "people[0].route[1]", "off the map"),
            ([{"route": [[8, 0.1]]}], "people[0].route[0]", "starts in a wall"),
            ([{"route": [[2.3, 2]]}], "people[0].route[0]", 'overlapping "ada"'),
            ([{"route": ["lab"]}] * 2, "people[1].route[0]", 'overlapping "person_1"'),
            ([{"route": ["lab"], "speed": 0}], "people[0].speed", "out of range"),
        ]:
            with self.subTest(parts):
                self.assert_refused(["run", self.write("s.json", errand(people=people))], *parts)


class Zones(CommandTest):
    def test_masks_hold_and_are_recorded(self):
        keep_out = self.write_map("keep_out", ["....", ".#..", ".#.?", ".#.."], 0.7, (2.5, 0, 0))
        self.write("speed.pgm", "P2 2 1 255 255 51\n")
        self.write("speed.yaml", "image: speed.pgm\nmode: scale\nresolution: 4\norigin: [1, 0, 0]\n"
                   "free_thresh: 0\noccupied_thresh: 1\n")
        scenario = errand(stations={"lab": [8, 1]}, zones=[
            {"mask": keep_out},
            {"name": "slow", "mask": "speed.yaml", "filter": "speed_percent", "base": 100,
             "multiplier": -1}])
        report = self.report(scenario, "--trace", "t", "--events", "e", "--record", "r")
        rows = [{key: float(row[key]) for key in ("x", "y", "vx")}
                for row in rows_of(self.read("t"), "robot")]
        self.assertGreater(min(row["y"] for row in rows if 3.2 < row["x"] < 3.9), 2.1 + 0.27)
        self.assertAlmostEqual(max(row["vx"] for row in rows if row["x"] > 5), 0.195, delta=0.005)
        self.assertEqual([(event["event"], event["zone"]) for event in json_lines(self.read("e"))
                          if "zone" in event], [("zone_entered", "slow")])
        for name in set(self.files()) - {"r"}:
            (self.folder / name).unlink()
        replayed = json.loads(self.orderly("replay", "r", "--report", "-").stdout)
        self.assertEqual(replayed["hash"], report["hash"])

    def test_an_empty_mask_is_warned_of(self):
        scenario = errand(zones=[{"mask": self.write_map("mask", [".."])}])
        self.assertIn("marks no cell", self.run_scenario(scenario, "--png", "p.png").stderr)

    def test_a_mask_need_not_look_like_a_floor(self):
        for rows in (["#" * 12] * 12, ["#" + "?" * 11] * 12):
            mask = self.write_map("mask", rows, 0.1, (7, 0, 0))
            self.assertIn("of the map is", self.orderly("check", mask).stderr)
            scenario = self.write("s.json", errand(zones=[{"mask": mask}]))
            self.assertEqual(self.orderly("check", scenario).stderr, "")

    def test_bad_zones_are_refused(self):
        mask = self.write_map("mask", ["#"])
        for zone, *parts in [
            ({"keep_out": True}, "zones[0]", 'either "polygon" or "mask"'),
            ({"polygon": SQUARE}, "zones[0]", "give it a rule"),
            ({"polygon": [[0, 0], [1, 1], [2, 2]]}, "zones[0].polygon", "no area"),
            ({"polygon": [[0, 0], [1]]}, "zones[0].polygon[1]", "[x, y]"),
            ({"polygon": SQUARE, "capacity": 0}, "zones[0].capacity", "out of range"),
            ({"polygon": SQUARE, "max_speed": 1, "base": 1}, "zones[0]", 'go with a "mask"'),
            ({"mask": "gone.yaml"}, "zones[0].mask", "gone.yaml"),
            ({"mask": mask, "multiplier": -1}, "zones[0]", "speed_percent"),
            ({"mask": mask, "max_speed": 1}, "zones[0]", "one rule"),
        ]:
            with self.subTest(parts):
                self.assert_refused(["run", self.write("s.json", errand(zones=[zone]))], *parts)
