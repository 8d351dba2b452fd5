"""A robot's keys from ROS 1 and Nav2 parameter files."""

import csv
import json
import re
import shutil

from command import ROOM, ROOT, SHARED, CommandTest, errand, needs_shared

DWA = "DWAPlannerROS: {max_vel_x: 0.3, sim_time: 2}\n"
TEB = "TebLocalPlannerROS: {max_vel_x: 0.6, dt_ref: 0.4}\n"


def controller(keys):
    return f"controller_server:\n  ros__parameters:\n    FollowPath: {{{keys}}}\n"


def with_robot(**keys):
    return errand(robots=[{"name": "ada", "pose": [2, 2, 0], **keys}])


class ParamsTest(CommandTest):
    def translate(self, *paths):
        """The keys, with a group's as "group.key". The warnings are kept."""
        result = self.orderly("params", *paths)
        self.warnings = result.stderr
        keys = json.loads(result.stdout)
        return {**keys, **{f"{group}.{key}": value for group, inner in keys.items()
                           if isinstance(inner, dict) for key, value in inner.items()}}

    def assert_gives(self, paths, wanted):
        keys = self.translate(*paths)
        self.assertEqual({key: keys.get(key) for key in wanted}, wanted)

    def assert_text_gives(self, *cases):
        for text, wanted in cases:
            with self.subTest(text):
                self.assert_gives([self.write("p.yaml", text)], wanted)


