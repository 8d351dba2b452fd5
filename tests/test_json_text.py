"""JSON as people save and mistype it, in scenarios, suites, recordings and overrides."""

import json

from command import ROOM, CommandTest, errand, straight_drive


class JsonText(CommandTest):
    def test_every_encoding_and_line_end_gives_the_same_scenario(self):
        scenario = {"map": ROOM, "stations": {"café": [1.5, 2]}}
        text = json.dumps(scenario, indent="\t", ensure_ascii=False)
        for encoding, end in (("utf-8-sig", "\r\n"), ("utf-16", "\r"), ("cp1252", " \n\n")):
            saved = text.replace("\n", end).encode(encoding)
            self.assertEqual(self.resolved(saved)["stations"], scenario["stations"])

    def test_a_recording_replays_after_windows_has_saved_it(self):
        wanted = self.report(straight_drive(), "--record", "r")["hash"]
        text = self.read("r").replace("\n", "\r\n\r\n")
        for encoding in ("utf-8-sig", "utf-16"):
            again = self.orderly("replay", self.write("r", text.encode(encoding)), "--report", "-")
            self.assertEqual(json.loads(again.stdout)["hash"], wanted)

    def test_a_path_may_be_as_windows_takes_it(self):
        self.write("Site/table.csv", "lab,1,2")
        for path in (r"site\\TABLE.csv", r"Site\table.csv"):
            text = '{"map": %s, "stations": "%s"}' % (json.dumps(ROOM), path)
            self.assertEqual(self.resolved(text)["stations"], {"lab": [1, 2]})

    def test_a_mistake_has_its_line_column_and_cause(self):
        many = ",\n".join(f'"s{i}": 1' for i in range(50000))
        for text, place, cause in [
            ('{"expect": {"a\\"": [{}],\n "a\\"": 2}}', "line 2, column 2", 'expect.a": this key'),
            ('{"cases": [0, {"a": 1, "a": 1}]}', "line 1, column 24", "cases[1].a: this key is"),
            ('{%s,\n"s7": 1}' % many, "line 50001, column 1", "given twice"),
            ('{"a": {"max": [1, -1e999]}}', "line 1, column 19", "a.max[1]: inf is out of range"),
            ('{"duration": 1,5}', "line 1, column 17", "write a decimal point"),
            ('{"a": [1; 2], "b": 1}', "line 1, column 9", "not semicolons"),
            ('{\n\u00a0"a": 1}', "line 2, column 1", "no-break space"),
            ('{"map": "a\\u0000b"}', "line 1, column 9", "cannot hold \\u0000"),
            ("[" * 65 + "]" * 65, "line 1, column 65", "over the limit of 64 levels"),
        ]:
            with self.subTest(cause):
                self.assert_refused(["run", self.write("s.json", text)], "s.json: ", place, cause)

    def test_comments_may_repeat(self):
        text = '{"comment": "a", "comment": "b", "seed": 7, "map": %s}' % json.dumps(ROOM)
        self.assertEqual(self.resolved(text)["seed"], 7)

    def test_an_override_finds_a_key_in_any_case_but_a_name_exactly(self):
        scenario = self.resolved(errand(Seed=1), "--set", "SEED = 4", "--set", "stations.Lab=[1,1]")
        self.assertEqual((scenario["seed"], scenario["stations"]),
                         (4, {"lab": [5, 2], "Lab": [1, 1]}))
        self.assert_refused(["run", "s.json", "--set", "stations.lab=[1;1]"], "not semicolons")
