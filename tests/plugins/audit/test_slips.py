"""Each rule of the audit: a good model is spoiled in that one way, and gets that finding alone."""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

import pytest

import ostovar
from tests.plugins.audit.auditing import (
    add,
    audit_rules,
    audited,
    drop,
    findings,
    project,
    swap,
    with_status,
)
from tests.plugins.audit.models import School
from tests.plugins.gravity.schools import assert_printed_lines_hold

pytestmark = pytest.mark.long

RC, STEEL, DYNAMIC = School(), School(steel=True), School(spectrum=True)
OLD, TALL = School("ir-1388"), School(storeys=4)
ZONE_1 = School(A=0.35)

WALLS = add(
    *(f'AREA "W{n}" PANEL 4 "{a}" "{b}" "{b}" "{a}" 1 1 0 0' for n, (a, b) in enumerate((("10", "20"), ("13", "23")))),
    *(f'AREAASSIGN "W{n}" "S{s}" SECTION "Wall" PROPMODF22 0.35 PIER "P{n}"' for n in (0, 1) for s in (1, 2, 3)),
)
SLAB = swap(r'("F11" "S1" SECTION) "Joists"', r'\1 "Slab" PROPMODM11 0.25 PROPMODM22 0.25 PROPMODM12 0.25')
BALCONY = add(
    'POINT "T" 5 -1.5', 'LINE "K" BEAM "10" "T" 0', 'LINEASSIGN "K" "S1" SECTION "Beam" PROPMODI33 0.35',
    'LINELOAD "K" "S1" TYPE "UNIFF" DIR "GRAV" LC "Dead" FVAL 10',
    'LINELOAD "K" "S1" TYPE "UNIFF" DIR "GRAV" LC "EV" FVAL 3.4',
    *(f'COMBO "U{row}-{n}" LOADCASE "EV" SF {sense}' for row, sense in ((6, 1), (7, -1)) for n in range(1, 9)),
)  # fmt: skip
BRACES = add(
    *(f'LINE "D{n}" BRACE "{a}" "{b}" 1' for n, (a, b) in enumerate((("10", "20"), ("13", "23")))),
    *(f'LINEASSIGN "D{n}" "S{s}" SECTION "Brace" RELEASE "PINNED"' for n in (0, 1) for s in (1, 2, 3)),
    *(f'STEELDATA "D{n}" "S{s}" TYPE "SCBF"' for n in (0, 1) for s in (1, 2, 3)),
)
BRACED = {"system": {"x": "steel-braced-special", "y": "steel-moment-intermediate"}}
RHO = swap(r"\bRHO 1 ", "RHO 1.2 ")
SLENDER = swap(r"D 0.55 B 0.55|D 0.55 B 0.4", "D 0.25 B 0.25"), swap("0.000491", "0.0001")
HEAVY_SIDE = add(
    *(f'AREALOAD "F{i}0" "S{n}" TYPE "UNIFF" DIR "GRAV" LC "Dead" FVAL 14' for i in range(3) for n in (1, 2, 3))
)
WIDER_ECCENTRICITY = swap(r'(ALL" .* ECC) 0.05', r"\1 0.1")
NO_30 = drop(r'COMBO "\S+" LOADCASE "E[XY]" ')


class Slip(NamedTuple):
    rule: str
    changes: tuple
    says: str
    """In the subject or the message."""
    school: School = RC
    good: tuple = ()
    """What the good model has beyond the plain school."""
    settings: dict | None = None
    same_structure: bool = False


def slip(rule, says, *changes, **more):
    return Slip(rule, changes, says, **more)


def on_paper(rule, says, *changes, **more):
    """A slip that leaves the structure as it was."""
    return slip(rule, says, *changes, same_structure=True, **more)


def irregular(kind):
    return {"seismic": {"irregularities": {kind: True}}}


