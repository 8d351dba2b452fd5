"""Making a map by keyboard in the real window."""

from command import ROOM
from desktop import DesktopTest


class Mapping(DesktopTest):
    def test_a_driven_robot_maps_and_the_map_is_saved(self):
        robot = {"name": "ada", "pose": [2, 2, 0], "behaviour": "external", "localisation": "slam"}
        self.open(self.write("room.json", {"map": ROOM, "robots": [robot]}), "--paused")
        self.see("Mapped")
        self.press("n")
        self.xdotool("keydown", "Up")
        self.see("driven")
        self.xdotool("keyup", "Up")
        self.press("ctrl+m", then="room_map.yaml")
        self.press("Return", then="Saved room_map.yaml and its image.*")
        self.assertRegex(self.orderly("map", "room_map.yaml").stdout,
                         r"\d{4,} free, \d{3} occupied")
