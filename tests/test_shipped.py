"""The maps and scenarios that come with Orderly."""

import subprocess
import sys
import unittest
import zlib
from pathlib import Path

import png
from command import ORDERLY, ROOT, CommandTest, errand

# bench/day runs the whole of it.
FIRST_OF_THE_DAY = ["--set", "duration=600", "--set",
                    'expect={"collisions": 0, "tasks.failed": 0, "tasks.done": {"min": 2}}']


def contents(path):
    """A picture's compressed bytes depend on the version of zlib, so its pixels are compared."""
    if path.suffix != ".png":
        return path.read_bytes()
    return [zlib.decompress(body) if kind == b"IDAT" else body
            for kind, body in png.chunks(path.read_bytes())]


class Shipped(CommandTest):
    def test_every_scenario_passes_with_no_warning(self):
        paths = sorted((ROOT / "scenarios").glob("*.json"))
        self.assertIn(ROOT / "scenarios" / "hospital.json", paths)
        for path in paths:
            with self.subTest(path.name):
                cut = FIRST_OF_THE_DAY if path.stem == "hospital_day" else []
                self.assertEqual(self.orderly("run", path, *cut).stderr, "")

    def test_they_are_found_by_name_from_another_directory(self):
        result = self.orderly("check", "hospital", "maze", "scenarios/wander.json")
        self.assertEqual(result.stdout.splitlines(), [
            f"{ROOT}/scenarios/hospital.json: ok", f"{ROOT}/maps/maze.yaml: ok",
            f"{ROOT}/scenarios/wander.json: ok"])
        self.assertIn("there is no scenarios/wander.json here, so the shipped", result.stderr)
        self.assertEqual(self.orderly("map", "hospital").stdout.splitlines()[0],
                         f"{ROOT}/maps/hospital.yaml")

    def test_the_users_own_file_comes_first(self):
        self.assertEqual(self.orderly("check", self.write("hospital.json", errand())).stdout,
                         "hospital.json: ok\n")

    def test_an_installed_command_finds_its_own_copies(self):
        prefix = self.folder.resolve() / "prefix"
        subprocess.run(["cmake", "--install", Path(ORDERLY).parent, "--prefix", prefix],
                       check=True, stdout=subprocess.DEVNULL)
        (self.folder / "link").symlink_to(prefix / "bin" / "orderly")
        result = self.orderly("check", "hospital", program=self.folder / "link")
        self.assertEqual(result.stdout,
                         f"{prefix}/bin/../share/orderly/scenarios/hospital.json: ok\n")

    @unittest.skipIf(sys.version_info < (3, 11), "drawing the maps needs Python 3.11")
    def test_the_maps_are_what_their_source_draws(self):
        subprocess.run([sys.executable, "-B", ROOT / "maps/source/draw.py", self.folder],
                       check=True)
        self.assertIn("hospital.png", self.files())
        for name in self.files():
            self.assertTrue(contents(self.folder / name) == contents(ROOT / "maps" / name),
                            f"maps/{name} is stale; run python3 maps/source/draw.py")
