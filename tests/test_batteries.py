"""Batteries, chargers and parking."""

import math

from hall import HallTest, deliver, hall, move

CHARGER = {"name": "plug", "pose": [2, 1], "power": 720}


def powered(pose, **battery):
    """Idle, a full one lasts 180 s; the charger fills it in about 10."""
    return {"pose": pose, "battery": {"capacity": 2, **battery}}


def lasting(seconds):
    return {"duration": seconds, "demand": {}}


class Drain(HallTest):
    def test_it_is_idling_and_mass_by_distance(self):
        used = {}
        for mass in (1, 101):
            report = self.play(hall({"a": powered([2, 3], capacity=10)},
                                    [deliver("t", [2, 3], [22, 3], mass=mass)]))
            battery, metres = self.robot["a"]["battery"], self.robot["a"]["distance"]
            used[mass] = battery["used_wh"]
            self.assertAlmostEqual(used[mass] * 3600 / (40 * report["sim_time"] +
                                                        (52 + mass) * metres), 1, delta=0.01)
            self.assertAlmostEqual(battery["charge"], 1 - used[mass] / 10, places=5)
        self.assertGreater(used[101], 1.9 * used[1])

    def test_a_flat_robot_stops_for_good_and_fails_the_run(self):
        report = self.play(hall({"a": powered([2, 3], charge=0.1)}, **lasting(30)), status=1)
        self.assertEqual([check["path"] for check in report["checks"] if not check["passed"]],
                         ["flat_batteries"])
        self.assertAlmostEqual(self.events("battery_flat")[0]["t"], 18, delta=0.11)
        self.assertEqual(self.robot["a"]["state"], "STALLED")

    def test_a_flat_robots_work_moves_if_it_can_and_fails_if_not(self):
        tasks = [move("any", [8, 3]), move("own", [9, 3], robot="a", priority=1)]
        self.play(hall({"a": powered([2, 3], charge=0.3), "b": [20, 5]}, tasks,
                       dispatch={"reassign_after": 1000},
                       commands=[{"at": 1, "do": "stall", "robot": "a", "for": 200}]), status=1)
        self.assertEqual((self.task["any"]["robot"], self.task["any"]["status"]), ("b", "done"))
        self.assertEqual(self.task["own"]["reason"], "battery_flat")

    def test_no_one_waits_for_ever_behind_a_flat_robot(self):
        scenario = hall({"a": powered([10, 0.5], charge=0), "b": [2, 0.5]},
                        [move("t", [20, 0.5], at=1)], map={"rooms": [[0, 0, 22, 1]]})
        self.play(scenario, "--set", "robots.b.navigation.patience=10", status=1)
        self.assertEqual((self.task["t"]["robot"], self.task["t"]["reason"]), ("b", "blocked"))


