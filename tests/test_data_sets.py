"""Suites on public data sets, tried on small stand-ins in the same forms."""

import math
import struct
import sys

from command import ROOT, SHARED, needs_shared
from study import StudyTest, suite


def barn_world(*centres):
    models = "".join(f"<model><pose>{x} {y} 0 0 0 0</pose><link><collision><geometry><cylinder>"
                     "<radius>0.075</radius></cylinder></geometry></collision></link></model>"
                     for x, y in centres)
    return f"<sdf><world><model name='ground_plane'/>{models}</world></sdf>"


def numpy_file(*cells):
    header = repr({"descr": "<i8", "fortran_order": False, "shape": (len(cells), 2)}).encode()
    return (b"\x93NUMPY\1\0" + struct.pack("<H", len(header)) + header
            + b"".join(struct.pack("<2q", *cell) for cell in cells))


class DataSets(StudyTest):
    def import_clone(self, name):
        self.orderly(ROOT / "scripts/import_data.py", name, "clone", "data", program=sys.executable)

    def test_barn(self):
        ring = [(-2.25 + math.cos(n / 7), 3 + math.sin(n / 7)) for n in range(44)]
        for number, centres in ((0, [(-2.25, 7)]), (3, [(-1, 7)]), (6, ring)):
            self.write(f"clone/jackal_helper/worlds/BARN/world_{number}.world",
                       barn_world(*centres))
            self.write(f"clone/jackal_helper/worlds/BARN/path_files/path_{number}.npy",
                       numpy_file((15, 0), (15, 29)))
        self.import_clone("barn")
        clear, shut = self.bench(suite({"data": "barn"}, robot={"max_speed": 0.5}),
                                 "--data", "data")
        self.assertEqual([(row["pair"], row["success"]) for row in (clear, shut)],
                         [("0", "1"), ("6", "0")])
        length = math.hypot(0.075, 2.075) + 4.35 + math.hypot(0.075, 3.575)
        self.assertAlmostEqual(float(clear["reference_length"]), length, places=5)
        self.assertAlmostEqual(float(clear["barn_score"]), length / 2 / float(clear["duration"]),
                               places=5)
        self.assertAlmostEqual(float(clear["path_length"]), 9.2, delta=0.3)
        self.assertEqual(shut["barn_score"], "0")
        self.assertIs(self.scenario_of(clear)["robots"][0]["known_map"], False)
        self.assert_repeats(clear)
        tuning = self.bench(suite({"data": "barn", "worlds": "tuning"}), "--data", "data/barn",
                            out="tuning")
        self.assertEqual([row["pair"] for row in tuning], ["3"])

    def test_mrpb_gives_the_robot_the_partial_map_and_the_world_the_whole(self):
        maps = "clone/move_base_benchmark/map10cm"
        self.write_map(f"{maps}/hall/map", ["......"] * 3)
        self.write_map(f"{maps}/hall_partially_unknown/map", ["...???"] * 3)
        self.write_map("clone/move_base_benchmark/maps/empty_world/map", ["."])
        names = [f"{end}_pose_{part}" for end in ("initial", "goal") for part in "xya"]
        self.write(f"{maps}/hall_partially_unknown/config.txt", "".join(
            f'<arg name="{name}" default="{value}"/>\n'
            for name, value in zip(names, (1, 1.5, 0, 5, 1.5, 0))))
        self.import_clone("mrpb")
        row, = self.bench(suite({"data": "mrpb"}), "--data", "data")
        self.assertEqual((row["case"], row["outcome"]), ("hall_partially_unknown", "success"))
        scenario = self.scenario_of(row)
        self.assertTrue(scenario["map"].endswith("/hall/map.yaml"))
        self.assertTrue(scenario["robots"][0]["known_map"].endswith("_unknown/map.yaml"))

    def test_movingai_counts_rows_from_the_top(self):
        self.write("data/a.map", "type octile\nheight 3\nwidth 4\nmap\n....\n@@@.\n@@@.\n")
        self.write("data/a.scen", "version 1\n" + "0\tmaps/a.map\t4\t3\t0\t0\t3\t2\t5\n" * 6)
        rows = self.bench(suite({"data": "movingai", "file": "a.scen", "count": 2}),
                          "--data", "data")
        self.assertEqual([(row["pair"], row["outcome"]) for row in rows],
                         [("3", "success"), ("6", "success")])
        self.assertEqual(self.scenario_of(rows[0])["tasks"], [{"station": [3.5, 0.5]}])

    def test_absent_or_broken_data_is_refused(self):
        command = ("bench", self.write("suite.json", suite({"data": "barn"})), "--out", "out")
        self.assert_refused(command, "--data")
        self.assert_refused((*command, "--data", "data"), "data/barn/path_lengths.csv")
        self.write("data/barn/path_lengths.csv", "world,length\n0,10\n6,far\n")
        self.assert_refused((*command, "--data", "data"), 'line 3: "far" is not a number')

    @needs_shared
    def test_the_shipped_suites_read_the_real_sets(self):
        result = self.orderly("check", "barn", "barn_tuning", "mrpb", "movingai",
                              "--data", SHARED / "data")
        self.assertEqual((result.stdout.count(": ok"), result.stderr), (4, ""))
