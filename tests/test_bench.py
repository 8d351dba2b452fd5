"""orderly bench and orderly merge."""

import csv
import json
import os
import pty
import shlex
import signal
import time
from html.parser import HTMLParser

from command import ROOM, ROOT, endless, errand
from study import PAIR, StudyTest, room_case, suite, without_clock

BEND = {"from": [2, 2, 0], "to": [4, 1]}
CROSSED = suite(
    room_case(pairs=[BEND, {"name": "back", "from": [4, 2, 3], "to": [2, 1]}]),
    room_case(name="hall", map={"rooms": [[0, -1, 6, 3]]}, pairs=[BEND]),
    local_planners=["pursuit", "dwa"], sweep={"robots.0.max_speed": [0.4, 0.8]}, seeds=[3, 8],
    robot={"lidar": {"noise": 0.01}})


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.texts, self.links = [], [], []
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.links += [value for name, value in attrs if name in ("href", "src")]

    def handle_data(self, data):
        self.texts.append(data)


class Runs(StudyTest):
    def test_every_combination_runs_once_and_repeats_from_its_file(self):
        rows = self.bench(CROSSED)
        keys = ("case", "pair", "local_planner", "robots.0.max_speed", "seed")
        self.assertEqual(len({tuple(row[key] for key in keys) for row in rows}), 24)
        self.assertEqual(len({row["hash"] for row in rows}), len(rows))
        for row in rows:
            self.assertAlmostEqual(float(row["top_speed"]), float(row["robots.0.max_speed"]),
                                   delta=0.1)
            self.assertGreater(float(row["clock_global_median_ms"]), 0)
            self.assertGreater(float(row["clock_local_p99_ms"]), 0)
            self.assert_repeats(row)
        self.assertEqual(without_clock(self.bench(CROSSED, "--jobs", 1, out="one")),
                         without_clock(rows))

    def test_paths_are_relative_to_the_file_that_holds_them(self):
        self.write_map("site/maps/floor", ["......"] * 4)
        self.write("site/places.txt", "lab 4 2\n")
        self.write("site/day.json", errand(map="maps/floor.yaml", stations="places.txt"))
        rows = self.bench(suite({"scenario": "site/day.json"},
                                sweep={"robots.ada.known_map": [False, "site/maps/floor.yaml"]}))
        self.assertEqual([row["outcome"] for row in rows], ["success"] * 2)
        self.assert_repeats(rows[1])

    def test_failures_are_rows_and_rank_last(self):
        content = suite(sweep={"duration": [1, 60]})
        summary = self.orderly("bench", self.write("suite.json", content), "--out", "out").stdout
        self.assertEqual([(row["outcome"], row["clock_score"]) for row in self.rows()],
                         [("timeout", "0"), ("success", "7")])
        self.assertLess(summary.index("duration=60"), summary.index("duration=1"))

    def test_a_combination_that_cannot_start_is_a_row_too(self):
        rows = self.bench(suite(sweep={"robots.0.radius": [0.3, 1],
                                       "robots.0.pose": [[2, 2, 0], [2, 0.8, 0]]}))
        self.assertEqual([row["success"] for row in rows], ["1", "1", "1", "0"])
        self.assertIn("starts in a wall", rows[3]["outcome"])

    def test_drawn_pairs_are_reachable_and_follow_their_seed(self):
        """Three rooms: the first door is too narrow, and an obstacle shuts the second."""
        floor = {"map": {"rooms": [[0, 0, 4, 3], [4, 1, 5, 1.5], [5, 0, 9, 3], [9, 1, 10, 2],
                                   [10, 0, 14, 3]]},
                 "obstacles": [{"box": [9.2, 1, 9.8, 2]}]}
        drawn = []
        for seed in (1, 2):
            rows = self.bench(suite({"scenario": floor, "draw": {"count": 8, "seed": seed}}),
                              "--restart")
            self.assertEqual([row["outcome"] for row in rows], ["success"] * 8)
            drawn += [str(self.scenario_of(row)["tasks"]) for row in rows]
        self.assertEqual(len(set(drawn)), 16)

    def test_rivals_meet_the_same_clutter_and_each_seed_its_own(self):
        case = room_case(clutter={"count": 3}, pairs=[PAIR, {"from": [8, 2], "to": [6, 2]}])
        rows = self.bench(suite(case, seeds=2, local_planners=["pursuit", "dwa"]))
        discs = [self.scenario_of(row)["obstacles"] for row in rows]
        self.assertEqual([len(each) for each in discs], [3] * 8)
        self.assertEqual(discs[0], discs[1])
        self.assertNotEqual(discs[0], discs[2])


