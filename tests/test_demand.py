"""Flows, rounds and trip logs."""

import json
import statistics

from command import json_lines
from hall import HallTest, hall

STATIONS = {"lab": [4, 3], "ward_1": [10, 1], "ward_2": [10, 5], "café": [14, 3]}
WARDS = {"wards": ["ward_1", "ward_2"]}


def demanding(demand, duration=100, robots=None):
    return hall(robots or {}, stations=STATIONS, duration=duration, demand=demand)


class DemandTest(HallTest):
    def requests(self, demand, duration, *arguments):
        """With no robots, each fails as it comes, and the run is quick."""
        self.play(demanding(demand, duration), "--set", "expect={}", *arguments)
        return {name: task["queued_at"] for name, task in self.task.items()}


class Flows(DemandTest):
    FLOW = {"name": "samples", "from": "wards", "to": "lab", "rate": 120}

    def test_arrivals_are_poisson_at_each_hours_rate(self):
        rates = [0] * 24
        rates[23], rates[1] = 2000, 500
        times = list(self.requests({"start": "23:30", "groups": WARDS,
                                    "flows": [{**self.FLOW, "rate": rates}]}, 9000).values())
        early = [time for time in times if time <= 1800]
        self.assertAlmostEqual(len(early), 1000, delta=100)
        self.assertEqual([time for time in times if 1800 < time < 5400], [])
        self.assertAlmostEqual(len(times) - len(early), 500, delta=70)
        gaps = [b - a for a, b in zip(early, early[1:])]
        self.assertAlmostEqual(statistics.stdev(gaps) / statistics.mean(gaps), 1, delta=0.12)

    def test_they_depend_on_the_seed_alone(self):
        demand = {"groups": WARDS, "flows": [self.FLOW], "until": 100}
        alone = self.requests(demand, 100)
        self.assertGreater(len(alone), 1)
        self.assertNotEqual(self.requests(demand, 100, "--seed", 2), alone)
        more = {"groups": WARDS, "flows": [{**self.FLOW, "name": "other"}, self.FLOW]}
        self.assertLessEqual(alone.items(), self.requests(more, 200).items())
        report = self.play(demanding(demand, 200, {"a": [2, 1], "b": [2, 5]}),
                           "--set", "dispatch.policy=batch")
        self.assertEqual({name: task["queued_at"] for name, task in self.task.items()}, alone)
        self.assertEqual((report["sim_time"], report["tasks"]["done"]), (200, len(alone)))

    def test_rounds_keep_their_timetable(self):
        line = {"from": "lab", "to": "wards"}
        rounds = [{**line, "name": "meal", "times": ["11:55 pm", "00:10", "12:00"], "spacing": 30},
                  {**line, "name": "post", "to": "café", "times": ["23:00", "00:05"], "every": 600}]
        self.assertEqual(
            self.requests({"start": "23:50", "groups": WARDS, "rounds": rounds}, 3000),
            {"post_1": 0, "meal_1": 300, "meal_2": 330, "post_2": 600, "meal_3": 1200,
             "meal_4": 1230})

    def test_bad_demand_is_explained(self):
        for demand, parts in (
                ({"flows": [{**self.FLOW, "from": "ward1"}]}, ("flows[0].from", '"ward_1"')),
                ({"flows": [{**self.FLOW, "from": "lab"}]}, ("two different places",)),
                ({"flows": [{**self.FLOW, "rate": [1, 2]}]}, ("flows[0].rate", "24")),
                ({"flows": [self.FLOW, self.FLOW]}, ("flows[1]", "used twice")),
                ({"rounds": [{"from": "lab", "to": "wards"}]}, ('give "times"',)),
                ({"start": "25:61"}, ("demand.start", "time of day")),
                ({"groups": {"lab": ["ward_1"]}}, ("groups.lab", "a station has this name"))):
            self.refuse(demanding({"groups": WARDS, **demand}), *parts)


