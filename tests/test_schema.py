"""The JSON Schemas, judged by an independent validator and against the parser."""

import copy
import json
import random
import re
import sys

from command import ROOM, ROOT, SHARED, CommandTest, errand, needs_shared

sys.path.append("/usr/lib/python3/dist-packages")  # Debian's, for a Python that is not the system's
from jsonschema import Draft7Validator  # noqa: E402

SCHEMAS = {kind: json.loads((ROOT / f"schemas/{kind}.schema.json").read_text(encoding="utf-8"))
           for kind in ("scenario", "suite")}
VALIDATORS = {kind: Draft7Validator(schema) for kind, schema in SCHEMAS.items()}

# What the parser says of a fault that needs no map and no other key to see.
FAULT_OF_FORM = re.compile("should be|out of range|not a whole|not a key here|not a choice here")


def load(path):
    return json.loads(path.read_text(encoding="utf-8"))


def places(node, path=()):
    """Every path into a JSON value, with what is there."""
    items = node.items() if isinstance(node, dict) else enumerate(node)
    for key, value in items:
        yield path + (key,), value
        if isinstance(value, (dict, list)):
            yield from places(value, path + (key,))


def spoil(document, chance):
    """A copy with one value replaced, or one key removed or misspelt."""
    document = copy.deepcopy(document)
    *steps, key = chance.choice([path for path, _ in places(document)])
    parent = document
    for step in steps:
        parent = parent[step]
    move = chance.randrange(6) if isinstance(parent, dict) else None
    if move == 0:
        del parent[key]
    elif move == 1:
        parent[key + "x"] = parent.pop(key)
    else:
        parent[key] = chance.choice([None, True, -1, 0.5, 2, 1e12, "", "x", [], [1], {}, {"x": 1}])
    return document


def robot(**keys):
    return errand(robots=[{"name": "ada", "pose": [2, 2], **keys}])


class Schemas(CommandTest):
    def assert_valid(self, kind, paths):
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path.name):
                VALIDATORS[kind].validate(load(path))

    def test_the_shipped_copies_are_current(self):
        for kind in SCHEMAS:
            self.assertTrue(json.loads(self.orderly("schema", kind).stdout) == SCHEMAS[kind],
                            f"schemas/{kind}.schema.json is stale; run scripts/write-key-reference")

    def test_the_command_has_a_default_and_refuses_other_kinds(self):
        self.assertEqual(json.loads(self.orderly("schema").stdout)["title"], "Orderly scenario")
        self.assert_refused(["schema", "suit"], 'did you mean "suite"')

    def test_they_are_schemas_and_every_key_declares_its_form(self):
        for schema in SCHEMAS.values():
            Draft7Validator.check_schema(schema)
            formless = [path for path, value in places(schema)
                        if isinstance(value, dict) and list(value) == ["description"]]
            self.assertEqual(formless, [], "give these rows a .form; see src/io/form.h")

    def test_ranges_defaults_and_help_come_from_the_tables(self):
        keys = SCHEMAS["scenario"]["definitions"]["robot"]["properties"]
        self.assertEqual(keys["teb"]["properties"]["dt"],
                         {"type": "number", "minimum": 0.1, "maximum": 2, "default": 0.3,
                          "description": "the time wanted between poses (s)"})
        self.assertNotIn("default", keys["max_speed"])

    def test_every_shipped_file_is_valid(self):
        self.assert_valid("scenario", sorted(ROOT.glob("scenarios/*.json")))
        self.assert_valid("suite", sorted(ROOT.glob("bench/suites/*.json")))

    @needs_shared
    def test_every_shared_case_is_valid(self):
        self.assert_valid("scenario", sorted(SHARED.glob("cases/*.json")))

    def test_bad_files_are_refused_by_both(self):
        case = {"map": ROOM, "pairs": [{"from": [1, 1], "to": [5, 2]}]}
        bad = {"scenario": [
            {}, errand(sede=1), errand(seed=1.5), errand(format=2), errand(map={"rooms": []}),
            errand(map={"image": "a.png"}), errand(robots=[{}]), robot(like="pmb2"),
            robot(local_planner="tebb"), robot(lidar={"beams": 0}), robot(name="a\tb"),
            robot(radius=0.3, footprint=[[1, 1], [-1, 1], [0, -1]]),
            errand(models={"tug": {"pose": [1, 1]}}), errand(obstacles=[{}]),
            errand(obstacles=[{"circle": [8, 1, 0]}]), errand(commands=[{"at": 1}]),
            errand(tasks=[{}]), errand(tasks=[{"type": "deliver", "from": "lab"}]),
            errand(commands=[{"do": "stall", "robot": "ada"}]),
            errand(expect={"collisions": {}}), errand(expect={"collisions": {"most": 1}}),
        ], "suite": [
            {"cases": []}, {"cases": [{}]}, {"cases": [case], "seeds": 0},
            {"cases": [case], "local_planners": "dwa"}, {"cases": [case], "robot": {"speed": 1}},
            {"cases": [{"scenario": errand(traffic="left")}]},
        ]}
        for kind, documents in bad.items():
            for document in documents:
                with self.subTest(document):
                    self.assertFalse(VALIDATORS[kind].is_valid(document))
                    self.orderly("check", self.write("bad.json", document), status=2)

    def test_schema_and_parser_agree_on_spoilt_scenarios(self):
        """The schema refuses nothing that loads, and lets no fault of form through."""
        chance = random.Random(1)
        shipped = [load(path) for path in sorted(ROOT.glob("scenarios/*.json"))]
        sound = [each for each in shipped if ".yaml" not in json.dumps(each)]
        spoilt = {f"{n}.json": spoil(chance.choice(sound), chance) for n in range(80)}
        result = self.orderly("check", *(self.write(*each) for each in spoilt.items()), status=2)
        faults = dict(re.findall(r"^orderly: (\d+\.json): (.*)", result.stderr, re.MULTILINE))
        self.assertGreater(len(faults), 30)
        for name, document in spoilt.items():
            with self.subTest(faults.get(name, document)):
                if name not in faults:
                    VALIDATORS["scenario"].validate(document)
                elif FAULT_OF_FORM.search(faults[name]):
                    self.assertFalse(VALIDATORS["scenario"].is_valid(document))
