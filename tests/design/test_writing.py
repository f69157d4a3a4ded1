"""A revised project's files read back as the old building with the new sections, and differ in nothing else."""

import difflib
from dataclasses import astuple
from pathlib import Path

import numpy as np
import pytest

import ostovar
from benchmarks import yardstick
from ostovar.designing.writing import NewSection, Revision, inseparable, revise
from ostovar.model.building import AreaKind, MemberKind
from ostovar.model.catalogue import shape_named
from ostovar.model.materials import MaterialKind
from tests.reference import reference

EXAMPLES = Path(__file__).parents[2] / "examples"
SITE = {"city": "مشهد", "soil": "III", "system": "rc-moment-intermediate"}
BARE = NewSection("C60x55", {"shape": "rectangle", "depth": "60 cm", "width": "55 cm"})
BARRED = NewSection("C60x55", {**BARE.entry, "bars": "16Φ25"})


def example(name):
    return ostovar.bundle({name: (EXAMPLES / name).read_bytes()})


def real(name):
    return ostovar.bundle({name: reference(f"models/{name}").read_bytes()}, SITE)


def sections(project):
    building = project.building
    members = building.select()
    own = (building.sections[index] for index in building.members.section[members])
    return dict(zip(building.member_names(members), own, strict=True))


def names(project, kind, material):
    return project.building.member_names(project.building.select(kind, material=material))


def revised(files, revision_of):
    old = ostovar.load(files)
    revision = revision_of(old)
    written = revise(files, old, revision)
    new = ostovar.load(ostovar.bundle(written.files))
    before, after = sections(old), sections(new)
    assert (new.id, list(after)) == (old.id, list(before))
    assert np.array_equal(new.building.members.modifiers, old.building.members.modifiers)
    for name in before:
        assert after[name].material == before[name].material
        assert name in revision.sections or after[name] == before[name]
    return written, new, [after[name] for name in revision.sections]


def some_columns(section, material=MaterialKind.CONCRETE):
    return lambda old: Revision(dict.fromkeys(names(old, MemberKind.COLUMN, material)[::3], section))


@pytest.mark.parametrize("name", ["ir-rc-frame-4st-v19.e2k", "rc-frame-2d-4st-v9.e2k", "rc-school-4st-v16.e2k"])
@pytest.mark.parametrize("section", [BARE, BARRED], ids=["designed bars", "given bars"])
def test_a_concrete_model_changes_in_its_sections_and_assignments_alone(name, section):
    files = real(name)
    written, new, changed = revised(files, some_columns(section))
    assert (new.settings.site.city, new.settings.site.soil) == ("مشهد", "III")
    for one in changed:
        assert (one.shape.depth, one.shape.width) == pytest.approx((0.6, 0.55))
        assert (one.bars.given, one.bars.ties) == (section is BARRED, None)
        assert section is BARE or one.bars.count * one.bars.bar_area == pytest.approx(7854e-6, rel=1e-4)
    before, after = (bundle.files[name].splitlines(keepends=True) for bundle in (files, written))
    assert set(after) - set(before)
    words = {line.split()[0] for line in set(before) ^ set(after)}
    assert words <= {b"FRAMESECTION", b"CONCRETESECTION", b"REBARDEFINITION", b"LINEASSIGN", b"CONCRETEDATA"}


@pytest.mark.parametrize("name", ["steel-frame-6st-v16.e2k", "steel-braced-5st-v9.e2k"])
@pytest.mark.parametrize("shape", ["IPB300", "BOX300x15", "2IPE180 c/c180 +2PL250x10"])
def test_a_steel_model_reads_back_with_the_catalogues_shape(name, shape):
    written, _, changed = revised(real(name), some_columns(NewSection(shape, shape), MaterialKind.STEEL))
    wanted = shape_named(shape)
    assert {type(one.shape) for one in changed} == {type(wanted)}
    alone = sections(ostovar.load(ostovar.bundle({name: written.files[name]})))
    in_etabs = next(one for one in alone.values() if one.name == changed[0].name)
    assert astuple(in_etabs.properties) == pytest.approx(astuple(wanted.properties), rel=1e-6)


