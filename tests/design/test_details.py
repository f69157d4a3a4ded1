"""A design says all that it changes in the details, and passes nothing on concrete that is not there."""

import pytest

import ostovar
from ostovar.designing.telling import changed_entries
from tests.report import huts


def test_an_entry_that_is_taken_away_is_a_change():
    old = {"strips": {"width": "1 m"}, "dowels": {"bars": "4Φ10"}, "ties": [{"width": "30 cm"}, {"width": "40 cm"}]}
    new = {"strips": [{"width": "1 m"}], "ties": [{"width": "30 cm"}]}
    told = {(one.subjects, one.before, one.after) for one in changed_entries("foundation", old, new)}
    assert told == {(("foundation.dowels",), "bars: 4Φ10", None), (("foundation.ties: 2",), "width: 40 cm", None)}


@pytest.mark.long
def test_a_plate_gets_no_larger_block_than_the_described_foundation():
    project = huts.STEEL.replace("thickness: 2 cm, Fy", "thickness: 1 cm, Fy").replace("embedment: 50", "embedment: 15")
    project = project.replace("length: 1 m, width: 1 m, depth: 70 cm", "length: 70 cm, width: 70 cm, depth: 35 cm")
    project += (
        "foundation: {soil: {bearing: 3 kgf/cm2}, concrete: {fc: 25 MPa}, strips: {width: 70 cm, depth: 35 cm}}\n"
    )
    design = ostovar.design(ostovar.bundle({"hut.yaml": project.encode()}), options={"mode": "fewest-changes"})
    plates = ostovar.load(ostovar.bundle(design.files)).settings.base_plates
    assert [plate.concrete.depth for plate in plates] == pytest.approx([0.35])
    assert design.report.verdict == "fail"
    assert any(one.rule.startswith("baseplate.") for one in design.unmended)
