"""Real ROS maps and the Moving AI benchmarks, read in place from ../shared."""

import csv
import json
from collections import Counter

from command import SHARED, CommandTest, needs_shared

ROSMAPS = SHARED / "data" / "rosmaps"
MOVINGAI = SHARED / "data" / "movingai"

# Free, occupied, unknown and in between, by Nav2's rule from pixels that Pillow decoded.
COUNTS = {
    "1bit_png/local_map": (982, 42, 0, 0),
    "4bit_png/demo_map": (49371, 5714, 104915, 0),
    "absolute_path/map": (7903, 870, 138683, 0),
    "ascii_p2/columbia": (43024, 109212, 14, 0),
    "nav2_depot/depot": (179481, 5947, 0, 0),
    "nav2_depot/depot_keepout": (154215, 31213, 0, 0),
    "nav2_depot/depot_speed": (123746, 3735, 0, 57947),
    "nav2_tb3_sandbox/tb3_sandbox": (7903, 870, 138683, 0),
    "nav2_testmap/testmap": (71, 29, 0, 0),
    "nav2_warehouse/warehouse": (1422292, 30951, 230801, 0),
    "nav2_warehouse/warehouse_keepout": (1388265, 66742, 229037, 0),
    "nav2_warehouse/warehouse_speed": (1354817, 29447, 0, 299780),
    "negate/testmap2": (88, 56, 0, 0),
    "origin_yaw/stata_basement": (310278, 18384, 1920338, 0),
    "palette_png/map": (81803, 6655, 0, 1542),
    "rgba_png/maze": (150968, 6064, 2968, 0),
    "ros1_spectrum/spectrum_raw": (1, 1, 155, 99),
    "ros1_spectrum/spectrum_scale": (27, 90, 0, 139),
    "ros1_spectrum/spectrum_trinary": (26, 90, 140, 0),
    "ros1_testmap/testmap": (71, 29, 0, 0),
    "willow/willow-2010-02-18-0.10": (109207, 544, 234377, 0),
}


@needs_shared
class RosMaps(CommandTest):
    def cells(self, path):
        return self.orderly("map", path, "--cells", "-").stdout.splitlines()

    def test_every_map_loads_with_its_counts(self):
        names = [f"{path.parent.name}/{path.stem}" for path in ROSMAPS.glob("*/*.yaml")]
        self.assertCountEqual(names, COUNTS)
        for name, counts in COUNTS.items():
            with self.subTest(name):
                self.assertIn(" %d free, %d occupied, %d unknown, %d in between" % counts,
                              self.orderly("map", ROSMAPS / f"{name}.yaml").stdout)

    def test_the_grids_that_ros_expects_from_each_form_of_image(self):
        tables = sorted(ROSMAPS.glob("*/*.expected.csv"))
        self.assertEqual(len(tables), 3)
        for table in tables:
            stem = table.name.split(".")[0]
            yaml = table.with_name(f"{stem}.yaml").read_text()
            for image in table.parent.glob(f"{stem}.???"):
                with self.subTest(image):
                    self.write("m.yaml", yaml.replace(f"{stem}.png", str(image)))
                    self.assertEqual(self.cells("m.yaml"), table.read_text().splitlines())

    def test_the_spectrum_differs_from_ros_1_only_as_nav2_does(self):
        folder = ROSMAPS / "ros1_spectrum"
        found = {mode: Counter(map(int, ",".join(self.cells(folder / f"spectrum_{mode}.yaml"))
                                   .split(","))) for mode in ("trinary", "scale", "raw")}
        # Nav2 rounds the first step of `scale` down to 0, and has no raw values above 100.
        nav2 = {("scale", 0): 27, ("scale", 1): 139, **{("raw", v): 0 for v in range(101, 256)}}
        _, *rows = csv.reader((folder / "spectrum.expected_counts.csv").read_text().splitlines())
        for mode, low, high, cells in rows:
            count = sum(found[mode][value] for value in range(int(low), int(high) + 1))
            self.assertEqual(count, nav2.get((mode, int(low)), int(cells)), (mode, low))


@needs_shared
class MovingAi(CommandTest):
    def assert_optimal(self, problem, planner):
        _, name, _, height, x0, y0, x1, y1, optimal = problem.split("\t")
        start, goal = (f"{int(x) + 0.5},{int(height) - int(y) - 0.5}"
                       for x, y in ((x0, y0), (x1, y1)))
        result = self.orderly("plan", MOVINGAI / name.split("/")[-1], "--from", start, "--to", goal,
                              "--radius", 0, "--planner", planner)
        # Some files give only six digits.
        self.assertAlmostEqual(json.loads(result.stdout)["length"], float(optimal),
                               delta=5e-6 * float(optimal))

    def test_both_planners_find_the_optimal_lengths(self):
        paths = sorted(MOVINGAI.glob("*.scen"))
        self.assertEqual(len(paths), 6)
        for path in paths:
            problems = path.read_text().strip().splitlines()[1:]
            for problem in problems[::-(len(problems) // 8)]:
                for planner in ("astar", "dijkstra"):
                    with self.subTest(problem=problem, planner=planner):
                        self.assert_optimal(problem, planner)
