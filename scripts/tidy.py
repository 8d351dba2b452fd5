#!/usr/bin/env python3
"""Runs clang-tidy on C files, and remembers which passed.

Usage: tidy.py PROGRAM BUILD_FOLDER FILE...

A file is passed over only if the very same bytes, with every header that they include, have passed
with the same flags, configuration and program. Marks of that are kept in ~/.cache/orderly/tidy,
which can be deleted at any time.
"""

import contextlib
import functools
import hashlib
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MARKS = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "orderly/tidy"
Commands = dict[Path, list[list[str]]]


@functools.cache
def digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def read_commands(build: Path) -> Commands:
    """Each without its output. A vector kernel is compiled several ways."""
    commands: Commands = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        del words[words.index("-o"):words.index("-o") + 2]
        commands.setdefault(Path(entry["file"]), []).append(words)
    return commands


def fingerprint(program: Path, commands: list[list[str]]) -> str | None:
    """The same wherever the checkout is. None if it cannot be told."""
    parts = [digest(program), digest(ROOT / ".clang-tidy")]
    for words in commands:
        rule = subprocess.run([*words, "-M"], capture_output=True, text=True)
        if rule.returncode != 0:
            return None
        paths = shlex.split(rule.stdout.replace("\\\n", " "))[1:]
        parts += [*words, *paths, *(digest(Path(path)) for path in paths)]
    text = "\n".join(parts).replace(str(ROOT), "")
    return hashlib.sha256(text.encode()).hexdigest() if commands else None


def check(program: Path, build: Path, commands: Commands, file: Path) -> str:
    name = fingerprint(program, commands.get(file, []))
    if name and (MARKS / name).exists():
        return "passed before"
    # One file a process: given several, the analyser loses track of va_start.
    # Huge pages save it about a twelfth of its time.
    result = subprocess.run([program, "--quiet", "-p", build, file], text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                            env={**os.environ, "GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"})
    print(re.sub(r"(?m)^\d+ warnings? generated\.\n", "", result.stdout), end="", flush=True)
    if result.returncode != 0:
        return "failed"
    if name:
        with contextlib.suppress(OSError):
            MARKS.mkdir(parents=True, exist_ok=True)
            (MARKS / name).touch()
    return "passed"


def main() -> int:
    found = shutil.which(sys.argv[1]) if len(sys.argv) > 3 else None
    if not found:
        print(__doc__, file=sys.stderr)
        return 2
    build, files = Path(sys.argv[2]), [Path(name).resolve() for name in sys.argv[3:]]
    check_one = functools.partial(check, Path(found), build, read_commands(build))
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(check_one, files))
    print(", ".join(f"{results.count(result)} {result}" for result in sorted(set(results))))
    return int("failed" in results)


if __name__ == "__main__":
    sys.exit(main())
