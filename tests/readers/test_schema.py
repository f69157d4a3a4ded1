import json
import re

import pytest
import yaml
from jsonschema import Draft202012Validator

from ostovar.readers.schema import project_schema
from tests.readers.projects import MANUAL, STOREYS, manual_example, project, refusal
from tests.reference import ROOT


def as_an_editor_reads(text):
    """With numbers and flags typed, and every key as text."""
    return json.loads(json.dumps(yaml.safe_load(text)))


SCHEMA = project_schema()
SCHOOL = as_an_editor_reads(manual_example("Six-classroom school"))


def faults(fields):
    return [error.message for error in Draft202012Validator(SCHEMA).iter_errors(fields)]


def test_the_published_schema_is_current():
    Draft202012Validator.check_schema(SCHEMA)
    published = json.loads((ROOT / "docs" / "project.schema.json").read_text(encoding="utf-8"))
    assert published == SCHEMA, "run: ostovar schema > docs/project.schema.json"


def test_every_field_is_described():
    for name, record in {"project": {"properties": SCHEMA["properties"]}, **SCHEMA["$defs"]}.items():
        fields = next(form["properties"] for form in (record, *record.get("anyOf", ())) if "properties" in form)
        described = ["description" in field for field in fields.values()]
        assert all(described) or (not any(described) and "description" in record), name


@pytest.mark.parametrize("example", sorted((ROOT / "examples").glob("*.yaml")), ids=lambda path: path.stem)
def test_the_examples_validate(example):
    assert faults(as_an_editor_reads(example.read_bytes())) == []


def test_the_manuals_blocks_validate():
    blocks = [as_an_editor_reads(block) for block in re.findall(r"```yaml\n(.*?)```", MANUAL, re.DOTALL)]
    assert len(blocks) >= 8
    for fields in blocks:
        if "members" in fields:
            fields = SCHOOL | fields
        elif "city" in fields:  # a site file, written flat
            fields = {"model": "m.e2k", "system": fields.pop("system"), "site": fields}
        assert faults(fields) == []


@pytest.mark.parametrize(
    "line",
    [
        "period: ۰٫۸ ثانیه",
        "system: rc-moment-special + rc-walls-special",
        "site: {soil: 3, A: 30%}",
        "infill: no",
        "base_plates: {supports: 26, frames: moment}",
    ],
)
def test_short_forms_validate(line):
    assert project(STOREYS + line).settings.storeys
    assert faults(as_an_editor_reads(STOREYS + line)) == []


@pytest.mark.parametrize("typed", ["r.csv", "{file: r.csv, units: kgf-cm, cases: {Q1: earthquake-x}}"])
def test_a_reactions_table_validates(typed):
    assert faults(as_an_editor_reads(f"reactions: {typed}")) == []


@pytest.mark.parametrize(
    "line",
    [
        "sytem: rc-moment-special",
        "system: rc-moment",
        "site: {A: 30}",
        "site: {soil: V}",
        "infill: maybe",
        "model: m.e2k",
        "grid: {x: [5], y: [4 m]}",
        "grid: {x: [5 m]}",
        "storeys: [{height: 3}]",
        "storeys: [{height: 3 m, weight: 5 tonf}]",
        "materials: {C: {type: concrete}}",
        "sections: {S: {shape: rectangle, depth: 50 cm}}",
        "sections: {S: {shape: circle, diameter: 50 cm, bars: 12}}",
        "members: []",
        "members: [{section: C50}]",
        "members: [{columns: all, beams: all, section: C50}]",
        "members: [{columns: all, angle: 90}]",
        "members: [{secondary_beams: all, section: C50, count: 99}]",
        "walls: [{thickness: 20 cm}]",
        "floors: [{bays: all, span: z, weight: 0}]",
        "loads: [{bays: all, dead: 2.4}]",
        "supports: roller",
        "analysis: {earthquakes: {k: 1}}",
    ],
)
def test_what_the_reader_refuses_does_not_validate(line):
    fields = SCHOOL | as_an_editor_reads(line)
    assert faults(fields)
    assert refusal(project, json.dumps(fields))


@pytest.mark.parametrize("text", ["name: nothing", "storeys: [{height: 3 m}]", "model: m.e2k\nsupports: fixed"])
def test_a_project_that_lacks_a_part_does_not_validate(text):
    assert faults(as_an_editor_reads(text))
