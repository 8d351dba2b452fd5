"""The Python package, and through it the library's live runs."""

import contextlib
import copy
import gc
import io
import json
import locale
import math
import multiprocessing
import os
import random
import runpy
import subprocess
import unittest
import unittest.mock
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import orderly
from command import ORDERLY, ROOM, ROOT, CommandTest, errand, json_lines

try:
    import numpy
except ImportError:
    numpy = None
needs_numpy = unittest.skipUnless(numpy, "there is no numpy")

LIDAR = {"beams": 3, "fov": math.pi, "pose": [0, 0, 0], "range": 20, "noise": 0}


def remote(**lidar):
    return {"map": ROOM, "duration": 30, "robots": [
        {"name": "ada", "pose": [2, 1, 0], "behaviour": "external", "lidar": {**LIDAR, **lidar}}]}


def busy(**changes):
    """Each of its parts draws from the seed, or reads the scene's index."""
    noisy = {"beams": 90, "noise": 0.01}
    return {"map": {"rooms": [[0, 0, 12, 6]]}, "duration": 20, "stations": {"lab": [10, 5]},
            "people": [{"name": "pat", "route": [[9, 3], [4, 3]], "loop": True}],
            "robots": [{"name": "ada", "pose": [1, 1, 0], "behaviour": "external", "lidar": noisy},
                       {"name": "bo", "pose": [1, 5, 0], "lidar": noisy},
                       {"name": "cy", "pose": [6, 1, 0], "behaviour": "wander"}],
            "tasks": [{"id": "t1", "station": "lab"}],
            "commands": [{"at": 3, "do": "add_obstacle", "obstacle": {"circle": [11, 1, 0.3]}}],
            **changes}


def untimed(report):
    return {key: value for key, value in report.items() if key != "timing"}


