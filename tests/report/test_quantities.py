"""The bill of quantities against hand calculations. Lengths are in m."""

from dataclasses import replace

import pytest

from ostovar.plugin import Column, Schedule, Text
from ostovar.report.quantities import quantities, quantity_tables
from ostovar.units import GRAVITY
from tests.report.huts import CONCRETE, STEEL, report_of

# Between beams 300 wide, less the corners that the 400 columns take.
FLOOR = 4.7 * 3.7 - 4 * 0.05**2


def test_concrete_counts_each_joint_once():
    assert quantities(report_of(CONCRETE)).concrete == pytest.approx(
        {
            "foundation": (6 * 5 - 4 * 3) * 0.6,
            "columns": 4 * 0.4 * 0.4 * 3,
            "beams": 2 * (4.6 + 3.6) * 0.3 * 0.5,
            "floors": FLOOR * 0.15,
        }
    )


def test_bars_count_with_their_laps_and_hooks():
    # A 90° hook is 12 diameters long, and a tie's 135° hook 75 mm.
    assert quantities(report_of(CONCRETE)).bars == pytest.approx(
        {
            ("columns", 0.020): 4 * 8 * (3 + 1 + 0.24),
            # 5 in each end zone, 8 in the 1.5 m between, and 5 in the joint.
            ("columns", 0.010): 4 * (10 + 8 + 5) * (4 * 0.32 + 0.15),
            # Each bar goes 350 mm into both columns.
            ("beams", 0.016): 2 * 6 * (4.6 + 3.6 + 2 * (0.7 + 2 * 0.192)),
            ("beams", 0.008): 2 * (22 + 12 + 22 + 7) * (2 * (0.22 + 0.42) + 0.15),
            ("floors", 0.012): FLOOR / 0.2,
            ("floors", 0.008): 2 * FLOOR / 0.25,
            ("foundation", 0.018): 2 * 10 * (5.85 + 4.85 + 4 * 0.216),
            ("foundation", 0.014): 2 * (30 + 25) * (0.85 + 2 * 0.168),
            ("foundation", 0.010): 2 * (24 + 20) * (2 * (0.85 + 0.45) + 0.15),
            # The dowels reach the centre of the bottom bars, which lie on the cross bars.
            ("foundation", 0.020): 4 * 8 * (0.6 - 0.075 - 0.014 - 0.018 / 2 + 0.24),
        }
    )


def test_steel_counts_by_section_with_its_plates_and_rods():
    bill = quantities(report_of(STEEL))
    assert {key: (own.count, own.length, own.mass) for key, own in bill.sections.items()} == {
        ("columns", "Box"): pytest.approx((4, 12, 12 * (0.2**2 - 0.18**2) * 7850)),
        ("beams", "PG"): pytest.approx((4, 17.2, 17.2 * (2 * 0.15 * 0.01 + 0.28 * 0.006) * 7850)),
        # The tables give 10.6 kg/m for a UNP100.
        ("braces", "2UNP100 F2F gap10"): pytest.approx((2, 10, 10 * 2 * 10.6), rel=0.005),
    }
    assert {key: own.mass / 7850 for key, own in bill.plates.items()} == pytest.approx(
        {
            ("base-plates", 0.02): 4 * 0.5 * 0.4 * 0.02,
            ("stiffeners", 0.01): 4 * 4 * (0.15 + 0.1) * 0.15 * 0.01,
            ("connections", 0.02): 4 * 0.3 * (0.12 + 0.18) * 0.02,
            ("connections", 0.008): 4 * 2 * 0.2 * 0.16 * 0.008,
        }
    )
    # 500 embedded, 30 of grout, the plate, 60 for the nuts, and 300 for the hook and its bend: 910, cut at 950.
    assert (bill.rods[0.02].count, bill.rods[0.02].mass) == pytest.approx((24, 24 * 0.95 * 2.466), rel=1e-3)


def test_what_has_no_size_is_named_and_not_guessed():
    totals = quantity_tables(report_of(STEEL))[0]
    for words in ("20 m² of floors", "the connections that the project does not describe", "the foundation"):
        assert words in totals.note.en
    assert [row["volume"] for row in totals.records()] == [None]


@pytest.mark.parametrize(("mesh", "is_named"), [("Φ8@250", False), ("Φ10@200", True)])
def test_a_joists_mesh_is_named_unless_it_is_the_one_counted(mesh, is_named):
    report = report_of(CONCRETE)
    joists = Schedule("steel.joists", Text(""), [Column(key, Text("")) for key in ("name", "mesh")], [("J1", mesh)])
    bill = quantities(replace(report, schedules=[*report.schedules, joists]))
    assert (f"the mesh {mesh} over joists J1" in map(str, bill.left_out)) is is_named


@pytest.mark.parametrize("project", [CONCRETE, STEEL], ids=["concrete", "steel"])
def test_the_tables_add_up_to_the_totals(project):
    bill, (totals, *tables) = quantities(report_of(project)), quantity_tables(report_of(project))
    assert sum(row["mass"] or 0 for row in totals.records()) / GRAVITY == pytest.approx(
        bill.bar_mass + bill.steel_mass, abs=1
    )
    for table in tables:
        *parts, total = (row[-1] for row in table.rows)
        assert sum(parts) == pytest.approx(total, rel=0.005)


def test_a_report_without_geometry_has_no_bill():
    assert quantity_tables(replace(report_of(CONCRETE), geometry=None)) == []
