"""The manual page and the shell's completion, against the options that the source defines."""

import re
import shutil
import subprocess
import unittest
from pathlib import Path

from command import ORDERLY, ROOT, CommandTest

COMMANDS = re.findall(r'\{"(\w+)", \w+_main', (ROOT / "src/cli/main.c").read_text())


def options_in(*names):
    return {f"--{option}" for name in names for option in
            re.findall(r'\{"([\w-]+)", 0, POPT_ARG', (ROOT / "src/cli" / name).read_text())}


class Manual(CommandTest):
    @unittest.skipUnless(shutil.which("groff"), "there is no groff")
    def test_the_page_is_clean_and_has_every_command_and_option(self):
        page = Path(ORDERLY).parent / "staged" / "orderly.1"
        result = self.orderly("-man", "-Tascii", "-P-cbu", "-ww", page, program="groff")
        self.assertEqual(result.stderr, "")
        headless = [path.name for path in (ROOT / "src/cli").glob("*.c") if path.name != "gui.c"]
        listed = set(re.findall(r"^ {7}(--[\w-]+)", result.stdout, re.MULTILINE))
        self.assertEqual((options_in(*headless) | {"--plugin"}) - listed, set())
        for command in set(COMMANDS) - {"gui"}:
            self.assertIn(f"\n   orderly {command} ", result.stdout)


class Completion(CommandTest):
    def complete(self, *words, program=ORDERLY):
        script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
                  '_orderly "$1" "${@: -1}" "${@: -2:1}"; printf "%s\\n" "${COMPREPLY[@]}"')
        return set(subprocess.run(
            ["bash", "-c", script, ROOT / "packaging/orderly.bash", program, *words],
            cwd=self.folder, capture_output=True, text=True, check=True).stdout.split("\n")) - {""}

    def test_it_offers_commands_and_their_own_options(self):
        self.assertEqual(self.complete(""), {*COMMANDS, "--help", "--version"})
        self.assertEqual(self.complete("run", "--"),
                         options_in("run.c") | {"--plugin", "--help", "--usage"})
        self.assertEqual(self.complete("merge", "--o"), {"--out"})

    def test_it_offers_shipped_names_and_files_but_leaves_values_to_the_shell(self):
        self.write("hot floor.json", "")
        self.write("share/orderly/scenarios/hospital.json", "")
        program = self.folder / self.write("bin/orderly", f'#!/bin/sh\nexec "{ORDERLY}" "$@"')
        program.chmod(0o755)
        self.assertEqual(self.complete("run", "ho", program=program),
                         {"hospital", "hot floor.json"})
        self.assertEqual(self.complete("replay", "ho", program=program), {"hot floor.json"})
        for option in ("--png", "--plugin"):
            self.assertEqual(self.complete("run", option, "ho", program=program), set())
