"""A fleet's drawn trips, and how they compare with an empty floor."""

import csv
import io
import math
import statistics

from command import ROOM, errand
from study import StudyTest, room_case, suite, without_clock

STATIONS = {"a": [2, 1], "b": [8, 1], "c": [8, 3], "d": [2, 3]}
FLOOR = {"map": ROOM, "stations": STATIONS, "duration": 90,
         "robots": [{"name": "ada", "pose": [2, 1, 0]}, {"name": "bo", "pose": [8, 1, 3.1416]}]}
SWAP = {"count": 1, "stations": ["a", "b"], "priorities": [9, 1], "start_within": 3}
RIVALS = {"sweep": {"traffic": ["rules", "reserve"]}, "seeds": 3}


def fleet_case(trips=SWAP, **changes):
    return {"name": "fleet", "scenario": FLOOR, "trips": trips, "against_empty_floor": True,
            **changes}


class Drawing(StudyTest):
    def test_rivals_get_the_same_tasks_and_each_seed_its_own(self):
        trips = {"count": 6, "priorities": [9, 1], "wait": 4, "start_within": 20, "go_home": True}
        rows = self.bench(suite(fleet_case(trips), set={"duration": 1}, **{**RIVALS, "seeds": 8}))
        drawn = [self.scenario_of(row)["tasks"] for row in rows]
        self.assertEqual(drawn[0::2], drawn[1::2])
        self.assertEqual(len(set(map(str, drawn))), 8)
        self.assertEqual({tasks[0]["priority"] for tasks in drawn}, {9, 1})
        for tasks in drawn:
            self.assertEqual(sorted(task["priority"] for task in tasks), [1] * 7 + [9] * 7)
            for robot, start in zip(FLOOR["robots"], "ab"):
                *calls, home = (task for task in tasks if task["robot"] == robot["name"])
                self.assertEqual(home["station"], robot["pose"])
                self.assertEqual([task["wait"] for task in calls], [4] * 6)
                self.assertLessEqual(home["at"], 20)
                stops = [start] + [task["station"] for task in calls]
                self.assertTrue(all(here != there for here, there in zip(stops, stops[1:])))

    def test_mistakes_are_named(self):
        for case, *parts in [
            (fleet_case({}), "cases[0].trips", "count"),
            (fleet_case({**SWAP, "priorities": [10]}), "trips.priorities[0]", "out of range"),
            (fleet_case({**SWAP, "priorities": [1.5]}), "whole number"),
            (fleet_case({**SWAP, "priorities": []}), "empty"),
            (fleet_case({**SWAP, "stations": ["a", "lab"]}), "trips", '"lab"'),
            (fleet_case({**SWAP, "stations": ["a"]}), '"ada" has nowhere to go'),
            (fleet_case(scenario={**FLOOR, "stations": {}}), 'no "stations"'),
            (fleet_case(robot={"behaviour": "wander"}), "no robot that takes tasks"),
            (room_case(trips=SWAP), 'needs a "scenario"'),
        ]:
            with self.subTest(parts[-1]):
                self.assert_refused(("check", self.write("suite.json", suite(case))), *parts)


class AgainstAnEmptyFloor(StudyTest):
    def traced_trip(self, scenario, task):
        """The metres and seconds of a robot's only trip, from the trace of orderly run."""
        trace = self.run_scenario(scenario, "--trace", "-").stdout
        own = [row for row in csv.DictReader(io.StringIO(trace))
               if row["name"] == task["robot"] and float(row["t"]) > task["at"] - 0.05]
        ticks = [row["state"] for row in own].index("EXECUTING_GOAL")
        points = [(float(row["x"]), float(row["y"])) for row in own[:ticks + 1]]
        return sum(map(math.dist, points, points[1:])), ticks / 10

    def test_the_figures_are_those_of_the_traces(self):
        row, = self.bench(suite(fleet_case({**SWAP, "wait": 5, "start_within": 0}),
                                set={"traffic": "rules"}))
        self.assert_repeats(row)
        scenario = self.scenario_of(row)
        for robot, task in zip(scenario["robots"], scenario["tasks"]):
            alone = {**scenario, "robots": [robot], "tasks": [task], "traffic": "none"}
            metres, seconds = self.traced_trip(scenario, task)
            metres_alone, seconds_alone = self.traced_trip(alone, task)
            for column, value in [("trips", 1), ("unfinished", 0), ("metres", metres),
                                  ("seconds", seconds), ("metres_alone", metres_alone),
                                  ("seconds_alone", seconds_alone),
                                  ("detour", 100 * (metres / metres_alone - 1)),
                                  ("delay", 100 * (seconds / seconds_alone - 1))]:
                self.assertAlmostEqual(float(row[f"p{task['priority']}_{column}"]), value,
                                       delta=0.02, msg=column)
        self.assertGreater(float(row["p1_delay"]), float(row["p9_delay"]) + 10)
        self.assertAlmostEqual(float(row["trips_per_hour"]), 7200 / float(row["duration"]), 4)

    def test_a_stall_is_all_that_delays_a_lone_robot(self):
        tasks = [{"type": "deliver", "from": [5, 2], "to": [8, 2], "load": 3, "unload": 3,
                  "robot": "ada"}]
        stall = [{"do": "stall", "robot": "ada", "for": 6}]
        free, held = self.bench(suite({"scenario": errand(tasks=tasks),
                                       "against_empty_floor": True},
                                      sweep={"commands": [[], stall]}))
        self.assertEqual((free["p5_trips"], held["p5_trips"]), ("2", "2"))
        self.assertAlmostEqual(float(free["p5_delay"]), 0, delta=2)
        self.assertAlmostEqual(float(held["p5_seconds"]), float(held["p5_seconds_alone"]) + 3,
                               delta=0.2)
        self.assertAlmostEqual(float(held["seconds_waited"]), float(free["seconds_waited"]) + 6,
                               delta=0.3)

    def test_unfinished_trips_are_counted_and_only_cases_that_ask_are_compared(self):
        cut, plain = self.bench(suite(fleet_case(set={"duration": 4}), room_case()))
        self.assertEqual((cut["p9_trips"], cut["p9_unfinished"], cut["p9_delay"]), ("0", "1", ""))
        self.assertEqual(plain["p9_trips"], "")
        self.assertEqual(list(self.bench(suite(), "--restart")[0])[-1], "flat_batteries")

    def test_differences_are_paired_by_seed_and_survive_a_merge(self):
        content = suite(fleet_case(), **RIVALS)
        whole = self.bench(content)
        for number in (1, 2):
            self.bench(content, "--shard", f"{number}/2", out=f"part{number}")
        summary = self.orderly("merge", "part1", "part2", "--out", "merged").stdout
        self.assertEqual(without_clock(self.rows("merged")), without_clock(whole))
        gains = [float(reserve["p1_delay"]) - float(rules["p1_delay"])
                 for rules, reserve in zip(whole[0::2], whole[1::2])]
        mean, margin = statistics.mean(gains), 4.303 * statistics.stdev(gains) / math.sqrt(3)
        self.assertIn(f"{mean:.1f} ± {margin:.1f}  traffic=reserve minus traffic=rules", summary)
        self.assertIn(f">{mean:.1f}<small> ±{margin:.1f}<", self.read("merged/report.html"))
