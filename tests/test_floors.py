"""Floors, lifts and the alarm, from outside."""

import csv
import math
import sys

from command import ORDERLY, ROOT, CommandTest, json_lines

sys.path.append(str(ROOT / "bench"))
import lifts as soak  # noqa: E402

NORTH = math.pi / 2


def lift(name="a", x=2, **changes):
    return {"name": name, "pose": [x, -1.3, NORTH], "size": [2.2, 1.6], "door_time": 1,
            "travel_time": 4, **changes}


def storey(number, shafts=(2,), hall=(0, 0, 9, 4)):
    rooms = [list(hall)]
    for x in shafts:
        rooms += [[x - 0.8, -2.4, x + 0.8, -0.2], [x - 0.55, -0.2, x + 0.55, 0]]
    return {"name": f"f{number}", "map": {"rooms": rooms}, "stations": {f"hall_{number}": [8, 3]}}


def tower(**changes):
    """Two floors with different origins, and one lift."""
    return {"floors": [storey(0), storey(1, hall=(-1.5, 0, 9, 5))], "lifts": [lift()],
            "duration": 400, "robots": fleet(1), **changes}


def fleet(count, **changes):
    return [{"name": f"r{i}", "pose": [3 + 1.2 * i, 2.5, math.pi], **changes} for i in range(count)]


def going_up(count, **changes):
    tasks = [{"id": f"t{i}", "robot": f"r{i}", "station": [8, 0.8 + 1.1 * i, "f1"]}
             for i in range(count)]
    return tower(**{"robots": fleet(count), "tasks": tasks, **changes})


class FloorsTest(CommandTest):
    def play(self, scenario, status=0):
        """Run it, audit its rides, and return its report."""
        report = self.report(scenario, "--events", "events", "--trace", "trace", status=status)
        self.events = json_lines(self.read("events"))
        self.rows = list(csv.DictReader(self.read("trace").splitlines()))
        if "lifts" in scenario:
            self.assertEqual(soak.audit_trace(scenario, self.rows), [])
        self.assertEqual((report["collisions"], report["deadlocks"]), (0, 0))
        self.assertLess(report["sim_time"], scenario["duration"])
        return report

    def found(self, kind, **parts):
        return [event for event in self.events
                if event["event"] == kind and parts.items() <= event.items()]

    def when(self, kind, **parts):
        return self.found(kind, **parts)[0]["t"]

    def place(self, name, time):
        row = next(row for row in self.rows if row["name"] == name and float(row["t"]) >= time)
        return float(row["x"]), float(row["y"])


