"""A suite's service level, and the smallest fleet that meets it."""

import csv
import io
import json
import statistics

from command import ROOM, json_lines
from study import StudyTest, suite, tiny_fleet_size, without_clock

SERVICE = {"size": "robots.0.mass", "share": 0.9, "within": 120}


def level(**changes):
    """A suite whose runs cost nothing; a robot's mass stands in for the size of a fleet."""
    scenario = {"map": ROOM, "duration": 120, "robots": [{"pose": [2, 2, 0]}]}
    return suite({"name": "ward", "scenario": scenario},
                 **{"sweep": {"robots.0.mass": [30, 10, 20]}, "service": SERVICE, "seeds": 3,
                    **changes})


class SizingTest(StudyTest):
    def sizes(self, out="out"):
        return list(csv.DictReader(io.StringIO(self.read(f"{out}/service.csv"))))


class TheShippedSuite(SizingTest):
    def test_shards_name_the_same_fleet_as_a_whole_run(self):
        rows = self.bench(tiny_fleet_size())
        self.assertEqual([(row["variant"], row["size"]) for row in self.sizes()
                          if row["smallest"] == "1"],
                         [(f"dispatch.policy={name}", "3")
                          for name in ("nearest", "earliest", "batch")])
        self.assertEqual(self.read("out/report.html").count("<circle"), 2 * 3 * 2)
        for shard in (1, 2):
            self.bench(tiny_fleet_size(), "--shard", f"{shard}/2", out=f"part{shard}")
        self.assertFalse((self.folder / "part1/service.csv").exists())
        self.orderly("merge", "part1", "part2", "--out", "joined")
        self.assertEqual(without_clock(self.rows("joined")), without_clock(rows))
        self.assertEqual(self.sizes("joined"), self.sizes())

    def test_trips_are_judged_as_their_events_tell(self):
        content = tiny_fleet_size(warm_up=20, min_priority=5)
        content["sweep"] = {"fleet.count": [1]}
        content["cases"][0]["set"]["demand.flows.0.rate"] = 300
        for row in self.bench(content):
            process = self.start("run", f"out/{row['scenario']}", "--events", "-", "--report", "r")
            events = json_lines(process.communicate()[0])
            done = {it["task"]: it["t"] for it in events if it["event"] == "task_done"}
            judged = {it["task"]: it["t"] for it in events if it["event"] == "task_queued"
                      and 20 <= it["t"] <= 150 and it["priority"] >= 5}
            self.assertTrue(judged.keys() - done.keys(), "some should be unfinished")
            self.assertEqual(int(row["trips_judged"]), len(judged))
            self.assertAlmostEqual(float(row["on_time"]), statistics.mean(
                done.get(task, 1e9) - at <= 50 + 1e-6 for task, at in judged.items()), 5)
            self.assertEqual(float(row["delivery_p95"]),
                             json.loads(self.read("r"))["service"]["delivery"]["p95"])

    def test_a_trip_log_is_found_from_any_folder(self):
        self.write("site/trips.csv", "time,from,to\n0,a,b\n")
        scenario = {**tiny_fleet_size()["cases"][0]["scenario"], "demand": {"log": "trips.csv"}}
        case = {"scenario": self.write("site/s.json", scenario), "set": {"duration": 50}}
        row, = self.bench(suite(case, sweep={"fleet.count": [1]}, service={"within": 50}))
        self.assertEqual((row["trips_judged"], row["on_time"]), ("1", "1"))


class Verdicts(SizingTest):
    def verdict(self, on_time, trips=1000, **changes):
        """The summary of a study in which each size's seeds had these shares on time."""
        rows = self.bench(level(**changes), "--restart", out="ran")
        header, *lines = json_lines(self.read("ran/journal.jsonl"))
        for line in lines:
            row = rows[line["run"] - 1]
            share = on_time[int(row["robots.0.mass"])][int(row["seed"]) - 1]
            line.update(on_time=share, trips_judged=trips)
            if share is None:
                line.update(outcome="error: no room", success=0, trips_judged=None)
        self.write("ran/journal.jsonl", "".join(json.dumps(it) + "\n" for it in [header, *lines]))
        return self.orderly("merge", "ran", "--out", "out").stdout

    def test_the_smallest_is_named_with_its_interval(self):
        shares = {10: [0.5, 0.6, 0.7], 20: [0.88, 0.91, 0.94], 30: [0.99, 0.98, 1]}
        summary = self.verdict(shares)
        answer = ("The smallest fleet that gets 90% of trips done within 2 minutes is 20. "
                  "To allow for chance, take 30.")
        self.assertIn(answer, summary)
        self.assertIn(answer, self.read("out/report.html"))
        self.assertIn("20, with 91.0% (83.5 to 98.5) on time. "
                      "The whole interval first meets the level at 30.\n", summary)
        self.assertEqual([(row["size"], row["smallest"]) for row in self.sizes()],
                         [("10", "0"), ("20", "1"), ("30", "0")])
        for row, values in zip(self.sizes(), shares.values()):
            self.assertAlmostEqual(float(row["on_time"]), statistics.mean(values))
            self.assertAlmostEqual(float(row["low"]), statistics.mean(values)
                                   - 4.303 * statistics.stdev(values) / 3 ** 0.5, 5)

    def test_seeds_that_agree_on_few_trips_prove_little(self):
        summary = self.verdict(dict.fromkeys((10, 20, 30), [1] * 3), trips=5)
        self.assertIn("No size's whole interval meets the level. No smaller fleet was tried.",
                      summary)
        self.assertAlmostEqual(float(self.sizes()[0]["low"]), 15 / (15 + 1.95996 ** 2), 5)

    def test_doubts_are_told(self):
        low, near, high = [0.3] * 3, [0.8, 0.9, 0.97], [0.99] * 3
        for shares, *parts in [
            ((low, near, low), "No fleet that was tried gets 90%", "The nearest is 20, with 89.0%"),
            ((near, high, high), "is 20.", "As few as 10 may do."),
            ((low, high, near), "is 20.", "But 30 falls short again."),
            ((low, [0.9] * 3, high), "is 20."),
            ((low, [1, 1, None], high), "is 30."),
        ]:
            with self.subTest(parts[-1]):
                summary = self.verdict(dict(zip((10, 20, 30), shares)))
                for part in parts:
                    self.assertIn(part, summary)

    def test_one_seed_gives_no_interval(self):
        summary = self.verdict({10: [0.2], 20: [0.95], 30: [1]}, seeds=1)
        self.assertIn("20, with 95.0% on time. One seed gives no interval.", summary)

    def test_no_trips_give_no_answer(self):
        summary = self.orderly("bench", self.write("suite.json", level()), "--out", "out").stdout
        self.assertIn("no trip was judged", summary)
        self.assertNotRegex(self.read("out/report.html"), r"\b(nan|inf)\b")

    def test_mistakes_are_named(self):
        for changes, *parts in [
            ({"service": {"share": 0.9}}, "service", "within"),
            ({"service": {**SERVICE, "share": 95}}, "service.share", "out of range"),
            ({"service": {**SERVICE, "warm_up": 1}}, "too short to judge any trip"),
            ({"service": {"within": 60}}, '"fleet.count" is not swept'),
            ({"service": {**SERVICE, "size": "traffic"}, "sweep": {"traffic": ["none"]}},
             "should be numbers of robots"),
        ]:
            with self.subTest(parts[-1]):
                self.assert_refused(("check", self.write("suite.json", level(**changes))), *parts)
