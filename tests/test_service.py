"""The report's figures of service and congestion, against the trace and the events."""

import base64
import csv
import io
import itertools
import json
import math
import random
import re
import statistics
from collections import Counter, defaultdict
from html.parser import HTMLParser

from command import ORDERLY, ROOT, CommandTest, errand, json_lines, straight_drive
from test_floors import fleet, going_up, lift, storey

# No step of this speed is the limit of standing still, which the trace would round either way.
ROBOT = {"lidar": {"beams": 30}, "accel": 0.6}
STATIONS = {"a": [1, 1], "b": [1, 3], "c": [9, 1], "d": [9, 3]}
# Two rooms with a one-lane passage between them, so that robots wait for each other.
TWO_ROOMS = {"rooms": [[0, 0, 4, 4], [4, 1.5, 6, 2.5], [6, 0, 10, 4]], "resolution": 0.1}
UNDER_WAY = {"NAVIGATE_TO_GOAL", "YIELD", "PASS", "WAIT_FOR_WAY", "MAKE_WAY", "RECOVER_CLEAR",
             "RECOVER_TURN", "RECOVER_BACK_UP", "RECOVER_WAIT", "WAIT_FOR_LIFT", "ENTER_LIFT",
             "LEAVE_LIFT"}


def busy_floor(seed):
    """More work than three robots can do in the time, some of it cancelled or out of reach."""
    draw = random.Random(seed)
    tasks = []
    for number in range(16):
        start, end = draw.sample(sorted(STATIONS), 2)
        at = draw.randrange(100)
        tasks.append({"id": f"t{number}", "type": "deliver", "from": start, "to": end, "load": 2,
                      "unload": 1, "at": at, "priority": draw.choice([2, 5, 9]),
                      **({"deadline": at + draw.randrange(20, 70)} if number % 3 else {})})
    tasks.append({"id": "walled", "station": [5, 3.5], "priority": 9, "deadline": 60})
    return {"map": TWO_ROOMS, "stations": STATIONS, "duration": 120, "tasks": tasks, "expect": {},
            "robots": [{"name": f"r{i}", "pose": pose, **ROBOT}
                       for i, pose in enumerate([[2.5, 0.8, 0], [2.5, 3.2, 0], [7.5, 0.8, 3]])],
            "commands": [{"at": tasks[1]["at"] + 1, "do": "cancel", "task": "t1"},
                         {"at": 30, "do": "stall", "robot": "r0", "for": 5}]}


def long_waits(hours):
    """Hours that cost little: one robot that hardly moves or scans."""
    tasks = [{"id": f"t{i}", "type": "wait", "station": [2, 2], "wait": 100 + 97 * i, "at": 700 * i}
             for i in range(int(hours * 5))]
    return errand(duration=3600 * hours, tasks=tasks, traffic="none", step=0.1, expect={},
                  commands=[{"at": 3600 * hours, "do": "cancel", "task": "t0"}],
                  robots=[{"name": "ada", "pose": [2, 2, 0], "lidar": {"beams": 2, "rate": 1}}])


def two_floors():
    """Robots with batteries queue for two lifts of one place each, and an alarm stops them."""
    battery = {"idle": 30, "rolling": 2}
    return going_up(3, floors=[storey(0, (2, 6)), storey(1, (2, 6), (-1.5, 0, 9, 5))],
                    lifts=[lift(capacity=1), lift("b", 6, capacity=1)],
                    robots=fleet(3, battery=battery, mass=50, **ROBOT),
                    commands=[{"at": 30, "do": "alarm", "for": 10}])


def durations(values):
    if not values:
        return dict.fromkeys(["median", "p95", "mean", "max"])
    p95 = statistics.quantiles(values * (2 if len(values) == 1 else 1), n=20, method="inclusive")
    return {"median": statistics.median(values), "p95": p95[18],
            "mean": statistics.mean(values), "max": max(values)}


def service(scenario, events, end, priority=None, period=None):
    first, last = period or (0, end)
    times = defaultdict(dict)
    for event in events:
        if "task" in event:
            times[event["task"]].setdefault(event["event"], event["t"])
    tasks = [{**task, **times[task["id"]]} for task in scenario["tasks"]
             if priority in (None, task.get("priority", 5))]
    asked = [task for task in tasks if first <= task.get("task_queued", -1) < last]
    kept = [task for task in asked if "task_cancelled" not in task]
    ended = sum(first <= task.get("task_done", -1) < last for task in tasks)

    def until(event):
        return [task[event] - task["task_queued"] for task in asked if event in task]

    return {"requested": len(asked), "done": len(until("task_done")),
            "unfinished": sum("task_done" not in task for task in kept),
            "trips_per_hour": ended * 3600 / (last - first),
            "deadlines": sum("deadline" in task for task in kept),
            "missed_deadlines": sum(task.get("task_done", end) > task.get("deadline", math.inf)
                                    for task in kept),
            "wait": durations(until("task_started")), "delivery": durations(until("task_done"))}