class Running(CommandTest):
    def test_a_run_gives_the_commands_report_and_events(self):
        expected = self.report(errand(), "--events", "e.jsonl")
        sim = orderly.Simulation(self.folder / "s.json")
        self.assertEqual(untimed(sim.run()), untimed(expected))
        self.assertEqual(sim.events, json_lines(self.read("e.jsonl")))
        self.assertTrue(sim.done and sim.step())

    def test_looking_changes_nothing(self):
        expected = self.report(busy(expect={"collisions": {"min": 0}}))["hash"]
        sim = orderly.Simulation(busy(), threads=2)
        while sim.step():
            for robot in sim.robots.values():
                self.assertEqual(len(robot.scan), robot.lidar.beams)
            if sim.time == 5:
                sim.report()
        self.assertEqual((sim.time, sim.report()["hash"]), (20, expected))

    def test_a_reset_is_a_fresh_load_with_that_seed(self):
        fresh = [orderly.Simulation(busy(), seed=seed).run()["hash"] for seed in (7, 8)]
        self.assertNotEqual(*fresh)
        sim = orderly.Simulation(busy(), seed=8)
        for seed, expected in ((7, fresh[0]), (None, fresh[1])):
            sim.reset(1)
            sim.add_task(station=[3, 3])
            sim.robots["ada"].drive(1)
            sim.step(10)
            sim.reset(seed)
            self.assertEqual((sim.time, sim.events, sim.poses[0, 0]), (0, [], 1))
            self.assertEqual(sim.run()["hash"], expected)

    def test_scenarios_with_side_files_or_drawn_demand_reset_to_the_commands_run(self):
        for name in ("dispatch", "ros", "zones"):
            with self.subTest(name), warnings.catch_warnings():
                warnings.simplefilter("ignore", orderly.ScenarioWarning)
                command = self.start("run", name, "--seed=5", "--set=duration=2", "--report=-")
                sim = orderly.Simulation(name, overrides={"duration": 2})
                sim.step(5)
                sim.reset(5)
                self.assertEqual(untimed(sim.run()), untimed(json.loads(command.communicate()[0])))

    def test_a_reset_opens_no_file(self):
        self.write_map("m", ["." * 10] * 4)
        self.write("stations.csv", "name,x,y\nlab,5,2\n")
        sim = orderly.Simulation(
            self.folder / self.write("s.json", errand(map="m.yaml", stations="stations.csv")))
        for name in self.files():
            (self.folder / name).unlink()
        sim.reset(3)
        self.assertTrue(sim.run()["passed"])

    def test_simulations_on_threads_keep_apart(self):
        def hash_of(seed):
            return orderly.Simulation(busy(duration=5), seed=seed).run()["hash"]
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(hash_of, range(4))), list(map(hash_of, range(4))))

    def test_a_forked_child_steps_on_threads_and_leaves_its_parents_outputs(self):
        sims = [orderly.Simulation(busy(), threads=2)]
        sims[0].add_output("report", self.folder / "r.json")
        sims[0].step()
        child = multiprocessing.get_context("fork").Process(target=lambda: sims.pop().step())
        child.start()
        self.addCleanup(child.kill)
        child.join(60)
        self.assertEqual((child.exitcode, "r.json" in self.files()), (0, False))
        self.assertTrue(sims[0].step())
        sims[0].close()
        self.assertEqual(json.loads(self.read("r.json"))["sim_time"], 0.2)

    def test_a_locale_with_decimal_commas_changes_no_output(self):
        def outputs():
            with orderly.Simulation(errand(duration=2.5)) as sim:
                kinds = ("png", "html", "trace", "events", "record")
                for kind in kinds:
                    sim.add_output(kind, self.folder / kind)
                sim.robots["ada"].drive(0.25, seconds=0.5)
                sim.run()
            return [(self.folder / kind).read_bytes() for kind in kinds]
        expected = outputs()
        source = b'LC_NUMERIC\ndecimal_point ","\nthousands_sep ""\ngrouping -1\nEND LC_NUMERIC\n'
        self.addCleanup(locale.setlocale, locale.LC_NUMERIC, "C")
        try:
            subprocess.run(["localedef", "-c", self.folder / "commas"], input=source,
                           capture_output=True)
            with unittest.mock.patch.dict(os.environ, LOCPATH=str(self.folder)):
                locale.setlocale(locale.LC_NUMERIC, "commas")
        except (OSError, locale.Error):
            self.skipTest("no locale can be made here")
        self.assertEqual(locale.str(0.5), "0,5")
        self.assertTrue(outputs() == expected)

    def test_it_tells_of_robots_and_stations(self):
        square = [[0.3, 0.2], [-0.3, 0.2], [-0.3, -0.2], [0.3, -0.2]]
        sim = orderly.Simulation(errand(), overrides={
            "robots.0.footprint": square, "robots.0.max_speed": 0.4, "robots.0.lidar": LIDAR,
            "robots.0.battery": {"charge": 0.8}})
        ada = sim.robots["ada"]
        self.assertEqual(sorted(map(list, ada.vehicle.corners)), sorted(square))
        self.assertEqual((ada.charge, ada.vehicle.max_speed, ada.lidar.angles),
                         (0.8, 0.4, [-math.pi / 2, 0, math.pi / 2]))
        self.assertEqual((sim.stations["lab"].pose[:2], ada.task), ((5, 2), None))
        sim.step(30)
        self.assertEqual((ada.state, ada.task, ada.estimate), ("NAVIGATE_TO_GOAL", "t1", ada.pose))
        self.assertEqual((sim.poses.tolist(), sim.twists.tolist()), ([[*ada.pose]], [[*ada.twist]]))
        self.assertAlmostEqual(ada.twist.vx, 0.4, delta=0.01)

    def test_places_are_in_their_own_floors_coordinates(self):
        sim = orderly.Simulation({
            "floors": [{"name": "ground", "map": ROOM},
                       {"name": "wards", "map": ROOM, "stations": {"bed": [7, 3, 1]}}],
            "robots": [{"name": "ada", "pose": [2, 1, 0]},
                       {"name": "bo", "pose": [3, 1, 0, "wards"], "lidar": LIDAR}]})
        sim.reset(2)
        bo = sim.robots["bo"]
        self.assertEqual((sim.floor_names, sim.floors.tolist(), bo.floor, bo.charge),
                         (["ground", "wards"], [0, 1], 1, None))
        self.assertEqual(sim.stations["bed"].floor, 1)
        found = [*bo.pose, *bo.estimate, *sim.poses.tolist()[1],
                 *sim.stations["bed"].pose, *bo.scan]
        for value, expected in zip(found, [3, 1, 0] * 3 + [7, 3, 1] + [1, 7, 3]):
            self.assertAlmostEqual(value, expected, places=4)

    def test_a_shipped_scenario_is_found_by_name_and_robots_may_be_none(self):
        self.assertIn("pharmacy", orderly.Simulation("hospital").stations)
        self.assertEqual(orderly.Simulation({"map": ROOM}).poses.tolist(), [])

    def test_a_plugin_steers(self):
        orderly.load_plugin(Path(ORDERLY).parent / "tests" / "arcs.so")
        sim = orderly.Simulation(errand(), overrides={"robots.0.local_planner": "arcs"})
        self.assertTrue(sim.run()["passed"])


