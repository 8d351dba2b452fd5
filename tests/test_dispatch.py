"""Which robot gets which task."""

import itertools
import math
import random

from hall import HallTest, deliver, hall, move

POLICIES = ("nearest", "earliest", "batch")

# Two corridors side by side, which join only at the east end.
HAIRPIN = [[0, 0, 20, 2], [0, 2.2, 20, 4.2], [18, 0, 20, 4.2]]


def hairpin(*more_rooms):
    return {"rooms": HAIRPIN + list(more_rooms), "resolution": 0.1}


class TravelTime(HallTest):
    def chosen(self, scenario):
        self.play(scenario, "--set", "duration=0.1", status=1)
        return self.task["t"]["robot"]

    def test_a_robot_behind_a_wall_is_not_near(self):
        self.play(hall({"behind": [2, 1], "along": [14, 3.2, 3.14]}, [move("t", [2, 3.2])],
                       map=hairpin()))
        task = self.task["t"]
        self.assertEqual((task["robot"], task["why"]), ("along", "nearest"))
        self.assertRegex(task["explanation"], r"^along was the nearest.*behind, 3\d s\.$")
        chosen, = self.events("task_assigned", robot="along", other="behind", reason="nearest")
        self.assertAlmostEqual(chosen["seconds"] / task["ended_at"], 1, delta=0.15)

    def test_a_gap_counts_only_for_robots_that_fit(self):
        for radius, winner in ((0.27, "behind"), (0.42, "along")):
            robots = {"behind": {"pose": [2, 1], "radius": radius}, "along": [14, 3.2]}
            self.assertEqual(winner, self.chosen(
                hall(robots, [move("t", [2, 3.2])], map=hairpin([3, 1, 3.8, 3]))))

    def test_doors_count_by_who_can_open_them(self):
        door = {"hinge": [3, 2.1], "width": 1, "yaw": 0, "swing": "ccw"}
        for kind, winner in (("automatic", "behind"), ("manual", "along")):
            self.assertEqual(winner, self.chosen(
                hall({"behind": [2, 1], "along": [14, 3.2]}, [move("t", [1, 3.2])],
                     map=hairpin([3, 1, 4, 3]), doors=[{**door, "kind": kind}])))

    def test_zones_and_top_speeds_count(self):
        robots, tasks = {"west": [10, 1], "east": [24, 1]}, [move("t", [15, 1])]
        self.assertEqual(self.chosen(hall(robots, tasks)), "west")
        for zone in ({"max_speed": 0.2}, {"keep_out": True}):
            zones = [{"polygon": [[12, 0], [14, 0], [14, 5], [12, 5]], **zone}]
            self.assertEqual(self.chosen(hall(robots, tasks, zones=zones)), "east")
        robots["east"] = {"pose": [24, 1], "max_speed": 3}
        self.assertEqual(self.chosen(hall(robots, tasks)), "east")

    def test_a_teams_lifters_are_chosen_by_it_too(self):
        places = {"behind": [2, 1], "near": [7, 3.2], "along": [12, 3.2]}
        self.play(hall({name: {"pose": pose, "model": "triorb"} for name, pose in places.items()},
                       [{"id": "t", "type": "carry", "from": [3, 3.2, 0], "to": [9, 3.2, 0]}],
                       map=hairpin(), duration=0.1), status=1)
        self.assertEqual(set(self.task["t"]["carriers"]), {"near", "along"})

    def test_another_floor_is_as_far_as_its_lift(self):
        for ride, winner in ((2, "below"), (40, "above")):
            scenario = hall({"below": [4, 2], "above": [38, 2, "up"]}, [move("t", [4, 2, "up"])],
                            length=40)
            shaft = [[2, -2.2, 4, -0.2], [2.4, -1, 3.6, 1]]
            floor = {"rooms": scenario.pop("map")["rooms"] + shaft}
            scenario["floors"] = [{"name": name, "map": floor} for name in ("down", "up")]
            scenario["lifts"] = [{"pose": [3, -1.2, math.pi / 2], "size": [2, 2], "door_time": 1,
                                  "travel_time": ride}]
            self.assertEqual(self.chosen(scenario), winner)