class Rides(FloorsTest):
    def test_a_ride_goes_through_the_lift_states_and_ends_in_the_floors_own_coordinates(self):
        robot = self.play(going_up(1))["robot"]["r0"]
        self.assertEqual((robot["floor"], robot["lifts"]["rides"], robot["lifts"]["riding"]),
                         ("f1", 1, 4))
        self.assertLess(math.dist(robot["pose"][:2], (8, 0.8)), 0.2)
        states = [event["to"] for event in self.found("state") if "LIFT" in event["to"]]
        self.assertEqual(states[-3:], ["ENTER_LIFT", "RIDE_LIFT", "LEAVE_LIFT"])

    def test_the_last_in_is_first_out_and_the_third_waits_under_each_kind_of_traffic(self):
        for traffic in ("reserve", "rules", "none"):
            with self.subTest(traffic):
                report = self.play(going_up(3, lifts=[lift(capacity=2)], traffic=traffic))
                boarded, left = ([event["robot"] for event in self.found(kind)]
                                 for kind in ("lift_boarded", "lift_left"))
                self.assertEqual(left, [boarded[1], boarded[0], boarded[2]])
                self.assertEqual([report["lift"]["a"][key] for key in ("trips", "riders")], [3, 3])

    def test_those_inside_leave_before_any_goes_in(self):
        self.play(tower(robots=[*fleet(1), {"name": "up", "pose": [8, 4, 3.1, "f1"],
                                            "max_speed": 0.5}],
                        tasks=[{"robot": "r0", "station": "hall_1"},
                               {"robot": "up", "station": "hall_0", "at": 2}]))
        self.assertLess(self.when("lift_left", robot="r0"),
                        self.when("state", robot="up", to="ENTER_LIFT"))
        self.assertEqual([event["riders"] for event in self.found("lift_departed")], [1, 1])

    def test_a_trip_changes_lift_where_none_goes_all_the_way(self):
        self.play(tower(floors=[storey(0), storey(1, (2, 6)), storey(2, (6,))],
                        lifts=[lift(floors=["f0", "f1"]), lift("b", 6, floors=["f1", "f2"])],
                        tasks=[{"station": "hall_2"}]))
        self.assertEqual([(event["lift"], event["floor"]) for event in self.found("lift_left")],
                         [("a", "f1"), ("b", "f2")])

    def test_two_wings_of_one_floor_are_joined_through_another(self):
        wings = storey(0, (2, 7), hall=(0, 0, 4.4, 4))
        wings["map"]["rooms"].append([4.6, 0, 9, 4])
        report = self.play(tower(floors=[wings, storey(1, (2, 7))], lifts=[lift(), lift("b", 7)],
                                 tasks=[{"station": "hall_0"}]))
        self.assertEqual(report["robot"]["r0"]["lifts"]["rides"], 2)

    def test_a_robot_takes_only_a_car_that_it_fits(self):
        floors = [storey(number, (2, 6)) for number in range(2)]
        small, large = lift(size=[1.0, 1.2], pose=[2, -0.7, NORTH]), lift("b", 6)
        scenario = going_up(1, floors=floors, robots=fleet(1, model="ridgeback"))
        self.play({**scenario, "lifts": [small, large]})
        self.assertEqual([event["lift"] for event in self.found("lift_boarded")], ["b"])
        report = self.play({**scenario, "lifts": [small]}, status=1)
        self.assertEqual(report["task"]["t0"]["reason"], "no_path")

    def test_a_zone_over_the_lobby_keeps_no_one_in_a_car(self):
        lobby = {"floor": "f1", "polygon": [[0, -3], [4, -3], [4, 1], [0, 1]], "capacity": 1}
        self.play(going_up(2, lifts=[lift(capacity=2)], zones=[lobby]))
        self.assertEqual([event["riders"] for event in self.found("lift_departed")], [2])

    def test_no_task_ends_in_a_car(self):
        report = self.play(tower(tasks=[{"id": "t", "station": [2, -1.3, "f1"]}]), status=1)
        self.assertEqual(report["task"]["t"]["reason"], "no_path")

    def test_a_shut_door_stops_a_robot_that_is_driven_at_it(self):
        report = self.report(tower(robots=[{"name": "r0", "pose": [2, 1, -NORTH],
                                            "behaviour": "external"}],
                                   commands=[{"do": "drive", "robot": "r0", "for": 5,
                                              "twist": [0.5, 0, 0]}]), "--events", "e", status=1)
        self.assertAlmostEqual(report["robot"]["r0"]["pose"][1], -0.14 + 0.27, delta=0.01)
        self.assertEqual([event["lift"] for event in json_lines(self.read("e"))
                          if event["event"] == "collision"], ["a"])

    def test_a_shaft_is_built_in_open_floor_at_any_angle(self):
        hall = {"map": {"rooms": [[0, 0, 10, 8]]}}
        self.play(going_up(1, floors=[{"name": "f0", **hall}, {"name": "f1", **hall}],
                           lifts=[lift(pose=[6, 5.5, -2.4], door_width=1.0)]))
        self.assertEqual(len(self.found("lift_left")), 1)