class Meaning(ParamsTest):
    def test_the_shipped_nav2_file(self):
        self.assert_gives([ROOT / "scenarios/params/porter_nav2.yaml"], {
            "footprint": [[0.35, 0.24], [-0.3, 0.24], [-0.3, -0.24], [0.35, -0.24]],
            "navigation": {"cost_scaling": 4, "inflation": 0.635, "window": 5},
            "max_speed": 0.7, "max_reverse": 0.2, "max_turn": 1.2, "accel": 0.8, "turn_accel": 2,
            "drive": "differential", "goal_tolerance": [0.1, 0.15], "global_planner": "theta_star",
            "local_planner": "pursuit",
            "pursuit": {"lookahead_time": 1, "min_lookahead": 0.3, "max_lookahead": 0.9}})

    def test_limits(self):
        self.assert_text_gives(
            ("DWAPlannerROS: {max_vel_x: 1, max_vel_trans: 0.8, min_vel_theta: 0.4, max_vel_y: 1}",
             {"max_speed": 0.8, "max_turn": None, "drive": "holonomic"}),
            ("DWAPlannerROS: {max_vel_x: 1, max_trans_vel: -1, min_vel_x: 0.1}",
             {"max_speed": 1, "max_reverse": 0}),
            ("TrajectoryPlannerROS: {min_vel_x: 0.1, escape_vel: -0.3, dwa: no, acc_lim_th: 2}",
             {"max_reverse": 0.3, "local_planner": "rollout", "turn_accel": 2}),
            (controller("plugin: 'dwb_core::DWBLocalPlanner', acc_lim_x: 2, decel_lim_x: -1.5, "
                        "trajectory_generator_name: 'dwb_plugins::LimitedAccelGenerator'"),
             {"accel": 1.5, "local_planner": "dwa"}),
            (controller("plugin: MPPIController, motion_model: DiffDrive, vy_max: 0.5"),
             {"drive": "differential"}),
            (controller("plugin: MPPIController, motion_model: Omni, vx_max: 0.5, vx_std: 0.1, "
                        "time_steps: 40, model_dt: 0.05"),
             {"drive": "holonomic", "mppi.steps": 20, "mppi.speed_noise": 0.2}))

    def test_planners(self):
        self.assert_text_gives(
            (controller("plugin: RotationShimController, primary_controller: PurePursuit, "
                        "lookahead_dist: 0.6"),
             {"local_planner": "pursuit", "pursuit": {"min_lookahead": 0.6, "max_lookahead": 0.6}}),
            ("robot_radius: 0.2\ndt_ref: 0.2\nmin_obstacle_dist: 0.5\nmax_number_classes: 3\n"
             "enable_homotopy_class_planning: False",
             {"local_planner": "teb", "teb": {"dt": 0.2, "clearance": 0.3, "classes": 1}}),
            ("TebLocalPlannerROS: {min_obstacle_dist: 0.5, footprint_model: {type: circular}}",
             {"teb": {"footprint": "circle", "clearance": 0.5}}),
            ("MpcLocalPlannerROS: {robot: {unicycle: {max_vel_x: 0.4}}, grid: {dt_ref: 0.3}}",
             {"local_planner": "mpc", "max_speed": 0.4, "mpc.dt": 0.3}),
            ("planner_server:\n  planner_plugins: [Car]\n  Car: {plugin: SmacPlannerHybrid, "
             "minimum_turning_radius: 0.8, motion_model_for_search: DUBIN}",
             {"global_planner": "hybrid_astar",
              "hybrid_astar": {"turning_radius": 0.8, "reverse": False}}),
            ("base_global_planner: global_planner/GlobalPlanner\n"
             "GlobalPlanner: {use_dijkstra: false, allow_unknown: true}",
             {"global_planner": "astar", "allow_unknown": True}))

    def test_which_of_several_local_planners_counts(self):
        self.assert_text_gives(
            (DWA + TEB, {"local_planner": "teb", "max_speed": 0.6, "dwa.horizon": 2}),
            (DWA + TEB + "base_local_planner: dwa_local_planner/DWAPlannerROS",
             {"local_planner": "dwa", "max_speed": 0.3, "teb.dt": 0.4}))
        scenario = with_robot(ros_params=self.write("p.yaml", DWA + TEB), local_planner="rollout")
        self.assertEqual(self.resolved(scenario)["robots"][0]["ros_params"]["max_speed"], 0.3)

    def test_costmaps(self):
        self.assert_text_gives(
            ("footprint: '[]'\nrobot_radius: 0.3", {"radius": 0.3, "footprint": None}),
            ("footprint: '[ [.3, 0], [-.2, 1.], [-.2, -1.] ]'\nrobot_radius: 0.3",
             {"radius": None, "footprint": [[0.3, 0], [-0.2, 1], [-0.2, -1]]}),
            ("robot_radius: 0.2\nfootprint_padding: 0.1\nobstacles: {inflation_radius: 2}\n"
             "soft: {inflation_radius: 0.5, cost_scaling_factor: 7}",
             {"navigation": {"padding": 0.1, "cost_scaling": 7, "inflation": 0.2}}),
            ("inflation: {inflation_radius: 1, enabled: false}", {"navigation.inflation": 0}),
            ("global_costmap: {width: 40}\nlocal_costmap: {width: 4, height: 6}",
             {"navigation.window": 6}))

    def test_amcl(self):
        wanted = {"odometry_noise": [0.02, 0.1, 0.02, 0.02, 0.02], "localisation": None,
                  "amcl": {"beams": 30, "update_distance": 0.2}}
        self.assert_text_gives(("amcl: {alpha2: 0.1, max_beams: 30, update_min_d: 0.2}", wanted),
                               ("odom_alpha2: 0.1\nlaser_max_beams: 30\nupdate_min_d: 0.2", wanted))

    def test_yaml_as_ros_loads_it(self):
        wanted = {"max_speed": 0.3, "local_planner": "dwa"}
        self.assert_text_gives(*((text, wanted) for text in [
            "/robot_1/move_base/DWAPlannerROS/max_vel_x: 0.3",
            "/**:\n  controller_server:\n    ros__parameters:\n      FollowPath.max_vel_x: 0.3\n"
            "      FollowPath.plugin: DWAPlanner",
            "a: &a {max_vel_x: 1, sim_time: 1}\nDWAPlannerROS: {max_vel_x: 0.3, <<: *a}",
            "DWAPlannerROS:\n\u00a0\u00a0max_vel_x:\u00a00.3",
            "---\nDWAPlannerROS: {max_vel_x: 1}\n---\n" + DWA,
            "DWAPlannerROS:\r\n  max_vel_x: 0,3\r\n".encode("utf-16")]))
        for angle in ("deg(90)", "!degrees 90"):
            keys = self.translate(self.write("p.yaml", f"max_vel_theta: {angle}"))
            self.assertAlmostEqual(keys["max_turn"], 1.5707963)


