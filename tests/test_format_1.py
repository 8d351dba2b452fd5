"""Files of format 1, which every version must open. The fixtures are never edited."""

import json

from command import ROOT, json_lines
from study import StudyTest

FIXTURES = ROOT / "tests/fixtures/format_1"


def fixture(name):
    return (FIXTURES / name).read_text(encoding="utf-8")


class FormatOne(StudyTest):
    def assert_holds_the_ward(self, report, events):
        """All that the files' own words decide, whatever planners and physics come to do."""
        self.assertEqual((report["seed"], report["sim_time"]), (7, 2.5))
        self.assertEqual(list(report["robot"]),
                         ["ada", "bo", "cy", "pia", "left", "right", "spare_1"])
        self.assertEqual(set(report["task"]), {"round", "visit", "drugs", "bed", "bench", "trolley",
                                               "extra", "notes", "meals_1", "meals_2"})
        self.assertEqual([check["passed"] for check in report["checks"]], [True] * 7)
        self.assertEqual(report["robot"]["bo"]["pose"][:2], [5, 5.5])
        self.assertEqual([event["to"] for event in events if event["event"] == "planner"],
                         ["theta_star", "dwa"])

    def test_the_scenarios_open_with_no_warning_and_pass(self):
        for name in ("floors.json", "mapping.json", "scenario.json"):
            result = self.orderly("run", FIXTURES / name, "--report", "r", "--events", "e")
            self.assertEqual(result.stderr, "")
        self.assert_holds_the_ward(json.loads(self.read("r")), json_lines(self.read("e")))

    def test_the_suites_open_and_every_run_starts(self):
        self.orderly("check", FIXTURES / "data_sets.json", FIXTURES / "sizing.json")
        self.assertEqual(self.orderly("bench", FIXTURES / "suite.json", "--out", "out").stderr, "")
        self.assertEqual(
            [(row["case"], row["robots.*.max_speed"], row["seed"], len(row["hash"]))
             for row in self.rows()],
            [(case, speed, "3", 16) for case in ("pairs", "drawn", "file", "trips")
             for speed in ("0.5", "1")])

    def test_the_recording_runs_and_says_whether_this_build_repeats_it(self):
        process = self.start("replay", self.write("alone.rec", fixture("scenario.rec")),
                             "--report", "r", "--events", "e")
        summary, warnings = process.communicate()
        self.assertEqual(warnings, "")
        report = json.loads(self.read("r"))
        self.assert_holds_the_ward(report, json_lines(self.read("e")))
        same = report["hash"] == json_lines(fixture("scenario.rec"))[-1]["hash"]
        self.assertEqual(process.returncode, 0 if same else 1)
        self.assertIn("all 25 steps match" if same else "first differs from the recording", summary)

    def test_a_later_format_is_refused_before_its_keys_are(self):
        for command, name in [("run", "mapping.json"), ("check", "mapping.json"),
                              ("check", "sizing.json"), ("replay", "scenario.rec")]:
            later = fixture(name).replace('"format": 1', '"new": true, "format": 2', 1)
            self.assert_refused([command, self.write(name, later)], name, "needs a later Orderly")
