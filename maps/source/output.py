"""Writes a plan as a ROS map_server map and a station table."""

import math
import struct
import zlib
from pathlib import Path

from plan import RESOLUTION, Plan


def write_map(plan: Plan, directory: Path, name: str) -> None:
    (directory / f"{name}.png").write_bytes(_png(plan))
    _write_lines(directory / f"{name}.yaml", [
        f"image: {name}.png",
        "mode: trinary",
        f"resolution: {RESOLUTION}",
        "origin: [0.0, 0.0, 0.0]",
        "negate: 0",
        "occupied_thresh: 0.65",
        "free_thresh: 0.196",
    ])


def write_stations(plan: Plan, path: Path) -> None:
    """Write the stations by name, with dock_10 after dock_9."""
    stations = sorted(plan.stations, key=lambda s: (s.name.rstrip("0123456789"), len(s.name), s))
    rows = [f"{s.name},{s.x:.2f},{s.y:.2f},{_yaw(s.yaw)}" for s in stations]
    _write_lines(path, ["name,x,y,yaw", *rows])


def _yaw(angle: float) -> str:
    """Spell each heading one way: no minus zero, and pi for minus pi."""
    return f"{math.pi - (math.pi - angle) % math.tau:z.4f}"


def _write_lines(path: Path, lines: list[str]) -> None:
    path.write_text("\n".join(lines) + "\n", encoding="ascii", newline="\n")


def _png(plan: Plan) -> bytes:
    """Encode as 8-bit grey, top row first, with no row filter."""
    header = struct.pack(">IIBBBBB", len(plan.rows[0]), len(plan.rows), 8, 0, 0, 0, 0)
    pixels = zlib.compress(b"".join(b"\0" + row for row in reversed(plan.rows)), 9)
    chunks = _chunk(b"IHDR", header) + _chunk(b"IDAT", pixels) + _chunk(b"IEND", b"")
    return b"\x89PNG\r\n\x1a\n" + chunks


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
