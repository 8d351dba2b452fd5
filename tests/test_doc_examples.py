"""Follows pages of the manual in an empty folder.

A fenced block after "`NAME`:" is saved as that file. Any other `sh` block is run, and a `text`
block is part of what the last one printed.
"""

import json
import os
import re
from pathlib import Path
from xml.etree import ElementTree

from command import ORDERLY, ROOT, CommandTest

BLOCK = re.compile(r"(?:`([\w./]+)`:\n\n)?^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)


class Pages(CommandTest):
    def follow(self, page):
        environment = {**os.environ, "PATH": f"{Path(ORDERLY).parent}:{os.environ['PATH']}"}
        printed = ""
        for name, kind, body in BLOCK.findall((ROOT / "docs" / page).read_text(encoding="utf-8")):
            if name:
                self.write(name, body)
            elif kind == "sh":
                result = self.orderly("-ec", body, program="sh", env=environment)
                printed = result.stdout + result.stderr
            else:
                self.assertIn(body.strip(), printed)
        return printed

    def test_ros(self):
        self.assertIn('"max_speed": 0.4', self.follow("ros.md"))
        self.assertEqual((self.folder / "round.mcap").read_bytes()[-8:], b"\x89MCAP0\r\n")

    def test_ci(self):
        self.assertIn("steps match the recording", self.follow("ci.md"))
        cases = ElementTree.parse(self.folder / "results/night.xml").iter("testcase")
        self.assertEqual([case.get("name") for case in cases if case.find("failure") is not None],
                         ["task.drugs.ended_at"])
        self.assertLessEqual({"night.png", "night.jsonl", "night.mcap"}, set(self.files()))

    def test_schemas(self):
        self.assertIn("night.json: ok", self.follow("schemas.md"))
        self.assertIn("cases", json.loads(self.read("suite.schema.json"))["required"])