@pytest.mark.parametrize(("encoding", "end"), [("cp1256", "\r\n"), ("utf-16", "\r\n"), ("utf-8-sig", "\r")])
def test_a_model_keeps_its_encoding_and_line_ends(encoding, end):
    text = yardstick.to_e2k(yardstick.SIZES["small"]).replace("Story1", "همكف").replace('"C25"', '"بتن"')
    files = ostovar.bundle({"a.e2k": text.replace("\n", end).encode(encoding)}, SITE)
    written, _, changed = revised(files, some_columns(BARE))
    assert {one.name for one in changed} == {"C60x55"}
    assert "\n" not in written.files["a.e2k"].decode(encoding).replace(end, "")
    assert 'FRAMESECTION  "C60x55"  MATERIAL "بتن"' in written.files["a.e2k"].decode(encoding)


def test_a_name_that_the_model_has_is_not_defined_again():
    files = ostovar.bundle({"a.e2k": yardstick.to_e2k(yardstick.SIZES["small"]).encode()}, SITE)
    _, _, changed = revised(files, some_columns(NewSection("column", BARE.entry)))
    assert {one.name for one in changed} == {"column-2"}


def test_a_section_that_the_project_file_gave_keeps_its_material():
    project = """
model: a.e2k
materials: {C40: {type: concrete, fc: 40 MPa}}
sections: {COLUMN: {shape: rectangle, depth: 40 cm, width: 40 cm, material: C40}}
"""
    files = ostovar.bundle({"a.yaml": project.encode(), "a.e2k": yardstick.to_e2k(yardstick.SIZES["small"]).encode()})
    _, _, changed = revised(files, some_columns(BARE))
    assert {(one.shape.depth, one.material.fc) for one in changed} == {(0.6, 40e6)}


def test_a_wall_takes_another_thickness():
    def thicker(old):
        walls = [area for area in old.building.areas if area.kind == AreaKind.WALL]
        return Revision(walls={old.building.area_name(walls[0]): 0.45})

    _, new, _ = revised(real("mixed-wall-brace-2st-v21.e2k"), thicker)
    first, *others = (area.section.thickness for area in new.building.areas if area.kind == AreaKind.WALL)
    assert first == pytest.approx(0.45)
    assert all(thickness != pytest.approx(0.45) for thickness in others)


def test_a_grid_keeps_its_text_and_gains_rules():
    files = example("concrete-school.yaml")
    written, _, changed = revised(files, some_columns(BARRED))
    assert {(one.shape.depth, one.bars.count) for one in changed} == {(0.6, 16)}
    before, after = (bundle.files[files.entry].decode().splitlines() for bundle in (files, written))
    assert not [line for line in difflib.ndiff(before, after) if line.startswith("-")]


def test_entries_stay_on_the_members_that_they_selected():
    def heavier(old):
        own = sections(old)
        beams = {name: NewSection("IPE330", "IPE330") for name in own if own[name].name in ("IPE270", "G1")}
        return Revision(beams | {name: NewSection("BR2", "2UNP120 F2F gap12") for name in own if ">" in name})

    old = ostovar.load(example("mashhad.yaml"))
    _, new, _ = revised(example("mashhad.yaml"), heavier)
    members = old.building.select()
    for field in ("connections", "steel_members"):
        for before, after in zip(getattr(old.settings, field), getattr(new.settings, field), strict=True):
            assert np.array_equal(before.among(old.building, members), after.among(new.building, members))
            assert not after.unmatched(new.building)


def test_a_pair_of_braces_cannot_be_parted():
    files = example("mashhad.yaml")
    project = ostovar.load(files)
    one, other = inseparable(files, project)[0]
    assert one.split("/")[1].split(">") == other.split("/")[1].split(">")[::-1]
    with pytest.raises(ValueError, match="must have the section of the other braces"):
        revise(files, project, Revision({one: NewSection("BOX100x5", "BOX100x5")}))


def test_a_file_in_braces_is_written_anew():
    text = b'{"model": "models/a.e2k", "name": "null", "infill": true}'
    files = ostovar.bundle({"p.yaml": text, "models/a.e2k": yardstick.to_e2k(yardstick.SIZES["small"]).encode()})
    written, new, _ = revised(files, lambda _: Revision(settings={"infill": None, "omega": 2.5}))
    assert sorted(written.files) == ["a.e2k", "p.yaml"]
    assert (new.name, new.settings.omega, bool(new.settings.infill)) == ("null", 2.5, False)
