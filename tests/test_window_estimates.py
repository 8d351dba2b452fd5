"""Localisation in the real window."""

import json

from command import errand
from desktop import DesktopTest

FLAT = {"rooms": [[0, 0, 6, 4], [6, 1, 7, 2.2], [7, 0, 10, 6], [1, 4, 2.5, 5]]}


class Estimates(DesktopTest):
    def test_a_robot_is_given_amcl_moved_by_hand_and_finds_itself(self):
        scenario = errand(map=FLAT, stations={"lab": [8.5, 4.5]}, tasks=[])
        self.open(self.write("flat.json", scenario), "--paused", "--record", "flat.rec")
        screen = self.survey()
        self.click("Set up")
        self.click(screen(2, 2), then="Localisation")
        self.choose("truth", "amcl")
        self.click("Inspector")
        self.click(screen(2, 2), then=r"Pose by amcl, \d+ particles")
        self.choose("Move by hand", "lab")
        self.press(*["period"] * 5, then=r"lost: \d+ guess(es)?")
        self.press("space", then=r"off by 0\.0\d\d m")
        self.quit("Don't save")
        report = json.loads(self.orderly("replay", "flat.rec", "--report", "-").stdout)
        self.assertEqual(report["robot"]["ada"]["times_lost"], 1)
