"""Whole runs on real floors, read in place from ../shared. Each holds its own `expect`."""

from command import SHARED, CommandTest, needs_shared


@needs_shared
class Cases(CommandTest):
    def assert_passes(self, name):
        self.orderly("run", SHARED / "cases" / f"{name}.json")

    def test_aws_three_robots(self):
        self.assert_passes("aws_three_robots")

    def test_head_on(self):
        self.assert_passes("head_on")

    def test_crossing(self):
        self.assert_passes("crossing")

    def test_stage_wander_100(self):
        self.assert_passes("stage_wander_100")

    def test_stage_wander_1000(self):
        self.assert_passes("stage_wander_1000")
