"""Where outputs go, and that a file is whole or not there."""

import json
import os
import resource
import shutil
import signal
from xml.etree import ElementTree

import png
from command import ORDERLY, CommandTest, endless, errand, json_lines, straight_drive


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


class Refusals(CommandTest):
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

    def test_the_longest_file_name_will_do(self):
        self.run_scenario(errand(), "--report", "r" * 255)
        self.assertEqual(self.files(), ["r" * 255, "s.json"])


class FailedWrites(CommandTest):
    def test_a_full_disk(self):
        self.write("s.json", errand())
        for kind in ("report", "trace", "events", "png", "junit", "record"):
            with self.subTest(kind):
                self.assert_refused(["run", "s.json", f"--{kind}", "/dev/full"],
                                    "/dev/full: cannot write it: No space left on device")

    def test_a_full_standard_output(self):
        self.write("s.json", errand())
        for arguments in [("run", "s.json"), ("check", "s.json"), ("map", "s.json"),
                          ("scan", "s.json", "--pose", "1,1")]:
            with self.subTest(arguments), open("/dev/full", "w") as full:
                self.assertIn("standard output: cannot write it",
                              self.orderly(*arguments, stdout=full, status=2).stderr)

    def test_a_write_that_fails_half_way_leaves_the_old_file(self):
        result = self.run_scenario(
            endless(), "--trace", self.write("old", "kept"), status=2,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10000, 10000)))
        self.assertIn("old: cannot write it: File too large", result.stderr)
        self.assertEqual((self.files(), self.read("old")), (["old", "s.json"], "kept"))

    def test_a_closed_pipe_ends_the_run(self):
        self.write("s.json", endless())
        process = self.start("run", "s.json", "--trace", "-", "--report", "r")
        process.stdout.readline()
        process.stdout.close()
        self.assertEqual(process.stderr.read(),
                         "orderly: standard output: cannot write it: Broken pipe\n")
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
        self.assertEqual(process.wait(), 1)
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
