"""orderly map, scan, plan and check."""

import json
import math

from command import ROOM, CommandTest, errand


class Map(CommandTest):
    def test_size_origin_and_counts(self):
        result = self.orderly("map", self.write_map("m", ["#?.", "..#"], 0.5, (-1.5, 2, 0.25)))
        self.assertEqual(result.stdout.splitlines(), [
            "m.yaml",
            "  size        3 x 2 cells, 1.5 x 1 m",
            "  resolution  0.5 m",
            "  origin      -1.5, 2, 0.25",
            "  cells       3 free, 2 occupied, 1 unknown, 0 in between"])

    def test_cells_come_bottom_row_first_and_alone(self):
        floor = self.write_map("maps/m", ["#?.", "..#"])
        for path in ("-", "/dev/stdout"):
            self.assertEqual(self.orderly("map", floor, "--cells", path).stdout,
                             "0,0,100\n100,-1,0\n")
        self.orderly("map", floor, "--cells", "cells.csv")
        self.assertEqual(self.read("cells.csv"), "0,0,100\n100,-1,0\n")

    def test_a_scenario_gives_its_map(self):
        self.write_map("site/plans/m", ["#?."])
        floor = {"image": "plans\\m.pgm", "resolution": 0.1, "origin": [1, 2]}
        result = self.orderly("map", self.write("site/s.json", {"map": floor}), "--cells", "-")
        self.assertEqual(result.stdout, "100,0,0\n")
        self.assertIn("origin      1, 2, 0\n", result.stderr)


class Scan(CommandTest):
    def assert_scan(self, floor, options, wanted):
        lines = self.orderly("scan", floor, *options.split()).stdout.splitlines()
        self.assertEqual([round(float(line), 4) for line in lines], wanted)

    def test_a_full_circle_starts_behind_and_the_edge_is_solid(self):
        self.assert_scan(self.write("s.json", {"map": ROOM}),
                         "--pose 2,1,0 --beams 4 --fov 6.283 --range 20", [2, 1, 8, 3])

    def test_a_fan_holds_both_its_ends_and_no_return_is_inf(self):
        self.assert_scan(self.write("s.json", {"map": ROOM}),
                         "--pose 2,1,0 --beams 5 --fov 3.14159265 --range 7.9",
                         [1, 1.4142, math.inf, 4.2426, 3])

    def test_unknown_cells_are_not_solid_and_the_origins_yaw_counts(self):
        floor = self.write_map("m", [".?.#."], origin=(0, 0, math.pi / 2))
        self.assert_scan(floor, "--pose -0.25,0.5 --beams 4", [0.75, 0.5, 0.25, 2.5])


class Plan(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("m.map", "type octile\nheight 3\nwidth 5\nmap\n...@.\n@@.@.\n...@.\n")
        self.write("door.json", {"map": {"rooms": [[0, 0, 4, 4], [4, 3, 5, 3.8], [5, 0, 9, 4]]}})

    def plan(self, arguments):
        return json.loads(self.orderly("plan", *arguments.split()).stdout)

    def test_radius_zero_goes_by_cell_centres_and_cuts_no_corner(self):
        for planner in ("astar", "dijkstra"):
            plan = self.plan(f"m.map --from 0.2,2.9 --to 0.5,0.5 --radius 0 --planner {planner}")
            self.assertEqual(plan["length"], 6)
            self.assertEqual([pose[:2] for pose in plan["path"]], [
                [0.5, 2.5], [1.5, 2.5], [2.5, 2.5], [2.5, 1.5], [2.5, 0.5], [1.5, 0.5], [0.5, 0.5]])

    def test_a_path_to_the_same_cell_has_no_length(self):
        self.assertEqual(self.plan("m.map --from 0.5,0.5 --to 0.6,0.6,1 --radius 0"),
                         {"length": 0, "path": [[0.5, 0.5, 1]]})

    def test_a_path_keeps_its_ends_and_its_length_is_its_own(self):
        plan = self.plan("door.json --from 1,1,0.5 --to 8,1,-1 --radius 0.3 --seed 4")
        path = plan["path"]
        self.assertEqual((path[0], path[-1]), ([1, 1, 0.5], [8, 1, -1]))
        length = sum(math.dist(a[:2], b[:2]) for a, b in zip(path, path[1:]))
        self.assertAlmostEqual(plan["length"], length, places=3)
        self.assertGreater(length, 1 + 2 * math.hypot(3, 2.3))

    def test_no_path_exits_1_with_the_reason(self):
        for arguments, reason in [
            ("m.map --from 0.5,0.5 --to 4.5,0.5 --radius 0", "no way wide enough"),
            ("m.map --from 0.5,1.5 --to 0.5,0.5 --radius 0", "the start is in a wall"),
            ("door.json --from 1,1 --to 8,1 --radius 0.45", "no way wide enough"),
            ("door.json --from 1,1 --to 4.5,1", "the goal is in a wall"),
            ("door.json --from 1,1 --to 20,1", "the goal (20, 1) is off the map"),
        ]:
            with self.subTest(arguments):
                result = self.orderly("plan", *arguments.split(), status=1)
                self.assertEqual(result.stdout, "")
                self.assertIn(f"no_path: {reason}", result.stderr)


class Check(CommandTest):
    def test_it_judges_every_file_and_runs_none(self):
        good = [self.write("fails.json", errand(duration=0)), self.write_map("m", ["."])]
        self.assertEqual(self.orderly("check", *good).stdout, "fails.json: ok\nm.yaml: ok\n")
        bad = [self.write("a.json", errand(expect={"nothing": 1})), self.write("b.map", "x")]
        result = self.orderly("check", *bad, *good, status=2)
        self.assertEqual(result.stdout, "fails.json: ok\nm.yaml: ok\n")
        self.assertRegex(result.stderr,
                         r"\Aorderly: a.json: expect.nothing: .*\norderly: b.map: line 1: .*\n\Z")
