"""Bad input exits 2 with the file, the place and the cause."""

import json

from command import CommandTest, errand


def robot(**keys):
    return errand(robots=[{"name": "ada", "pose": [2, 2], **keys}])


def task(**keys):
    return errand(tasks=[{"id": "t1", "station": "lab", **keys}])


def command(**keys):
    return errand(commands=[keys])


class Scenarios(CommandTest):
    def assert_each_refused(self, cases):
        for scenario, place, cause in cases:
            with self.subTest(place=place, cause=cause):
                self.assert_refused(["run", self.write("s.json", scenario)],
                                    f"orderly: s.json: {place}", cause)

    def test_text_that_is_not_json(self):
        self.assert_each_refused([
            ("", "line 1, column 1", "the file is empty"),
            ('{"map": [1,\n', "line 2, column 1", "it ends too soon"),
            ('{"seed": 1,\n}\n', "line 2, column 1", "remove the comma"),
            ('{"map": [1,], "seed": 1}', "line 1, column 12", "remove the comma"),
            ('{"é": 1 "map": 2}', "line 1, column 9", "missing or extra comma"),
            ('{\n  # mine\n  "seed": 1}', "line 2, column 3", "JSON has no comments"),
            ('{\n  // mine\n  "seed": 1}', "line 2, column 3", "JSON has no comments"),
            ("{'seed': 1}", "line 1, column 2", "use plain double quotes"),
            ("{“seed”: 1}", "line 1, column 2", "use plain double quotes"),
            ("{seed: 1}", "line 1, column 2", "double quote"),
            ('{"seed": NaN}', "line 1, column 10", "its numbers are finite"),
            ('{"map": "C:\\maps\\a.yaml"}', "line 1, column 12", "write a backslash as"),
            ("```json\n{}\n```", "line 1, column 1", "it should start with {"),
            ("[" * 5000, "line 1", "not valid JSON"),
            (b"\x89PNG\r\n\x1a\n\0\0", "", "this is not a text file"),
        ])

    def test_the_top_level(self):
        self.assert_each_refused([
            ([], "", "this should be an object in { }, not a list"),
            ({}, "", '"map" is missing'),
            (errand(robts=[]), "robts:", 'did you mean "robots"?'),
            (json.dumps(errand())[:-1] + ', "duration": 5}', "duration:", "given twice"),
            (errand(format=2, teleports=[]), "format:", "needs a later Orderly"),
            (errand(format="1"), "format:", "should be the number 1, not text"),
            (errand(seed=1.5), "seed:", "1.5 is not a whole number"),
            (errand(duration=-1), "duration:", "-1 is out of range; use 0 to"),
            ('{"duration": 1e999}', "duration:", "inf is out of range"),
            (errand(duration="60"), "duration:", "should be a number, not text"),
            (errand(step=0.03), "step:", "0.03 does not divide 0.1"),
            (errand(traffic="rule"), "traffic:", 'did you mean "rules"?'),
            (errand(stations={"lab": [1]}), "stations.lab:", "[x, y] or [x, y, yaw]"),
            (errand(stations={"\x1b[2J": [1, 1]}), "stations.?[2J:", "control characters"),
            (errand(expect=[]), "expect:", "should be an object"),
            (errand(expect={"collisions": {"mx": 1}}), "expect: collisions:", '"max"?'),
            (errand(expect={"collisions": {}}), "expect: collisions:", 'give "min", "max" or'),
        ])

    def test_maps(self):
        self.write("bad.yaml", "image: gone.pgm\nresolution: 1\norigin: [0, 0, 0]\n")
        self.assert_each_refused([
            (errand(map="gone.yaml"), "map: gone.yaml:", "No such file"),
            (errand(map="bad.yaml"), "map: bad.yaml: line 1: image: gone.pgm:", "No such file"),
            (errand(map="floor.png"), "map: floor.png:", "a bare image has no scale"),
            (errand(map=3), "map:", "should be a path, or an object"),
            (errand(map={"image": "floor.png"}), "map:", '"resolution" is missing'),
            (errand(map={"rooms": []}), "map.rooms:", "at least one room"),
            (errand(map={"rooms": [[0, 0, 5]]}), "map.rooms[0]:", "[x0, y0, x1, y1]"),
            (errand(map={"rooms": [[0, 0, 5, 0]]}), "map.rooms[0]:", "no area"),
            (errand(map={"rooms": [[0, 0, 9e6, 9e6]]}), "map:", "use a coarser resolution"),
        ])

    def test_robots(self):
        two = [{"name": "ada", "pose": [2, 2]}, {"name": "bo", "pose": [2.5, 2]}]
        self.assert_each_refused([
            (errand(robots={}), "robots:", "should be a list"),
            (errand(robots=[7]), "robots[0]:", "should be an object"),
            (errand(robots=[{"name": "ada"}]), "robots[0]:", '"pose" is missing'),
            (errand(robots=two), "robots[1].pose:", '"bo" starts overlapping "ada"'),
            (errand(robots=two[:1] * 2), "robots[1]:", '"ada" is used twice'),
            (robot(name=""), "robots[0].name:", "a name needs 1 to 200 bytes"),
            (robot(model="pmb"), "robots[0].model:", 'did you mean "pmb2"?'),
            (robot(local_planner="dwaa"), "robots[0].local_planner:", 'did you mean "dwa"?'),
            (robot(pose=[0.2, 2]), "robots[0].pose:", "starts in a wall"),
            (robot(pose=[50, 2]), "robots[0].pose:", "corners are (0, 0) and (10, 4)"),
            (robot(pose="lob"), "robots[0].pose:", 'did you mean "lab"?'),
            (robot(radius=0), "robots[0].radius:", "out of range"),
            (robot(footprint=[[0, 0], [1, 1]]), "robots[0].footprint:", "three or more corners"),
            (robot(radius=1, footprint=[]), "robots[0]:", "not both"),
            (robot(allow_unknown=1), "robots[0].allow_unknown:", "true or false"),
            (robot(lidar={"fov": 270}), "robots[0].lidar.fov:", "270 is out of range"),
            (robot(lidar={"range": 0.01}), "robots[0]:", "must be less than its range"),
            (errand(models={"tug": {"mass": 0}}), "models.tug.mass:", "out of range"),
            (errand(models={"a": {"like": "b"}, "b": {"like": "a"}}), "models.", "in a circle"),
        ])

    def test_tasks_obstacles_and_commands(self):
        self.assert_each_refused([
            (task(type="mvoe"), "tasks[0].type:", 'did you mean "move"?'),
            (task(priority=10), "tasks[0].priority:", "use 0 to 9"),
            (task(robot="Ada"), "tasks[0].robot:", 'did you mean "ada"?'),
            (task(type="wait"), "tasks[0]:", '"wait" is missing'),
            (task(wait=5), "tasks[0]:", '"wait" needs "type": "wait"'),
            (task(station="cafe\u0301") | {"stations": {"caf\u00e9": [5, 2]}},
             "tasks[0].station:", "accent as a separate character"),
            (errand(tasks=[{}]), "tasks[0]:", '"station" is missing'),
            (robot(behaviour="wander"), "tasks[0].robot:", 'needs "behaviour": "tasks"'),
            (errand(obstacles=[{}]), "obstacles[0]:", 'one of "circle" and "box"'),
            (errand(obstacles=[{"circle": [5, 1, 0]}]), "obstacles[0].circle:", "the radius"),
            (errand(obstacles=[{"circle": [2, 2, 1]}]), "robots[0].pose:", '"obstacle_1"'),
            (command(do="cancle"), "commands[0].do:", 'did you mean "cancel"?'),
            (command(do="cancel"), "commands[0]:", '"task" is missing'),
            (command(do="cancel", task="t2"), "commands[0].task:", 'did you mean "t1"?'),
            (command(do="pause", task="t1", priority=1), "commands[0]:", "does not belong"),
            (command(do="remove_obstacle", name="bin"), "commands[0].name:", "there are none"),
        ])

    def test_a_scenario_saved_by_windows_is_not_bad(self):
        text = json.dumps(errand(comment="é", TRAFFIC="None"), indent=1, ensure_ascii=False)
        wanted = self.report(text)["hash"]
        for encoding in ("utf-8-sig", "utf-16", "cp1252"):
            saved = text.replace("\n", "\r\n").encode(encoding)
            self.assertEqual(self.report(saved)["hash"], wanted)


