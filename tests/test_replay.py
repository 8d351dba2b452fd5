"""Recordings, and orderly replay."""

import json

from command import CommandTest, errand, json_lines, straight_drive


class Replay(CommandTest):
    def record(self):
        """Return the lines of a recording of 25 steps."""
        self.run_scenario(straight_drive(duration=2.5), "--record", "r")
        return json_lines(self.read("r"))

    def rewrite(self, lines):
        return self.write("r", "".join(json.dumps(line) + "\n" for line in lines))

    def test_it_needs_no_other_file(self):
        rows = ["?" * 20] + ["." * 20] * 7 + ["#" * 20]
        scenario = errand(map=self.write_map("floor", rows, 0.5, (0.1, -0.3, 0.05)),
                          stations=self.write("t.csv", "name,x,y,yaw_deg\nlab,5,2,10\n"))
        scenario["robots"][0]["known_map"] = self.write_map("known", ["." * 10] * 4)
        self.run_scenario(scenario, "--seed", 7, "--set", "robots.0.lidar.noise=0.02",
                          "--record", "r", "--trace", "t", "--events", "e", "--report", "p")
        trace, events, report = self.read("t"), self.read("e"), json.loads(self.read("p"))
        for name in set(self.files()) - {"r"}:
            (self.folder / name).unlink()
        result = self.orderly("replay", "r", "--trace", "t", "--events", "e", "--report", "p",
                              "--threads", 2, "--vector", "portable")
        self.assertIn(f"all {report['timing']['robot_steps']} steps match", result.stdout)
        self.assertEqual((self.read("t"), self.read("e")), (trace, events))
        self.assertEqual(json.loads(self.read("p")) | {"timing": 0}, report | {"timing": 0})

    def test_the_form_of_a_recording(self):
        header, *hashes, end = self.record()
        self.assertEqual((header["kind"], header["format"]), ("orderly recording", 1))
        self.assertEqual(list(header["maps"].values()), [
            {"width": 200, "height": 80, "resolution": 0.05, "origin": [0, 0, 0],
             "cells": "0*16000"}])
        self.assertEqual([(line["step"], len(line["hashes"])) for line in hashes],
                         [(1, 10), (11, 10), (21, 5)])
        self.assertEqual((end["end"], end["steps"], end["hash"][8:]),
                         ("whole", 25, hashes[-1]["hashes"][-1]))

    def test_a_run_that_failed_fails_again_but_matches(self):
        self.run_scenario(errand(duration=1), "--record", "r", status=1)
        self.assertIn("all 10 steps match", self.orderly("replay", "r", status=1).stdout)

    def test_the_first_changed_hash_is_named(self):
        lines = self.record()
        lines[2]["hashes"][3] = lines[3]["hashes"][0] = "00000000"
        result = self.orderly("replay", self.rewrite(lines), status=1)
        self.assertIn("first differs from the recording at step 14 (t = 1.4 s)", result.stdout)
        self.assertNotIn("match", result.stdout)

    def test_a_changed_input_shows_where_it_first_tells(self):
        for change, step in [(lambda run: run["commands"][0].update({"for": 1.5}), 16),
                             (lambda run: run.update(duration=2), 21),
                             (lambda run: run.update(duration=2.8), 26)]:
            lines = self.record()
            change(lines[0]["scenario"])
            self.assertIn(f"at step {step} ",
                          self.orderly("replay", self.rewrite(lines), status=1).stdout)

    def test_a_cut_off_recording_replays_what_it_has_and_does_not_pass(self):
        self.record()
        whole = self.read("r")
        for cut, steps in (0, 20), (30, 20), (50, 22):
            self.write("r", whole[:whole.index('{"step": 21') + cut])
            result = self.orderly("replay", "r", status=1)
            self.assertIn(f"the recording is cut off after {steps / 10} s", result.stdout)
            self.assertIn(f"all {steps} steps match", result.stdout)

    def test_one_that_also_differs_says_both(self):
        lines = self.record()[:2]
        lines[1]["hashes"][3] = "00000000"
        self.assertRegex(self.orderly("replay", self.rewrite(lines), status=1).stdout,
                         "at step 4 .*; the recording is cut off after 1.0 s")

    def test_a_damaged_recording_is_refused(self):
        self.record()
        whole = self.read("r")
        for text, cause in [
            ("", "r: the recording is cut off before its first step"),
            (self.read("s.json"), "r: this is not a recording"),
            (whole[:200] + "\n", "r: line 1, column"),
            (whole.replace('"format": 1', '"format": 2'), "needs a later Orderly"),
            (whole.replace("0*16000", "0*16001"), "copy of the map is damaged"),
            (whole.replace('"step": 11', '"step": 12'), "r: line 3: the hashes from step 11"),
            (whole.replace('"hashes": ["', '"hashes": ["x'), "r: line 2: a hash should be 8"),
            (whole.replace('"steps": 25', '"steps": 26'), "r: line 5: the count of steps"),
            (whole + whole, "r: line 6: nothing should follow"),
        ]:
            with self.subTest(cause):
                self.assert_refused(["replay", self.write("r", text)], cause)
