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

    def test_corridor_swap(self):
        self.assert_passes("corridor_swap")

    def test_dead_end(self):
        self.assert_passes("dead_end")

    def test_the_manners_hold_with_reservation_too(self):
        for name in "head_on", "crossing":
            self.orderly("run", SHARED / "cases" / f"{name}.json", "--set", "traffic=reserve")

    def test_stage_wander_100(self):
        self.assert_passes("stage_wander_100")

    def test_stage_wander_1000(self):
        self.assert_passes("stage_wander_1000")
