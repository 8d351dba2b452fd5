"""Station tables as people, ROS users and spreadsheets write them."""

import math

from command import ROOM, CommandTest

ANY_HEADING = {"lab": [1.5, -2], "café": [3, 4.25]}


class StationTables(CommandTest):
    def scenario(self, table):
        return self.write("site/s.json", {"map": ROOM, "stations": "../" + self.write("t", table)})

    def assert_read(self, cases):
        for table, wanted in cases:
            with self.subTest(table):
                stations = self.resolved({"map": ROOM, "stations": self.write("t", table)})
                self.assertEqual(stations["stations"], wanted)

    def test_every_separator_with_and_without_a_header(self):
        rows = [["name", "x", "y"], ["lab", "1.5", "-2"], ["café", "3", "4.25"]]
        self.assert_read(("\n".join(map(separator.join, rows[first:])), ANY_HEADING)
                         for separator in (" ", "   ", "\t", ",", ", ", ";") for first in (0, 1))

    def test_headings(self):
        self.assert_read([
            ("name x y yaw\na 1 2 1\nb 3 4", {"a": [1, 2, 1], "b": [3, 4]}),
            ("name,x,y,yaw_deg\na,1,2,180\nb,3,4,", {"a": [1, 2, math.pi], "b": [3, 4]}),
            ("name;x;y;Yaw (°)\na;1;2;-90", {"a": [1, 2, -math.pi / 2]}),
            ("name x (m) y [m] yaw (deg)\na 1 2 90", {"a": [1, 2, math.pi / 2]}),
            ("Y,X,Station\n2,1,a", {"a": [1, 2]}),
            ("# name x y yaw\na 1 2 0.5", {"a": [1, 2, 0.5]}),
        ])

    def test_a_fourth_column_of_ones_is_a_quaternion(self):
        self.assert_read([("a 1 2 1\nb 3 4 1.0\n", {"a": [1, 2, 0], "b": [3, 4, 0]})])

    def test_names(self):
        self.assert_read([
            ('"ward 3" 1 2\nlab (old) 3 4', {"ward 3": [1, 2], "lab (old)": [3, 4]}),
            ('"a, ""b""",1,2\nward 3,3,4', {'a, "b"': [1, 2], "ward 3": [3, 4]}),
            ('#1,1,2\n"#b",3,4\n#c,5,6\n"# a, b"', {"#1": [1, 2], "#b": [3, 4]}),
            ("007 1 2\ncomment 3 4\nx 5 6", {"007": [1, 2], "comment": [3, 4], "x": [5, 6]}),
        ])

    def test_as_spreadsheets_and_editors_save_them(self):
        plain = "name,x,y\r\nlab,1.5,-2\r\ncafé,3,4.25\r\n"
        self.assert_read((table, ANY_HEADING) for table in [
            *(plain.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "cp1252")),
            "sep=;\nlab;1,5;-2\ncafé;3;4,25\n",
            "lab 1,5 \u22122\ncafé 3 4,25",
            'Floor 2,,\n,,\n"name","x","y",\n"lab","1.5","-2",\n,,\ncafé,3,4.25,\n',
            "# x and y are in metres\nlab 1.5 -2\n\n  # closed 0 0\ncafé 3 4.25",
            "# name x y\n" + plain,
            "Stations by x and y\n\n" + plain,
            " X | Station Name | Y \n 1.5 | lab | -2\n3|café|4.25\n",
            plain + "Total,4.5,2.25\n",
            "x;y;name\n1,5;-2;lab\n3;4,25;café\n4,5;2,25;SUM:\n",
            "lab 1.5 -2\ncafé 3 4.25\ntotal 4.5 2.25",
            "name,x,y\nlab,1.5,-2\n\ufeffname,x,y\ncafé,3,4.25",
            'name,x,y,note\nlab,1.5,-2,"two\nlines"\ncafé,3,4.25,6" step',
            'name,x,y\nlab,"1,500",-2\ncafé,3,"4,25"',
        ])

    def test_what_is_ignored_is_warned_of(self):
        for table, warning in [("name x y theta\na 1 2 3", 't: column "theta" is ignored'),
                               ("a 1 2\nTotal 1 2", "t: line 2 is taken for a row of totals"),
                               ("name x y yaw\na 1 2 90", "a yaw of 90 is read as radians"),
                               ("name;x;y\na;1.200;2", "line 2: a number such as 1.200 is read"),
                               ("name x y\n", "t: the table holds no stations"),
                               ("", "t: the table holds no stations")]:
            with self.subTest(table):
                self.assertIn(warning, self.orderly("check", self.scenario(table)).stderr)

    def test_what_is_wrong_or_ambiguous_is_refused(self):
        for table, line, cause in [
            ("a 1 2 1\nb 3 4 90", 2, "could be radians, degrees or something else; add a header"),
            ("a 1 2 0", 1, "add a header"),
            ("a 1 2 0 0 0 1", 1, "add a header"),
            ("a 1 2\nward 3 4 1", 2, "put quotes round a name with a blank"),
            ("a 1 2\nb 3", 2, '"b 3" is not a name and two numbers'),
            ("a 1 2\n\na 3 4", 3, 'the name "a" is used twice'),
            ("name,x,y\n,1,2", 2, "the name is missing"),
            ("name,x,y\na,n/a,2", 2, '"n/a" is not a number such as -1200.5, which x should'),
            ("name,x,y\na,1,5,2,5", 2, "the row has 5 cells and the header 3"),
            ("name;x;y\na;1.5;1,200", 2, "both points and commas"),
            ('name,x,y\na,"1,200",2', 2, "could be read two ways"),
            ('name,x,y\n"a,1,2\n"b",3,4', 2, '"" is not a number'),
            ("name,x,y\na,NaN,1e999", 2, '"NaN" is not a number'),
            ("name,x,y" + ",z" * 2000, 1, "the columns are over the limit"),
            ("name,x (mm),y (mm)\na,1500,200", 1, '"x (mm)" is not in metres'),
            ("x,y\n1,2", 1, 'the header has no column "name"'),
            ("name,x,y,x\na,1,2,3", 1, 'two columns for "x"'),
            ("name x y yaw yaw_deg\na 1 2 0 0", 1, "keep one of the columns"),
        ]:
            with self.subTest(table):
                self.assert_refused(["check", self.scenario(table)],
                                    f"site/s.json: stations: site/../t: line {line}: ", cause)
