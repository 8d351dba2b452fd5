"""Other letter case and stray blanks in a scenario or a suite change nothing."""

import json

from command import ROOM, CommandTest, errand

CLEAN = errand(
    duration=3, traffic="rules", dispatch={"policy": "batch"},
    models={"tug": {"like": "ridgeback", "drive": "holonomic"}},
    robots=[{"name": "ada", "model": "tug", "pose": [2, 2, 0], "local_planner": "dwa",
             "lidar": {"beams": 90}, "known_map": ROOM}],
    tasks=[{"id": "t1", "type": "wait", "wait": 1, "station": "lab", "robot": "ada"}],
    commands=[{"at": 1, "do": "set_global_planner", "robot": "ada", "planner": "theta_star"},
              {"do": "add_task", "task": {"id": "t2", "type": "move", "station": "lab"}}],
    expect={"collisions": {"max": 0}, "task.t1.status": "current"})
NAMES = {"ada", "lab", "t1", "t2"}


def untidy(node):
    """Names keep their case, which tells them apart."""
    if isinstance(node, dict):
        return {key if key == "tug" else untidy(key): untidy(value) for key, value in node.items()}
    if isinstance(node, list):
        return [untidy(item) for item in node]
    if isinstance(node, str):
        steps = (step if step in NAMES else step.upper() for step in node.split("."))
        return f" {'.'.join(steps)}\u00a0"
    return node


class Spelling(CommandTest):
    def outcome(self, scenario, *arguments):
        report = self.report(scenario, "--record", "run.jsonl", *arguments)
        del report["timing"]
        return report, self.read("run.jsonl")

    def test_the_report_and_the_recording_are_those_of_a_clean_file(self):
        self.assertEqual(self.outcome(untidy(CLEAN)), self.outcome(CLEAN))

    def test_an_override_finds_its_key_however_either_is_spelt(self):
        wanted = self.outcome(CLEAN, "--set", "robots.0.local_planner=teb", "--set", "traffic=none",
                              "--set", "expect.collisions=0")
        for scenario in (CLEAN, untidy(CLEAN)):
            self.assertEqual(
                self.outcome(scenario, "--set", "Robots[0]. Local_Planner = TEB", "--set",
                             " TRAFFIC=None ", "--set", "Expect.Collisions=0"), wanted)

    def test_a_suite_gives_the_results_of_a_clean_one(self):
        suite = {"local_planners": ["dwa"], "sweep": {"traffic": ["none", "rules"]},
                 "robot": {"model": "jackal"}, "set": {"duration": 1},
                 "cases": [{"scenario": CLEAN | {"expect": {"collisions": 0}}}]}
        results = []
        for content in (suite, untidy(suite)):
            self.orderly("bench", self.write("suite.json", content), "--out", len(results))
            header, *rows = (line.split(",") for line in
                             self.read(f"{len(results)}/results.csv").splitlines())
            results.append([{key: cell for key, cell in zip(header, row) if not any(
                part in key for part in ("seconds", "_ms"))} for row in rows])
        self.assertEqual([row["traffic"] for row in results[1]], ["none", "rules"])
        self.assertEqual(results[1], results[0])

    def test_a_suite_finds_every_file_of_a_scenario_in_another_folder(self):
        self.write_map("wing/floor", ["." * 10] * 4)
        self.write("wing/stations.csv", "name,x,y\nlab,5,2\n")
        self.write("wing/s.json", errand(
            map="floor.yaml", stations="stations.csv", zones=[{" Mask": "floor.yaml"}],
            robots=[{"name": "ada", "pose": [2, 2], "Known_Map ": "floor.yaml"}]))
        self.orderly("check", self.write("suite.json", {"cases": [{"scenario": "wing/s.json"}]}))

    def test_keys_and_names_that_then_coincide_are_refused(self):
        case = {"map": ROOM, "pairs": [{"from": [1, 1], "to": [5, 2]}]}
        for content, place in [
            (errand(**{"Duration ": 5}), "duration"),
            (errand(stations={"lab": [5, 2], "lab ": [6, 2]}), "stations.lab"),
            (errand(expect={"collisions": 0, "Collisions": 1}), "expect.collisions"),
            (errand(expect={"collisions": {"max": 0, "MAX": 1}}), "expect.collisions.max"),
            ({"cases": [case], "set": {"step": 0.1, " Step": 0.05}}, "set.step"),
            ({"cases": [case], "robot": {"lidar": {"fov": 1, "FOV": 2}}}, "robot.lidar.fov"),
            ({"cases": [case], "sweep": {"step": [0.1], "STEP": [0.05]}}, "sweep.step"),
            ({"cases": [case], "local_planners": ["dwa", "DWA"]}, "local_planners[1]"),
        ]:
            with self.subTest(place):
                self.assert_refused(["check", self.write("s.json", content)],
                                    f": {place}: ", "twice")

    def test_a_name_of_any_kind_is_used_once(self):
        floors = {"floors": [{"name": name, "map": ROOM} for name in "ab"]}
        spot = [[1, 1], [8, 3]]
        pair = {"from": [1, 1], "to": [5, 2]}
        kinds = {
            "robots": lambda i: {"pose": spot[i]},
            "people": lambda i: {"route": [spot[i]]},
            "obstacles": lambda i: {"circle": [*spot[i], 0.1]},
            "chargers": lambda i: {"pose": spot[i]},
            "parking": lambda i: {"pose": spot[i]},
            "zones": lambda i: {"polygon": [[0, 0], [1, 0], [0, 1]], "capacity": 1},
            "doors": lambda i: {"hinge": [3 + 3 * i, 2], "width": 1, "yaw": 0},
            "lifts": lambda i: {"pose": [2 + 4 * i, 2, 0], "size": [1, 1]},
            "floors": lambda i: {"map": ROOM},
            "tasks": lambda i: {"station": spot[i]},
            "cases": lambda i: {"map": ROOM, "pairs": [pair]},
            "pairs": lambda i: pair,
        }
        for kind, make in kinds.items():
            key = "id" if kind == "tasks" else "name"
            both = {kind: [{key: name, **make(i)} for i, name in enumerate(["x", "x "])]}
            content = ({"cases": [{"map": ROOM, **both}]} if kind == "pairs" else
                       both if kind == "cases" else floors | both)
            with self.subTest(json.dumps(content)):
                self.assert_refused(["check", self.write("s.json", content)],
                                    f'{kind}[1]: the name "x" is used twice')