class Commanding(CommandTest):
    def test_the_scan_is_from_where_the_robot_now_is(self):
        sim = orderly.Simulation(remote())
        ada = sim.robots["ada"]
        ada.drive(0.5)
        for _ in range(30):
            for found, expected in zip(ada.scan, (1, 10 - ada.pose.x, 3)):
                self.assertAlmostEqual(found, expected, places=4)
            sim.step()
        self.assertGreater(ada.pose.x, 3)
        sim.command("add_obstacle", obstacle={"box": [6, 0, 7, 2]})
        self.assertAlmostEqual(ada.scan[1], 6 - ada.pose.x, places=4)

    def test_a_slow_lidar_holds_its_scan(self):
        sim = orderly.Simulation(remote(rate=2))
        sim.robots["ada"].drive(0.5)
        seen = [(sim.robots["ada"].scan[1], sim.step())[0] for _ in range(15)]
        self.assertEqual([i for i in range(1, 15) if seen[i] != seen[i - 1]], [5, 10])

    def test_a_drive_ends_after_its_seconds(self):
        sim = orderly.Simulation(remote())
        sim.robots["ada"].drive(0.5, seconds=2)
        self.assertAlmostEqual(sim.run()["robot"]["ada"]["pose"][0], 3, delta=0.01)

    def test_tasks_are_added_and_cancelled(self):
        sim = orderly.Simulation(errand(tasks=[]))
        sim.step(5)
        first = sim.add_task(type="deliver", from_="lab", to=(3, 3))
        sim.cancel(sim.add_task({"id": "späť", "station": "lab"}))
        tasks = sim.run()["task"]
        self.assertEqual((tasks[first]["status"], tasks[first]["queued_at"],
                          tasks["späť"]["status"]), ("done", 0.5, "cancelled"))
        with self.assertRaisesRegex(orderly.CommandError, f'"{first}" is done'):
            sim.cancel(first)

    def test_what_it_hands_out_can_be_handed_back(self):
        sim = orderly.Simulation(errand(tasks=[], stations={"lab": [5, 2]}))
        ada, lab = sim.robots["ada"], sim.stations["lab"]
        for place, given in ((lab, "lab"), (lab.pose, [5, 2]), (ada.pose, [*ada.pose])):
            task = sim.command("add_task", task={"station": place, "robot": ada})["task"]
            self.assertEqual((task["station"], task["robot"]), (given, "ada"))

    def test_a_command_leaves_the_last_steps_events(self):
        sim = orderly.Simulation(errand())
        sim.step()
        before = sim.events
        sim.cancel("t1")
        self.assertTrue(before and sim.events == before)
        sim.step()
        self.assertEqual(sim.events[0]["event"], "task_cancelled")

    def play_at_random(self, sim, seed):
        draw, tasks = random.Random(seed), ["t1"]
        orders = [lambda: sim.robots[draw.choice(["ada", "bo"])].drive(
                      draw.random(), w=draw.uniform(-1, 1), seconds=draw.choice([0, 0.1, 0.77])),
                  lambda: sim.robots["ada"].drive(draw.random(), w=draw.gauss(0, 1)),
                  lambda: tasks.append(sim.add_task(station="lab", at=draw.uniform(0, 12))),
                  lambda: sim.cancel(draw.choice(tasks)),
                  lambda: sim.add_task(station="nowhere"),
                  lambda: sim.command("add_obstacle", obstacle={
                      "circle": [draw.uniform(1, 11), draw.uniform(1, 5), 0.1]})]
        for _ in range(100):
            for order in draw.choices(orders, [6, 6, 1, 1, 1, 1], k=draw.randrange(3)):
                with contextlib.suppress(orderly.CommandError):
                    order()
            sim.step()
        return sim.finish()

    def test_any_session_replays_and_recording_it_changes_nothing(self):
        sim = orderly.Simulation(busy(expect={"collisions": {"min": 0}}))
        for seed in range(4):
            sim.reset(seed)
            unrecorded = self.play_at_random(sim, seed)
            sim.reset(seed)
            sim.add_output("record", self.folder / "r.rec")
            report = self.play_at_random(sim, seed)
            replayed = json.loads(self.orderly("replay", "r.rec", "--report", "-").stdout)
            self.assertEqual(untimed(replayed), untimed(report))
            self.assertEqual(untimed(unrecorded), untimed(report))

    def test_an_exception_that_leaves_with_replaces_no_file(self):
        self.write("r.rec", "last night's")
        with self.assertRaises(KeyboardInterrupt), orderly.Simulation(remote()) as sim:
            sim.add_output("record", self.folder / "r.rec")
            sim.robots["ada"].drive(0.5, seconds=1)
            sim.step(3)
            raise KeyboardInterrupt
        self.assertEqual(self.read("r.rec"), "last night's")
        self.assertIn("all 3 steps match", self.orderly("replay", "r.partial.rec").stdout)

    def test_outputs_appear_however_the_run_is_left(self):
        for leave in (orderly.Simulation.reset, orderly.Simulation.close, lambda sim: None):
            sim = orderly.Simulation(remote())
            sim.add_output("trace", self.folder / "t.csv")
            sim.step(3)
            leave(sim)
            del sim
            self.assertEqual((self.files(), len(self.read("t.csv").splitlines())), (["t.csv"], 5))
            (self.folder / "t.csv").unlink()