class Listing(ParamsTest):
    def test_what_is_not_used_or_is_changed_is_said(self):
        self.translate(self.write("a.yaml", "odom_topic: odom\nrobot_radius: 0.2\n" + DWA),
                       self.write("b.yaml", "robot_radius: 0.20\nDWAPlannerROS:\n  max_vel_x: 1\n"
                                  "  vx_samples: 80\n  occdist_scale: 1\n  a: {b: 2}"))
        self.assertEqual(self.warnings.replace("orderly: warning: ", "").splitlines(), [
            *(f"b.yaml: line 4: DWAPlannerROS.vx_samples: {planner}.speed_samples takes 2 to 50, "
              "so 50 is used in place of 80" for planner in ("dwa", "rollout")),
            "a.yaml: DWAPlannerROS: another value is used in place of: max_vel_x",
            "a.yaml: not used here: odom_topic",
            "b.yaml: DWAPlannerROS: not used here: occdist_scale, a.b"])

    def test_a_planner_that_is_not_here_gives_its_limits(self):
        self.assert_text_gives((controller("plugin: Graceful, v_linear_max: 0.4"),
                                {"max_speed": 0.4, "local_planner": None}))
        self.assertIn("FollowPath.plugin: no planner here is that one", self.warnings)

    def test_bad_files_are_refused_with_the_place(self):
        laughs = "a0: &a0 [1, 1]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n"
                                              for n in range(30))
        for text, cause in [
            ("a: 1\nmax_vel_x: fast", 'line 2: max_vel_x: "fast" is not a number'),
            ("max_vel_x: $(var speed)", "the launch file"),
            ("max_vel_x: 500", "line 1: max_vel_x: as max_speed: 500 is out of range"),
            ("footprint: [[1, 1], [2, 1], [2, 2]]", "round the robot's centre"),
            ("footprint: '[[1, 1'", "line 1: footprint: as footprint: this should be a list"),
            ("velocity_smoother: {max_velocity: 1}", "three numbers"),
            ("holonomic_robot: maybe", "true or false"),
            ("a: [1\nb: 2", "line 2, column 2: not valid YAML"),
            ("a:\n\tb: 1", "line 2, column 1: not valid YAML: indent with spaces"),
            ("", "holds no parameters"), ("just words", "parameters are lines such as"),
            ("image: a.pgm\nresolution: 0.05", "nothing here is a limit"),
            ("[" * 500000, "too large or too deep"), (laughs, "too large or too deep"),
            ("a: &a {b: *a}", "too large or too deep"),
        ]:
            with self.subTest(cause):
                self.assert_refused(["params", self.write("p.yaml", text)], "p.yaml: ", cause)
        for value, cause in [("gone.yaml", "gone.yaml"), ([], "empty"), (1, "a number"),
                             ({"pose": [1, 1]}, "does not belong")]:
            self.assert_refused(["check", self.write("s.json", with_robot(ros_params=value))],
                                "s.json: robots[0].ros_params", cause)


