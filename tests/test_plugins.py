"""Users' own planners, loaded with --plugin."""

import csv
import json
import os
import shutil
import subprocess
from pathlib import Path

from command import ORDERLY, ROOT, CommandTest, errand, json_lines

ARCS, FLOOD, PROBE = (Path(ORDERLY).parent / "tests" / f"{name}.so"
                      for name in ("arcs", "flood", "probe"))
EXAMPLES = ("--plugin", ARCS, "--plugin", FLOOD)
BEND = {"rooms": [[0, 0, 6, 2], [4, 0, 6, 6], [0, 4, 6, 6]]}


def round_the_bend(model="pmb2", **planners):
    planners = {"global_planner": "flood", "local_planner": "arcs", **planners}
    return errand(map=BEND, duration=120, stations={"lab": [1, 5, 1]},
                  robots=[{"name": "ada", "model": model, "pose": [1, 1, 3], **planners}])


def probed(**changes):
    scenario = errand(**changes)
    scenario["robots"][0].update(global_planner="probe", local_planner="probe", radius=0.25,
                                 lidar={"beams": 3, "fov": 1, "pose": [0, 0, 0], "range": 20})
    return scenario


class Examples(CommandTest):
    def test_they_drive_round_and_square_robots_to_the_goal(self):
        for model in ("pmb2", "ridgeback", "jackal"):
            with self.subTest(model):
                report = self.report(round_the_bend(model), *EXAMPLES)
                self.assertTrue(report["passed"])
                self.assertEqual(report["robot"]["ada"]["planner_faults"], 0)

    def test_a_run_repeats_on_threads_and_replays_only_with_the_flag(self):
        scenario = round_the_bend()
        scenario["robots"].append({**scenario["robots"][0], "name": "bo", "pose": [3, 5, 0]})
        scenario["tasks"].append({"station": [2, 1], "robot": "bo"})
        one = self.report(scenario, *EXAMPLES, "--record", "r.rec")
        self.assertEqual(self.report(scenario, *EXAMPLES, "--threads", 2)["hash"], one["hash"])
        self.assertIn("steps match", self.orderly("replay", "r.rec", *EXAMPLES).stdout)
        self.assert_refused(["replay", "r.rec"], '"flood" is not', "--plugin FILE")

    def test_an_unknown_key_is_not_taken_for_a_planner(self):
        result = self.run_scenario(errand(), "--set", "robots.0.zzzzzz=1", status=2)
        self.assertIn("local_planner", result.stderr)
        self.assertNotIn("--plugin", result.stderr)

    def test_a_command_switches_to_one(self):
        switch = {"at": 1, "do": "set_local_planner", "robot": "ada", "planner": "arcs"}
        result = self.run_scenario(errand(commands=[switch]), *EXAMPLES, "--events", "-")
        self.assertIn("arcs", [event.get("to") for event in json_lines(result.stdout)])

    def test_check_and_plan_take_them(self):
        self.orderly("check", self.write("s.json", round_the_bend()), *EXAMPLES)
        lengths = [json.loads(self.orderly("plan", "s.json", "--from", "1,1", "--to", "1,5",
                                           "--planner", name, *EXAMPLES).stdout)["length"]
                   for name in ("flood", "astar")]
        self.assertAlmostEqual(lengths[0] / lengths[1], 1, delta=0.1)

    def test_a_bench_compares_them_and_keeps_no_runs_of_other_code(self):
        shutil.copy(ARCS, self.folder / "arcs.so")
        self.write("s.json", errand())
        self.write("suite.json", {"cases": [{"scenario": "s.json"}],
                                  "local_planners": ["pursuit", "arcs"]})
        bench = ["bench", "suite.json", "--out", "out", "--plugin", "arcs.so"]
        self.orderly(*bench)
        rows = list(csv.DictReader(self.read("out/results.csv").splitlines()))
        self.assertEqual([row["local_planner"] for row in rows], ["pursuit", "arcs"])
        self.assertNotEqual(rows[0]["hash"], rows[1]["hash"])
        self.write("arcs.so", ARCS.read_bytes() + b"changed")
        self.assert_refused(bench, "--restart")

    def test_no_scenario_loads_one(self):
        shutil.copy(ARCS, self.folder / "arcs.so")
        for name in ("arcs", "arcs.so", "./arcs.so"):
            self.write("s.json", round_the_bend(global_planner="astar", local_planner=name))
            self.assert_refused(["run", "s.json"], "local_planner")


