"""Check that includes point only down the list of rooms under src/."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

# Highest first. Rooms on one level may not include each other, unless SIDEWAYS says so.
LEVELS = [
    ["cli", "gui"],
    ["api"],
    ["study"],
    ["io"],
    ["sim"],
    ["fleet"],
    ["robot"],
    ["plan", "localise", "arm"],
    ["world"],
    ["lidar"],
    ["map"],
    ["base"],
]
SIDEWAYS = {("cli", "gui")}
LEVEL_OF = {room: level for level, rooms in enumerate(LEVELS) for room in rooms}
PUBLIC = "orderly"
INCLUDE = re.compile(r'\s*#\s*include\s*([<"])([^>"]+)')


def objection(room: str, header: str, quoted: bool) -> str:
    """Say why a file of `room` may not include `header`; empty if it may."""
    target = header.split("/")[0]
    if "chipmunk" in header.lower() and not quoted:
        return "" if room == "world" else "only src/world may include Chipmunk"
    if ".." in header.split("/") or (quoted and target not in LEVEL_OF and target != PUBLIC):
        return 'name a header by its room, as in "base/text.h"'
    if target == PUBLIC:
        allowed = room == PUBLIC or header == "orderly/error.h" or LEVEL_OF[room] <= LEVEL_OF["api"]
        return "" if allowed else "below src/api, the only public header is orderly/error.h"
    if target not in LEVEL_OF or target == room or (room, target) in SIDEWAYS:
        return ""
    if room in (PUBLIC, "cli"):
        return f"{room} may include only the public headers and its own"
    if room == "arm" and target != "base":
        return "arm may include only base, so that it can be used alone"
    return "" if LEVEL_OF[target] > LEVEL_OF[room] else f"{target} is not below {room}"


def faults_in(root: Path, path: Path) -> Iterator[str]:
    name = path.relative_to(root)
    room = name.parts[1]
    if room not in LEVEL_OF and name.parts[:2] != ("include", PUBLIC):
        yield f"{name}: {room} is not a room; give it a level in scripts/check_includes.py"
        return
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        found = INCLUDE.match(line)
        if found and (reason := objection(room, found[2], found[1] == '"')):
            yield f"{name}:{number}: {found[2]}: {reason}"


def main() -> int:
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parent.parent
    paths = sorted([*root.glob("src/**/*.[ch]"), *root.glob("include/**/*.h")])
    faults = [fault for path in paths for fault in faults_in(root, path)]
    print(*faults, f"{len(faults)} wrong includes in {len(paths)} files", sep="\n")
    return 1 if faults or not paths else 0


if __name__ == "__main__":
    sys.exit(main())
