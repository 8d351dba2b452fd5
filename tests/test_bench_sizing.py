"""A suite's service level, and the smallest fleet that meets it."""

import csv
import io
import json
import statistics

from command import ROOM, json_lines
from study import StudyTest, suite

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
        answer = "The smallest fleet that gets 90% of trips done within 2 minutes is 20."
        self.assertIn(answer, summary)
        self.assertIn(answer, self.read("out/report.html"))
        self.assertIn("20, with 91.0% (83.5 to 98.5) on time. To be sure of it, take 30.\n",
                      summary)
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
