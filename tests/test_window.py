"""The real window under Xvfb, with real mouse and key events."""

import json
import math
import os
import signal

from command import CommandTest, errand, json_lines
from desktop import DesktopTest

WARD = {
    "stations": {"lab": [10, 4], "store": [10, 1], "desk": [6, 4]},
    "robots": [{"name": "ada", "pose": [1.5, 4, 0]}, {"name": "Zoë", "pose": [1.5, 1, 0]}],
}
FLOOR = ["." * 12 + "#...", "." * 12 + "#..."] * 2 + ["." * 12 + "####"]


class Sitting(DesktopTest):
    def open_ward(self, *arguments, **changes):
        self.write_map("site/maps/floor", FLOOR)
        self.write("site/ward.json", {"map": "maps/floor.yaml", **WARD, **changes})
        self.open("site/ward.json", *arguments)
        return self.survey()

    def outcome(self, command, name):
        return json.loads(self.orderly(command, name, "--report", "-").stdout)

    def test_tasks_by_mouse_and_form_are_saved_and_replay_headless(self):
        screen = self.open_ward("--paused", "--record", "sitting.rec")
        self.click(screen(1.5, 4), then="Click where ada should go.*")
        self.press("8")
        self.click(screen(10, 4), then="ada → lab")
        self.drag(screen(4, 2.5), screen(4, 3.5))
        self.see(r"ada → \(4.0, 2.5\)")
        self.click("desk", then="ada → desk")
        self.click("Cancel task_3", then="cancelled at 0:00.0")

        self.choose("Choose…", "store")
        self.choose("move", "wait")
        self.see("Needs a wait time.")
        self.press("n", "2", then="Click where Zoë should go.*")
        self.click("seconds")
        self.xdotool("type", "3")
        self.click("Add task", then="Zoë → store")

        self.choose("1×", "Fastest")
        self.press("space", then="3 done")
        self.press("space", then="paused")
        (self.folder / "out").mkdir()
        self.press("ctrl+s", then="Save as a scenario")
        self.enter("../out/saved.json", then="saved.json")
        self.quit()

        self.assertEqual(json.loads(self.read("out/saved.json"))["map"], "../site/maps/floor.yaml")
        replayed, run = self.outcome("replay", "sitting.rec"), self.outcome("run", "out/saved.json")
        self.assertEqual(replayed["hash"], json_lines(self.read("sitting.rec"))[-1]["hash"])
        self.assertEqual(replayed["task"], run["task"])
        self.assertEqual(
            [(task["robot"], task["status"], task["priority"]) for task in run["task"].values()],
            [("ada", "done", 8), ("ada", "done", 8), ("ada", "cancelled", 8), ("Zoë", "done", 2)])
        for got, wanted in zip(run["robot"]["ada"]["pose"], [4, 2.5, math.pi / 2]):
            self.assertAlmostEqual(got, wanted, delta=0.2)

    def test_a_spot_out_of_reach_says_why_and_the_dispatcher_takes_one_in_reach(self):
        screen = self.open_ward()
        self.click(screen(12.5, 3), then="No task: that spot is inside a wall.*")
        self.click(screen(14.5, 3), then="No task: no way there is wide enough.*")
        self.see(r"Queued \(0\)")
        self.click(screen(3, 0.8), then=r"Zoë → \(3.0, 0.8\)")
        self.press("ctrl+q", then=r"Save your changes\?")
        self.click("Cancel", then="ward.json .not saved.")
        self.quit("Don't save")
        self.assertEqual(self.files(), ["outline", "site"])

    def test_a_robots_page_manages_a_long_queue_and_gives_the_reason_for_a_failure(self):
        tasks = [{"id": f"t{i}", "station": "lab", "robot": "ada"} for i in range(2000)]
        tasks.append({"id": "shut_in", "station": [14.5, 3], "robot": "ada", "priority": 9})
        self.open_ward("--paused", tasks=tasks)
        self.press("n", *["period"] * 5)
        self.click("Robots", then="recoveries")
        self.see(r"failed at 0:00.\d: no path")
        self.click("Drop all else and start t3", then="Drop all else and start t0")
        self.click("Pause t3", then="Resume t3")
        self.click("Resume t3", then="Drop all else and start t3")
        row = self.see("Cancel t4")[1]
        self.click(next(place for _, place in self.matches("5") if abs(place[1] - row) < 4))
        self.click(self.see("last"))
        self.wait_for(lambda: not self.matches("t4"), "t4 moved back")
        x, y = self.see("Cancel t2")
        self.drag((x + 18, y), (x + 18, 715))
        self.see("t1999")
        self.assertGreater(self.see("t4")[1], self.see("t1999")[1])
        self.quit("Don't save")

    def test_driving_and_a_switch_of_planner_are_recorded_even_if_it_is_terminated(self):
        screen = self.open_ward("--paused", "--record", "sitting.rec")
        self.click(screen(1.5, 4))
        self.click("Inspector", then="WAIT_FOR_GOAL")
        self.choose("pursuit", "dwa")
        self.xdotool("keydown", "Up")
        self.addCleanup(self.xdotool, "keyup", "Up")
        self.see(r"Speed: (0\.[3-9]\d|1\.00) m/s")
        self.xdotool("keyup", "Up")
        self.see("ada switches to dwa")
        self.window.terminate()
        self.finish(self.window, -signal.SIGTERM)
        self.assertGreater(self.outcome("replay", "sitting.rec")["robot"]["ada"]["pose"][0], 1.55)

    def test_a_hang_up_keeps_unsaved_work_under_a_new_name(self):
        self.write("ward_unsaved_1.json", "an earlier one")
        self.open("--paused", self.write("ward.json", errand()))
        self.press("a", then="ward.json .not saved.")
        self.window.send_signal(signal.SIGHUP)
        said = self.finish(self.window, -signal.SIGHUP).stderr
        self.assertIn("work is in ./ward_unsaved_2.json", said)
        self.assertEqual(json.loads(self.read("ward_unsaved_2.json"))["commands"][0]["do"], "alarm")
        self.assertEqual(self.read("ward_unsaved_1.json"), "an earlier one")

    def test_the_recording_and_the_outline_cannot_share_a_file(self):
        result = self.orderly("gui", self.write("s.json", errand()), "--record", "r", "--outline",
                              "./r", status=2, env=self.environment)
        self.assertIn("both the record and the outline", result.stderr)

    def test_a_bare_floor_plan_becomes_a_scenario(self):
        self.write_map("plan", FLOOR)
        self.open("plan.pgm")
        self.see("The floor plan's scale")
        self.enter("big", then="Give a number.*")
        self.press("ctrl+a")
        self.enter("2", then="plan.pgm")
        screen = self.survey()
        self.click(screen(25, 5), then='Not changed: "robot_1" starts in a wall.*')
        self.drag(screen(3, 3), screen(3, 6))
        self.see("Chosen robot")
        self.click("Station")
        self.click(screen(9, 3), then="Chosen station")
        self.click(min(place for _, place in self.matches("station_1") if place[0] > 920))
        self.enter("dock", then="dock")
        self.click("Box")
        self.drag(screen(14, 2), screen(16, 4))
        self.see("Chosen obstacle")
        self.press("Delete", then="Nothing is chosen")
        self.press("ctrl+z", then="obstacle_1")
        self.click("Move")
        self.drag(screen(9, 3), screen(9, 7))
        self.see(r"(8\.9\d|9\.0\d), (6\.9\d|7\.0\d)")
        self.press("e", then="Add task")
        self.click(screen(9, 7), then=".* → dock")
        self.press("ctrl+q", then=r"Save your changes\?")
        self.press("Return", then="Save as a scenario")
        self.press("Return")
        self.finish(self.window, 0)

        saved = json.loads(self.read("plan.json"))
        self.assertEqual(saved["map"], {"image": "plan.pgm", "resolution": 2})
        self.assertAlmostEqual(saved["robots"][0]["pose"][2], math.pi / 2, delta=0.01)
        self.assertEqual(len(saved["obstacles"]), 1)
        self.assertEqual(self.outcome("run", "plan.json")["tasks"]["done"], 1)

    def test_a_recording_is_scrubbed_both_ways(self):
        self.run_scenario(errand(), "--record", "errand.rec")
        self.open("errand.rec", "--paused")
        x, y = self.see("Timeline")
        self.drag((x, y), (1270, y))
        self.see("1 done")
        self.click((x, y), then="0 done")
        self.press("r", then="0:00.0")
        self.press("period", "period", "comma", then="0:00.1")
        self.quit()

    def test_a_bad_file_is_told_of_and_nothing_is_overwritten_unasked(self):
        self.open(self.write("bad.json", '{"map": }'), "--paused")
        self.see("bad.json: line 1, column 9: .*")
        self.press("Return", then="hospital.json")
        self.press("ctrl+o", then="Open a scenario.*")
        self.enter("gone.json", then=".*cannot open it.*|.*No such file.*")
        self.press("Escape", "ctrl+s", then="Save as a scenario")
        self.enter("bad.json", then="bad.json is there already.*")
        self.press("Escape", "F12", then="Saved orderly-1.png.*")
        self.assertIn("bad.json: line 1", self.quit().stderr)
        self.assertEqual(self.read("bad.json"), '{"map": }')
        self.assertEqual((self.folder / "orderly-1.png").read_bytes()[12:24],
                         b"IHDR" + (1280).to_bytes(4, "big") + (720).to_bytes(4, "big"))

    def test_it_follows_a_new_size_and_shows_tips_and_keys(self):
        self.open_ward("--paused")
        self.xdotool("mousemove", *self.see("Fit"))
        self.see(r"Fit the whole map \(F\)")
        self.xdotool("windowsize", self.window_id, 1100, 660)
        self.wait_for(lambda: self.see("Set up")[0] < 1100, "narrower layout")
        self.press("question", then="Mouse and keys")
        self.press("Escape", then="Tasks")
        self.quit()


class NoDisplay(CommandTest):
    def test_it_points_to_orderly_run(self):
        hidden = ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER")
        environment = {name: value for name, value in os.environ.items() if name not in hidden}
        for arguments in ([], ["gui"], ["gui", "hospital"]):
            result = self.orderly(*arguments, status=2, env=environment)
            self.assertRegex(result.stderr, "no display.* orderly run")

    def test_bad_options_are_refused(self):
        self.assert_refused(["gui", "--scale", "9"], "--scale")
        self.assert_refused(["gui", "a.json", "b.json"], "only one file")
