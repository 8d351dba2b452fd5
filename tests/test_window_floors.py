"""Floors, lifts and the alarm in the window, by mouse and keys."""

import json

from desktop import DesktopTest
from test_floors import tower


class WindowFloors(DesktopTest):
    def test_a_robot_is_sent_upstairs_by_clicks_and_all_is_saved_in_floor_coordinates(self):
        self.open(self.write("s.json", tower(robots=[{"name": "ada", "pose": [3, 2, 0]}])),
                  "--paused", "--record", "sitting.rec")
        self.press("Prior", "e", then="Drag a thing.*")
        self.click("Disc")
        self.click(self.survey()(7, 1), then="obstacle_1")
        self.press("e", "Next", then="hall_0")
        self.click("ada", then="Click where ada should go.*")
        self.click(r"f1 \(0\)", then="hall_1")
        self.assertFalse(self.matches("hall_0"))
        self.click(self.survey()(5, 3), then=r".*\(5\.0, 3\.0\) on f1.*")
        self.press("bracketright", "bracketright", "bracketright", "space", then="1 done")
        self.see(r"f1 \(1\)")
        self.see("a at f1")
        self.press("a", then=r"Alarm: \d+ s")
        self.press("space", "ctrl+shift+s", then="Save as a scenario")
        self.enter("saved.json", then="Saved.*")
        self.quit()
        saved = json.loads(self.read("saved.json"))
        goal = saved["commands"][0]["task"]["station"]
        self.assertEqual([round(goal[0], 1), round(goal[1], 1), goal[2]], [5, 3, "f1"])
        disc = saved["obstacles"][0]
        self.assertEqual((disc["floor"], round(disc["circle"][0], 1)), ("f1", 7))
        self.assertEqual(self.report(saved)["robot"]["ada"]["floor"], "f1")
        self.orderly("replay", "sitting.rec")
