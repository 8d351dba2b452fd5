"""Runs orderly bench and reads what it wrote."""

import csv
import io
import json

from command import ROOM, CommandTest

PAIR = {"from": [2, 2, 0], "to": [4, 2]}


def room_case(**changes):
    return {"name": "room", "map": ROOM, "pairs": [PAIR], **changes}


def suite(*cases, **changes):
    return {"format": 1, "cases": list(cases) or [room_case()], **changes}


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
