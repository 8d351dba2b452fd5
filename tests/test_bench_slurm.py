"""bench/slurm/submit, with a stand-in for sbatch. bench/slurm/try-one-node uses the real one."""

import os
import sys

from command import ORDERLY, ROOT
from study import StudyTest, suite, tiny_fleet_size, without_clock

# Runs each job at once. A task of the array whose number is $LOST never starts.
SBATCH = """
import os, subprocess, sys
words, options = sys.argv[1:], {}
while words[0].startswith("--"):
    key, _, value = words.pop(0).partition("=")
    options[key] = value
first, last = options.get("--array", "0-0").split("-")
assert "--array" in options or options["--dependency"] == "afterany:41"
for task in map(str, range(int(first), int(last) + 1)):
    if task != os.environ["LOST"]:
        with open(options["--output"].replace("%a", task), "w") as log:
            subprocess.run(["bash", *words], stdout=log, stderr=log,
                           env={**os.environ, "SLURM_ARRAY_TASK_ID": task})
print("41;cluster" if "--array" in options else "42;cluster")
"""


class Submit(StudyTest):
    def submit(self, *arguments, lost="", status=0):
        self.write("bin/sbatch.py", SBATCH)
        self.write("bin/sbatch", f'#!/bin/sh\nexec "{sys.executable}" "$0.py" "$@"\n')
        (self.folder / "bin/sbatch").chmod(0o755)
        path = f"{self.folder / 'bin'}:{os.environ['PATH']}"
        return self.orderly(*arguments, program=ROOT / "bench/slurm/submit", status=status,
                            env={**os.environ, "PATH": path, "ORDERLY": ORDERLY, "LOST": lost})

    def test_a_lost_shard_is_named_and_submitting_again_finishes_the_study(self):
        local = self.bench(suite(seeds=5))
        self.submit("suite.json", "my study", 3, lost="2")
        self.assertIn("my study/shards/2", self.read("my study/logs/merge.txt"))
        self.assertFalse((self.folder / "my study/results.csv").exists())
        self.assertEqual(self.submit("suite.json", "my study", 3).stdout, "42\n")
        self.assertIn("Kept", self.read("my study/logs/shard-1.txt"))
        self.assertEqual(without_clock(self.rows("my study")), without_clock(local))

    def test_it_sizes_a_fleet_as_a_local_run_does(self):
        local = self.bench({**tiny_fleet_size(), "sweep": {"fleet.count": [1, 3]}})
        self.submit("suite.json", "study", 2)
        self.assertEqual(without_clock(self.rows("study")), without_clock(local))
        self.assertEqual(self.read("study/service.csv"), self.read("out/service.csv"))
        self.assertIn("The smallest fleet", self.read("study/logs/merge.txt"))

    def test_mistakes_are_caught_before_any_job_is_queued(self):
        self.write("good.json", suite())
        self.write("bad.json", suite(seeds=0))
        for arguments, part in [(("good.json", "out"), "usage"),
                                (("good.json", "out", 0), "number of shards"),
                                (("bad.json", "out", 2), "seeds")]:
            self.assertIn(part, self.submit(*arguments, status=2).stderr)
        self.assertNotIn("out", self.files())
