"""Small buildings, checked by the gravity and seismic plugins alone."""

from dataclasses import replace
from functools import cache
from types import SimpleNamespace

import yaml

import ostovar
from ostovar.analysis import Structure
from ostovar.checking import check_with
from ostovar.plugin import hook
from ostovar.report.working import work
from ostovar.rules.registry import collect
from ostovar.rules.session import Session
from tests.calculator import assert_line_holds

SITE = {"site": {"A": 0.3, "soil": "II"}, "system": "rc-moment-intermediate"}
CONCRETE = {
    "materials": {
        "C25": {"type": "concrete", "fc": "25 MPa", "E": "25 GPa", "weight": "25 kN/m3"},
        "S400": {"type": "rebar", "Fy": "400 MPa"},
        "S240": {"type": "steel", "Fy": "240 MPa", "E": "200 GPa"},
    },
    "sections": {
        "C": {"shape": "rectangle", "depth": "50 cm", "width": "50 cm", "material": "C25"},
        "Thin": {"shape": "rectangle", "depth": "30 cm", "width": "30 cm", "material": "C25"},
        "Pier": {"shape": "rectangle", "depth": "200 cm", "width": "50 cm", "material": "C25"},
        "B": {"shape": "rectangle", "depth": "50 cm", "width": "40 cm", "material": "C25"},
        "I": {"shape": "I", "depth": "300 mm", "width": "150 mm", "tf": "10 mm", "tw": "8 mm", "material": "S240"},
        "Box": {"shape": "box", "depth": "300 mm", "width": "300 mm", "tf": "15 mm", "tw": "15 mm", "material": "S240"},
    },
}
FRAME = [{"columns": "all", "section": "C"}, {"beams": "all", "section": "B"}]


@cache
def registry():
    return collect({"gravity": "ostovar_gravity", "seismic": "ostovar_seismic"}, {})


def project(folder, **fields):
    path = folder / "school.yaml"
    given = {name: value for name, value in fields.items() if value is not None}
    path.write_text(yaml.safe_dump(given, allow_unicode=True), encoding="utf-8")
    return ostovar.load(path)


def school(folder, heights=(3.5, 3.5, 3.5), **changes):
    """Three by three bays of 5 m in concrete, unless `changes` say otherwise."""
    fields = {
        **SITE,
        **CONCRETE,
        "grid": {"x": ["3 x 5 m"], "y": ["3 x 5 m"]},
        "storeys": [{"height": f"{height} m"} for height in heights],
        "members": FRAME,
        "supports": "fixed",
        "floors": [{"bays": "all", "span": "both", "weight": "3 kN/m2"}],
        "loads": [{"bays": "all", "dead": "2 kN/m2", "live": "2.5 kN/m2"}],
    }
    return project(folder, **fields | changes)


def with_building(project, **changes):
    return replace(project, building=replace(project.building, **changes))


def with_patterns(project, *patterns):
    return with_building(project, patterns={**project.building.patterns, **{one.name: one for one in patterns}})


def check(project, codes="ir-1401"):
    return check_with(registry(), project, codes)


def inside(project, function, codes="ir-1401"):
    """What `function(run)` gives as a member plugin's hook, and what that hook recorded."""
    code_set, given = ostovar.code_set(codes), []
    editions = code_set.in_force(registry())
    (step,) = hook.checks(editions[0])(lambda run: given.append(function(run))).ostovar_steps
    steps = [one for one in registry().steps if one.edition in editions]
    structure = project.building and Structure(project.building)
    session = Session(project, code_set, steps, code_set.rules(registry()), structure, lambda name: None)
    result = session.finished(step)
    assert given, result.failure
    return given[0]


def doubts(project, function):
    """The doubts that a hook takes on when it does this."""
    return inside(project, lambda run: (function(run), list(run._result.doubts))[1])


def results(report, rule):
    """By subject."""
    return {
        subject: SimpleNamespace(
            status=block.status[row],
            ratio=block.ratio[row],
            combination=block.combination[row],
            message=str(block.message[row]),
            field=block.missing_field,
            **{name: column[row] for name, column in block.values.items()},
        )
        for block in report.findings
        if block.rule.id == rule
        for row, subject in enumerate(block.subjects)
    }


def statuses(report, rule):
    return {str(result.status) for result in results(report, rule).values()}


def assumed(report, words):
    return any(words in assumption.en for assumption in report.assumptions)


def assert_printed_lines_hold(report):
    for block in (block for block in report.findings if block.values):
        for line in work(block.rule.formula, {name: column[-1] for name, column in block.values.items()}):
            assert_line_holds(line)