class Abilities(HallTest):
    def test_a_task_goes_to_a_robot_that_has_what_it_needs(self):
        robots = {"plain": {"pose": [2, 3], "payload": 10},
                  "arm": {"pose": [9, 1], "model": "pr2", "payload": 5},
                  "lifter": {"pose": [9, 5], "model": "triorb", "payload": 5},
                  "big": {"pose": [12, 3], "model": "ridgeback"}}
        for keys, winner in (({}, "plain"), ({"needs": "arm"}, "arm"), ({"mass": 11}, "big"),
                             ({"needs": ["lifter"]}, "lifter"), ({"size": [0.7, 0.9]}, "big")):
            self.play(hall(robots, [deliver("t", [3, 3], [4, 3], **keys)], duration=0.1), status=1)
            self.assertEqual(self.task["t"]["robot"], winner)

    def test_a_task_that_no_robot_can_do_fails_at_once_and_holds_nothing_up(self):
        tasks = [move("any", [4, 3], needs="arm", priority=9), move("fine", [4, 3]),
                 deliver("named", [3, 3], [4, 3], mass=20, robot="a"), move("wall", [50, 3])]
        for policy in POLICIES:
            self.play(hall({"a": {"pose": [2, 3], "payload": 10}}, tasks,
                           dispatch={"policy": policy}), status=1)
            self.assertEqual({name: task["reason"] for name, task in self.task.items()},
                             {"any": "no_capable_robot", "named": "no_capable_robot",
                              "fine": None, "wall": "no_path"})
            self.assertEqual(self.task["any"]["ended_at"], 0)
            self.assertEqual(self.task["fine"]["status"], "done")

    def test_a_door_found_locked_sends_the_task_to_a_robot_beyond_it(self):
        door = {"hinge": [10.1, 2], "width": 1, "yaw": math.pi / 2, "swing": "cw",
                "kind": "automatic", "latch": "locked"}
        rooms = {"rooms": [[0, 0, 10, 6], [9, 2, 11, 3], [10.2, 0, 30, 6]], "resolution": 0.1}
        scenario = hall({"a": [7, 2.5], "b": [2, 5], "c": [28, 3]}, [move("t", [13, 2.5])],
                        map=rooms, doors=[door])
        self.play(scenario)
        self.assertEqual([event["robot"] for event in self.events("task_started")], ["a", "c"])
        self.play(scenario, "--set", "robots.c.pose=[2, 1]", status=1)
        self.assertEqual([event["robot"] for event in self.events("task_started")], ["a"])
        self.assertEqual((self.task["t"]["robot"], self.task["t"]["reason"]), ("a", "door_locked"))

    def test_a_task_waits_for_the_only_robot_that_fits(self):
        scenario = hall({"slim": [2, 3], "wide": {"pose": [9, 3], "radius": 0.5}},
                        [move("first", [4, 3], robot="slim", priority=6), move("nook", [10, 8])])
        scenario["map"]["rooms"] += [[9.6, 6, 10.4, 7], [8, 7, 12, 10]]
        self.play(scenario)
        self.assertEqual(self.task["nook"]["robot"], "slim")
        self.assertEqual(self.events("task_declined"), [])


