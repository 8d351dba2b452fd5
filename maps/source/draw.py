"""Draw the shipped maps and their station tables."""

import argparse
from pathlib import Path

import hospital
import maze
import wards
from output import write_map, write_stations


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out_dir", metavar="OUT_DIR", nargs="?", type=Path,
                        default=Path(__file__).resolve().parent.parent,
                        help="where to write them (default: maps/)")
    directory: Path = parser.parse_args().out_dir
    try:
        write_all(directory)
    except OSError as error:
        parser.error(f"cannot write to {directory}: {error.strerror}")


def write_all(directory: Path) -> None:
    directory.mkdir(parents=True, exist_ok=True)
    for name, floor in (("hospital", hospital.draw()), ("wards", wards.draw())):
        write_map(floor, directory, name)
        write_stations(floor, directory / f"{name}_stations.csv")
    write_map(maze.draw(), directory, "maze")


if __name__ == "__main__":
    main()