class Errors(CommandTest):
    def test_bad_scenarios_raise(self):
        for arguments, cause in [
            (dict(scenario="no such.json"), "no such.json"),
            (dict(scenario="hospital\0"), "NUL"),
            (dict(scenario=errand(robts=[])), 'did you mean "robots"'),
            (dict(scenario=errand(duration=math.nan)), "^duration: nan .* JSON"),
            (dict(scenario="hospitl"), 'did you mean the shipped "hospital"'),
            (dict(scenario=errand(expect={"colisions": 0})), "colisions"),
            (dict(scenario=errand(), overrides={"robots.5.radius": 1}), "picks nothing"),
            (dict(scenario=errand(), seed=2**32), "seed"),
        ]:
            with self.subTest(cause), self.assertRaisesRegex(orderly.ScenarioError, cause):
                orderly.Simulation(**arguments)
        with self.assertWarnsRegex(orderly.ScenarioWarning, "expect is empty"):
            orderly.Simulation(errand(expect={}))

    def test_bad_calls_raise_and_leave_no_trace(self):
        sim = orderly.Simulation(errand())
        ada = sim.robots["ada"]
        sim.step()
        for call, cause in [
            (lambda: ada.drive(math.nan), "not a twist"),
            (lambda: ada.drive(1, seconds=-1), "cannot be driven"),
            (lambda: sim.cancel("t2"), 'did you mean "t1"'),
            (lambda: sim.add_task(id="t1", station="lab"), "t1"),
            (lambda: sim.add_task(station=[1, object()]), r"^task.station\[1\]: .* JSON"),
            (lambda: sim.step(-1), "cannot step"),
            (lambda: sim.command("pause", task="t1", at=9), 'takes no "at"'),
            (lambda: sim.add_output("trace", self.folder / "t"), "before the first step"),
            (lambda: sim.reset(-1), "seed"),
            (lambda: orderly.load_plugin("gone.so"), "gone.so"),
        ]:
            with self.subTest(cause), self.assertRaisesRegex(orderly.Error, cause):
                call()
        self.assertEqual(untimed(sim.run()), untimed(orderly.Simulation(errand()).run()))

    def test_an_output_that_fails_raises_from_its_step(self):
        sim = orderly.Simulation(busy())
        sim.add_output("trace", "/dev/full")
        self.assertRaisesRegex(orderly.Error, "/dev/full: cannot write", sim.run)

    def test_a_copy_is_refused(self):
        self.assertRaisesRegex(TypeError, "scenario and seed", copy.deepcopy,
                               orderly.Simulation(remote()))

    def test_an_ended_or_closed_run_refuses(self):
        with orderly.Simulation(remote()) as sim:
            ada = sim.robots["ada"]
            self.assertFalse(sim.step(301))
            self.assertRaisesRegex(orderly.CommandError, "has ended", ada.drive, 1)
            sim.reset()
            sim.finish()
            self.assertEqual((sim.step(), sim.run()["sim_time"]), (False, 0))
        for call in (sim.step, sim.reset, sim.report, lambda: ada.pose, lambda: ada.scan):
            self.assertRaisesRegex(orderly.Error, "closed", call)


@needs_numpy
class Arrays(CommandTest):
    def test_they_follow_the_run_uncopied_and_outlive_it(self):
        sim = orderly.Simulation(remote())
        poses, scan = numpy.asarray(sim.poses), numpy.asarray(sim.robots["ada"].scan)
        self.assertEqual((poses.shape, poses.dtype, scan.dtype), ((1, 3), "float64", "float32"))
        self.assertFalse(poses.flags.writeable or scan.flags.writeable)
        self.assertTrue(numpy.shares_memory(scan, numpy.asarray(sim.robots["ada"].scan)))
        sim.reset(numpy.int64(5))
        sim.robots["ada"].drive(numpy.float32(0.5), seconds=numpy.int32(2))
        sim.run()
        del sim
        gc.collect()
        orderly.Simulation(busy()).step()
        numpy.testing.assert_allclose([poses[0, 0], scan[1]], [3, 7], atol=0.01)

    def test_the_examples_do_what_they_say(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        for name, said in [("controller", r"^arrived after .* with 0 collisions\n$"),
                           ("dispatcher", "^8 of 8 orders delivered"),
                           ("environment", r"^(episode .* arrived: True\n){3}$")]:
            with self.subTest(name), contextlib.redirect_stdout(io.StringIO()) as printed:
                runpy.run_path(str(ROOT / "examples/python" / f"{name}.py"), run_name="__main__")
                self.assertRegex(printed.getvalue(), said)
        self.assertIn("steps match", self.orderly("replay", "controller.rec").stdout)
