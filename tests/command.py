"""Runs the orderly command, named by $ORDERLY, in a folder of each test's own."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
ORDERLY = str(Path(os.environ.get("ORDERLY", ROOT / "build" / "orderly")).resolve())

# A sanitizer's finding would otherwise exit 1, like a run that did not pass.
os.environ.update(ASAN_OPTIONS="exitcode=99", UBSAN_OPTIONS="exitcode=99")

needs_shared = unittest.skipUnless(SHARED.is_dir(), "there is no ../shared beside the project")

ROOM = {"rooms": [[0, 0, 10, 4]]}


def errand(**changes):
    """One robot with one task across an empty room."""
    return {
        "map": ROOM,
        "duration": 60,
        "stations": {"lab": [5, 2]},
        "robots": [{"name": "ada", "pose": [2, 2, 0]}],
        "tasks": [{"id": "t1", "type": "move", "station": "lab", "robot": "ada"}],
        **changes,
    }


def straight_drive(seconds=2, name="ada", **changes):
    """No planner has a say: from x = 2, 1 s up to 0.5 m/s, on until `seconds`, 1 s to rest."""
    return {
        "map": ROOM,
        "duration": 30,
        "traffic": "none",
        "robots": [{"name": name, "pose": [2, 2, 0], "behaviour": "external"}],
        "commands": [{"do": "drive", "robot": name, "twist": [0.5, 0, 0], "for": seconds}],
        **changes,
    }


def endless(**changes):
    robot = {"name": "ada", "pose": [2, 2, 0], "behaviour": "wander"}
    return {"map": ROOM, "duration": 3e7, "robots": [robot], **changes}


def json_lines(text):
    return [json.loads(line) for line in text.splitlines()]


class CommandTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="orderly test ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        """Write bytes or text as they are, and anything else as JSON. Return the name."""
        if not isinstance(content, (bytes, str)):
            content = json.dumps(content)
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def write_map(self, name, rows, resolution=1, origin=(0, 0, 0)):
        """Write a ROS map from rows of # (wall), ? (unknown) and . (free), top row first."""
        pixels = bytes({"#": 0, "?": 205, ".": 254}[cell] for row in rows for cell in row)
        self.write(f"{name}.pgm", b"P5 %d %d 255\n" % (len(rows[0]), len(rows)) + pixels)
        return self.write(f"{name}.yaml", f"image: {Path(name).name}.pgm\n"
                          f"resolution: {resolution}\norigin: {list(origin)}\n")

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())

    def start(self, *arguments, program=ORDERLY, **options):
        options = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE,
                   "stderr": subprocess.PIPE, "encoding": "utf-8", **options}
        process = subprocess.Popen([program, *map(str, arguments)], cwd=self.folder, **options)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def finish(self, process, status):
        stdout, stderr = process.communicate()
        self.assertEqual(process.returncode, status,
                         f"{process.args}\n{(stdout or '')[-2000:]!s}\n{stderr!s}")
        return subprocess.CompletedProcess(process.args, status, stdout, stderr)

    def orderly(self, *arguments, status=0, **options):
        return self.finish(self.start(*arguments, **options), status)

    def run_scenario(self, scenario, *arguments, **options):
        return self.orderly("run", self.write("s.json", scenario), *arguments, **options)

    def report(self, scenario, *arguments, status=0):
        result = self.run_scenario(scenario, "--report", "-", *arguments, status=status)
        return json.loads(result.stdout)

    def resolved(self, scenario, *arguments):
        """The scenario as a recording holds it, with overrides made and stations written out."""
        result = self.run_scenario(scenario, *arguments, "--set", "duration=0",
                                   "--set", "expect={}", "--record", "-")
        return json_lines(result.stdout)[0]["scenario"]

    def assert_refused(self, arguments, *parts):
        """Exit status 2, nothing on standard output, and a message that holds all the parts."""
        result = self.orderly(*arguments, status=2)
        self.assertEqual(result.stdout, "")
        for part in parts:
            self.assertIn(part, result.stderr)
