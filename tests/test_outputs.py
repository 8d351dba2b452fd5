"""What each output of a run holds."""

import csv
import html
import json
from xml.etree import ElementTree

from command import ROOT, CommandTest, errand, json_lines, straight_drive
from png import Picture


class Report(CommandTest):
    def test_a_whole_report(self):
        report = self.report(straight_drive(4, duration=2, expect={"collisions": 0}))
        timing = report.pop("timing")
        self.assertRegex(report.pop("hash"), "^[0-9a-f]{16}$")
        for part in ("service", "fleet", "priority", "hour", "congestion"):  # see test_service.py
            del report[part]
        for part in ("done", "held_up", "activity", "time_in"):
            del report["robot"]["ada"][part]
        self.assertEqual(report, {
            "format": 1, "seed": 1, "sim_time": 2, "collisions": 0, "deadlocks": 0,
            "deadlock": [], "flat_batteries": 0,
            "dispatch": {"policy": "nearest", "preemptions": 0, "reassignments": 0},
            "tasks": {"done": 0, "failed": 0, "cancelled": 0, "open": 0, "late": 0},
            "task": {},
            "robot": {"ada": {"pose": [2.75, 2, 0], "state": "EXTERNAL", "distance": 0.75,
                              "yields": 0, "passes": 0, "recoveries": 0, "collisions": 0,
                              "manoeuvres": 0, "planner_faults": 0,
                              "waited": 0, "waits": []}},
            "checks": [{"path": "collisions", "expected": 0, "actual": 0, "passed": True}],
            "fault": None, "passed": True})
        self.assertEqual(list(timing),
                         ["cpu_seconds", "wall_seconds", "load_seconds", "robot_steps", "rays"])
        self.assertEqual((timing["robot_steps"], timing["rays"]), (20, 20 * 667))

    def test_tasks_have_their_times(self):
        tasks = [{"id": "dropped", "station": "lab", "at": 0.5, "priority": 7, "deadline": 1},
                 {"id": "overdue", "station": "lab", "at": 1, "robot": "ada", "deadline": 2},
                 {"id": "unborn", "station": "lab", "at": 50}]
        commands = [{"at": 1.5, "do": "cancel", "task": "dropped"}]
        report = self.report(errand(tasks=tasks, commands=commands, duration=3), status=1)
        self.assertEqual(report["tasks"],
                         {"done": 0, "failed": 0, "cancelled": 1, "open": 2, "late": 1})
        for task in report["task"].values():
            for part in ("why", "explanation", "preemptions", "reassignments"):  # of dispatch
                del task[part]
        self.assertEqual(report["task"]["dropped"], {
            "status": "cancelled", "robot": "ada", "priority": 7, "queued_at": 0.5,
            "started_at": 0.5, "ended_at": 1.5, "reason": None, "late": False})
        self.assertEqual(report["task"]["unborn"], {
            "status": "queued", "robot": None, "priority": 5, "queued_at": None,
            "started_at": None, "ended_at": None, "reason": None, "late": False})
        self.assertTrue(report["task"]["overdue"]["late"])


class Trace(CommandTest):
    def test_a_row_every_tenth_of_a_second_from_zero(self):
        lines = self.run_scenario(straight_drive(duration=0.2), "--trace", "-").stdout
        self.assertEqual(lines.splitlines(), [
            "t,kind,name,floor,x,y,yaw,vx,vy,w,state,joints",
            "0.0,robot,ada,0,2.00000,2.00000,0.00000,0.00000,0.00000,0.00000,EXTERNAL,",
            "0.1,robot,ada,0,2.00250,2.00000,0.00000,0.05000,0.00000,0.00000,EXTERNAL,",
            "0.2,robot,ada,0,2.01000,2.00000,0.00000,0.10000,0.00000,0.00000,EXTERNAL,"])

    def test_twists_are_in_the_body_frame(self):
        result = self.run_scenario(straight_drive(duration=1), "--trace", "-",
                                   "--set", "robots.0.pose=[2, 2, 1.5707963268]")
        self.assertEqual(result.stdout.splitlines()[-1].split(",")[4:10],
                         ["2.00000", "2.25000", "1.57080", "0.50000", "0.00000", "0.00000"])


