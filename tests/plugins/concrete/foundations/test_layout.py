"""From the project's entries to strips, footings and tie beams."""

import numpy as np
import pytest
import yaml
from pydantic import ValidationError

from ostovar.plugin import Settings
from ostovar_concrete.foundations.parts import Layout, Place
from tests.plugins.concrete.foundations.posts import checked, fact, posts, statuses

SIX = [(0, 0), (5, 0), (9, 0), (0, 4), (5, 4), (9, 4)]
SOIL, ALL = "soil: {bearing: 200 kPa}", "{width: 1.2 m, depth: 80 cm}"


def laid(entries, points=SIX, **shape):
    return fact(Layout, posts(points, **shape), f"{{{SOIL}, {entries}}}", [100] * len(points))


def names(parts):
    return [part.name.partition("/")[2] for part in parts]


def test_a_strip_runs_along_every_line_and_squares_off_the_corners():
    layout = laid(f"strips: {ALL}")
    assert names(layout.strips) == ["A-C", "D-F", "A-D", "B-E", "C-F"]
    assert layout.grid.bounds == pytest.approx((-0.6, -0.6, 9.6, 4.6))


def test_a_strip_bends_through_columns_that_are_off_the_grid():
    layout = laid(f"strips: {ALL}", [(0, 0), (5, 0.3), (9, -0.1), (0.2, 4), (5.3, 4.1), (9, 4)])
    assert names(layout.strips) == ["A-C", "D-F", "A-D", "B-E", "C-F"]
    assert layout.strips[0].xy[2] == pytest.approx((5, 0.3))


def test_later_entries_change_add_and_remove():
    entries = "{direction: y, width: 1 m}, {along: [a, B], depth: 1 m, top: 8T20}, {along: [B, E], remove: true}"
    layout = laid(f"strips: [{ALL}, {entries}, {{along: [A, E]}}]")
    found = {name: (one.width, one.depth) for name, one in zip(names(layout.strips), layout.strips, strict=True)}
    assert found == {
        "A-B": (1.2, 1),
        "B-C": (1.2, 0.8),
        "D-F": (1.2, 0.8),
        "A-E": (1.2, 0.8),
        "A-D": (1, 0.8),
        "C-F": (1, 0.8),
    }
    assert {key: str(bars) for key, bars in layout.given.items()} == {("strip/A-B", Place.TOP): "8Φ20"}


def test_a_removed_strip_does_not_come_back_with_a_later_size():
    layout = laid(f"strips: [{ALL}, {{along: [B, E], remove: true}}, {{direction: y, width: 1 m, depth: 1 m}}]")
    assert names(layout.strips) == ["A-C", "D-F", "A-D", "C-F"]


def test_values_as_people_type_them():
    typed = laid("footings: {supports: All, length: ۲۰۰ سانتیمتر, depth: 0.6m, bars: ۱۲Ø۱۸}")
    assert (len(typed.footings), typed.footings[0].sides.tolist()) == (6, [2, 2])
    assert {str(bars) for bars in typed.given.values()} == {"12Φ18"}


def test_an_edge_moves_only_the_outer_strips():
    layout = laid(f"strips: [{ALL}, {{edge: 25 cm}}]")
    assert layout.grid.bounds == pytest.approx((-0.25, -0.25, 9.25, 4.25))
    assert layout.strips[3].sides == pytest.approx([-0.6, 0.6])


def test_strips_that_cross_or_meet_between_columns_are_joined():
    crossed = laid(f"strips: [{ALL}, {{along: [A, E]}}, {{along: [B, D]}}]")
    assert [one.xy[2] for one in crossed.strips if one.name in ("strip/A-E", "strip/D-B")] == [
        pytest.approx((2.5, 2))
    ] * 2
    entries = "[{along: [A, B], width: 1 m, depth: 1 m}, {along: [C, D], width: 1 m, depth: 1 m, overhang: 3 m}]"
    one, other = laid(f"strips: {entries}", [(0, 0), (6, 0), (2, 1), (2, 4)]).strips
    assert (one.points[2], other.xy[0]) == (other.points[0], pytest.approx((2, 0)))


def test_strips_side_by_side_share_their_concrete():
    layout = laid(f"strips: {ALL}", [(0, 0), (5, 0), (0, 0.8), (5, 0.8)])
    assert [one.sides for one in layout.strips[:2]] == [pytest.approx([-0.6, 0.4]), pytest.approx([-0.4, 0.6])]


