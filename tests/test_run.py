"""orderly run: its verdict, overrides and repeatability."""

import json
import os
import pty
import signal

from command import CommandTest, endless, errand, straight_drive


class Verdict(CommandTest):
    def test_a_run_that_does_its_tasks_passes_and_says_so(self):
        result = self.run_scenario(errand())
        self.assertEqual(result.stdout.splitlines()[0], "s.json: PASSED")
        self.assertIn("1 done, 0 failed, 0 cancelled, 0 open", result.stdout)
        self.assertEqual(result.stderr, "")

    def test_a_map_alone_is_a_scenario(self):
        report = self.report({"map": {"rooms": [[0, 0, 1, 1]]}})
        self.assertEqual((report["sim_time"], report["robot"], report["task"]), (0, {}, {}))

    def test_an_open_task_fails_the_run(self):
        result = self.run_scenario(errand(duration=1), status=1)
        self.assertIn("t1 is still current", result.stdout)
        self.assertIn("tasks.open is 1, expected 0", result.stdout)

    def test_a_failed_task_fails_the_run(self):
        sealed = errand(map={"rooms": [[0, 0, 3, 4], [4, 0, 10, 4]]})
        self.assertRegex(self.run_scenario(sealed, status=1).stdout, "t1 failed at .* s: no_path")

    def test_a_collision_fails_the_run(self):
        result = self.run_scenario(straight_drive(20), status=1)
        self.assertIn("collisions is 1, expected 0", result.stdout)

    def test_a_cancelled_task_does_not(self):
        report = self.report(errand(commands=[{"at": 1, "do": "cancel", "task": "t1"}]))
        self.assertEqual(report["task"]["t1"]["status"], "cancelled")


class Expect(CommandTest):
    def test_it_takes_the_place_of_the_usual_checks(self):
        self.assertTrue(self.report(straight_drive(20, expect={"collisions": 1}))["passed"])

    def test_each_form_holds_or_fails(self):
        cases = [
            ("robot.ada.pose.0", 3, 3.1),
            ("robot.ada.pose", [3, 2, 0], [3, 2]),
            ("robot.ada.distance", {"min": 1, "max": 1}, {"max": 0.999}),
            ("robot.ada.yields", {"min": 0, "comment": "any"}, {"min": 0.001}),
            ("robot.ada.state", "EXTERNAL", {"min": 0}),
            ("collisions", 0, "0"),
            ("deadlocks", 0, False),
        ]
        for column, status in ((1, 0), (2, 1)):
            expect = {case[0]: case[column] for case in cases}
            checks = self.report(straight_drive(expect=expect), status=status)["checks"]
            self.assertEqual([(check["path"], check["passed"]) for check in checks],
                             [(path, status == 0) for path in expect])

    def test_a_time_that_never_came_meets_no_bound(self):
        report = self.report(errand(duration=1, expect={"task.t1.ended_at": {"max": 9}}), status=1)
        self.assertEqual(report["checks"], [{"path": "task.t1.ended_at", "expected": {"max": 9},
                                             "actual": None, "passed": False}])

    def test_a_name_may_hold_dots(self):
        report = self.report(straight_drive(name="a.1", expect={"robot.a.1.pose.1": 2}))
        self.assertEqual(report["checks"][0]["actual"], 2)

    def test_a_path_that_the_report_lacks_stops_the_run_before_it_starts(self):
        self.write("s.json", endless(expect={"robot.aad.distance": 0}))
        self.assert_refused(["run", "s.json", "--report", "r.json"],
                            "s.json: expect.robot.aad.distance", 'did you mean "ada"?')
        self.assertEqual(self.files(), ["s.json"])


