"""The check of includes, and the installer against stand-ins for the system's tools."""

import shutil
import sys

from command import ROOT, CommandTest


class Includes(CommandTest):
    def check(self, name, header, status):
        path = self.folder / self.write(name, f"/* first */\n#include {header}\n")
        result = self.orderly("-B", ROOT / "scripts/check_includes.py", self.folder,
                              program=sys.executable, status=status)
        path.unlink()
        return result.stdout

    def test_includes_that_point_down_pass(self):
        for name, header in [("src/io/a.c", '"sim/sim.h"'), ("src/api/a.c", '"io/run.h"'),
                             ("src/cli/a.c", "<orderly/sim.h>"), ("src/cli/a.c", '"cli/cli.h"'),
                             ("src/world/a.c", "<chipmunk/chipmunk.h>")]:
            self.check(name, header, 0)

    def test_the_others_are_named(self):
        for name, header, cause in [
            ("src/sim/a.c", '"io/run.h"', "src/sim/a.c:2: io/run.h: io is not below sim"),
            ("src/io/a.h", "<api/handles.h>", "api is not below io"),
            ("src/io/a.c", "<orderly/sim.h>", "the only public header is orderly/error.h"),
            ("src/cli/a.c", '"base/text.h"', "only the public headers and its own"),
            ("include/orderly/a.h", '"base/text.h"', "only the public headers and its own"),
            ("src/sim/a.c", "<chipmunk/chipmunk.h>", "only src/world may include Chipmunk"),
            ("src/base/a.c", '"base/../io/run.h"', "name a header by its room"),
            ("src/attic/a.c", "<stdio.h>", "attic is not a room"),
        ]:
            with self.subTest(name=name, header=header):
                self.assertIn(cause, self.check(name, header, 1))


class InstallPackages(CommandTest):
    """The PATH holds only the stand-ins, so nothing is ever installed."""

    def tool(self, name, script):
        (self.folder / self.write(f"bin/{name}", f"#!/bin/sh\n{script}\n")).chmod(0o755)

    def system(self, user, missing):
        self.tool("id", f"echo {user}")
        self.tool("dpkg-query", f"case $3 in {missing}) exit 1;; esac; echo install ok installed")
        self.tool("apt-get", 'echo "$DEBIAN_FRONTEND $*" >>calls')
        self.tool("apt-cache", "echo Package: found")
        for name in ("env", "grep"):
            (self.folder / "bin" / name).symlink_to(shutil.which(name))

    def install(self, purpose, status=0):
        return self.orderly(purpose, program=ROOT / "scripts/install-packages", status=status,
                            env={"PATH": str(self.folder / "bin")})

    def test_with_nothing_missing_it_does_nothing(self):
        self.system(1000, "flake8")
        self.assertEqual((self.install("run").stdout, self.files()), ("", ["bin"]))

    def test_it_installs_what_is_missing_and_says_so(self):
        self.system(0, "cmake|flake8")
        self.assertIn("Installing: cmake flake8\n", self.install("test").stdout)
        self.assertRegex(self.read("calls"), r"\Anoninteractive .*update\n"
                         r"noninteractive .*install --yes --no-install-recommends cmake flake8\n\Z")

    def test_other_users_go_through_sudo_or_are_told_what_to_run(self):
        self.system(1000, "cmake")
        self.assertIn("as root, run: apt-get update && apt-get install cmake\n",
                      self.install("run", status=2).stderr)
        self.tool("sudo", 'printf "sudo " >>calls; exec "$@"')
        self.install("run")
        self.assertRegex(self.read("calls"), r"\nsudo noninteractive .* cmake\n\Z")

    def test_another_system_is_told_what_it_needs(self):
        self.assertRegex(self.install("run").stderr, "not Debian or Ubuntu.* libchipmunk-dev")