SLIPS = [
    slip("gravity.unit-weight", "Col, Beam", swap("WEIGHTPERVOLUME 25", "WEIGHTPERVOLUME 22")),
    slip("gravity.elastic-modulus", "C25", swap(r"E 2.5E\+07", "E 3.2E+07")),
    slip("gravity.weight-modifier", "m = 0.6", swap("PROPMODI33 0.35", "PROPMODI33 0.35 PROPMODW 0.6")),
    slip("gravity.base-supports", "Concerns 11.", drop('POINTASSIGN "11"')),
    slip("gravity.upper-restraints", "S2/11", add('POINTASSIGN "11" "S2" RESTRAINT "UZ"')),
    slip("gravity.active-freedoms", "RZ", add('ACTIVEDOF "UX UY UZ RX RY"')),
    slip("gravity.base-fixity", "Concerns 11.", swap(r'("11" "Base" RESTRAINT) ".*"', r'\1 "UX UY UZ"')),
    slip("gravity.unstable-releases", "S1/X11", swap(r'("X11" "S1" SECTION "Beam")', r'\1 RELEASE "TI TJ"')),
    slip(
        "gravity.duplicate-objects",
        "S1/Twin",
        add('LINE "Twin" BEAM "31" "11" 0', 'LINEASSIGN "Twin" "S1" SECTION "Beam" PROPMODI33 0.35'),
    ),
    slip(
        "gravity.unmerged-joints",
        "S1/Near",
        add('POINT "Near" 5.005 5'),
        swap('"X11" BEAM "11"', '"X11" BEAM "Near"'),
    ),
    slip(
        "gravity.loose-members",
        "S1/Stray",
        add('POINT "a" 1 1 1', 'POINT "b" 2 1 1', 'LINE "Stray" BEAM "a" "b" 0'),
        add('LINEASSIGN "Stray" "S1" SECTION "Beam" PROPMODI33 0.35'),
        settings={"site": None},
    ),
    slip("gravity.pier-labels", "S1/W0", swap(' PIER "P0"', ""), good=(WALLS,), settings={"site": None}),
    on_paper("gravity.self-weight", "Dead, Live", swap('("Reducible Live" SELFWEIGHT) 0', r"\1 1")),
    slip("gravity.reducible-live-load", "S1/F00", add('AREALOAD "F00" "S1" TYPE "UNIFF" DIR "GRAV" LC "Live" FVAL 2')),
    slip("gravity.wall-loads", "Concerns S2.", drop(r'LINELOAD "\w+" "S2"')),
    slip("gravity.empty-patterns", "LPART", drop('SHELLUNIFORMLOADSET "Floor" LOADPAT "LPART"')),
    on_paper("gravity.combinations-selected", "Select Design Combinations", drop(r'COMBO "\S+" DESIGN')),
    on_paper("gravity.patterns-combined", "LPART", drop(r'COMBO "\S+" LOADCASE "LPART"')),
    on_paper("gravity.required-combination", "0.9D+E", drop('COMBO "U7-')),
    on_paper("gravity.required-combination", "-EX", drop('COMBO "U6-[34]"')),
    slip("gravity.required-combination", "Live in U1-1", swap('"Live" SF 1.7', '"Live" SF 1.6'), school=OLD),
    on_paper("seismic.cracked-stiffness", "beams, m = 1", swap(" PROPMODI33 0.35", "")),
    on_paper("seismic.cracked-stiffness", "columns, m = 0.49", add('FRAMESECTION "Col" I2MOD 0.7 I3MOD 0.7')),
    slip("seismic.wall-stiffness", "m = 1", swap(" PROPMODF22 0.35", ""), good=(WALLS,), settings={"site": None}),
    slip("seismic.slab-stiffness", "S1/F11", swap(" PROPMODM11 0.25", ""), good=(SLAB,), settings={"site": None}),
    slip("seismic.other-modifiers", "S1/X00", add('FRAMESECTION "Beam" A2MOD 0.5')),
    slip("seismic.rigid-zone", "End Length Offsets", swap("RIGIDZONE 0.5", "RIGIDZONE 1")),
    slip("seismic.diaphragm-assigned", "S2/F00", swap('("S2" SECTION "Joists") DIAPH "D1"', r"\1")),
    on_paper("seismic.mass-source", "Concerns Live.", drop('MASSSOURCELOAD "M" "Live"')),
    slip("seismic.mass-source", "Concerns Live.", swap('"Live" 0.4', '"Live" 0.2'), school=OLD),
    slip("seismic.mass-source", "LROOF / Snow", drop('MASSSOURCELOAD "M" "Snow"')),
    on_paper("seismic.self-mass", "Element Self Mass", swap('INCLUDEELEMENTS "No"', 'INCLUDEELEMENTS "Yes"')),
    slip("seismic.wall-mass", "MASS", drop('LINELOAD.*"MASS"')),
    on_paper("seismic.p-delta-on", "P-Delta Options", drop("PDELTA")),
    slip("seismic.p-delta", "P-Delta Options", drop("PDELTA"), good=SLENDER),
    on_paper("seismic.p-delta-load", "1.2 Dead + 1 Live", swap('"Dead" FACTOR 1.2', '"Dead" FACTOR 1')),
    on_paper("seismic.static-patterns", "y ", drop('SEISMIC "EY(ALL)?"')),
    on_paper("seismic.entered-coefficient", "EX, EXALL", swap('("EX(ALL)?" .*SHEARCOEFF) 0.198', r"\1 0.165")),
    on_paper("seismic.entered-exponent", "EYALL", swap('("EYALL" .*HEIGHTEXPONENT) 1.1', r"\1 0.9")),
    slip(
        "seismic.entered-top-force",
        "User Loads",
        swap(r"(HEIGHTEXPONENT) 1.2", r"\1 1"),
        school=replace(OLD, storeys=7),
        good=(swap(r"HEIGHTEXPONENT 1\b", "HEIGHTEXPONENT 1.2"),),
    ),
    on_paper("seismic.pattern-storeys", "Base – S2", swap('TOPSTORY "S3"', 'TOPSTORY "S2"')),
    slip("seismic.pattern-storeys", "S1 – S3", swap('BOTTOMSTORY "Base"', 'BOTTOMSTORY "S1"'), school=OLD),
    on_paper("seismic.entered-eccentricity", "EXALL", swap(r'("EXALL" .*)X\+ECC X-ECC', r"\1X+ECC")),
    slip("seismic.entered-eccentricity", "SX", swap("TYPICAL 0.05", "TYPICAL 0"), school=DYNAMIC),
    slip(
        "seismic.amplified-eccentricity",
        "Overwrite",
        swap("ECC 0.1", "ECC 0.05"),
        good=(HEAVY_SIDE, WIDER_ECCENTRICITY),
    ),
    on_paper("seismic.drift-eccentricity", "EXDRIFT", swap(r'("EXDRIFT" .*) ECC 0.05', r"\1")),
    on_paper("seismic.drift-coefficient", "EXDRIFT", swap('("EXDRIFT" .*SHEARCOEFF) 0.198', r"\1 0.15")),
    on_paper("seismic.drift-patterns-apart", "U1-1 (EXDRIFT)", add('COMBO "U1-1" LOADCASE "EXDRIFT" SF 1')),
    slip(
        "seismic.spectrum-cases",
        "Response Spectrum",
        swap(r'"SX" SF (\S+)', r'"EXALL" SF \1'),
        add(*(f'COMBO "N{row}" LOADCOMBO "U{row}-1" SF 1' for row in (6, 7))),
        add(*(f'COMBO "N{row}" LOADCASE "EXALL" SF -2 DESIGN "Concrete"' for row in (6, 7))),
        school=replace(DYNAMIC, storeys=4),
        good=(RHO, swap(r"SF 0.74\d*", "SF 0.85")),
        settings=irregular("mass"),
    ),
    slip("seismic.spectrum-settings", "SX, SY", swap("CONSTDAMP 0.05", 'MODECOMBO "SRSS"'), school=DYNAMIC),
    slip("seismic.spectrum-function", "SX: B", swap('"0.05 1.650"', '"0.05 1"'), school=DYNAMIC),
    slip("seismic.mode-count", "Modal Cases", swap("MAXMODES 9", "MAXMODES 3"), school=DYNAMIC),
    slip(
        "seismic.entered-scaling",
        "Scale Factor",
        swap("SF 0.85", f"SF {DYNAMIC.scale}"),
        school=DYNAMIC,
        good=(swap(f"SF {DYNAMIC.scale}", "SF 0.85"),),
        settings=irregular("extremely_soft_storey"),
    ),
    slip(
        "seismic.entered-redundancy",
        "removing members",
        swap("RHO 1.2", "RHO 1"),
        school=TALL,
        good=(RHO,),
        settings=irregular("diaphragm") | {"system": {"x": "rc-walls-intermediate", "y": "rc-moment-intermediate"}},
    ),
    on_paper("seismic.repeated-factors", "Sds", swap("SDS 0", "SDS 0.5"), good=(BALCONY,)),
    slip("seismic.entered-vertical", "S1/K", drop(r'COMBO "\S+" LOADCASE "EV"'), good=(BALCONY,)),
    slip(
        "seismic.entered-vertical-share", "dead load's factor", swap('"Dead" SF 0.648', '"Dead" SF 0.9'), school=ZONE_1
    ),
    slip(
        "seismic.entered-level",
        "1.4",
        swap(r'(ALL" SF -?)1.4', r"\g<1>1"),
        good=(swap(r'(ALL" SF -?)1', r"\g<1>1.4"), swap(r'("E[XY]" SF -?)0.3', r"\g<1>0.42")),
        settings={"designed_to": "ir-1388"},
    ),
    slip("seismic.entered-orthogonal", "30%", NO_30, settings=irregular("re_entrant_corner")),
    on_paper("seismic.shared-columns", "30%", NO_30),
    on_paper("seismic.entered-overstrength", "Omega0", swap("OMEGA0 3", "OMEGA0 2"), school=STEEL),
    slip("seismic.frame-releases", "S1/X11", swap(r'("X11" "S1" SECTION "Beam")', r'\1 RELEASE "M3I"')),
    slip("seismic.frame-releases", "S2/C11", swap(r'("C11" "S2" SECTION "Col")', r'\1 RELEASE "M2I"'), school=STEEL),
    on_paper("seismic.framing-type", "S1/C00", swap('("C00" "S1" TYPE) "INTERMEDIATE"', r'\1 "ORDINARY"')),
    slip("seismic.framing-type", "S1/X00", swap('"IMF"', '"OMF"'), school=STEEL),
    slip("concrete.entered-strength", "C25", swap(r"E 2.5E\+07 U 0.2 FC 25000", "E 2.1E+07 U 0.2 FC 17000")),
    slip("concrete.bar-grade", "460 MPa", swap("FY 400000", "FY 460000")),
    slip("concrete.entered-cover", "Beam (25 mm)", swap("COVERTOP 0.065", "COVERTOP 0.04")),
    slip("concrete.lap-room", "Col", swap("0.000491", "0.000804")),
    slip("concrete.columns-checked", "Col", swap('"CHECK"', '"DESIGN"')),
    slip("concrete.section-type", "S1/X11", swap('("X11" "S1" SECTION) "Beam"', r'\1 "Col"')),
    slip("concrete.column-continuity", "S2/C11", swap('("C11" "S2" SECTION) "Col"', r'\1 "Big"')),
    on_paper("concrete.design-code", "ACI31899", swap("318-14", "318-99")),
    on_paper("concrete.entered-factors", "UFLIMIT", swap("UFLIMIT 1", "UFLIMIT 1.1")),
    slip("steel.entered-grade", "ST37", swap("FY 235000", "FY 315000"), school=STEEL),
    slip("steel.brace-releases", "S1/D0", swap(' RELEASE "PINNED"', ""), school=STEEL, good=(BRACES,), settings=BRACED),
    slip("steel.overwrites", "S1/C11", add('STEELDATA "C11" "S1" LMINOR 0.1'), school=STEEL),
    on_paper("steel.entered-factors", "PHIBAISC05", swap("PHIBAISC05 0.9", "PHIBAISC05 1"), school=STEEL),
    slip(
        "steel.seismic-provisions", "category", swap('SDC "D"', 'SDC "B"'), swap("SYSTEMR 5", "SYSTEMR 3"), school=STEEL
    ),
    slip("steel.direct-analysis-setup", "notional", drop(r'COMBO "\S+" LOADCASE "NY"'), school=STEEL),
]
_BEFORE = {}