class Resuming(StudyTest):
    def test_a_torn_journal_loses_only_its_last_run(self):
        whole = self.bench(CROSSED, "--jobs", 1)
        lines = self.read("out/journal.jsonl").splitlines(keepends=True)
        self.write("out/journal.jsonl", "".join(lines[:9]) + lines[9][:40])
        result = self.orderly("bench", "suite.json", "--out", "out")
        self.assertIn("Kept 8 of 24", result.stdout)
        self.assertEqual(self.rows()[:8], whole[:8])
        self.assertEqual(without_clock(self.rows()), without_clock(whole))

    def test_ctrl_c_keeps_what_is_done_and_the_folder_is_locked_meanwhile(self):
        command = ("bench", self.write("suite.json", suite(room_case(), {"scenario": endless()})),
                   "--out", "out", "--jobs", 1)
        process = self.start(*command)
        while not (self.folder / "out/runs/2.json").exists() and process.poll() is None:
            time.sleep(0.01)
        self.assert_refused(command, "another study is writing there")
        process.send_signal(signal.SIGINT)
        self.assertIn("stopped after 1 of 2 runs", self.finish(process, -signal.SIGINT).stderr)
        self.assertEqual(len(self.read("out/journal.jsonl").splitlines()), 2)
        self.assertFalse((self.folder / "out/results.csv").exists())

    def test_a_changed_suite_or_map_is_noticed(self):
        content = suite(room_case(map=self.write_map("floor", ["......"] * 4)))
        command = ("bench", "suite.json", "--out", "out")
        self.bench(content)
        self.assert_refused((*command, "--shard", "1/2"), "holds shard 1/1")
        self.write_map("floor", ["#....."] * 4)
        self.assert_refused(command, "changed", "--restart")
        self.bench(content, "--restart")
        self.write("suite.json", {**content, "seeds": 2})
        self.assert_refused(command, "changed")

    def test_progress_shows_on_a_terminal_alone(self):
        command = ("bench", self.write("suite.json", suite()), "--out", "out", "--restart")
        self.assertEqual(self.orderly(*command).stderr, "")
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        self.orderly(*command, stderr=terminal)
        self.assertIn(b"] 0 of 1 runs", os.read(screen, 4096))


class Shards(StudyTest):
    def shards(self, content, count, stem="part"):
        for number in range(1, count + 1):
            self.bench(content, "--shard", f"{number}/{count}", out=f"{stem}{number}")

    def test_merged_shards_are_the_whole(self):
        self.shards(CROSSED, 4)
        self.assertEqual({row["local_planner"] for row in self.rows("part1")}, {"pursuit", "dwa"})
        self.orderly("merge", "part3", "part1", "part4", "part2", "--out", "merged")
        self.assertEqual(without_clock(self.rows("merged")), without_clock(self.bench(CROSSED)))
        self.assert_repeats(self.rows("merged")[5], "merged")
        self.assertEqual(*(Page(self.read(f"{out}/report.html")).tags.count("polyline")
                           for out in ("merged", "out")))

    def test_there_may_be_more_shards_than_runs(self):
        self.shards(suite(), 2)
        self.orderly("merge", "part1", "part2", "--out", "out")
        self.assertEqual(len(self.rows()), 1)

    def test_merge_refuses_anything_but_one_of_each(self):
        self.shards(suite(seeds=4), 2)
        self.shards(suite(seeds=4), 3, "third")
        self.shards(suite(seeds=4, robot={"max_speed": 0.5}), 2, "slow")
        self.write("cut/journal.jsonl", self.read("part2/journal.jsonl")[:-1])
        for folders, part in [(["part1"], "missing: 2/2"),
                              (["part1", "part2", "part1"], "given twice"),
                              (["part1", "slow2"], "differs from that of part1"),
                              (["part1", "third2"], "one of 3 shards"),
                              (["part1", "cut"], "only 1 of its 2 runs"),
                              (["part1", "absent"], "no journal.jsonl")]:
            self.assert_refused(("merge", *folders, "--out", "out"), part)
        self.assertNotIn("out", self.files())
        self.assert_refused(("merge", "part1", "part2", "--out", "part1"), "holds other results")