class TripLogs(DemandTest):
    def logged(self, table, **demand):
        self.write("log.csv", table)
        return self.resolved(demanding({"log": "log.csv", **demand}))["demand"]["log"]

    def times(self, *cells):
        rows = self.logged("time;from;to\n" + "".join(f"{cell};lab;café\n" for cell in cells))
        return [row["at"] for row in rows]

    def test_times_are_seconds_clock_times_or_dates(self):
        self.assertEqual(self.times("0", "90,5"), [0, 90.5])
        for cells in (("23:59:30", "00:10"), ("11:59:30 PM", "12:10 am"),
                      ("2024-02-29T23:59:30Z", "2024-03-01 00:10"),
                      ("29.02.2024 23:59:30", "1.3.2024 0:10"),
                      ("12/31/23 11:59:30\u202fPM", "1/1/24 12:10 AM"),
                      ("01/02/2024 23:59:30", "02/02/2024 00:10"),
                      ("02/01/2024 23:59:30", "02/02/2024 00:10"),
                      ("31-Dec-2023 23:59:30", "Jan 1, 2024 00:10"), ("1709251170", "1709251800")):
            self.assertEqual(self.times(*cells), ["23:59:30", "24:10:00"], cells)
        self.assertEqual(self.times("22:00", "14:00", "01:00"),
                         ["22:00:00", "14:00:00", "01:00:00"])

    def test_it_reads_as_a_spreadsheet_saves_it(self):
        table = ('Trips of March\r\n\r\nDate;Time;Origin;Destination;Urgency;Due;Load (min);'
                 'Weight (kg);Needs;Notes\r\n'
                 '21.03.2024;23:50;Ward 1;CAFÉ;STAT;00:05;0,5;2,5;arm, lifter;'
                 '"two\r\nlines; one"\r\n'
                 ';;;;;;;;;\r\n')
        for encoding in ("utf-8-sig", "utf-16", "cp1252"):
            self.assertEqual(self.logged(table.encode(encoding)), [
                {"at": "23:50:00", "from": "ward_1", "to": "café", "priority": 9, "within": 900,
                 "load": 30, "mass": 2.5, "needs": ["arm", "lifter"]}])

    def test_titles_totals_and_numbered_rows(self):
        table = ("Trips by day from lab to ward\n TO , ID , FROM , TIME \ncafé,a,lab,5\n"
                 "Total: 1,,,5\n")
        trip = {"at": 5, "from": "lab", "to": "café"}
        self.assertEqual(self.logged(table), [{**trip, "id": "a"}])
        self.assertEqual(self.logged("id,time,from,to\n#7,5,lab,CAFE\u0301"),
                         [{**trip, "id": "#7"}])

    def test_the_clock_starts_at_the_first_trips_hour_unless_it_is_set(self):
        self.write("log.csv", "id,time,from,to\nb,08:10,lab,café\na,08:05,lab,café\n")
        self.assertEqual(self.requests({"log": "log.csv"}, 700), {"a": 300, "b": 600})
        self.assertEqual(self.requests({"log": "log.csv", "start": "08:09"}, 700), {"b": 60})
        self.assertIn("1 of the log's 2 trips fall outside", self.orderly("check", "s.json").stderr)

    def test_a_bad_row_is_named(self):
        for rows, parts in (("8:00,lab,ward_3", ("line 3", "to", "ward_3")),
                            ("soon,lab,café", ("line 3", '"soon" is not a time')),
                            ("90,lab,café", ("line 3", "write them all one way")),
                            ("8:00,lab", ("line 3", '"to" is missing')),
                            ("8:00,lab,café,12", ("line 3", "priority", "0 to 9")),
                            ("8:00,lab,café,1,1", ("line 3", "5 cells"))):
            self.write("log.csv", f"time,from,to,priority\n7:00,lab,café,1\n{rows}\n")
            self.refuse(demanding({"log": "log.csv"}), "log.csv", *parts)
        for table, part in (("", "no header"), ("7:00,lab,café\n", "no header"),
                            ("time,sender,to\n7:00,lab,café\n", '"from" and "to"'),
                            ("time,From location,To location\n7:00,lab,attic", "line 2"),
                            ("time,from,to\n45372.32998,lab,café", "numbers of days"),
                            ("time,from,to\n13/1/2024,lab,café\n1/13/2024,lab,café", "line 3")):
            self.write("log.csv", table)
            self.refuse(demanding({"log": "log.csv"}), "log.csv", part)

    def test_a_recording_holds_the_log_and_repeats_on_two_threads(self):
        self.write("log.csv", "time,from,to\n1,lab,ward_1\n2,ward_2,lab\n")
        scenario = demanding({"log": "log.csv"}, 50)
        scenario.update(fleet={"count": 2, "battery": {"capacity": 3}}, chargers=[[2, 1]],
                        parking=[[2, 5]])
        report = self.play(scenario, "--record", "run.rec", "--threads", 2)
        (self.folder / "log.csv").unlink()
        again = json.loads(self.orderly("replay", "run.rec", "--report", "-").stdout)
        self.assertEqual((again["hash"], again["tasks"]["done"]), (report["hash"], 2))
        self.assertEqual(len(json_lines(self.read("run.rec"))[0]["scenario"]["demand"]["log"]), 2)
