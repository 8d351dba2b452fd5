"""A bag as independent readers see it, with the little of tf2 that the tests need."""

import json
import math
import os
import subprocess
import unittest

from command import ROOT

MODULES = ROOT / os.environ.get("ORDERLY_BUILDS", "build") / "bag_reader" / "node_modules"

needs_reader = unittest.skipUnless(MODULES.is_dir(), "run scripts/install-bag-reader first")


def read_bag(path, *part):
    """These runs are too short for V8's optimiser to pay."""
    command = ["node", "--no-opt", ROOT / "tests/bag_reader/read.cjs", path, *part]
    return json.loads(subprocess.check_output(command, env={**os.environ, "NODE_PATH": MODULES}))


def planar(place, rotation):
    assert rotation["x"] == rotation["y"] == place["z"] == 0
    assert abs(math.hypot(rotation["z"], rotation["w"]) - 1) < 1e-12
    return place["x"], place["y"], 2 * math.atan2(rotation["z"], rotation["w"])


def pose_of(pose):
    return planar(pose["position"], pose["orientation"])


def compose(outer, inner):
    x, y, yaw = outer
    return (x + inner[0] * math.cos(yaw) - inner[1] * math.sin(yaw),
            y + inner[0] * math.sin(yaw) + inner[1] * math.cos(yaw), yaw + inner[2])


def stamp_of(message):
    stamp = message["header"]["stamp"]
    return stamp["sec"] * 10**9 + stamp["nanosec"]


class Bag:
    def __init__(self, path):
        self.whole = read_bag(path)
        self.topics = self.whole["topics"]
        self.links = {}
        for topic in ("/tf_static", "/tf"):
            for link in (link for each in self.messages(topic) for link in each["transforms"]):
                pose = planar(link["transform"]["translation"], link["transform"]["rotation"])
                stamp = stamp_of(link) if topic == "/tf" else None
                assert (link["child_frame_id"], stamp) not in self.links
                self.links[link["child_frame_id"], stamp] = link["header"]["frame_id"], pose
        self.grid = self.messages("/map")[0]

    def messages(self, topic):
        return [message for _, message in self.topics[topic]["messages"]]

    def times(self, topic):
        return [time for time, _ in self.topics[topic]["messages"]]

    def lookup(self, frame, stamp, root="map"):
        """Where a frame is, from transforms of exactly that time."""
        if frame == root:
            return 0, 0, 0
        parent, pose = self.links.get((frame, None)) or self.links[frame, stamp]
        return compose(self.lookup(parent, stamp, root), pose)

    def returns(self, scan):
        """Each beam's end in the map frame, with its direction."""
        lidar = self.lookup(scan["header"]["frame_id"], stamp_of(scan))
        for beam, metres in enumerate(map(float, scan["ranges"])):
            if math.isfinite(metres):
                angle = scan["angle_min"] + beam * scan["angle_increment"]
                yield compose(lidar, (metres * math.cos(angle), metres * math.sin(angle), angle))

    def is_wall(self, point):
        info = self.grid["info"]
        x, y, yaw = pose_of(info["origin"])
        local = compose((0, 0, -yaw), (point[0] - x, point[1] - y, 0))
        column, row = (math.floor(part / info["resolution"]) for part in local[:2])
        inside = 0 <= column < info["width"] and 0 <= row < info["height"]
        return not inside or self.grid["data"][row * info["width"] + column] == 100

    def is_on_wall(self, end, within=0.001):
        """Whether there is both wall and open floor this near a point."""
        around = [(within * x, within * y, 0) for x in (-1, 0, 1) for y in (-1, 0, 1)]
        return len({self.is_wall(compose(end, step)) for step in around}) == 2
