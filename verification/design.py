"""Holds `ostovar design` to its claims. It takes some ten minutes of CPU, so no test runs it whole.

    python -m verification.design [optimum] [schools] [mashhad] [concrete] [steel]

`optimum` sets a design's cost against that of the cheapest choice that passes. The others check the written files,
and try each group one size down.
"""

import math
import sys
import time
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice, product
from pathlib import Path

import ostovar
from benchmarks import yardstick
from ostovar.designing.groups import one_size_down
from ostovar.designing.running import Designer
from ostovar.designing.trials import Trial
from ostovar.rules.registry import installed

ROOT = Path(__file__).parents[1]
MODELS = ROOT.parent / "shared" / "models"
SITE = {"site": {"A": 0.35, "soil": "III", "snow_zone": 3}, "system": "rc-moment-intermediate"}
NOT_OF_SIZES = ("gravity.live-minimum", "gravity.snow-minimum", "seismic.height-limit")
"""Loads that are too small, and a system that is not allowed so high."""

_FRAME = """
site: {{A: 0.35, soil: III, snow_zone: 3}}
system: {system}
grid: {{x: [{x}], y: [{y}]}}
storeys: [{storeys}]
materials: {{{materials}}}
sections: {{C: {column}, B: {beam}}}
members: [{{columns: all, section: C}}, {{beams: all, section: B}}]
supports: fixed
floors: [{{bays: all, span: x, weight: 3 kN/m2}}]
loads: [{{bays: all, dead: 3 kN/m2, live: 3.5 kN/m2}}, {{beams: all, dead: 7 kN/m}}]
design:
  storeys_per_group: {band}
  limits: [{{kind: columns, allowed: [{columns}]}}, {{kind: beams, allowed: [{beams}]}}]
"""
_CONCRETE = {
    "system": "rc-moment-intermediate",
    "materials": "C25: {type: concrete, fc: 25 MPa}, S400: {type: rebar, Fy: 400 MPa}",
    "column": "{shape: rectangle, depth: 30 cm, width: 30 cm, bars: 8T14, cover: 4.5 cm}",
    "beam": "{shape: rectangle, depth: 30 cm, width: 30 cm, cover: 4.5 cm}",
}
_STEEL = {
    "system": "steel-moment-intermediate",
    "materials": "ST37: {type: steel, Fy: 235 MPa, Fu: 360 MPa}",
    "column": "BOX150x6",
    "beam": "IPE180",
}
SMALL_FRAMES = {
    "concrete, one storey": _CONCRETE | {
        "x": "5 m", "y": "6.5 m", "storeys": "{height: 4 m}", "band": 1,
        "columns": "C35x35, C40x40, C45x45", "beams": "B25x35, B25x40, B25x45, B25x50",
    },
    "concrete, two storeys": _CONCRETE | {
        "x": "2 x 4.5 m", "y": "6 m", "storeys": "{height: 3.6 m}, {height: 3.4 m}", "band": 2,
        "columns": "C45x45, C50x50, C55x55", "beams": "B25x40, B25x50, B25x55, B25x60",
    },
    "steel, one storey": _STEEL | {
        "x": "5 m", "y": "6.5 m", "storeys": "{height: 4 m}", "band": 1,
        "columns": "BOX2??x*", "beams": "IPE2*, IPE3*, IPE400",
    },
    "steel, two storeys": _STEEL | {
        "x": "4.5 m", "y": "6 m", "storeys": "{height: 3.6 m}, {height: 3.4 m}", "band": 1,
        "columns": "BOX225x10, BOX250x10, BOX275x12, BOX300x12", "beams": "IPE270, IPE300, IPE360",
    },
}  # fmt: skip


def small_frame(name: str) -> ostovar.Bundle:
    return ostovar.bundle({"frame.yaml": _FRAME.format(**SMALL_FRAMES[name]).encode()})


def designer_of(files: ostovar.Bundle) -> Designer:
    project, codes = ostovar.load(files), ostovar.code_set("ir-1401")
    options = project.settings.design or ostovar.DesignOptions()
    return Designer(installed(), codes, files, project, options, ostovar.check(project, codes))