class Events(CommandTest):
    def events(self, scenario, status=0):
        return json_lines(self.run_scenario(scenario, "--events", "-", status=status).stdout)

    def test_the_life_of_a_task(self):
        commands = [{"at": 1, "do": "pause", "task": "t1"}, {"at": 2, "do": "resume", "task": "t1"},
                    {"at": 3, "do": "set_priority", "task": "t1", "priority": 9},
                    {"at": 3.5, "do": "cancel", "task": "t1"},
                    {"at": 4, "do": "resume", "task": "t1"}]
        events = [event for event in self.events(errand(commands=commands)) if "task" in event]
        self.assertEqual([(event["t"], event["event"]) for event in events], [
            (0, "task_queued"), (0, "task_started"), (1, "task_paused"), (2, "task_resumed"),
            (2, "task_started"), (3, "task_priority"), (3.5, "task_cancelled"), (4, "refused")])
        self.assertEqual(events[5], {"t": 3, "event": "task_priority", "robot": "ada",
                                     "task": "t1", "priority": 9})
        self.assertEqual(events[7], {"t": 4, "event": "refused", "task": "t1",
                                     "command": "resume", "reason": "cancelled"})

    def test_states_follow_the_machine(self):
        states = [(event["from"], event["to"]) for event in self.events(errand())
                  if event["event"] == "state"]
        self.assertEqual(states, [("WAIT_FOR_GOAL", "NAVIGATE_TO_GOAL"),
                                  ("NAVIGATE_TO_GOAL", "EXECUTING_GOAL"),
                                  ("EXECUTING_GOAL", "WAIT_FOR_GOAL")])

    def test_obstacles_and_a_collision(self):
        scenario = straight_drive(4)
        scenario["commands"] += [
            {"at": 1, "do": "add_obstacle", "obstacle": {"name": "bin", "box": [3.25, 1, 4, 3]}},
            {"at": 5, "do": "remove_obstacle", "name": "bin"}]
        self.assertEqual(self.events(scenario, status=1), [
            {"t": 0, "event": "drive", "robot": "ada", "for": 4},
            {"t": 1, "event": "obstacle_added", "obstacle": "bin"},
            {"t": 2.4, "event": "collision", "robot": "ada", "obstacle": "bin",
             "reason": "obstacle"},
            {"t": 5, "event": "obstacle_removed", "obstacle": "bin"}])


class JUnit(CommandTest):
    def test_a_case_for_each_check(self):
        scenario = straight_drive(expect={"collisions": 0, "robot.ada.distance": {"min": 5}})
        result = self.run_scenario(scenario, "--junit", "-", status=1)
        suite = ElementTree.fromstring(result.stdout)[0]
        self.assertEqual([suite.get(key) for key in ("name", "tests", "failures", "errors")],
                         ["s.json", "3", "1", "0"])
        self.assertEqual([(case.get("name"), [part.get("message") for part in case])
                          for case in suite],
                         [("runs to its end", []), ("collisions", []),
                          ("robot.ada.distance", ['robot.ada.distance is 1, expected {"min": 5}'])])


def pixel(x, y):
    """Where a place on a map of 20 by 4 m is drawn: 80 pixels a metre, in a margin of 24."""
    return 24 + 80 * x, 24 + 80 * (4 - y)


class Png(CommandTest):
    WALL, UNKNOWN, PAPER, FIRST_ROBOT, OBSTACLE = "50555b", "dde0e3", "ffffff", "0072b2", "8c6d46"

    def picture(self, scenario, status=0):
        self.run_scenario(scenario, "--png", "p.png", status=status)
        return Picture((self.folder / "p.png").read_bytes())

    def test_the_map_a_path_an_obstacle_and_labels(self):
        floor = self.write_map("floor", ["#" + "." * 18 + "?"] + ["." * 20] * 3)
        picture = self.picture(straight_drive(8, map=floor, stations={"pharmacy": [15, 1]},
                                              obstacles=[{"circle": [10, 3, 0.5]}]))
        self.assertEqual((picture.width, picture.height), (1648, 402))
        places = {(0.5, 3.5): self.WALL, (0.5, 0.5): self.PAPER, (19.5, 3.5): self.UNKNOWN,
                  (4, 2): self.FIRST_ROBOT, (6, 1.8): self.FIRST_ROBOT, (7, 2): self.PAPER,
                  (10, 3): self.OBSTACLE}
        self.assertEqual({at: picture.colour(*pixel(*at)) for at in places}, places)
        for name, box in {"ada": (*pixel(5.9, 2.45), *pixel(6.1, 2.35)),
                          "pharmacy": (*pixel(14.7, 1.25), *pixel(15.3, 1.1))}.items():
            self.assertGreater(len(picture.colours(*box)), 20, f"{name} is not written")

    def test_north_is_up_on_a_turned_map_and_a_collision_is_marked(self):
        floor = self.write_map("floor", ["...."] * 19 + ["#..."], origin=(20, 0, 1.5707963268))
        picture = self.picture(straight_drive(3, map=floor, obstacles=[{"box": [3, 1, 4, 3]}]), 1)
        self.assertEqual(picture.colour(*pixel(19.5, 0.5)), self.WALL)
        self.assertEqual(picture.colour(*pixel(19.5, 3.5)), self.PAPER)
        self.assertEqual(picture.colour(*pixel(2.73, 2)), "e00000")