class Overrides(CommandTest):
    PAIR = errand(robots=[{"name": "ada", "pose": [2, 2]}, {"name": "bo", "pose": [8, 2]}])

    def test_robots_are_picked_by_number_name_or_star(self):
        for path, wanted in [("robots.1", [None, "dwa"]), ("robots[0]", ["dwa", None]),
                             ("robots.bo", [None, "dwa"]), ("robots.*", ["dwa", "dwa"])]:
            with self.subTest(path):
                robots = self.resolved(self.PAIR, "--set", f"{path}.local_planner=dwa")["robots"]
                self.assertEqual([robot.get("local_planner") for robot in robots], wanted)

    def test_a_value_is_json_or_else_text_and_the_last_wins(self):
        scenario = self.resolved(
            errand(), "--set", "tasks.t1.station=[6, 1]", "--set", "traffic=rules",
            "--set=traffic=none", "--set", "robots.0.lidar.beams=90", "--set", "comment=a=b",
            "--set", "robots.0.allow_unknown=true", "--set", 'tasks.0.id="7"')
        self.assertEqual(scenario["tasks"], [
            {"id": "7", "type": "move", "station": [6, 1], "robot": "ada"}])
        self.assertEqual(scenario["robots"], [
            {"name": "ada", "pose": [2, 2, 0], "lidar": {"beams": 90}, "allow_unknown": True}])
        self.assertEqual((scenario["traffic"], scenario["comment"]), ("none", "a=b"))

    def test_an_override_changes_the_run_and_may_add_to_expect(self):
        report = self.report(straight_drive(), "--set", "commands.0.for=4",
                             "--set", "expect.robot.ada.distance=2")
        self.assertEqual(report["checks"], [
            {"path": "robot.ada.distance", "expected": 2, "actual": 2, "passed": True}])

    def test_seed_wins_over_the_file_and_over_set(self):
        self.assertEqual(self.report(errand(seed=3), "--seed", 9, "--set", "seed=4")["seed"], 9)

    def test_bad_overrides(self):
        self.write("s.json", self.PAIR)
        for override, cause in [
            ("traffic", "override traffic: write PATH=VALUE"),
            ("=1", "write PATH=VALUE"),
            ("robots.2.mass=1", '"2" picks nothing in robots, which has 2 items'),
            ("robots.cy.mass=1", '"cy" picks nothing in robots'),
            ("duration.x=1", '"x" cannot be set inside a number'),
            ("trafic=none", 'did you mean "traffic"?'),
            ("robots.*.mass=heavy", "robots[0].mass: this should be a number, not text"),
        ]:
            with self.subTest(override):
                self.assert_refused(["run", "s.json", "--set", override], "s.json: ", cause)


class Repeatability(CommandTest):
    """Noisy lidars, both drives, both local planners, traffic rules and wanderers at once."""

    BUSY = {
        "map": {"rooms": [[0, 0, 12, 5], [5, 5, 7, 9]]},
        "duration": 15,
        "models": {"rover": {"like": "p3dx", "behaviour": "wander"}},
        "robots": [
            {"name": "ada", "pose": [1, 2.5, 0]},
            {"name": "bo", "model": "ridgeback", "pose": [11, 2.5, 3.14], "local_planner": "dwa"},
            {"name": "cy", "model": "compact", "pose": [6, 8, -1.57]},
            {"model": "rover", "pose": [3, 1, 1]},
            {"model": "rover", "pose": [9, 4, -2]},
        ],
        "obstacles": [{"circle": [7.5, 2, 0.3]}],
        "tasks": [{"station": [11, 2.5], "robot": "ada", "priority": 8},
                  {"station": [1, 2.5], "robot": "bo"}, {"station": [6, 1], "robot": "cy"}],
        "expect": {"robot.ada.distance": {"min": 1}},
    }

    def arguments(self):
        return ["run", self.write("s.json", self.BUSY), "--set", "robots.*.lidar.noise=0.02",
                "--trace", "trace.csv", "--events", "events.jsonl", "--report", "report.json"]

    def outputs(self, *arguments):
        self.orderly(*self.arguments(), *arguments)
        report = json.loads(self.read("report.json"))
        del report["timing"]
        return [(self.folder / "trace.csv").read_bytes(), self.read("events.jsonl"), report]

    def assert_same_outputs(self, one, other):
        self.assertTrue(self.outputs(*one) == self.outputs(*other), f"{one} and {other} differ")

    def compare_with_portable(self, unit):
        probe = self.start("run", self.write("probe.json", errand()), "--vector", unit)
        if "this processor has no" in probe.communicate()[1]:
            self.skipTest(f"this processor has no {unit}")
        self.assert_same_outputs(["--vector", "portable"], ["--vector", unit])

    def test_threads_change_nothing(self):
        self.assert_same_outputs(["--threads", 1], ["--threads", 2])

    def test_avx2_changes_nothing(self):
        self.compare_with_portable("avx2")

    def test_avx512_changes_nothing(self):
        self.compare_with_portable("avx512")

    def test_another_seed_gives_another_trace(self):
        self.assertTrue(self.outputs("--seed", 1)[0] != self.outputs("--seed", 2)[0])


def read_until(descriptor, ending):
    seen = b""
    while ending not in seen:
        seen += os.read(descriptor, 1)
    return seen


class Progress(CommandTest):
    def test_a_terminal_shows_a_line_that_is_wiped_at_the_end(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        process = self.start("run", self.write("s.json", endless()), stderr=terminal)
        os.close(terminal)
        self.assertEqual(read_until(screen, b"\x1b[K"),
                         b"\r0 of at most 30000000 s, 0 of 0 tasks ended, 0 collisions\x1b[K")
        process.send_signal(signal.SIGINT)
        self.assertNotIn(b"\n", read_until(screen, b"\r\x1b[K"))
        self.assertNotIn("\x1b", self.finish(process, -signal.SIGINT).stdout)
