"""Charge, chargers and the dispatcher's reasons in the real window."""

import json

from desktop import DesktopTest

DEPOT = {
    "map": {"rooms": [[0, 0, 14, 8]]},
    "stations": {"dock": [2, 1], "lab": [7, 6], "ward": [12, 6]},
    "chargers": ["dock"],
    "parking": [{"pose": [5, 1], "count": 2, "step": [2, 0]}],
    "fleet": {"count": 3, "name": "tug", "battery": 0.5},
    "demand": {"groups": {"some": ["lab"]}, "log": "log.csv",
               "flows": [{"from": "some", "to": ["ward", "lab"], "rate": 0}]},
}


class Dispatch(DesktopTest):
    def open_depot(self):
        self.write("log.csv", "time,from,to\n0,lab,ward\n900,ward,lab\n")
        self.open(self.write("depot.json", DEPOT), "--paused")
        return self.survey()

    def test_it_shows_charge_and_why_a_robot_was_chosen(self):
        screen = self.open_depot()
        self.press("period", "period", then="charging, 50%")
        self.see(r"Queued \(0\)")
        self.click(screen(7, 1))
        self.click("Robots", then="tug_2 was the nearest free robot.*")
        self.see("0 Wh used, lowest 50%, charged 0×")
        self.quit()

    def test_a_fleets_robot_and_a_station_in_demand_can_be_edited_and_saved(self):
        screen = self.open_depot()
        self.click("Set up")
        self.drag(screen(7, 1), screen(9, 3))
        self.click(screen(7, 6), then="Name")
        x, y = self.see("Name")
        self.click((x + 60, y + 22))
        self.press("ctrl+a")
        self.enter("bench", then="bench")
        self.press("ctrl+s", then="Save as a scenario")
        self.enter("saved.json", then="saved.json")
        self.quit()
        (self.folder / "log.csv").unlink()
        saved = json.loads(self.read("saved.json"))
        self.assertEqual([(robot["name"], round(robot["pose"][0])) for robot in saved["robots"]],
                         [("tug_1", 5), ("tug_2", 9), ("tug_3", 2)])
        self.assertEqual(saved["demand"]["groups"], {"some": ["bench"]})
        self.assertEqual(saved["demand"]["log"][1]["to"], "bench")
        self.orderly("check", "saved.json")
