"""Turn a clone of the BARN Challenge or of MRPB into the tables that orderly bench reads."""

import argparse
import ast
import csv
import math
import re
import shutil
import struct
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from xml.etree import ElementTree

BARN_START, BARN_GOAL = (-2.25, 3.0), (-2.25, 13.0)
MRPB_KEYS = [f"{end}_pose_{part}" for end in ("initial", "goal") for part in "xya"]


def write_table(path: Path, header: str, rows: Iterable[Sequence[object]]) -> None:
    table = [header.split(","), *rows]
    if len(table) == 1:
        raise ValueError(f"there is nothing for {path.name}; is this the right clone?")
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_suffix(".part")
    with unfinished.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows(table)
    unfinished.replace(path)
    print(f"{path}: {len(table) - 1} rows")


def cylinders(world: Path) -> Iterator[tuple[float, float, float]]:
    try:
        models = ElementTree.parse(world).findall("world/model")
    except ElementTree.ParseError as error:
        raise ValueError(f"{world}: {error}") from error
    for model in models:
        if radius := model.findtext("link/collision/geometry/cylinder/radius"):
            x, y = map(float, model.findtext("pose", "").split()[:2])
            yield round(x, 4), round(y, 4), round(float(radius), 4)


def grid_path(path: Path) -> list[tuple[float, ...]]:
    """Read a NumPy file of rows (i, j)."""
    content = path.read_bytes()
    end = 10 + int.from_bytes(content[8:10], "little")
    header = ast.literal_eval(content[10:end].decode("latin-1").strip())
    kind = {"<i8": "q", "<i4": "i", "<f8": "d"}.get(header["descr"])
    if not kind or header["fortran_order"] or header["shape"][1:] != (2,):
        raise ValueError(f"{path}: this is not a list of grid cells")
    return list(struct.iter_unpack(f"<2{kind}", content[end:]))


def reference_length(path: Path) -> float:
    cells = [(0.15 * i - 4.575, 0.15 * j + 5.075) for i, j in grid_path(path)]
    return round(sum(map(math.dist, [BARN_START, *cells], [*cells, BARN_GOAL])), 6)


def import_barn(clone: Path, out: Path) -> None:
    source = clone / "jackal_helper/worlds/BARN"
    worlds = [n for n in range(0, 300, 3) if (source / f"world_{n}.world").exists()]
    write_table(out / "cylinders.csv", "world,x,y,radius",
                ((n, *each) for n in worlds for each in cylinders(source / f"world_{n}.world")))
    write_table(out / "path_lengths.csv", "world,length",
                ((n, reference_length(source / f"path_files/path_{n}.npy")) for n in worlds))


def mrpb_tests(config: Path) -> Iterator[Sequence[object]]:
    """The scenes with pedestrians have no map of their own."""
    scene, text = config.parent.name, config.read_text(encoding="utf-8")
    folder = "map10cm/" + scene.removesuffix("_dynamic")
    folder = "maps/empty_world" if scene == "six_people" else folder
    columns = [re.findall(rf'name="{key}"\s+default="([^"]+)"', text) for key in MRPB_KEYS]
    for number, poses in enumerate(zip(*columns, strict=True), 1):
        yield scene, number, f"{folder}/map.yaml", *poses


def import_mrpb(clone: Path, out: Path) -> None:
    source = clone / "move_base_benchmark"
    configs = sorted(source.glob("map10cm/*/config.txt"))
    write_table(out / "tests.csv",
                "scene,test,map_yaml,start_x,start_y,start_yaw,goal_x,goal_y,goal_yaw",
                (test for config in configs for test in mrpb_tests(config)))
    for folder in ("map10cm", "maps"):
        shutil.copytree(source / folder, out / folder, dirs_exist_ok=True)


def main() -> int:
    importers = {"barn": import_barn, "mrpb": import_mrpb}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("set", choices=importers)
    parser.add_argument("clone", type=Path)
    parser.add_argument("data", type=Path, help="the folder to give orderly bench as --data")
    given = parser.parse_args()
    try:
        importers[given.set](given.clone, given.data / given.set)
    except (OSError, ValueError, SyntaxError) as error:
        print(error, file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