def before(case):
    """What the good model gets: nothing, unless it was given no site."""
    key = case.school, case.good, str(case.settings)
    if key not in _BEFORE:
        _BEFORE[key] = findings(audited(case.school, *case.good, **case.settings or {}))
    return _BEFORE[key]


def code_results(report):
    return report.verdict, [
        (block.rule.id, list(block.subjects), list(block.status), block.ratio.round(6).tobytes())
        for block in report.findings
        if block.rule.kind == "code"
    ]


@cache
def whole_check(school, *changes):
    return ostovar.check(project(school, *changes), school.codes)


@pytest.mark.parametrize("codes", ["ir-1401", "ir-1388"])
@pytest.mark.parametrize("school", [RC, STEEL, DYNAMIC, ZONE_1], ids=["concrete", "steel", "spectrum", "zone 1"])
def test_a_good_model_passes_the_whole_audit(school, codes):
    report = audited(replace(school, codes=codes))
    assert (findings(report), report.audit) == ({}, "pass")
    assert len(with_status(report, "pass")) > 35
    assert_printed_lines_hold(report)


@pytest.mark.parametrize("case", SLIPS, ids=lambda case: case.rule)
def test_one_slip_gives_that_finding_alone(case):
    unsited = {("seismic.entered-coefficient", "building")} if case.settings == {"site": None} else set()
    assert before(case).keys() == unsited
    if case.same_structure:
        report = ostovar.check(project(case.school, *case.good, *case.changes))
        assert code_results(report) == code_results(whole_check(case.school, *case.good))
    else:
        report = audited(case.school, *case.good, *case.changes, **case.settings or {})
    failed = with_status(report, "fail")
    assert {rule for rule, _ in failed} == {case.rule}
    assert not with_status(report, "error")
    said = [f"{subject} {message.en}" for (rule, subject), message in failed.items() if rule == case.rule]
    assert len(said) <= 2
    assert any(case.says in one for one in said), said
    assert all("In ETABS: " in message.en and "مسیر در ETABS" in message.fa for message in failed.values())
    advice = next(rule.kind for rule in audit_rules() if rule.id == case.rule) == "advice"
    assert (report.audit == "fail") != advice
    assert_printed_lines_hold(report)


def test_every_rule_has_its_slip():
    assert {case.rule for case in SLIPS} == {rule.id for rule in audit_rules()}