class Charging(HallTest):
    def test_a_robot_takes_no_task_that_it_cannot_finish(self):
        for policy in ("nearest", "earliest", "batch"):
            self.play(hall({"near": powered([4, 3], charge=0.5, top_up=0), "far": [28, 5]},
                           [deliver("t", [5, 3], [18, 3])], chargers=[CHARGER],
                           dispatch={"policy": policy}))
            self.assertEqual(self.task["t"]["robot"], "far")
            self.assertIn("1 short of charge", self.task["t"]["explanation"])

    def test_it_charges_first_for_a_long_task_and_is_not_lured_away_by_short_ones(self):
        short = [move(f"s{i}", [3 + i % 2, 3], priority=1) for i in range(3)]
        for policy, keys in (("nearest", {}), ("batch", {}), ("earliest", {"robot": "a"})):
            report = self.play(hall({"a": powered([4, 3], charge=0.5, top_up=0)},
                                    [move("long", [18, 3], **keys)] + short, chargers=[CHARGER],
                                    dispatch={"policy": policy}))
            self.assertEqual(self.events("to_charger")[0]["reason"], "for_task")
            self.assertEqual(self.events("task_started")[0]["task"], "long")
            self.assertGreater(self.robot["a"]["battery"]["lowest"], 0.1)
            self.assertEqual((report["tasks"]["done"], len(self.task)), (4, 4))

    def test_it_moves_on_to_the_charger_from_which_the_task_can_be_done(self):
        self.play(hall({"a": powered([2, 1])}, [move("t", [62, 3])], length=64,
                       chargers=[CHARGER, {"name": "east", "pose": [47, 1], "power": 720}]))
        self.assertEqual([event["to"] for event in self.events("charging")], ["plug", "east"])

    def test_a_task_beyond_any_charge_fails_with_a_reason(self):
        for chargers, charge, goal, reason in (([CHARGER], 1, 29, "out_of_range"),
                                               ([], 0.2, 12, "no_charger")):
            self.play(hall({"a": powered([2, 3], charge=charge)}, [move("t", [goal, 3])],
                           chargers=chargers), status=1)
            self.assertEqual((self.task["t"]["reason"], self.task["t"]["started_at"]),
                             (reason, None))

    def test_one_that_starts_under_its_reserve_still_goes(self):
        self.play(hall({"a": powered([5, 1], charge=0.08)}, chargers=[CHARGER], **lasting(30)))
        battery = self.robot["a"]["battery"]
        self.assertEqual((self.robot["a"]["state"], battery["charge"]), ("CHARGING", 1))
        self.assertAlmostEqual(battery["charged_wh"] - battery["used_wh"], 2 * 0.92, places=4)

    def test_after_a_delay_it_takes_its_load_to_a_charger_and_then_delivers_it(self):
        self.play(hall({"a": powered([3, 3]), "b": [28, 5]}, [deliver("t", [4, 3], [15, 3])],
                       chargers=[CHARGER],
                       commands=[{"at": 4, "do": "stall", "robot": "a", "for": 145}]))
        self.assertEqual(len(self.events("battery_low", robot="a")), 1)
        self.assertEqual(len(self.events("task_put_off", robot="a", reason="low_battery")), 1)
        self.assertEqual((self.task["t"]["robot"], self.story("t").count("loaded")), ("a", 1))

    def test_one_charger_keeps_four_robots_alive(self):
        robots = {name: powered([4 + i, 3], capacity=6, charge=0.2)
                  for i, name in enumerate("abcd")}
        for changes in ({"parking": [{"pose": [4, 5], "count": 4, "step": [1.2, 0]}]},
                        {"traffic": "none"}):
            self.play(hall(robots, chargers=[CHARGER], **lasting(250), **changes))
            self.assertTrue(all(robot["battery"]["charge"] > 0.3 for robot in self.robot.values()))
            on_it = set()
            for event in self.events("state"):
                (on_it.add if event["to"] == "CHARGING" else on_it.discard)(event["robot"])
                self.assertLessEqual(len(on_it), 1)

    def test_low_robots_do_not_turn_each_other_off_a_charger_for_ever(self):
        robots = {name: powered([4 + 2 * i, 5], capacity=8, charge=0.25)
                  for i, name in enumerate("abcd")}
        tasks = [deliver(f"t{i}", [20, 2 + i], [4, 3]) for i in range(3)]
        self.play(hall(robots, tasks, chargers=[{**CHARGER, "power": 500}], duration=600))

    def test_a_blocked_charger_is_given_up_for_another(self):
        self.play(hall({"a": powered([5, 1], capacity=20, charge=0.25)},
                       chargers=[CHARGER, {"name": "spare", "pose": [12, 1]}],
                       obstacles=[{"circle": [2, 1, 0.5]}], **lasting(120)))
        self.assertEqual([event["to"] for event in self.events("berth_failed")], ["plug"])
        self.assertEqual([event["to"] for event in self.events("charging")], ["spare"])

    def test_a_team_starts_once_all_its_members_have_charged(self):
        robots = {name: {**powered(pose, capacity=6, charge=charge), "model": "triorb"}
                  for name, pose, charge in (("a", [6, 2], 0.2), ("b", [6, 4], 1))}
        task = {"id": "bed", "type": "carry", "from": [9, 3, 0], "to": [14, 3, 0]}
        self.play(hall(robots, [task], chargers=[CHARGER], parking=[[4, 5]], step=0.025))
        self.assertGreater(self.task["bed"]["started_at"],
                           self.events("charging", robot="a")[0]["t"])

    def test_a_flat_carrier_ends_its_teams_task(self):
        robots = {name: {**powered(pose, capacity=6, charge=charge), "model": "triorb"}
                  for name, pose, charge in (("a", [5, 3], 0.5), ("b", [6.2, 3], 1))}
        self.play(hall(robots, [{"id": "bed", "type": "carry", "to": [12, 3, 0]}], step=0.025,
                       carrying={"timeout": 1000},
                       commands=[{"at": 3, "do": "stall", "robot": "a", "for": 390}]),
                  "--set", "robots.*.battery.idle=60", status=1)
        self.assertEqual(self.task["bed"]["reason"], "battery_flat")


class Parking(HallTest):
    def test_idle_robots_park_one_to_a_place_and_that_is_no_task(self):
        places = [[2, 1, 1.57], [28, 1, 1.57], [4, 1, 1.57]]
        report = self.play(hall({"a": [6, 3], "b": [8, 3]}, [move("t", [10, 4])], parking=places,
                                **lasting(30)))
        self.assertEqual(list(report["task"]), ["t"])
        for name, place in (("a", places[2]), ("b", places[0])):
            self.assertEqual(self.robot[name]["state"], "PARKED")
            self.assertLess(math.dist(self.robot[name]["pose"], place), 0.3)

    def test_a_parked_robot_makes_way_and_comes_back(self):
        self.play(hall({"a": [4, 3], "b": [10, 3]},
                       [move("visit", [4, 3], robot="b"), move("leave", [12, 3], robot="b")],
                       parking=[[4, 3]], **lasting(45)))
        self.assertEqual(len(self.events("parked", robot="a")), 2)
        self.assertEqual(self.robot["a"]["state"], "PARKED")
