"""Where outputs go, and that a file is whole or not there."""

import json
import os
import resource
import shutil
import signal
import time
from pathlib import Path
from xml.etree import ElementTree

import png
from command import ORDERLY, CommandTest, endless, errand, json_lines, straight_drive
from study import StudyTest, room_case, suite

KINDS = ("report", "trace", "events", "png", "junit", "html", "mcap", "record")


def mapping(**changes):
    return endless(robots=[{"name": "ada", "pose": [2, 2, 0], "localisation": "slam",
                            "behaviour": "wander", "lidar": {"beams": 60}}], **changes)


def size_limit(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


class StandardOutput(CommandTest):
    def test_it_holds_the_output_and_nothing_else(self):
        for kind in ("trace", "events", "png", "record"):
            with self.subTest(kind):
                self.run_scenario(errand(), f"--{kind}", "file")
                result = self.run_scenario(errand(), f"--{kind}", "-", encoding=None)
                self.assertEqual(result.stdout, (self.folder / "file").read_bytes())
                self.assertTrue(result.stderr.startswith(b"s.json: PASSED"), result.stderr)
                self.assertNotIn(b"Chipmunk", result.stdout + result.stderr)

    def test_a_warning_goes_to_standard_error(self):
        scenario = errand(stations=self.write("t.csv", "name,x,y,note\nlab,5,2,far\n"))
        result = self.run_scenario(scenario, "--report", "-")
        self.assertTrue(json.loads(result.stdout)["passed"])
        self.assertIn('orderly: warning: t.csv: column "note" is ignored', result.stderr)

    def test_a_log_that_the_shell_appends_to_is_not_replaced(self):
        for path, stream in (("/dev/stdout", "stdout"), ("/dev/stderr", "stderr")):
            with self.subTest(path), open(self.folder / self.write("log", "old\n"), "a") as log:
                self.run_scenario(straight_drive(), "--events", path, **{stream: log})
                self.assertEqual(self.read("log"),
                                 'old\n{"t": 0.0, "event": "drive", "robot": "ada", "for": 2}\n')

    def test_by_another_name_it_is_still_one_place_and_holds_no_summary(self):
        result = self.run_scenario(straight_drive(), "--report", "/dev/fd/1")
        self.assertTrue(json.loads(result.stdout)["passed"])
        self.assert_refused(["run", "s.json", "--report", "-", "--trace", "/dev/fd/1"], "both the")
        self.orderly("run", "s.json", "--report", "/dev/null", "--trace", "/dev/null")

    def test_when_it_is_closed_no_file_gets_its_text(self):
        result = self.run_scenario(straight_drive(), "--report", "r", "--trace", "-", status=2,
                                   preexec_fn=lambda: os.close(1))
        self.assertIn("standard output: cannot write it", result.stderr)
        self.assertEqual(json.loads(self.read("r"))["format"], 1)


class Refusals(StudyTest):
    def test_no_output_replaces_an_input(self):
        floor = self.write_map("floor", ["." * 10] * 4)
        self.write("s.json", errand(map=floor, stations=self.write("t.txt", "lab 5 2")))
        (self.folder / "soft").symlink_to("s.json")
        os.link(self.folder / "t.txt", self.folder / "hard")
        self.orderly("run", "s.json", "--record", "r")
        before = {path: path.read_bytes() for path in self.folder.iterdir()}
        for arguments in [("run", "s.json", "--report", "./s.json"),
                          ("run", "s.json", "--png", "floor.pgm"),
                          ("run", "s.json", "--record", "floor.yaml"),
                          ("run", "s.json", "--trace", "t.txt"),
                          ("run", "s.json", "--events", "soft"),
                          ("run", "s.json", "--junit", "hard"),
                          ("replay", "r", "--trace", "r"),
                          ("map", "floor.yaml", "--cells", "floor.pgm")]:
            with self.subTest(arguments):
                self.assert_refused(arguments, f"{arguments[-1]}: this file is an input")
        self.assertEqual({path: path.read_bytes() for path in self.folder.iterdir()}, before)

    def test_nor_a_log_a_parameter_file_or_a_plugin(self):
        self.write("trips.csv", "time,from,to\n0,lab,store\n")
        self.write("p.yaml", "DWAPlannerROS:\n  max_vel_x: 0.4\n")
        shutil.copy(Path(ORDERLY).parent / "tests/arcs.so", self.folder)
        robot = {"name": "ada", "pose": [2, 2], "ros_params": "p.yaml"}
        self.write("s.json", errand(stations={"lab": [5, 2], "store": [7, 2]}, robots=[robot],
                                    demand={"log": "trips.csv"}))
        for name in ("trips.csv", "p.yaml", "arcs.so"):
            self.assert_refused(["run", "s.json", "--plugin", "arcs.so", "--html", name],
                                f"{name}: this file is an input")

    def test_nor_a_file_of_a_suite_or_a_shard(self):
        self.write("out/runs/1.json", errand())
        self.write("again.json", suite({"scenario": "out/runs/1.json"}))
        self.assert_refused(["bench", "again.json", "--out", "out"], "1.json: this file is an")
        self.write("results.csv", "name,x,y\nlab,5,2\n")
        self.write("table.json", suite({"scenario": errand(stations="results.csv")}))
        self.assert_refused(["bench", "table.json", "--out", ".", "--restart"],
                            "results.csv: this file is an input")
        self.assertEqual(self.read("results.csv"), "name,x,y\nlab,5,2\n")
        self.bench(suite(), out="whole")
        (self.folder / "link").symlink_to("whole")
        self.assert_refused(["merge", "whole", "--out", "link"], "this file is an input")

    def test_a_saved_maps_image_is_an_output_too(self):
        self.write("s.json", mapping(map=self.write_map("floor", ["." * 10] * 4)))
        self.assert_refused(["run", "s.json", "--save-map", "floor.yml"], "floor.pgm: this file is")
        for kind in ("png", "record"):
            self.assert_refused(["run", "s.json", "--save-map", "m.yaml", f"--{kind}", "m.pgm"],
                                "m.pgm: both the")
        self.assertEqual(self.files(), ["floor.pgm", "floor.yaml", "s.json"])

    def test_a_bad_place_stops_the_run_before_it_starts(self):
        self.write("s.json", endless())
        self.write("old", "kept")
        for trace, cause in [("./old", "both the report and the trace would go there"),
                             ("gone/t.csv", "gone/t.csv: cannot write it: No such file"),
                             (".", ".: cannot write it: Is a directory"),
                             ("t" * 300, "cannot write it: File name too long"),
                             ("", "an output has an empty file name")]:
            with self.subTest(cause):
                self.assert_refused(["run", "s.json", "--report", "old", "--trace", trace], cause)
        self.assert_refused(["run", "s.json", "--report", "-", "--trace", "-"],
                            "standard output: both the report and the trace")
        self.assertEqual((self.files(), self.read("old")), (["old", "s.json"], "kept"))

    def test_a_read_only_file_is_left_alone(self):
        self.folder.chmod(0o777)
        (self.folder / self.write("old", "kept")).chmod(0o444)
        (self.folder / self.write("s.json", errand())).chmod(0o444)
        nobody = 65534  # root may write to any file
        result = self.orderly("run", "s.json", "--report", "old", status=2,
                              program=shutil.copy(ORDERLY, self.folder),
                              user=nobody if os.geteuid() == 0 else None)
        self.assertIn("old: cannot write it: Permission denied", result.stderr)
        self.assertEqual(self.read("old"), "kept")


class Replacing(CommandTest):
    def test_a_link_and_the_permissions_are_kept(self):
        (self.folder / self.write("private", "old")).chmod(0o600)
        (self.folder / "link").symlink_to("private")
        self.run_scenario(errand(), "--report", "link")
        self.assertTrue(json.loads(self.read("private"))["passed"])
        self.assertTrue((self.folder / "link").is_symlink())
        self.assertEqual((self.folder / "private").stat().st_mode & 0o777, 0o600)

    def test_so_is_a_link_to_a_file_that_is_not_there_yet(self):
        self.write("store/other", "")
        (self.folder / "m.pgm").symlink_to("store/image.pgm")
        self.run_scenario(mapping(duration=0.2), "--save-map", "m.yaml")
        self.assertTrue((self.folder / "m.pgm").is_symlink())
        self.assertIn('image: "store/image.pgm"', self.read("m.yaml"))

    def test_the_longest_file_name_will_do(self):
        self.run_scenario(errand(), "--report", "r" * 255, "--record", "c" * 255)
        self.assertEqual(self.files(), ["c" * 255, "r" * 255, "s.json"])


class FailedWrites(StudyTest):
    def test_a_full_disk(self):
        self.write("s.json", errand())
        for kind in KINDS:
            with self.subTest(kind):
                self.assert_refused(["run", "s.json", f"--{kind}", "/dev/full"],
                                    "/dev/full: cannot write it: No space left on device")
        self.assert_refused(["map", "s.json", "--cells", "/dev/full"], "No space left on device")

    def test_a_full_standard_output(self):
        self.write("s.json", errand())
        for arguments in [("run", "s.json"), ("check", "s.json"), ("map", "s.json"),
                          ("scan", "s.json", "--pose", "1,1"), ("schema",), ("--help",),
                          ("--version",), ("run", "--help"), ("merge", "--usage"),
                          ("plan", "s.json", "--from", "1,1", "--to", "2,2"),
                          ("bench", self.write("suite.json", suite()), "--out", "out"),
                          ("merge", "out", "--out", "whole")]:
            with self.subTest(arguments), open("/dev/full", "w") as full:
                self.assertIn("standard output: cannot write it",
                              self.orderly(*arguments, stdout=full, status=2).stderr)

    def test_a_write_that_fails_half_way_replaces_no_file(self):
        result = self.run_scenario(endless(), "--trace", self.write("old", "kept"), "--events",
                                   self.write("e.jsonl", "kept"), status=2,
                                   preexec_fn=size_limit(10000))
        self.assertIn("old: cannot write it: File too large", result.stderr)
        self.assertIn("e.partial.jsonl", result.stderr)
        self.assertEqual(self.files(), ["e.jsonl", "e.partial.jsonl", "old", "s.json"])
        self.assertEqual((self.read("old"), self.read("e.jsonl")), ("kept", "kept"))

    def test_neither_file_of_a_map_is_replaced_without_the_other(self):
        for full, kept in ("a.yaml", "a.pgm"), ("b.pgm", "b.yaml"):
            (self.folder / full).symlink_to("/dev/full")
            self.write(kept, "kept")
            result = self.run_scenario(mapping(duration=0.2), "--save-map", f"{full[0]}.yaml",
                                       status=2)
            self.assertIn(f"{full}: cannot write it: No space", result.stderr)
            self.assertEqual(self.read(kept), "kept")
        self.assertEqual(self.files(), ["a.pgm", "a.yaml", "b.pgm", "b.yaml", "s.json"])

    def test_a_bench_keeps_what_was_there_and_goes_on_when_there_is_room(self):
        self.write("out/results.csv", "kept")
        self.write("suite.json", suite(room_case(), seeds=4))
        result = self.orderly("bench", "suite.json", "--out", "out", "--jobs", 1, status=2,
                              preexec_fn=size_limit(3000))
        self.assertIn("journal.jsonl: cannot write it: File too large", result.stderr)
        self.assertEqual(self.read("out/results.csv"), "kept")
        self.assertIn("Kept", self.orderly("bench", "suite.json", "--out", "out").stdout)
        self.assertEqual([row["outcome"] for row in self.rows()], ["success"] * 4)

    def test_a_closed_pipe_ends_the_run(self):
        self.write("s.json", endless())
        process = self.start("run", "s.json", "--trace", "-", "--report", "r")
        process.stdout.readline()
        process.stdout.close()
        self.assertTrue(process.stderr.read().endswith(
            "orderly: standard output: cannot write it: Broken pipe\n"))
        self.assertEqual(process.wait(), 2)
        self.assertEqual(self.files(), ["r", "s.json"])
        self.assertFalse(json.loads(self.read("r"))["passed"])


class Interrupts(CommandTest):
    def interrupt(self, number):
        """Return the trace of a run that gets the signal once its first rows have come."""
        process = self.start("run", self.write("s.json", endless()), "--trace", "-",
                             "--report", "r", "--events", "e", "--png", "p", "--junit", "j",
                             "--record", "c",
                             preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
        trace = process.stdout.readline()
        process.send_signal(number)
        trace += process.stdout.read()
        self.assertIn("the run was interrupted after", process.stderr.read())
        self.assertEqual(process.wait(), -number)
        self.assertEqual(self.files(), ["c", "e", "j", "p", "r", "s.json"])
        return trace

    def test_ctrl_c_writes_every_output_whole(self):
        trace = self.interrupt(signal.SIGINT)
        report = json.loads(self.read("r"))
        steps = report["timing"]["robot_steps"]
        self.assertEqual(report["fault"], f"the run was interrupted after {steps / 10:.1f} s")
        self.assertFalse(report["passed"])
        self.assertEqual(trace.count("\n"), steps + 2)
        self.assertEqual(ElementTree.fromstring(self.read("j"))[0][0][0].get("message"),
                         report["fault"])
        self.assertEqual(list(png.chunks((self.folder / "p").read_bytes()))[-1], (b"IEND", b""))
        self.assertEqual(json_lines(self.read("c"))[-1],
                         {"end": "interrupted", "steps": steps, "hash": report["hash"]})
        self.assertIn(f"all {steps} steps match", self.orderly("replay", "c", status=1).stdout)

    def test_so_does_being_terminated(self):
        self.interrupt(signal.SIGTERM)

    def test_so_does_losing_the_terminal(self):
        self.interrupt(signal.SIGHUP)

    def start_over_old_files(self, number):
        """Send the signal to a run whose every output is there already, once it has done 1 s."""
        names = [self.write(f"old.{kind}", "kept") for kind in (*KINDS, "yaml", "pgm")]
        flags = [word for kind in KINDS for word in (f"--{kind}", f"old.{kind}")]
        process = self.start("run", self.write("s.json", mapping()), *flags, "--save-map",
                             "old.yaml", preexec_fn=lambda: signal.signal(signal.SIGINT,
                                                                          signal.SIG_DFL))
        partial = self.folder / "old.partial.record"
        while process.poll() is None and not (partial.exists() and b"]}\n" in partial.read_bytes()):
            time.sleep(0.01)
        process.send_signal(number)
        summary = self.finish(process, -number).stdout
        self.assertEqual({self.read(name) for name in names}, {"kept"})
        return summary, set(self.files()) - {"s.json", *names}

    def test_an_interrupted_run_replaces_no_file(self):
        self.write("old.partial.trace", "kept")
        summary, new = self.start_over_old_files(signal.SIGINT)
        self.assertEqual(new, {"old.partial-2.trace",
                               *(f"old.partial.{kind}" for kind in (*KINDS, "yaml", "pgm"))})
        self.assertRegex(summary, "old.trace as it was; this run's is .*/old.partial-2.trace")
        self.assertEqual(self.read("old.partial.trace"), "kept")
        self.assertIn("image: old.partial.pgm", self.read("old.partial.yaml"))
        self.assertEqual(json_lines(self.read("old.partial.record"))[-1]["end"], "interrupted")

    def test_a_killed_run_leaves_its_recording_so_far_and_nothing_else(self):
        _, new = self.start_over_old_files(signal.SIGKILL)
        try:
            os.close(os.open(self.folder, os.O_TMPFILE | os.O_WRONLY))
        except OSError:  # where every file must have a name
            new = {name for name in new if not name.endswith(".part")}
        self.assertEqual(new, {"old.partial.record"})
        self.assertRegex(self.orderly("replay", "old.partial.record", status=1).stdout,
                         r"cut off after [1-9]\d*\.\d s\n.*all \d+ steps match")

    def test_while_loading_it_just_ends(self):
        os.mkfifo(self.folder / "slow.json")
        process = self.start("run", "slow.json", "--report", "r")
        with open(self.folder / "slow.json", "w"):
            process.terminate()
            self.finish(process, -signal.SIGTERM)
        self.assertEqual(self.files(), ["slow.json"])
