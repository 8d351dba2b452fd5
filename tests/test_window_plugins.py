"""A user's own planner in the window."""

import signal
from pathlib import Path

from command import ORDERLY, errand
from desktop import DesktopTest

ARCS = Path(ORDERLY).parent / "tests" / "arcs.so"


class Plugins(DesktopTest):
    def test_the_inspector_offers_it_and_the_recording_replays(self):
        self.open(self.write("s.json", errand()), "--paused", "--plugin", ARCS, "--record", "r.rec")
        self.click("Inspector")
        self.click("ada")
        self.choose("pursuit", "arcs")
        self.press("space", then=r"Speed: 0\.[2-9]\d m/s")
        self.window.terminate()
        self.finish(self.window, -signal.SIGTERM)
        self.assertIn('"planner": "arcs"', self.read("r.rec"))
        replay = self.start("replay", "r.rec", "--plugin", ARCS)
        self.assertIn("steps match", replay.communicate()[0])