class InScenarios(ParamsTest):
    def top_speed(self, scenario):
        trace = self.run_scenario(scenario, "--trace", "-").stdout.splitlines()
        return round(max(float(row["vx"]) for row in csv.DictReader(trace)), 2)

    def test_they_outrank_the_model_and_own_keys_outrank_them(self):
        path = self.write("p.yaml", "max_vel_x: 0.3")
        self.assertEqual(self.top_speed(with_robot(ros_params=path)), 0.3)
        self.assertEqual(self.top_speed(with_robot(ros_params=path, max_speed=0.4)), 0.4)
        self.assertEqual(self.top_speed({**with_robot(model="tug"),
                                         "models": {"tug": {"ros_params": [path]}}}), 0.3)

    def test_a_recording_needs_no_file_and_no_output_replaces_one(self):
        self.write("cfg/p.yaml", DWA + "odom_topic: odom")
        path = self.write("cfg/s.json", with_robot(ros_params="p.yaml"))
        self.assert_refused(["run", path, "--record", "cfg/p.yaml"], "this file is an input")
        result = self.orderly("run", path, "--record", "r")
        self.assertIn("not used here: odom_topic", result.stderr)
        shutil.rmtree(self.folder / "cfg")
        self.assertIn("steps match the recording", self.orderly("replay", "r").stdout)

    def test_a_suite_finds_them_beside_itself(self):
        self.write("cfg/dwa.yaml", DWA)
        self.write("cfg/teb.yaml", TEB)
        suite = {"sweep": {"robots.*.ros_params": ["dwa.yaml", ["teb.yaml"]]},
                 "cases": [{"map": ROOM, "pairs": [{"from": [2, 2, 0], "to": [3, 2]}]}]}
        self.orderly("bench", self.write("cfg/suite.json", suite), "--out", "out", "--jobs", 1)
        rows = csv.DictReader(self.read("out/results.csv").splitlines())
        self.assertEqual([row["local_planner"] for row in rows], ["dwa", "teb"])


@needs_shared
class PublicFiles(ParamsTest):
    WANTED = {
        "barn_jackal": {"max_speed": 0.5, "max_reverse": 0.5, "max_turn": 1.57, "accel": 10,
                        "navigation": {"padding": 0.1, "inflation": 0.035}, "local_planner": "dwa"},
        "mrpb": {"radius": 0.25, "max_turn": 0.3, "teb.clearance": 0.15, "dwa.horizon": 1.7},
        "nav2": {"radius": 0.22, "max_reverse": 0.35, "max_turn": 1.9, "mppi.rollouts": 2000,
                 "mppi.steps": 28, "global_planner": "dijkstra", "goal_tolerance": [0.25, 0.25]},
        "nav2_humble": {"max_speed": 0.26, "max_reverse": 0, "local_planner": "rollout",
                        "navigation": {"cost_scaling": 3, "inflation": 0.305, "window": 3}},
        "teb_tutorials": {"radius": 0.17, "navigation.inflation": 0.33, "teb.obstacle_weight": 100},
        "turtlebot3": {"max_speed": 0.22, "max_turn": 2.75, "dwa.turn_samples": 40, "radius": None},
    }

    def test_each_set_is_read_and_drives(self):
        for name, wanted in self.WANTED.items():
            paths = [str(path) for path in sorted((SHARED / "data/params" / name).glob("*.yaml"))]
            with self.subTest(name):
                self.assert_gives(paths, wanted)
                self.run_scenario({**with_robot(ros_params=paths), "stations": {"lab": [3, 2.3]}})

    def test_every_number_changes_the_result_or_is_listed(self):
        """With each number changed in turn, something that is printed must name it or differ."""
        path = SHARED / "data/params/mrpb/dwa_local_planner_params.yaml"
        text = path.read_text(encoding="utf-8")
        keys, listed = self.translate(self.write("p.yaml", text)), self.warnings
        for line in re.finditer(r"^ +(\w+): ([\d.]+)", text, re.MULTILINE):
            if not re.search(rf" {line[1]}\b", listed):
                other = float(line[2]) / 2 or -0.1
                self.write("p.yaml", f"{text[:line.start(2)]}{other}{text[line.end(2):]}")
                self.assertNotEqual(self.translate("p.yaml"), keys, line[1])
