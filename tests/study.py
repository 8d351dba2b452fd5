"""Runs orderly bench and reads what it wrote."""

import csv
import io
import json

from command import ROOM, ROOT, CommandTest

PAIR = {"from": [2, 2, 0], "to": [4, 2]}


def room_case(**changes):
    return {"name": "room", "map": ROOM, "pairs": [PAIR], **changes}


def suite(*cases, **changes):
    return {"format": 1, "cases": list(cases) or [room_case()], **changes}


def tiny_fleet_size(**service):
    """The shipped suite, on a floor where a trip takes seconds. One robot is far too few."""
    shipped = json.loads((ROOT / "bench/suites/fleet_size.json").read_text())
    flows = [{"name": name, "from": start, "to": end, "rate": 110, "load": 10, "priority": priority}
             for name, start, end, priority in [("up", "a", "b", 7), ("down", "c", "d", 3)]]
    shipped["cases"][0]["scenario"] = {
        "map": {**ROOM, "resolution": 0.1}, "demand": {"flows": flows},
        "stations": {"a": [3, 1], "b": [8, 1], "c": [8, 3], "d": [3, 3]},
        "parking": [[1, 0.7, 0], [1, 2, 0], [1, 3.3, 0]],
        "fleet": {"count": 1, "lidar": {"beams": 16}}}
    shipped["cases"][0]["set"].update({"duration": 200, "demand.until": 200})
    return {**shipped, "sweep": {**shipped["sweep"], "fleet.count": [1, 3]}, "seeds": 2,
            "service": {"share": 0.75, "within": 50, **service}}


def without_clock(rows):
    return [{key: value for key, value in row.items() if not key.startswith("clock_")}
            for row in rows]


class StudyTest(CommandTest):
    def rows(self, out="out"):
        return list(csv.DictReader(io.StringIO(self.read(f"{out}/results.csv"))))

    def bench(self, content, *arguments, out="out"):
        self.orderly("bench", self.write("suite.json", content), "--out", out, *arguments)
        return self.rows(out)

    def scenario_of(self, row, out="out"):
        return json.loads(self.read(f"{out}/{row['scenario']}"))

    def assert_repeats(self, row, out="out"):
        """The row's scenario file gives the row's hash."""
        process = self.start("run", f"{out}/{row['scenario']}", "--report", "-")
        self.assertEqual(json.loads(process.communicate()[0])["hash"], row["hash"])
