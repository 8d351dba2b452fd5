"""Doors as the command shows them: in its errors, its trace and its recordings."""

import csv
import math

from command import SHARED, CommandTest, json_lines, needs_shared

ROOMS = [[0, 0, 5, 5], [5, 1.9, 5.15, 3.1], [5.15, 0, 10, 5]]
DOOR = {"name": "ward", "hinge": [5.12, 1.92], "width": 1.16, "yaw": 1.5708, "swing": "cw"}

# Each joint's offset along x, and its axis.
JOINTS = [(0, 2), (0.1, 1), (0, 0), (0.4, 1), (0, 0), (0.321, 1), (0, 0)]


def two_rooms(start=(8, 2, 0), goal=(2, 2), **door):
    return {"map": {"rooms": ROOMS}, "duration": 120, "doors": [{**DOOR, **door}],
            "robots": [{"name": "pia", "model": "pr2", "pose": start}],
            "tasks": [{"station": goal}]}


def turned(point, axis, angle):
    a, b = (axis + 1) % 3, (axis + 2) % 3
    result = list(point)
    result[a] = point[a] * math.cos(angle) - point[b] * math.sin(angle)
    result[b] = point[a] * math.sin(angle) + point[b] * math.cos(angle)
    return result


def pose_of(row):
    return [float(row[key]) for key in ("x", "y", "yaw")]


def tool_point(robot, hand):
    lift, *angles = map(float, hand["joints"].split())
    point = [0.18, 0, 0]
    for (offset, axis), angle in reversed(list(zip(JOINTS, angles, strict=True))):
        point = turned(point, axis, angle)
        point[0] += offset
    side = 0.188 if hand["state"].startswith("left") else -0.188
    x, y, yaw = pose_of(robot)
    point = turned([point[0] - 0.05, point[1] + side, point[2] + 0.7907 + lift], 2, yaw)
    return point[0] + x, point[1] + y, point[2]


class Doors(CommandTest):
    def test_an_impossible_door_is_refused_by_its_field(self):
        cases = {"width": [{"width": 0}, {"width": 2}],
                 "hinge": [{"hinge": [50, 2]}, {"hinge": [5.12]}],
                 "yaw": [{"yaw": -1.5708}],
                 "swing": [{"swing": "left"}, {"hinge": [6, 0.05], "yaw": 0}],
                 "kind": [{"kind": "sliding"}], "latch": [{"latch": "ajar"}],
                 "handle_turn": [{"handle_turn": 0}], "handle_height": [{"handle_height": 2}]}
        for field, changes in cases.items():
            for change in changes:
                with self.subTest(change):
                    self.assert_refused(["check", self.write("s.json", two_rooms(**change))],
                                        f"s.json: doors[0].{field}: ")

    def test_what_clashes_with_a_door_is_refused(self):
        twice = {**two_rooms(), "doors": [DOOR, {**DOOR, "name": "again"}]}
        misnamed = {**two_rooms(), "commands": [{"do": "lock", "door": "wart"}]}
        on_leaf = {**two_rooms(), "people": [{"route": [[5.1, 2.5], [1, 1]]}]}
        for scenario, *parts in [(twice, "doors[1].hinge", '"ward"'),
                                 (on_leaf, "people[0].route[0]", '"ward"'),
                                 (two_rooms(start=(5.2, 2.5, 0)), "robots[0].pose", '"ward"'),
                                 (misnamed, "commands[0].door", '"ward"?')]:
            self.assert_refused(["check", self.write("s.json", scenario)], *parts)

    def test_the_trace_has_the_leaf_follow_a_hand_that_the_joints_put_there(self):
        trace = self.run_scenario(two_rooms(closer=True), "--trace", "-").stdout
        moments = {}
        for row in csv.DictReader(trace.splitlines()):
            moments.setdefault(row["t"], {}).setdefault(row["kind"], []).append(row)
        latches, hands, last_yaw = [], set(), DOOR["yaw"]
        for rows in moments.values():
            door, = rows["door"]
            x, y, yaw = pose_of(door)
            self.assertEqual([x, y], DOOR["hinge"])
            latches += [door["state"]] * (latches[-1:] != [door["state"]])
            held = False
            for hand in rows.get("hand", []):
                hands.add(hand["state"])
                *place, height = tool_point(rows["robot"][0], hand)
                self.assertLess(math.dist(place, pose_of(hand)[:2]), 0.001)
                if hand["state"].endswith(":holding"):
                    held = True
                    handle = (x + 1.03 * math.cos(yaw), y + 1.03 * math.sin(yaw))
                    self.assertAlmostEqual(math.dist(place, handle), 0.08, delta=0.012)
                    self.assertAlmostEqual(height, 0.98, delta=0.021)
            self.assertTrue(held or abs(yaw - last_yaw) < 0.002)
            last_yaw = yaw
        self.assertEqual(latches, ["LATCHED", "UNLATCHED", "LATCHED"])
        self.assertEqual(hands, {"left:open", "left:holding", "right:open", "right:holding"})

    def test_doors_work_on_a_turned_map(self):
        def cell(x, y):
            return "." if any(a < x < c and b < y < d for a, b, c, d in ROOMS) else "#"

        def placed(x, y):
            x, y, _ = turned([x, y, 0], 2, 2.3)
            return [x + 30, y - 7]

        rows = ["".join(cell((x + 0.5) / 20, (y + 0.5) / 20) for x in range(200))
                for y in reversed(range(100))]
        for kind in "manual", "automatic":
            scenario = two_rooms(placed(8, 2), placed(2, 2), kind=kind, hinge=placed(5.12, 1.92),
                                 yaw=1.5708 + 2.3, shut_behind=True)
            scenario["map"] = self.write_map("m", rows, 0.05, (30, -7, 2.3))
            events = json_lines(self.run_scenario(scenario, "--events", "-").stdout)
            self.assertEqual([e["event"] for e in events if "door" in e and "robot" not in e],
                             ["door_opening", "door_shut"])

    def test_a_run_with_doors_replays_and_is_the_same_on_two_threads(self):
        run = ["run", "doors", "--set", "duration=40", "--set", "expect={}"]
        self.orderly(*run, "--threads", 2, "--record", "two.jsonl")
        self.orderly("replay", "two.jsonl")

    @needs_shared
    def test_door_push(self):
        for traffic in "none", "rules", "reserve":
            self.orderly("run", SHARED / "cases" / "door_push.json", "--set", f"traffic={traffic}")