class Report(StudyTest):
    def test_users_text_stays_text_and_nothing_is_fetched(self):
        name, out = '=<b>"ward", 3 & é</title>', "it's $(here)"
        rows = self.bench(suite(room_case(name=name, pairs=[{**PAIR, "name": name}]), title=name,
                                sweep={"robots.0.name": [name]}), out=out)
        self.assertEqual({rows[0][key] for key in ("case", "pair", "robots.0.name")}, {"'" + name})
        page = Page(self.read(f"{out}/report.html"))
        self.assertIn(name, page.texts)
        self.assertFalse({"b", "script"} & set(page.tags))
        self.assertEqual(page.tags.count("polyline"), 3)
        self.assertEqual([link for link in page.links if not link.startswith(("#", "data:"))], [])
        command = next(text for text in page.texts if text.startswith("orderly gui"))
        self.assertEqual(shlex.split(command)[2], str(self.folder.resolve() / out / "runs/1.json"))

    def test_it_survives_a_merge_with_line_breaks_and_control_characters(self):
        words = ['=1+"1"', "a,b;=c", "<b>\r\n@two\x1b", "\t+1", "-1", -1]
        self.write("suite.json", suite(sweep={"robots.0.comment": words}, set={"duration": 0.2}))
        for shard in (1, 2):
            self.orderly("bench", "suite.json", "--shard", f"{shard}/2", "--out", shard)
        self.orderly("merge", 1, 2, "--out", "out")
        with open(self.folder / "out/results.csv", newline="", encoding="utf-8") as file:
            self.assertEqual([row["robots.0.comment"] for row in csv.DictReader(file)],
                             ["'" + words[0], *words[1:3], "'\t+1", "'-1", "-1"])
        self.assertIn('"a,b;=c"', self.read("out/results.csv"))
        page = Page(self.read("out/report.html"))
        self.assertNotIn("b", page.tags)
        self.assertIn("robots.0.comment=<b>\ufffd\ufffd@two\ufffd", page.texts)

    def test_a_large_study_draws_only_some_of_its_runs(self):
        case = {"map": {"rooms": [[0, 0, 3, 3]]}, "draw": {"count": 60}}
        rows = self.bench(suite(case, sweep={"duration": [n / 10 for n in range(1, 13)]}))
        self.assertEqual(len(rows), 720)
        tags = Page(self.read("out/report.html")).tags
        self.assertEqual((tags.count("polyline"), tags.count("image")), (50 * 10 * 3, 1))


class BadSuites(StudyTest):
    def test_check_and_bench_name_the_place_and_the_mend(self):
        for content, *parts in [
            (suite(format=2, later=1), "later Orderly"),
            ({"case": [], "seeds": 2}, 'did you mean "cases"'),
            (suite(cases=[]), "cases: give at least one"),
            (suite(local_planners=["dwaa"]), "local_planners[0]", 'did you mean "dwa"'),
            (suite(local_planners="dwa"), '"all", or a list'),
            (suite(seeds=[1, 1]), "seeds[1]", "twice"),
            (suite(seeds=1.5), "whole number"),
            (suite(sweep={"duration": []}), "sweep.duration", "empty"),
            (suite(sweep={"robots.0.accel": [1, -1]}), "sweep.robots.0.accel[1]", "out of range"),
            (suite(sweep={"robots.0.dwa.horizn": [1]}), 'did you mean "horizon"'),
            (suite(seeds=9999, sweep={"duration": list(range(101))}), "1009899 runs"),
            (suite(set={"robots.4.accel": 1}), "set.robots.4.accel", "picks nothing"),
            (suite(robot={"model": "pmb"}), 'did you mean "pmb2"'),
            (suite({"mapp": ROOM}), "cases[0].mapp", 'did you mean "map"'),
            (suite({"map": ROOM}), '"pairs" or "draw"'),
            (suite(room_case(), room_case()), "cases[1]", "rename"),
            (suite(room_case(map="gone.yaml")), "cases[0]", "gone.yaml"),
            (suite(room_case(pairs=[PAIR, {**PAIR, "from": [0, 0]}])), "pair 2", "in a wall"),
            (suite(room_case(clutter={"count": 99})), "of 99 discs fit"),
            (suite({"map": ROOM, "draw": {"count": 1, "min_distance": 20}}), "cases[0].draw"),
            (suite({"scenario": errand(expect={"crashes": 0})}), "crashes"),
        ]:
            with self.subTest(parts[0]):
                self.write("suite.json", content)
                self.assert_refused(("check", "suite.json"), "suite.json: ", *parts)
                self.assert_refused(("bench", "suite.json", "--out", "out"), *parts)
        self.assertNotIn("out", self.files())

    def test_bad_usage(self):
        command = ("bench", self.write("suite.json", suite()))
        self.assert_refused(command, "--out is missing")
        self.assert_refused((*command, "--out", "suite.json"), "cannot make this folder")
        for shard in ("0/2", "3/2", "2", "a/b"):
            self.assert_refused((*command, "--out", "out", "--shard", shard), "--shard")
        self.assert_refused(("bench", self.write("s.json", errand()), "--out", "out"),
                            "this is a scenario")


class Shipped(StudyTest):
    def test_every_suite_is_sound(self):
        paths = sorted((ROOT / "bench/suites").glob("*.json"))
        self.assertEqual(self.orderly("check", *paths).stdout.count(": ok"), len(paths))

    def test_a_suite_comes_before_a_scenario_of_its_name(self):
        self.assertTrue((ROOT / "scenarios/traffic.json").exists())
        self.orderly("bench", "traffic", "--shard", "1000/1000", "--out", "out")
        shipped = json.loads((ROOT / "bench/suites/traffic.json").read_text())
        self.assertIn(shipped["title"], self.read("out/journal.jsonl"))

    def test_quick_is_found_by_name(self):
        self.orderly("bench", "quick", "--out", "out")
        outcomes = {(row["local_planner"], row["outcome"]) for row in self.rows()}
        self.assertLessEqual({("pursuit", "success"), ("dwa", "success")}, outcomes)
