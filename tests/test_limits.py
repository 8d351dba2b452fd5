"""Past a limit the refusal is quick and small, and what is within the limits loads."""

import json
import os
import resource
import struct
import unittest
import zlib
from pathlib import Path

from command import ORDERLY, ROOM, CommandTest, errand

SANITIZED = b"__asan_init" in Path(ORDERLY).read_bytes()
CPU_SECONDS = 60 if SANITIZED else 10
unsanitized = unittest.skipIf(SANITIZED, "too large for a sanitized build")


def capped(megabytes):
    """AddressSanitizer reserves terabytes of addresses, so it caps each allocation instead."""
    def cap():
        resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
        if not SANITIZED:
            resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))
    own_cap = f":max_allocation_size_mb={megabytes}:allocator_may_return_null=1"
    return {"preexec_fn": cap,
            "env": {**os.environ, "ASAN_OPTIONS": os.environ["ASAN_OPTIONS"] + own_cap}}


def hall(side, resolution=0.05, **keys):
    return {"map": {"rooms": [[0, 0, side, side]], "resolution": resolution}, **keys}


def robots(count, **keys):
    return [{"pose": [1 + i % 100, 1 + i // 100], **keys} for i in range(count)]


def png_header(side):
    chunks = (b"IHDR" + struct.pack(">IIBBBBB", side, side, 8, 0, 0, 0, 0),
              b"IDAT" + zlib.compress(b"\0"), b"IEND")
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in chunks)


class Limits(CommandTest):
    def assert_each_refused(self, cases, megabytes=400):
        for content, *parts in cases:
            with self.subTest(parts):
                result = self.orderly("check", self.write("s.json", content), status=2,
                                      **capped(megabytes))
                self.assertNotIn("out of memory", result.stderr)
                for part in parts:
                    self.assertIn(part, result.stderr)

    def test_lists_that_are_too_long(self):
        lengths = {"robots": 100000, "people": 10000, "doors": 2000, "zones": 10000, "lifts": 100,
                   "obstacles": 100000, "muster": 10000, "parking": 10000, "fleet": 1000}
        self.assert_each_refused(
            ({"map": ROOM, key: [0] * (most + 1)}, f"{key}: {most + 1} items", f"limit of {most}")
            for key, most in lengths.items())

    def test_small_files_that_ask_for_much(self):
        places = [[1 + i / 1000, 1] for i in range(1000)]
        self.assert_each_refused([
            (hall(100, 0.001), "map: ", "over the limit of 32000 a side"),
            (errand(step=1e-9), "step: ", "out of range"),
            (errand(obstacles=[{"box": [8, 0, 1e7, 1]}]), "obstacles[0].box: ", "at most 10000 m"),
            (hall(102, 1, robots=robots(1001, lidar={"beams": 100000})),
             "robots: ", "beams in all"),
            (hall(102, 1, robots=robots(2501, localisation="amcl", amcl={"max_particles": 20000})),
             "robots: ", "particles in all"),
            (hall(800, 1, robots=robots(8, localisation="slam")), "robots: ", "fewer of them"),
            (hall(102, 1, robots=[each | {"lidar": {"beams": 1 + i}}
                                  for i, each in enumerate(robots(1001))]), "kinds of lidar"),
            (hall(102, 1, robots=[each | {"known_map": hall(300 + i, 1)["map"]}
                                  for i, each in enumerate(robots(100))]),
             "known_map: ", "cells in all maps"),
            (errand(demand={"rounds": [{"from": places, "to": places, "every": 1}]}),
             "demand.rounds[0]: ", "trips a day"),
            ({"seeds": 10000, "sweep": {"duration": list(range(1000))},
              "cases": [{"scenario": {}}]}, "10000000 runs"),
            ("[" * 100000, "nesting"),
        ])

    def test_a_tiny_file_that_claims_a_huge_image(self):
        for side in (16000, 10 ** 6):
            for name, content in [("a.pgm", b"P5 %d %d 255\n\0" % (side, side)),
                                  ("a.png", png_header(side))]:
                self.write(name, content)
                scenario = {"map": {"image": name, "resolution": 0.05}}
                self.assert_each_refused([(scenario, name)], megabytes=100)

    @unsanitized
    def test_what_is_found_too_large_only_as_it_is_made(self):
        chequers = (b"\0\xff" * 1200 + b"\xff\0" * 1200) * 1200
        self.write("specks.pgm", b"P5 2400 2400 255\n" + chequers)
        self.assert_each_refused([
            ({"map": {"image": "specks.pgm", "resolution": 0.05}}, "map: ", "corners of walls"),
            (errand(duration=3e7, demand={"flows": [{"from": [1, 1], "to": "lab", "rate": 1e6}]}),
             "demand.flows[0]: ", "over 1000000 tasks"),
        ])

    def test_running_out_of_memory_is_said(self):
        greedy = [hall(800)] if SANITIZED else [hall(800), errand(comment=[0] * 3000000)]
        for scenario in greedy:
            self.assertIn("orderly: out of memory",
                          self.run_scenario(scenario, status=2, **capped(150)).stderr)

    @unsanitized
    def test_ten_thousand_robots_run(self):
        crowd = robots(10000, behaviour="wander", lidar={"beams": 16, "range": 2})
        result = self.run_scenario(hall(102, 1, duration=0.1, robots=crowd), "--report", "-",
                                   **capped(2000))
        self.assertEqual(json.loads(result.stdout)["timing"]["robot_steps"], 10000)

    @unsanitized
    def test_a_map_of_ten_thousand_cells_a_side_loads_from_many_large_rooms(self):
        rooms = [[0, i / 1000, 500, 500] for i in range(20000)]
        self.orderly("check", self.write("s.json", {"map": {"rooms": rooms}}), **capped(1000))