class Policies(HallTest):
    def test_earliest_waits_for_a_robot_that_is_nearly_done(self):
        scenario = hall({"near": [2, 3], "far": [28, 3]},
                        [move("first", [5, 3], robot="near"), move("t", [6, 3], at=1)])
        for policy, winner in zip(POLICIES, ("far", "near", "near")):
            self.play(scenario, "--set", f"dispatch.policy={policy}")
            self.assertEqual(self.task["t"]["robot"], winner)

    def test_earliest_gives_up_on_a_robot_that_is_held_up(self):
        self.play(hall({"near": [2, 3], "far": [28, 3]},
                       [move("first", [5, 3], robot="near"), move("t", [6, 3], at=1)],
                       dispatch={"policy": "earliest"},
                       commands=[{"at": 1.5, "do": "drive", "robot": "near", "twist": [0, 0, 0],
                                  "for": 100}]))
        self.assertEqual(self.task["t"]["robot"], "far")
        self.assertTrue(10 < self.task["t"]["started_at"] < 30)

    def test_a_batch_is_as_short_as_any_matching(self):
        gains = []
        for seed in range(6):
            rng = random.Random(seed)
            places = [[x, rng.uniform(1, 5)] for x in rng.sample(range(2, 58, 2), 10)]
            robots = {f"r{i}": place for i, place in enumerate(places[:5])}
            goals = places[5:]
            lengths = {}
            for policy in ("nearest", "batch"):
                self.play(hall(robots, [move(f"t{i}", goal) for i, goal in enumerate(goals)],
                               length=60, duration=0.1, dispatch={"policy": policy}), status=1)
                lengths[policy] = sum(math.dist(robots[self.task[f"t{i}"]["robot"]], goal)
                                      for i, goal in enumerate(goals))
            best = min(sum(map(math.dist, order, goals))
                       for order in itertools.permutations(robots.values()))
            self.assertLess(lengths["batch"], 1.03 * best)
            gains.append(lengths["nearest"] - lengths["batch"])
        self.assertGreater(max(gains), 5)

    def test_priority_comes_first_and_then_the_deadline(self):
        tasks = [move("near", [3, 3]), move("due", [9, 3], deadline=14),
                 move("high", [8, 3], priority=6)]
        for policy in POLICIES:
            self.play(hall({"a": [2, 3]}, tasks, dispatch={"policy": policy}))
            self.assertEqual([event["task"] for event in self.events("task_started")],
                             ["high", "due", "near"])

    def test_a_robots_own_queue_heeds_neither_deadlines_nor_age(self):
        tasks = [move("busy", [2, 3], type="wait", wait=20, priority=9),
                 move("first", [3, 3]), move("due", [4, 3], deadline=25),
                 move("high", [5, 3], priority=6, at=19)]
        self.play(hall({"a": [2, 3]}, [{**task, "robot": "a"} for task in tasks],
                       dispatch={"ageing": 5}))
        self.assertEqual([event["task"] for event in self.events("task_started")],
                         ["busy", "high", "first", "due"])

    def test_a_further_robot_is_sent_if_only_it_can_meet_the_deadline(self):
        robots = {"slow": {"pose": [2, 3], "max_speed": 0.3}, "fast": [9, 1]}
        self.play(hall(robots, [deliver("t", [3, 3], [20, 3], deadline=40)]))
        task = self.task["t"]
        self.assertEqual((task["robot"], task["why"], task["late"]), ("fast", "in_time", False))

    def test_a_stream_of_higher_tasks_starves_no_one(self):
        stream = [move(f"s{i}", [2, 3], type="wait", wait=4, at=3 * i, priority=6)
                  for i in range(30)]
        for policy in POLICIES:
            self.play(hall({"a": [2, 3]}, [move("low", [12, 3], priority=4)] + stream,
                           dispatch={"policy": policy, "ageing": 10, "interval": 1}))
            self.assertTrue(20 <= self.task["low"]["started_at"] < 60, self.task["low"])