class Requests(CommandTest):
    def probe(self, mode, scenario, status):
        result = self.run_scenario(scenario, "--plugin", PROBE, "--report", "r.json",
                                   "--events", "e.jsonl", env={**os.environ, "PROBE": mode},
                                   status=status)
        self.summary = result.stdout
        return json.loads(self.read("r.json")), json_lines(result.stderr)

    def faults(self):
        events = json_lines(self.read("e.jsonl"))
        return [event for event in events if event["event"] == "planner_fault"]

    def test_they_tell_the_truth_about_the_room(self):
        _, (plan, *ticks) = self.probe("tell", probed(), 0)
        self.assertEqual((plan["goal"], plan["lost"]), ([5, 2], 2))
        for value, expected in ((plan["distance"], 2), (plan["cost"], 1)):
            self.assertAlmostEqual(value, expected, delta=0.01)
        self.assertTrue(plan["high"][0] >= 10 and plan["high"][1] >= 4 and 0 <= plan["random"] < 1)
        self.assertEqual([(tick["calls"], tick["fresh"]) for tick in ticks],
                         [(i, i == 0) for i in range(len(ticks))])
        self.assertGreater(len(ticks), 20)
        for tick in ticks:
            x = tick["x"]
            for key, expected in dict(ahead=x + 1, range=10 - x, clearance=1.75, radius=0.25,
                                      route=min(x + 0.5, 5), end=5).items():
                self.assertAlmostEqual(tick[key], expected, delta=0.02, msg=key)

    def test_a_path_that_cannot_be_driven_counts_as_none(self):
        walled = probed(map=BEND, stations={"lab": [1, 5]})
        walled["robots"][0]["pose"] = [1, 1, 0]
        for mode, scenario, faults in (("none", probed(), []), ("lost", probed(), ["path_off_map"]),
                                       ("straight", walled, ["path_in_obstacle"])):
            with self.subTest(mode):
                report, _ = self.probe(mode, scenario, 1)
                self.assertEqual(report["task"]["t1"]["reason"], "no_path")
                self.assertEqual([fault["reason"] for fault in self.faults()], faults)
        self.assertAlmostEqual(self.faults()[0]["y"], 1.8, delta=0.1)
        result = self.orderly("plan", "s.json", "--from", "1,1", "--to", "1,5", "--radius", 0.2,
                              "--plugin", PROBE, "--planner", "probe", status=1)
        self.assertIn("path_in_obstacle, from (1.00, 1.8", result.stderr)

    def test_a_planner_that_orderly_has_to_carry_is_not_taken_for_a_good_one(self):
        report, _ = self.probe("nan", probed(), 0)
        ada, faults = report["robot"]["ada"], self.faults()
        self.assertEqual({fault["reason"] for fault in faults}, {"twist_not_finite"})
        self.assertTrue(0 < ada["manoeuvres"] <= len(faults) < ada["planner_faults"])
        self.assertIn(f"gave ada {ada['planner_faults']} bad answers", self.summary)
        self.assertIn(f"drove ada by {ada['manoeuvres']} manoeuvres", self.summary)
        self.probe("sound", probed(), 0)
        self.assertNotIn("plug-in", self.summary)

    def test_a_wild_twist_hits_nothing(self):
        for mode in ("nan", "reckless"):
            with self.subTest(mode):
                scenario = probed(duration=20, expect={"collisions": 0},
                                  obstacles=[{"box": [3.5, 0, 4, 4]}])
                report, _ = self.probe(mode, scenario, 0)
                self.assertLess(report["robot"]["ada"]["pose"][0], 3.26)


class Loading(CommandTest):
    def test_what_is_no_plugin_is_refused_with_the_cause(self):
        self.write("s.json", errand())
        self.assert_refused(["run", "s.json", "--plugin", "gone.so"], "gone.so: cannot read it")
        self.assert_refused(["run", "s.json", "--plugin", "s.json"], "s.json: cannot load it")
        for definition, cause in [
            ('other = {1, "a", plan}', "does not define orderly_plugin"),
            ('orderly_plugin = {2, "a", plan}', "its version is 2"),
            ('orderly_plugin = {1, "a b", plan}', "its name should be"),
            ('orderly_plugin = {1, "a"}', "it has no planner"),
            ('orderly_plugin = {1, "AStar", plan}', 'there is a planner "AStar" already'),
        ]:
            source = ("#include <orderly/planner.h>\n"
                      "static bool plan(const OrdGlobalRequest *request) { return false; }\n"
                      f"const OrdPlugin {definition};")
            subprocess.run(["cc", "-shared", "-fPIC", f"-I{ROOT}/include", "-xc", "-", "-o",
                            self.folder / "p.so"], input=source.encode(), check=True)
            self.assert_refused(["run", "s.json", "--plugin", "p.so"], "p.so: ", cause)

    def test_loading_one_twice_does_no_harm(self):
        self.orderly("check", self.write("s.json", round_the_bend()), *EXAMPLES, *EXAMPLES)
