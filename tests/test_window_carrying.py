"""Giving carrying tasks and deliveries in the real window."""

import json
import math

from desktop import DesktopTest

BAY = {
    "map": {"rooms": [[0, 0, 14, 8]]},
    "stations": {"ward": [4, 6, 0], "theatre": [11, 6, 1.5708], "nook": [13.6, 0.4]},
    "robots": [{"name": "left", "model": "triorb", "pose": [2, 2, 0]},
               {"name": "right", "model": "triorb", "pose": [5, 1.5, 1]},
               {"name": "ada", "pose": [8, 1, 0]}],
}


class Carrying(DesktopTest):
    def open_bay(self):
        self.open(self.write("bay.json", BAY), "--paused", "--record", "bay.rec")
        return self.survey()

    def shift_click(self, place, then):
        self.xdotool("keydown", "Shift_L")
        self.click(place, then=then)
        self.xdotool("keyup", "Shift_L")

    def finish_tasks(self, count):
        self.press(*["bracketright"] * 8, "space", then=f"{count} done")
        self.press("space", then="paused")
        self.quit("Don't save")
        return json.loads(self.orderly("replay", "bay.rec", "--report", "-").stdout)

    def test_selected_robots_carry_a_load_to_a_click(self):
        screen = self.open_bay()
        self.click(screen(2, 2), then="Click where left should go.*")
        self.shift_click(screen(8, 1), then="ada cannot carry.*")
        self.shift_click(screen(5, 1.5), then="Click where these 2 should carry a load.")
        self.click(screen(13.6, 0.4), then="No task: a load of 2.1 by 0.95 m does not fit there.")
        self.click(screen(11, 6), then="2 carriers → theatre")
        self.press("period", then="task_1: gathering")
        self.press("bracketright", "space", then=r"task_1: strain 0\.\d\d mm")
        self.press("space", then="paused")
        task = self.finish_tasks(1)["task"]["task_1"]
        self.assertEqual(task["carriers"], {"left": "success", "right": "success"})
        self.assertLess(math.dist(task["pose"], BAY["stations"]["theatre"]), 0.01)

    def fill_in(self, shown, kind, start, end):
        self.choose(shown, kind)
        self.see("From")
        for caption, station in (("From", start), ("To", end)):
            x, y = self.see(caption)
            before = self.matches(station)
            self.click((x + 20, y + 22))
            self.click(self.wait_for(lambda: [found for found in self.matches(station)
                                              if found not in before], "its menu")[-1][1])

    def test_the_form_gives_loads_and_deliveries(self):
        self.open_bay()
        self.fill_in("move", "carry", "ward", "theatre")
        self.click("2.1 m")
        self.enter("1.6", then="2 carriers → theatre")
        self.fill_in("carry", "deliver", "nook", "ward")
        self.click("0 s")
        self.enter("3", then="then to ward")
        tasks = self.finish_tasks(2)["task"]
        self.assertEqual([task["robot"] for task in tasks.values()], ["left", "ada"])
        given = [json.loads(line) for line in self.read("bay.rec").splitlines()]
        self.assertIn('"size": [1.6, 0.95]', json.dumps(given))
        self.assertIn('"load": 0, "unload": 3', json.dumps(given))
