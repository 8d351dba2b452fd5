"""Small, quick scenarios for trying the dispatcher."""

import json

from command import CommandTest, json_lines

QUICK = {"like": "pmb2", "accel": 2, "max_turn": 3, "turn_accel": 6, "lidar": {"beams": 60}}


def hall(robots, tasks=(), length=30, **changes):
    return {
        "map": {"rooms": [[0, 0, length, 6]], "resolution": 0.1},
        "step": 0.1,
        "duration": 400,
        "models": {"pmb2": QUICK},
        "robots": [{"name": name, **(keys if isinstance(keys, dict) else {"pose": keys})}
                   for name, keys in robots.items()],
        "tasks": list(tasks),
        **changes,
    }


def move(name, station, **keys):
    return {"id": name, "station": station, **keys}


def deliver(name, start, end, **keys):
    return {"id": name, "type": "deliver", "from": start, "to": end, **keys}


class HallTest(CommandTest):
    def play(self, scenario, *arguments, status=0):
        """Run it, keep its report's parts and its events, and return the report."""
        self.run_scenario(scenario, "--report", "report.json", "--events", "events.jsonl",
                          *arguments, status=status)
        report = json.loads(self.read("report.json"))
        self.task, self.robot = report["task"], report["robot"]
        self.log = json_lines(self.read("events.jsonl"))
        self.assertEqual((report["collisions"], report["deadlocks"]), (0, 0))
        return report

    def events(self, kind, **parts):
        return [event for event in self.log
                if event["event"] == kind and parts.items() <= event.items()]

    def story(self, task):
        return [event["event"][len("task_"):] for event in self.log
                if event.get("task") == task and event["event"].startswith("task_")]

    def doers(self):
        return {name: task["robot"] for name, task in self.task.items()}

    def refuse(self, scenario, *parts):
        self.assert_refused(["check", self.write("s.json", scenario)], *parts)