def optimum(designer: Designer, found: Trial) -> tuple[int, int, float]:
    """How many choices there are, how many had to be checked, and the least cost of any that passes.

    A choice is passed over if it costs 5% more than the design, with an estimate of the bars that are designed.
    """
    search, least, checked = designer.search, designer.cost(found), 0
    costs, own = search.costs(found), search.choice(found)
    assert own is not None
    bound = sum(cost[at] for cost, at in zip(costs, own, strict=True)) * 1.05
    for choice in product(*(range(len(group.candidates)) for group in search.groups)):
        dear = sum(cost[at] for cost, at in zip(costs, choice, strict=True)) > bound
        if not dear and search.is_buildable(sections := search.sections(choice)):
            checked += 1
            trial = designer.bench.tried(sections, whole=False)
            least = least if trial.faults else min(least, designer.cost(trial))
    return math.prod(len(group.candidates) for group in search.groups), checked, least


def smaller_that_pass(designer: Designer, found: Trial) -> tuple[int, int]:
    """Of the steps down that can be built, and in all. One that the search saw fail as it stands is not tried again."""
    search, own = designer.search, designer.search.choice(found)
    assert own is not None
    steps = [
        (*own[:number], group.candidates.index(one), *own[number + 1 :])
        for number, group in enumerate(search.groups)
        for one in one_size_down(group, group.candidates[own[number]])
    ]
    steps = [choice for choice in steps if search.is_buildable(search.sections(choice))]
    open_ = (choice for choice in steps if choice not in search.failed)
    return sum(not designer.bench.tried(search.sections(one), whole=False).faults for one in open_), len(steps)


def schools() -> Iterator[tuple[str, ostovar.Bundle]]:
    """The yardstick's that fail. All but every tenth are cut to three bays and at most three storeys."""
    for seed in count():
        frame = yardstick.school(seed)
        if seed % 10 != 1:
            frame = replace(frame, bays_x=frame.bays_x[:3], bays_y=frame.bays_y[:2], heights=frame.heights[:3])
        files = ostovar.bundle({f"school-{seed}.e2k": yardstick.to_e2k(frame).encode()}, SITE)
        if ostovar.check(ostovar.load(files)).verdict == "fail":
            yield f"school {seed}", files


def _model(name: str, system: str) -> list[tuple[str, ostovar.Bundle]]:
    return [(name, ostovar.bundle({name: (MODELS / name).read_bytes()}, SITE | {"system": system}))]


def _designs(part: str) -> Iterator[tuple[str, ostovar.Bundle]]:
    if part == "schools":
        yield from islice(schools(), 20)
    elif part == "mashhad":
        yield "mashhad.yaml", ostovar.bundle({"mashhad.yaml": (ROOT / "examples" / "mashhad.yaml").read_bytes()})
    elif part == "concrete":
        yield from _model("ir-rc-frame-4st-small-v19.e2k", "rc-moment-intermediate")
    else:
        yield from _model("steel-frame-6st-v16.e2k", "steel-moment-intermediate")


def _row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def _optima() -> bool:
    _row("frame", "choices", "checked", "analyses", "over the optimum")
    worst = 0.0
    for name in SMALL_FRAMES:
        designer = designer_of(small_frame(name))
        found, analyses = designer.sections(), designer.bench.analyses
        choices, checked, least = optimum(designer, found)
        worst = max(worst, designer.cost(found) / least - 1, len(designer.bench.standard.conceded))
        _row(
            name,
            choices,
            checked,
            analyses,
            f"{designer.cost(found) / least - 1:.1%}",
            *designer.bench.standard.conceded,
        )
    return worst <= 0.03


def _mended(part: str) -> bool:
    _row(
        "building", "members", "groups", "failed", "still failing", "steps down that pass", "cost", "analyses", "CPU, s"
    )
    sound = True
    for name, files in _designs(part):
        started, designer = time.process_time(), designer_of(files)
        found, analyses = designer.sections(), designer.bench.analyses
        passing, steps = smaller_that_pass(designer, found)
        design = designer.told(designer.detailed(found))
        report = ostovar.check(ostovar.load(ostovar.bundle(design.files)))
        left = sorted(
            {block.rule.id for block in report.findings if block.rule.kind == "code" and "fail" in block.status}
        )
        sound &= not passing and set(left) <= set(NOT_OF_SIZES)
        _row(
            name, len(report.sections), len(designer.search.groups), design.failed_before,
            ", ".join(left) or report.verdict, f"{passing} of {steps}",
            f"{design.cost_after / design.cost_before - 1:+.0%}", analyses,
            f"{time.process_time() - started:.0f}",
        )  # fmt: skip
    return sound


if __name__ == "__main__":
    parts = sys.argv[1:] or ["optimum", "schools", "mashhad", "concrete", "steel"]
    results = [_optima() if part == "optimum" else _mended(part) for part in parts]
    sys.exit(not all(results))