class Usage(CommandTest):
    def test_bad_arguments(self):
        self.write("s.json", errand())
        for arguments, cause in [
            ("fly", '"fly" is not a command'),
            ("run", "a file is missing; usage: orderly run SCENARIO"),
            ("check", "a file is missing"),
            ("run s.json s.json", "give only one file"),
            ("run gone.json", "gone.json: cannot open it: No such file"),
            ("run .", ".: cannot read it: Is a directory"),
            ("run m.yml", "m.yml: this is a map; a scenario is a JSON file"),
            ("run s.json --fast", "--fast: unknown option; see orderly run --help"),
            ("run s.json --report", "--report: missing argument"),
            ("run s.json --seed -1", '--seed: "-1" is not a whole number from 0'),
            ("run s.json --threads 0", '--threads: "0" is not a whole number from 1 to 256'),
            ("run s.json --vector sse", '"sse" is not a vector unit'),
            ("replay r --seed 1", "--seed: unknown option"),
            ("scan s.json", "--pose is missing"),
            ("scan s.json --pose 1,1,1,1", "--pose is not a pose"),
            ("scan s.json --pose 1,nan", "--pose is not a pose"),
            ("scan s.json --pose 11,1", "s.json: the pose (11, 1) is off the map"),
            ("scan s.json --pose 1,1 --beams 2.5", '--beams: "2.5" is not a whole number'),
            ("scan s.json --pose 1,1 --fov 270", "in radians"),
            ("scan s.json --pose 1,1 --range 2,5", '--range: "2,5" is not a number'),
            ("plan s.json --from 1,1", "--to is missing"),
            ("plan s.json --from 1,1 --to 2,2 --planner astra", 'did you mean "astar"?'),
            ("plan s.json --from 1,1 --to 2,2 --radius -1", "the radius must be from 0 to 10"),
        ]:
            with self.subTest(arguments):
                self.assert_refused(arguments.split(), cause)

    def test_help_and_version(self):
        overview = self.orderly("--help").stdout
        for name in ("run", "replay", "check", "map", "scan", "plan"):
            self.assertIn(f"orderly {name} ", overview)
            self.assertIn(f"Usage: orderly {name} ", self.orderly(name, "--help").stdout)
        self.assertRegex(self.orderly("--version").stdout, r"\Aorderly \d+\.\d+\.\d+\n\Z")