def test_footings_stand_where_no_strip_does_and_are_tied():
    footings = "{supports: [C, F], length: 2 m, depth: 60 cm}, {supports: F, width: 1.5 m, offset: {x: -50 cm}}"
    layout = laid(f"strips: {ALL}, footings: [{footings}]")
    assert (names(layout.strips), names(layout.ties)) == (["A-B", "D-E", "A-D", "B-E"], ["B-C", "C-F", "E-F"])
    assert [one.outline.bounds for one in layout.footings] == [
        pytest.approx((8, -1, 10, 1)),
        pytest.approx((7.5, 3.25, 9.5, 4.75)),
    ]
    assert [one.clear_span for one in layout.ties] == pytest.approx([2.4, 2.25, 1.9])


@pytest.mark.parametrize(
    ("entries", "status", "words"),
    [
        (f"strips: [{ALL}, {{along: [A, Z9], remove: true}}]", "missing_data", "names Z9"),
        ("strips: {along: [A, C], width: 1 m}", "missing_data", "a `width` and a `depth`"),
        ("strips: {width: 1 m}", "missing_data", "No strip was laid"),
        ("strips: {along: [A, C], width: 1 m, depth: 1 m}", "missing_data", "No footing stands under"),
        (f"strips: [{ALL}, {{along: [A, C], direction: y, top: 4T12}}]", "missing_data", "nothing runs along"),
        (f"strips: {ALL}, footings: {{length: 1 m, depth: 1 m}}", "missing_data", "leave no support"),
        ("footings: {length: 40 cm, depth: 1 m}", "missing_data", "reaches beyond"),
        ("footings: {length: 4.2 m, depth: 1 m}", "unsupported", "overlaps"),
        ("mat: {depth: 1 m}", "unsupported", "Mats and piles"),
        (f"piles: true, strips: {ALL}", "unsupported", "Mats and piles"),
    ],
)
def test_what_cannot_be_checked_says_why(entries, status, words):
    report = checked(posts(SIX), f"{{{SOIL}, {entries}}}", [100] * 6)
    own = [block for block in report.findings if block.rule.id.endswith("-pressure") and block.status[0] != "pass"]
    assert {(block.status[0], words in block.message[0].en) for block in own} == {(status, True)}
    assert not any({"error", "fail"} & found for found in statuses(report).values())
    assert ("foundations" in report.not_verified) == ("Mats" in words)


def test_the_soil_must_be_given():
    report = checked(posts(SIX), f"{{strips: {ALL}}}", [100] * 6)
    assert {block.missing_field for block in report.findings if block.rule.id.startswith("concrete.strip")} == {
        "foundation.soil.bearing"
    }


def test_a_grid_in_a_wrong_unit_is_not_cut_into_millions_of_elements():
    building = posts([(1000 * x, 1000 * y) for x, y in SIX])
    assert statuses(checked(building, f"{{{SOIL}, strips: {ALL}}}", [100] * 6))["strip-pressure"] == {"unsupported"}


def test_a_stepped_strip_does_not_pass():
    building = posts(SIX)
    object.__setattr__(building.joints, "xyz", building.joints.xyz - np.outer(building.joints.xyz[:, 0] > 6, (0, 0, 1)))
    assert statuses(checked(building, f"{{{SOIL}, strips: {ALL}}}", [100] * 6))["strip-pressure"] == {"unsupported"}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"{{{SOIL}}}", "needs `strips` or `footings`"),
        (f"{{{SOIL}, mat: 'no'}}", "needs `strips` or `footings`"),
        (f"{{soil: {{bearing: 1.5 kgf/m2}}, strips: {ALL}}}", "Check the unit"),
        ("{strips: {width: 120 m}}", "Check the unit"),
        ("{strips: {along: A1}}", "two different supports"),
    ],
)
def test_a_slip_is_refused_when_the_file_is_read(text, words):
    with pytest.raises(ValidationError, match=words):
        Settings(foundation=yaml.safe_load(text))


def test_bars_given_by_their_spacing_are_counted():
    footings = "{supports: [A], length: 2 m, width: 1.5 m, depth: 50 cm, bars: T16@20}"
    strips = "{width: 1.2 m, depth: 80 cm, top: Φ۲۰@۱۵۰}"
    layout = fact(Layout, posts(SIX), f"{{{SOIL}, strips: {strips}, footings: {footings}}}", [100] * 6)
    counted = {(str(place), str(bars)) for (_, place), bars in layout.given.items()}
    assert counted == {("top", "7Φ20"), ("bottom-x", "7Φ16"), ("bottom-y", "10Φ16")}