def holds(rows):
    """The rows of one robot's trace in which it was held up."""
    def stands(row):
        return (row["state"] in UNDER_WAY and abs(float(row["w"])) < 0.05
                and math.hypot(float(row["vx"]), float(row["vy"])) < 0.05)

    stops = (list(group) for standing, group in itertools.groupby(rows, stands) if standing)
    return [row for stop in stops if len(stop) >= 10 for row in stop]


def figures(node, path=""):
    """Each path to a number, and its value."""
    if isinstance(node, dict):
        for key, item in node.items():
            yield from figures(item, f"{path}.{key}" if path else key)
    elif not isinstance(node, list):
        yield path, node


class Page(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.tags, self.words = [], []
        self.feed(markup)

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.words.append(data.strip())

    def paths(self, style):
        return [item["d"] for tag, item in self.tags if tag == "path" and item["class"] == style]


def area_under(path):
    """Of a layer of the timeline, in slices."""
    steps = [(0, 20)] + [(int(x), int(y)) for x, y in re.findall(r"H(\d+)V(\d+)", path)]
    return sum((x1 - x0) * (20 - y) / 20 for (x0, y), (x1, _) in zip(steps, steps[1:]))


class ServiceTest(CommandTest):
    def observe(self, scenario, *arguments):
        report = self.report(scenario, "--events", "e", "--html", "h", *arguments)
        return report, json_lines(self.read("e"))

    def traced(self):
        robots = defaultdict(list)
        for row in csv.DictReader(io.StringIO(self.read("t"))):
            if row["kind"] == "robot" and float(row["t"]) > 0:
                robots[row["name"]].append(row)
        return robots

    def assert_figures(self, found, expected):
        found, expected = dict(figures(found)), dict(figures(expected))
        self.assertEqual(found.keys(), expected.keys())
        for path, value in expected.items():
            self.assertAlmostEqual(found[path], value, 4, path)

    def assert_time_spent(self, report, robots):
        for name, rows in robots.items():
            entry, ticks = report["robot"][name], Counter(row["state"] for row in rows)
            self.assert_figures({state: time for state, time in entry["time_in"].items() if time},
                                {state: count / 10 for state, count in ticks.items()})
            self.assertAlmostEqual(sum(entry["activity"].values()), report["sim_time"])
            self.assertAlmostEqual(entry["held_up"], len(holds(rows)) / 10)
        for path, total in figures({key: report["fleet"][key]
                                    for key in ("distance", "held_up", "activity", "time_in")}):
            parts = (dict(figures(entry))[path] for entry in report["robot"].values())
            self.assertAlmostEqual(total, sum(parts), 4, path)

    def assert_heat_map(self, congestion, rows):
        """Each cell holds the rows that lie in it, and no row is left over."""
        half = congestion["cell_size"] / 2
        for x, y, seconds in congestion["cells"]:
            inside = [row for row in rows
                      if max(abs(float(row["x"]) - x), abs(float(row["y"]) - y)) <= half]
            self.assertAlmostEqual(seconds, len(inside) / 10, delta=1)
        times = [seconds for _, _, seconds in congestion["cells"]]
        self.assertEqual(times, sorted(times, reverse=True))
        self.assertEqual(congestion["worst"], max(times, default=0))
        self.assertAlmostEqual(congestion["held_up"], sum(times))
        self.assertAlmostEqual(congestion["held_up"], len(rows) / 10)


class Figures(ServiceTest):
    def test_they_follow_from_the_events_and_the_trace(self):
        for seed in (1, 2):
            scenario = busy_floor(seed)
            report, events = self.observe(scenario, "--trace", "t")
            self.assert_figures(report["service"], service(scenario, events, 120))
            for priority in range(10):
                self.assert_figures(report["priority"][str(priority)],
                                    service(scenario, events, 120, priority))
            whole = report["service"]
            self.assertTrue(0 < whole["missed_deadlines"] < whole["deadlines"], whole)
            self.assertTrue(whole["done"] > 3 and whole["unfinished"] > 1, whole)
            self.assertEqual(whole["missed_deadlines"], report["tasks"]["late"])
            self.assertEqual(+Counter({name: it["done"] for name, it in report["robot"].items()}),
                             Counter(it["robot"] for it in events if it["event"] == "task_done"))
            robots = self.traced()
            self.assert_time_spent(report, robots)
            self.assert_heat_map(report["congestion"]["0"],
                                 [row for rows in robots.values() for row in holds(rows)])
            states = [row["state"] for rows in robots.values() for row in rows]
            self.assertAlmostEqual(report["fleet"]["busy"],
                                   1 - states.count("WAIT_FOR_GOAL") / len(states), 5)

    def test_floors_lifts_and_energy(self):
        report, events = self.observe(two_floors(), "--trace", "t")
        robots = self.traced()
        self.assert_time_spent(report, robots)
        held = [row for rows in robots.values() for row in holds(rows)]
        for number, name in enumerate(["f0", "f1"]):
            self.assert_heat_map(report["congestion"][name],
                                 [row for row in held if row["floor"] == str(number)])
        boardings = [event for event in events if event["event"] == "lift_boarded"]
        self.assertGreaterEqual(len(boardings), 3)
        self.assert_figures(report["fleet"]["lift_wait"],
                            durations([event["waited"] for event in boardings]))
        for name, car in report["lift"].items():
            self.assert_figures(car["wait"], durations([event["waited"] for event in boardings
                                                        if event["lift"] == name]))
        least = most = 0  # joules, without turning and with it
        for name, rows in robots.items():
            robot = report["robot"][name]
            self.assertEqual(robot["floor"], "f1")
            self.assertAlmostEqual(robot["pose"][0], float(rows[-1]["x"]), 4)
            for activity, states in [("lift", "LIFT"), ("alarm", "EVACUATE|SHELTER")]:
                ticks = sum(bool(re.search(states, row["state"])) for row in rows)
                self.assertAlmostEqual(robot["activity"][activity], ticks / 10)
            speeds = [(abs(float(row["vx"])), 0.27 * abs(float(row["w"]))) for row in rows]
            least += sum(30 + 2 * 50 * ahead for ahead, _ in speeds) / 10
            most += sum(30 + 2 * 50 * max(both) for both in speeds) / 10
        self.assertGreater(report["fleet"]["activity"]["alarm"], 0)
        self.assertTrue(least < report["fleet"]["used_wh"] * 3600 < most < 1.1 * least)
        self.assertEqual(report["fleet"]["lowest_charge"],
                         min(robot["battery"]["lowest"] for robot in report["robot"].values()))
        self.assertLessEqual({"f0", "f1", "Lifts", "Energy"}, set(Page(self.read("h")).words))

    def test_each_hour_has_its_own(self):
        scenario = long_waits(2.5)
        report, events = self.observe(scenario)
        self.assert_figures(report["hour"], {
            str(hour): service(scenario, events, 9000, period=period)
            for hour, period in enumerate([(0, 3600), (3600, 7200), (7200, 9000)])})
        self.assertIn("Trips in each hour of the run", Page(self.read("h")).words)

    def test_expect_can_name_each(self):
        scenario = {**busy_floor(1), "duration": 60}
        report = self.report(scenario)
        wanted = dict(figures({part: report[part] for part in (
            "service", "fleet", "priority", "hour", "congestion", "task", "robot")}))
        wanted["robot.r1.time_in.NAVIGATE_TO_GOAL"] += 0.1
        checks = self.report({**scenario, "expect": wanted}, status=1)["checks"]
        self.assertEqual(len(checks), len(wanted))
        self.assertEqual([check["path"] for check in checks if not check["passed"]],
                         ["robot.r1.time_in.NAVIGATE_TO_GOAL"])

    def test_expect_refuses_what_cannot_be_there(self):
        for path, *parts in [("service.delivry.p95", '"delivery"'), ("robot.adaa.done", '"ada"'),
                             ("robot.ada.time_in.YEILD", '"YIELD"'), ("hour.1.done",),
                             ("priority.10.done",), ("service.",)]:
            with self.subTest(path):
                self.assert_refused(("run", self.write("s.json", errand(expect={path: 0}))),
                                    f"expect.{path}", *parts)

    def test_a_figure_that_the_run_never_came_to_does_not_pass(self):
        expect = {"hour.1.done": {"max": 5}, "priority.9.wait.p95": {"max": 5}}
        checks = self.report(errand(duration=7200, expect=expect), status=1)["checks"]
        self.assertEqual([check["passed"] for check in checks], [False, False])

    def test_the_summary_has_them(self):
        summary = self.run_scenario({**busy_floor(1), "duration": 90}, "--report", "r").stdout
        report = json.loads(self.read("r"))
        lines = {words[0]: words[1:] for words in map(str.split, summary.splitlines())}
        for name, part in [("all", report["service"]), ("9", report["priority"]["9"])]:
            times = [part[kind][key] for kind in ("wait", "delivery") for key in ("median", "p95")]
            for shown, value in zip(lines[name], [part["done"], *times, part["missed_deadlines"]],
                                    strict=True):
                self.assertAlmostEqual(float(shown), value, delta=0.051)
        self.assertIn(f"{report['service']['trips_per_hour']:.1f} trips an hour", summary)


class ThePage(ServiceTest):
    def test_it_shows_the_report_and_a_replay_gives_the_same(self):
        report, _ = self.observe(busy_floor(1), "--record", "r")
        self.assertEqual(self.orderly("replay", "r", "--html", "-").stdout,
                         self.read("h").replace(">s.json<", ">r<"))
        page = Page(self.read("h"))
        minutes, seconds = divmod(int(report["service"]["delivery"]["p95"] + 0.5), 60)
        self.assertEqual(page.words[page.words.index("95% delivered within") - 1],
                         f"{minutes}:{seconds:02}")
        driving = [area_under(path) * 0.2 for path in page.paths("a0")]  # 0.2 s a slice
        for drawn, robot in zip(driving, report["robot"].values(), strict=True):
            self.assertAlmostEqual(drawn, robot["activity"]["driving"])
        squares = [int(run) for level in range(1, 6) for path in page.paths(f"h{level}")
                   for run in re.findall(r"h(\d+)v", path)]
        self.assertEqual(sum(squares), len(report["congestion"]["0"]["cells"]))

    def test_it_fetches_nothing_and_names_stay_text(self):
        name = "<script>&\"'</svg>"
        scenario = errand(stations={name: [5, 2]}, robots=[{"name": name, "pose": [2, 2, 0]}],
                          tasks=[{"id": name, "station": name}], duration=2,
                          expect={f"robot.{name}.done": 1})
        self.run_scenario(scenario, "--html", "h", status=1)
        page = Page(self.read("h"))
        self.assertNotIn("script", [tag for tag, _ in page.tags])
        self.assertEqual(sum(name in word for word in page.words), 7)
        links = [item["href"] for _, item in page.tags if "href" in item]
        self.assertEqual([link.split(",")[0] for link in links], ["data:", "data:image/png;base64"])
        self.assertTrue(base64.b64decode(links[1].split(",")[1]).startswith(b"\x89PNG"))

    def test_a_run_with_nothing_to_show_has_one(self):
        for scenario in (straight_drive(duration=0), {"map": TWO_ROOMS}):
            page = self.run_scenario(scenario, "--html", "-").stdout
            self.assertIn("Passed", page)
            self.assertNotRegex(page, r"\b(nan|inf)\b")


class DayBench(CommandTest):
    def day(self, scenario, status):
        lines = self.orderly(self.write("s.json", scenario), "--seeds", 4, "--orderly", ORDERLY,
                             program=ROOT / "bench/day", status=status).stdout.splitlines()
        return dict(zip(*(re.split(r"  +", line.strip()) for line in lines), strict=True))

    def test_it_tells_a_sound_run_from_one_that_lost_a_task(self):
        row = self.day(errand(), 0)
        self.assertEqual([row[key] for key in ("seed", "done", "lost", "verdict")],
                         ["4", "1", "0", "ok"])
        row = self.day(errand(tasks=[{"station": [5, 3.5]}], map=TWO_ROOMS, expect={}), 1)
        self.assertEqual((row["lost"], row["verdict"]), ("1", "FAILED"))


class LongRecordings(CommandTest):
    def test_every_hash_is_checked_wherever_it_is_kept(self):
        self.run_scenario(long_waits(1), "--record", "r")
        self.assertIn("all 36000 steps match", self.orderly("replay", "r").stdout)
        lines = json_lines(self.read("r"))
        lines[2000]["hashes"][3] = "00000000"
        self.write("r", "".join(json.dumps(line) + "\n" for line in lines))
        self.assertIn("at step 19994 ", self.orderly("replay", "r", status=1).stdout)