class Interruptions(FloorsTest):
    def test_whenever_the_first_robot_is_interrupted_the_second_gets_its_ride(self):
        scenario = going_up(2)
        self.play(scenario)
        enters = self.when("state", robot="r0", to="ENTER_LIFT")
        moments = {"queue": enters - 0.5, "doorway": enters + 4.5,
                   "car": self.when("lift_boarded") + 0.5, "ride": self.when("lift_departed") + 1,
                   "way out": self.when("lift_left") - 1}
        for where, at in moments.items():
            for name, commands in {
                    "cancel": [{"do": "cancel", "task": "t0"}],
                    "pause": [{"do": "pause", "task": "t0"},
                              {"do": "resume", "task": "t0", "at": at + 3}],
                    "stall": [{"do": "stall", "robot": "r0", "for": 15}]}.items():
                with self.subTest(f"{name} in the {where}"):
                    report = self.report({**scenario,
                                          "commands": [{"at": at, **each} for each in commands]})
                    self.assertEqual(report["tasks"]["done"], 1 if name == "cancel" else 2)
                    self.assertEqual(report["lift"]["a"]["aboard"], 0)
                    self.assertGreater(report["robot"]["r0"]["pose"][1], 0.3)
                    self.assertLess(report["sim_time"], 150)

    def test_a_robot_that_stalls_in_one_car_sends_the_queue_to_the_other(self):
        report = self.play(going_up(2, floors=[storey(number, (2, 7)) for number in range(2)],
                                    lifts=[lift(), lift("b", 7, travel_time=60)],
                                    commands=[{"at": 9, "do": "stall", "robot": "r0", "for": 200}]))
        self.assertLess(report["task"]["t1"]["ended_at"], 150)
        self.assertEqual(self.found("lift_boarded", robot="r1")[0]["lift"], "b")

    def test_a_car_turns_back_from_a_landing_that_is_blocked_for_good(self):
        report = self.play(going_up(1, obstacles=[{"floor": "f1", "box": [1, 0.05, 3, 0.6]}]),
                           status=1)
        self.assertEqual((report["task"]["t0"]["reason"], report["robot"]["r0"]["floor"]),
                         ("blocked", "f0"))
        self.assertEqual(len(self.found("lift_turned_back")), 1)

    def test_a_blocked_door_sends_a_robot_to_another_lift(self):
        self.play(going_up(1, floors=[storey(number, (2, 7)) for number in range(2)],
                           lifts=[lift(), lift("b", 7, travel_time=20)],
                           obstacles=[{"box": [1, 0.05, 3, 0.6]}]))
        self.assertEqual([event["lift"] for event in self.found("lift_boarded")], ["b"])

    def test_a_seeded_building_under_random_interruptions(self):
        self.assertEqual(soak.soak(ORDERLY, soak.building(2), self.folder)[1], [])


class Alarm(FloorsTest):
    WING = {"map": {"rooms": [[0, 0, 30, 2.4], [9, 2.6, 14, 7], [11, 2.4, 12.2, 2.6]]},
            "duration": 200, "commands": [{"at": 5, "do": "alarm", "for": 50}],
            "robots": [{"name": "a", "pose": [2, 1.2, 0]}, {"name": "b", "pose": [24, 1.2, 3.1]},
                       {"name": "idle", "pose": [17, 0.6, 0]}],
            "tasks": [{"robot": "a", "station": [28, 1.2]}, {"robot": "b", "station": [1, 1.2]}]}

    def test_robots_leave_the_corridor_of_an_unprepared_map_and_then_go_on(self):
        report = self.play(self.WING)
        for name in ("a", "b", "idle"):
            self.assertGreater(self.place(name, 54)[1], 2.6 + 0.27, name)
        self.assertEqual((self.when("all_clear"), report["tasks"]["done"]), (55, 2))

    def test_with_no_room_to_go_to_they_stand_by_a_wall(self):
        self.play({**self.WING, "map": {"rooms": [[0, 0, 30, 2.4]]}})
        for name in ("a", "b", "idle"):
            self.assertGreater(abs(self.place(name, 54)[1] - 1.2), 0.5, name)

    def test_they_take_the_muster_places_and_then_gather_near_them(self):
        self.play({**self.WING, "muster": [[13.2, 6.2], [9.8, 6.2]]})
        away = sorted(min(math.dist(self.place(name, 54), (x, 6.2)) for x in (13.2, 9.8))
                      for name in ("a", "b", "idle"))
        self.assertLess(away[1], 0.15)
        self.assertLess(away[2], 2.5)

    def test_work_at_a_station_in_the_corridor_keeps_the_time_that_it_has_done(self):
        self.play({**self.WING, "robots": [{"name": "a", "pose": [9, 1.2, 0]}],
                   "tasks": [{"type": "wait", "station": [9, 1.2], "wait": 12}]})
        working = [row for row in self.rows if row["state"] == "EXECUTING_GOAL"]
        self.assertAlmostEqual(len(working) / 10, 12, delta=0.2)
        self.assertGreater(self.when("task_done"), 55)

    def test_lifts_are_emptied_and_take_no_one_until_it_is_over(self):
        scenario = going_up(3, lifts=[lift(capacity=2)])
        self.play(scenario)
        for at in (self.when("lift_boarded") + 0.2, self.when("lift_departed") - 0.5,
                   self.when("lift_departed") + 1):
            with self.subTest(at):
                self.play({**scenario, "commands": [{"at": at, "do": "alarm", "for": 40}]})
                for name in ("r0", "r1", "r2"):
                    self.assertGreater(self.place(name, at + 39)[1], 0.3, name)
                self.assertFalse([event for event in self.found("lift_departed")
                                  if at < event["t"] < at + 40])