class Interruptions(HallTest):
    def stalled(self, at, seconds=100, **keys):
        return self.play(hall({"a": [2, 3], "b": [20, 5]},
                              [deliver("t", [6, 3], [12, 1], load=2, **keys)],
                              commands=[{"at": at, "do": "stall", "robot": "a", "for": seconds}]))

    def test_a_stalled_robots_task_goes_to_another(self):
        self.assertEqual(self.stalled(1)["dispatch"]["reassignments"], 1)
        self.assertEqual(self.task["t"]["robot"], "b")
        self.assertEqual(self.events("task_reassigned", robot="a", reason="stalled")[0]["t"], 21)

    def test_a_load_a_named_task_and_a_short_stall_stay(self):
        for at, seconds, keys in ((9, 50, {}), (1, 50, {"robot": "a"}), (1, 15, {})):
            self.assertEqual(self.stalled(at, seconds, **keys)["dispatch"]["reassignments"], 0)
            self.assertEqual(self.task["t"]["robot"], "a")

    def with_urgent(self, at, *arguments, commands=(), **keys):
        tasks = [deliver("slow", [6, 3], [20, 3], load=3, mass=8),
                 deliver("urgent", [8, 1], [4, 1], priority=9, at=at, **keys)]
        return self.play(hall({"a": {"pose": [2, 3], "payload": 10}}, tasks, commands=commands,
                              dispatch={"preempt": True}), *arguments)

    def test_urgent_work_pauses_a_task_which_then_goes_on(self):
        for policy, (at, keys) in zip(POLICIES, ((2, {}), (12, {}), (2, {"robot": "a"}))):
            report = self.with_urgent(at, "--set", f"dispatch.policy={policy}", **keys)
            self.assertEqual(report["dispatch"]["preemptions"], 1)
            self.assertEqual((self.task["urgent"]["started_at"], self.task["urgent"]["why"]),
                             (at, "preempted"))
            story = self.story("slow")
            self.assertEqual(story[story.index("paused") + 1], "resumed")
            self.assertEqual(story.count("loaded"), 1)
            self.assertGreater(self.events("task_resumed")[0]["t"], self.task["urgent"]["ended_at"])

    def test_nothing_is_paused_unless_asked_for_or_if_both_loads_do_not_fit(self):
        for report in (self.with_urgent(2, "--set", "dispatch.preempt=false"),
                       self.with_urgent(12, mass=5)):
            self.assertEqual(report["dispatch"]["preemptions"], 0)

    def test_loading_is_finished_first(self):
        self.with_urgent(6)
        self.assertGreaterEqual(self.task["urgent"]["started_at"], self.task["slow"]["loaded_at"])

    def test_a_task_paused_by_hand_as_well_waits_to_be_resumed(self):
        self.with_urgent(2, commands=[{"at": 3, "do": "pause", "task": "slow"},
                                      {"at": 50, "do": "resume", "task": "slow"}])
        self.assertEqual([event["t"] for event in self.events("task_resumed")], [50])

    def test_a_paused_task_goes_to_the_next_free_robot(self):
        tasks = [move("slow", [14, 3]), move("other", [25, 5], robot="b"),
                 move("urgent", [3, 1], priority=9, at=1, type="wait", wait=60)]
        self.play(hall({"a": [2, 3], "b": [20, 5]}, tasks, dispatch={"preempt": True}))
        self.assertEqual(self.doers(), {"slow": "b", "other": "b", "urgent": "a"})
        self.assertLess(self.task["slow"]["ended_at"], 30)


class Fleet(HallTest):
    ROW = [{"name": "bay", "pose": [2, 1, 1.5], "count": 3, "step": [1.5, 0]}]

    def test_a_fleet_starts_on_free_parking_places_and_then_chargers(self):
        self.play(hall({"own": [3.5, 1]}, parking=self.ROW, chargers=[[9, 1]],
                       fleet=[{"count": 2, "name": "tug"}, {"count": 1, "model": "jackal"}]))
        self.assertEqual({name: robot["pose"][0] for name, robot in self.robot.items()},
                         {"own": 3.5, "tug_1": 2, "tug_2": 5, "robot_4": 9})

    def test_bad_keys_are_explained(self):
        for changes, parts in (
                ({"fleet": {"count": 4}}, ("fleet", "room for only 3 of these 4")),
                ({"fleet": {"model": "pmb2"}}, ('"count" is missing',)),
                ({"fleet": {"count": 1, "pose": [1, 1]}}, ('"pose" does not belong',)),
                ({"chargers": [[40, 1]]}, ("chargers[0]", "in a wall or off the map")),
                ({"chargers": [[2, 1]]}, ("parking[0]", '"bay_1" is where "charger_1" is')),
                ({"chargers": [{"pose": [9, 1], "count": 2}]}, ('"step" is missing',)),
                ({"chargers": [{"pose": [9, 1], "power": 30}],
                  "fleet": {"count": 1, "battery": True}}, ("would never charge",)),
                ({"fleet": {"count": 1, "battery": 80}}, ("fleet.battery", "0 to 1")),
                ({"dispatch": {"policy": "bach"}}, ('did you mean "batch"',)),
                ({"tasks": [move("t", [1, 1], needs="arms")]}, ('did you mean "arm"',))):
            self.refuse(hall({}, parking=self.ROW, **changes), *parts)
