"""Carrying as users meet it: the job format, its errors, and what a run writes."""

import csv
import json
import math

from command import SHARED, CommandTest, json_lines, needs_shared

ROUTE = [1, 1, 90, 0.01, 0.01, 1]


def carry(task=None, **job):
    job = {"name": "bed", "mode": "sync_move", "robots": ["a", "b"], "route": ROUTE, **job}
    task = {"id": "t", "type": "carry", "size": [2, 0.9],
            "job": {key: value for key, value in job.items() if value is not None}, **(task or {})}
    return {
        "map": {"rooms": [[-4, -4, 4, 4]]},
        "robots": [{"name": "a", "model": "triorb", "pose": [-0.6, 0, 0]},
                   {"name": "b", "model": "triorb", "pose": [0.6, 0, 1]},
                   {"name": "wheels", "pose": [-3, -3, 0]}],
        "tasks": [{key: value for key, value in task.items() if value is not None}],
    }


class Carry(CommandTest):
    @needs_shared
    def test_the_shared_case(self):
        self.orderly("run", SHARED / "cases" / "carry_two.json")

    def test_the_report_the_events_and_the_trace_agree(self):
        task = self.report(carry(), "--events", "e.jsonl", "--trace", "t.csv")["task"]["t"]
        self.assertEqual(task["carriers"], {"a": "success", "b": "success"})
        self.assertLess(math.dist(task["pose"], [1, 1, math.pi / 2]), 0.01)
        self.assertAlmostEqual(task["force"], 100 / 2 * 40**2 * task["strain"], delta=0.1)
        last = [row for row in csv.DictReader(self.read("t.csv").splitlines())
                if row["kind"] == "payload"][-1]
        self.assertEqual(last["name"], "bed")
        self.assertLess(math.dist([float(last[key]) for key in ("x", "y", "yaw")], task["pose"]),
                        1e-4)
        events = json_lines(self.read("e.jsonl"))
        arrival, = [event for event in events if event["event"] == "carry_waypoint"]
        self.assertEqual((arrival["name"], arrival["waypoint"]), ("bed", 0))
        self.assertLess(math.dist([arrival[key] for key in ("x", "y", "deg")], ROUTE[:3]), 0.3)
        self.assertEqual([(event["robot"], event["result"]) for event in events
                          if event["event"] == "carry_result"],
                         [("a", "success"), ("b", "success")])

    def test_a_noisy_run_repeats_by_its_seed_on_any_number_of_threads(self):
        noisy = {**carry(), "carrying": {"link": {"loss": 0.2, "pose_noise": 0.003}}}
        first = self.report(noisy, "--record", "s.rec")["hash"]
        self.assertEqual(self.report(noisy, "--threads", 3)["hash"], first)
        self.assertNotEqual(self.report(noisy, "--seed", 2)["hash"], first)
        replayed = self.orderly("replay", "s.rec", "--report", "-")
        self.assertEqual(json.loads(replayed.stdout)["hash"], first)

    def test_bad_jobs_are_refused_with_the_place_and_the_cause(self):
        to = {"job": None, "to": [2, 2]}
        cases = [
            (carry(robots=["a", "wheels"]), ".job.robots[1]", "has a differential drive"),
            (carry(robots=["a", "wheel"]), ".job.robots[1]", 'did you mean "wheels"?'),
            (carry(robots=["a", "a"]), ".job.robots[1]", "listed twice"),
            (carry(robots=["a"]), ".job.robots", "a list of 2 to 4"),
            (carry(robots=None), ".job", '"robots" is missing'),
            (carry(mode="follow"), ".job.mode", "sync_move"),
            (carry(route=ROUTE + [0.2]), ".job.route", "both or neither"),
            (carry(route=ROUTE + [0, 1]), ".job.route", "must be over 0"),
            (carry(route=[1, 1, 0, -1, 1, 1]), ".job.route", "cannot be negative"),
            (carry(waypoint_list=[ROUTE]), ".job.waypoint_list", "not both"),
            (carry(route=None, waypoint_list=[]), ".job.waypoint_list", "at least one"),
            (carry(route=None), "", "where to?"),
            (carry({"to": [2, 2]}), "", 'takes no "from" or "to"'),
            (carry({"size": [2, 0]}), ".size", "from 0.1 to 20"),
            (carry({"mass": 0}), ".mass", "out of range"),
            (carry({"robot": "a"}), "", 'list them in "carriers"'),
            (carry({**to, "carriers": 3}), "", "needs 3 lifters, and there are 2"),
            (carry({**to, "carriers": 2.5}), ".carriers", "not a whole number"),
            (carry({"type": "move", "station": [1, 1]}), "", 'needs "type": "carry"'),
            ({**carry(), "carrying": {"link": {"delay": 1, "pose_life": 0.5}}}, "", "too old"),
        ]
        for scenario, place, cause in cases:
            with self.subTest(cause):
                self.assert_refused(["run", self.write("s.json", scenario)],
                                    f"s.json: tasks[0]{place}:", cause)