class AwkwardNames(CommandTest):
    def test_they_stay_text_in_every_output(self):
        for name, in_trace in [('a,"b" \\ <c> & %s%n', None), ("Zoë 病棟 🤖", None), ("007", None),
                               ("=1+1", "'=1+1"), ("@sum", "'@sum"), ("-2", "'-2")]:
            with self.subTest(name):
                path = f"robot.{name}.collisions"
                self.run_scenario(straight_drive(name=name, expect={path: 0}), "--report", "r",
                                  "--trace", "t", "--events", "e", "--junit", "j", "--record", "c")
                self.assertEqual(list(json.loads(self.read("r"))["robot"]), [name])
                rows = csv.DictReader(self.read("t").splitlines())
                self.assertEqual({row["name"] for row in rows}, {in_trace or name})
                self.assertEqual(json_lines(self.read("e"))[0]["robot"], name)
                self.assertEqual(ElementTree.fromstring(self.read("j"))[0][1].get("name"), path)
                self.assertIn(f"{name} drove 1.0 m", self.orderly("replay", "c").stdout)

    def test_so_do_those_of_every_other_kind_of_thing(self):
        scenario = json.loads((ROOT / "tests/fixtures/format_1/floors.json").read_text())
        scenario["floors"][1]["map"] = scenario["floors"][0]["map"]
        scenario["people"][0]["name"] = "nurse"
        scenario["doors"] = [{"name": "gate", "hinge": [3, 2], "width": 1, "yaw": 0}]
        scenario["robots"] += [{"name": name, "model": "triorb", "pose": [x, 3, 0]}
                               for name, x in (("left", 1), ("right", 2.2))]
        scenario["tasks"].append({"id": "bed", "type": "carry", "size": [1.5, 0.5], "job": {
            "robots": ["left", "right"], "route": [2, 3, 0, 0.1, 0.1, 5]}})
        text = json.dumps({**scenario, "duration": 4, "commands": [], "expect": {}})
        awkward = {name: f'=<x>"{name}", &amp;' for name in (
            "upper", "main", "ward", "bo", "up", "nurse", "gate", "bed")}
        for name, changed in awkward.items():
            text = text.replace(f'"{name}"', json.dumps(changed))
        self.run_scenario(text, "--trace", "t", "--html", "h", "--events", "e", "--report", "r")
        self.assertEqual(
            {(row["kind"], row["name"]) for row in csv.DictReader(self.read("t").splitlines())
             if row["name"] not in ("ada", "left", "right")},
            {(kind, "'" + awkward[name]) for kind, name in [
                ("robot", "bo"), ("lift", "main"), ("person", "nurse"), ("door", "gate"),
                ("payload", "bed")]})
        self.assertNotIn("<x>", self.read("h"))
        for name in ("upper", "main", "ward", "bo", "up"):
            self.assertIn(awkward[name], html.unescape(self.read("h")))
        self.assertIn(awkward["up"], [event.get("task") for event in json_lines(self.read("e"))])
        self.assertEqual(list(json.loads(self.read("r"))["lift"]), [awkward["main"]])

    def test_a_file_name_that_is_not_utf8_leaves_junit_well_formed(self):
        name = self.write("caf\udce9 <1>.json", straight_drive())
        self.orderly("run", name, "--junit", "j", "--png", "p", errors="replace")
        self.assertEqual(ElementTree.fromstring(self.read("j"))[0].get("name"),
                         "caf\ufffd <1>.json")