class Files(FloorsTest):
    def test_doors_zones_people_and_obstacles_lie_on_their_floor(self):
        upper = storey(1)
        upper["map"]["rooms"] += [[4, 4, 5, 4.2], [3, 4.2, 7, 8]]
        self.play(tower(
            floors=[storey(0), upper], tasks=[{"floor": "f1", "station": [6, 7]}],
            doors=[{"name": "d", "floor": "f1", "hinge": [4.02, 4.17], "width": 0.96, "yaw": 0,
                    "kind": "automatic"}],
            zones=[{"floor": "f1", "polygon": [[3, 5], [7, 5], [7, 8], [3, 8]], "max_speed": 0.5}],
            people=[{"name": "p", "floor": "f1", "route": [[8, 1], "hall_1"]}],
            obstacles=[{"floor": "f1", "circle": [3, 2.5, 0.2]}]))
        first = {row["name"]: (row["floor"], float(row["x"])) for row in self.rows
                 if row["t"] == "0.0"}
        self.assertEqual((first["d"], first["p"], first["r0"]), (("1", 4.02), ("1", 8), ("0", 3)))
        self.assertTrue(self.found("zone_entered") and self.found("door_opening"))

    def test_a_recording_replays_without_its_files_and_threads_change_nothing(self):
        hall = self.write_map("hall", ["." * 18] * 14, resolution=0.5, origin=(0, -3, 0))
        floors = [{"name": "f0", "map": hall},
                  {"name": "f1", "map": hall, "stations": self.write("up.csv", "top,8,3\n")}]
        scenario = going_up(2, floors=floors, commands=[{"at": 9, "do": "alarm", "for": 5}])
        scenario["tasks"][0]["station"] = "top"
        first = self.report(scenario, "--record", "r", "--png", "p.png")
        threaded = self.run_scenario(scenario, "--threads", 2)
        self.assertIn(first["hash"], threaded.stdout)
        for name in ("hall.yaml", "hall.pgm", "up.csv", "s.json"):
            (self.folder / name).unlink()
        self.assertIn(first["hash"], self.orderly("replay", "r").stdout)

    def test_mistakes_are_named(self):
        coarse = {"name": "f1", "map": {"rooms": [[0, 0, 9, 4]], "resolution": 0.1}}
        for changes, *parts in (
                ({"map": {"rooms": [[0, 0, 1, 1]]}}, "not both"),
                ({"floors": []}, "at least one floor"),
                ({"floors": [storey(0), coarse]}, "floors[1]", "same resolution"),
                ({"floors": [storey(0), storey(0)]}, "used twice"),
                ({"lifts": [lift(floors=["f0", "f2"])]}, "lifts[0].floors[1]", "did you mean"),
                ({"lifts": [lift(floors=["f0"])]}, "at least two"),
                ({"lifts": [lift(x=5)]}, "lifts[0]", "in a wall"),
                ({"lifts": [lift(pose=[2, -1.3, -NORTH])]}, "wall is across"),
                ({"lifts": [lift(), lift("b")]}, "overlaps"),
                ({"robots": [{"pose": [2, -1, 0, "f1"]}]}, "robots[0].pose", "shaft"),
                ({"robots": [{"pose": [10, 2, 0, "f1"]}]}, "off the map", "(-1.5, -2.4)"),
                ({"tasks": [{"station": [20, 2]}]}, "(20, 2) is off the map of floor \"f0\""),
                ({"people": [{"route": ["hall_0", "hall_1"]}]}, "people take no lifts"),
                ({"obstacles": [{"circle": [2, -1, 0.2]}]}, "obstacles[0]", "shaft"),
                ({"doors": [{"floor": "f1", "hinge": [5, -1], "width": 1, "yaw": 0}]}, "(5, -1)"),
                ({"muster": [[2, 0.5]]}, "muster[0]", "before its door"),
                ({"commands": [{"do": "alarm"}]}, "\"for\" is missing")):
            with self.subTest(parts[-1]):
                self.assert_refused(("check", self.write("s.json", tower(**changes))), *parts)
