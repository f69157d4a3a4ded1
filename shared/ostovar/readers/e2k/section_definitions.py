"""What each name of a frame section stands for, in the file or in the project that replaces it."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import astuple, replace

import numpy as np
import shapely

from ostovar.errors import InputError
from ostovar.model.built_up import BuiltUpI, Plate
from ostovar.model.catalogue import assumed_in, library_shape, shape_named
from ostovar.model.composite import transformed
from ostovar.model.materials import Material, MaterialKind
from ostovar.model.sections import Section
from ostovar.model.shapes import Box, General, IShape, Pipe, Properties, Shape, TaperedI, Tube
from ostovar.readers.e2k import harmless
from ostovar.readers.e2k.bars import Reinforcement
from ostovar.readers.e2k.designer import Designer
from ostovar.readers.e2k.fields import Fields, look_up, shown
from ostovar.readers.e2k.frame_shapes import lacks_moduli, read_shape
from ostovar.readers.e2k.materials import Materials
from ostovar.readers.e2k.section_readings import Reading, Remark, UnknownShape, weakest, with_remedy
from ostovar.readers.e2k.source import Source, not_understood
from ostovar.text import say

MODIFIERS = ("AMOD", "A2MOD", "A3MOD", "JMOD", "I2MOD", "I3MOD", "MMOD", "WMOD")
_NO_MATERIAL = Material("", MaterialKind.OTHER, E=0.0, poisson=0.0, unit_weight=0.0, density=0.0)
"""Only for a section of unknown shape, whose gap stops the analysis."""
_DEEPEST = 20


class Definitions:
    def __init__(self, source: Source, materials: Materials, given: Mapping[str, Section | Shape]) -> None:
        self._source, self._materials, self._given = source, materials, given
        self._lists, self._segments = source.definitions("AUTOSECTION"), source.definitions("NONPRISMATICSECTION")
        self._records = source.definitions("FRAMESECTION")
        for name, records in source.definitions("BUILTUPISECTION").items():
            self._records.setdefault(name, []).extend(records)
        self.names = {name: name for name in (*self._records, *self._lists, *self._segments)}
        self._reinforcement = Reinforcement(source, materials)
        self._designer = Designer(source, materials, self._shape_called)
        self._readings: dict[str, Reading] = {}
        self._under_way: list[str] = []

    def is_list(self, name: str) -> bool:
        return name in self._lists

    def was_read(self, name: str) -> bool:
        return name in self._readings

    def line(self, name: str) -> int:
        return (self._records.get(name) or self._lists.get(name) or self._segments[name])[0].line

    def read(self, name: str) -> Reading:
        if name not in self._readings:
            if name in self._under_way or len(self._under_way) > _DEEPEST:
                raise self._source.error(f"The section '{shown(name)}' is made of itself. Correct it.", self.line(name))
            self._under_way.append(name)
            try:
                given = self._given.get(name)
                self._readings[name] = self.replaced(name, given, name) if given else self._of_file(name)
            finally:
                self._under_way.pop()
        return self._readings[name]

    def replaced(self, name: str, given: Section | Shape, called: str) -> Reading:
        """What the project file gives in place of the section `name`."""
        line = self.line(name)
        if isinstance(given, Section):
            cause = say("The project file replaces sections whole: shape, material, bars and the section's modifiers.")
            return Reading(replace(given, name=called), (Remark("notice", "replaced sections", cause, called, line),))
        old = self._of_file(name) if called == name else self.read(name)
        if old.section.material is _NO_MATERIAL:
            message = f"The model gives no material for '{shown(name)}'. Give the section a material too."
            raise InputError(message, self._source.file, line, f"sections.{called}")
        cause = say("The project file replaces the shapes of sections.")
        section = replace(old.section, name=called, shape=given, bounds=None)
        remarks: tuple[Remark, ...] = ()
        if self.is_list(name) and (called == name or name not in self._given):
            # The median's bars and strength say nothing of the real section.
            materials = [one.section.material for one in self._candidates(name) if one.section.shape]
            material, remarks = weakest(materials or [section.material], called, line)
            section = replace(section, material=material, bars=None)
        if isinstance(old.section.shape, General) and name in self._records and self._fields(name).name("MATERIAL"):
            # A composite section's material had its weight changed to suit the old shape.
            section = replace(section, material=self._materials.named_in(self._fields(name), "MATERIAL"))
        if section.material.kind == MaterialKind.CONCRETE and name in self._records:
            section = replace(section, bars=self._reinforcement.of(name, self._fields(name), given) or section.bars)
        return Reading(section, (Remark("notice", "replaced sections", cause, called, line), *remarks), old.modifiers)

    def _fields(self, name: str) -> Fields:
        return self._source.fields("Section", self._records.get(name) or self._lists.get(name) or self._segments[name])

    def _part(self, name: str, line: int) -> Reading:
        return self.read(look_up(self.names, name, "frame section", self._source.file, line))

    def _shape_called(self, name: str) -> Shape | None:
        own = name in self.names and name not in self._under_way
        return self.read(name).section.shape if own else library_shape(name)

    def _of_file(self, name: str) -> Reading:
        fields = self._fields(name)
        own = tuple(fields.not_negative(keyword, 1.0) for keyword in MODIFIERS)
        try:
            reading = self._by_kind(name, fields)
        except UnknownShape as unknown:
            gap = Remark("blocking gap", unknown.feature, with_remedy(unknown.why), name, unknown.line)
            return Reading(Section(name, self._likely_material(name, fields), None), (gap,), own)
        if name not in self._lists and name not in self._segments:
            for keyword in fields.unread(harmless.KEYWORDS["FRAMESECTION"]):
                cause = not_understood("FRAMESECTION", keyword)
                reading = reading.with_remarks(Remark("gap", "unknown keyword", cause, name, fields.line_of(keyword)))
        return replace(reading, modifiers=tuple(a * b for a, b in zip(own, reading.modifiers, strict=True)))

    def _by_kind(self, name: str, fields: Fields) -> Reading:
        word = fields.choice("SHAPE", "")
        if name in self._lists or word.startswith("AUTOSELECT"):
            return self._from_list(name, fields.line)
        if name in self._segments or word == "NONPRISMATIC":
            return self._nonprismatic(name, fields.line)
        if word in ("SDSECTION", "SECTIONDESIGNER"):
            fields.pass_over("MATERIAL", "D", "B")
            return self._designer.read(name, fields)
        if "ISECTION" in fields:
            return self._cover_plated(name, fields)
        shape, remarks = self._single(name, fields)
        material = self._materials.named_in(fields, "MATERIAL")
        if word.startswith("FILLED"):
            shape, material = self._filled(shape, material, fields)
        bars = self._reinforcement.of(name, fields, shape) if material.kind == MaterialKind.CONCRETE else None
        return Reading(Section(name, material, shape, bars), remarks)

    def _single(self, name: str, fields: Fields) -> tuple[Shape, tuple[Remark, ...]]:
        called = fields.text("SHAPE")
        if shape := read_shape(fields, self._source.length):
            cause = say("A General section lacks its moduli. S is taken as for a symmetric section, and Z as S.")
            return shape, (Remark("notice", "section moduli", cause, name, fields.line),) * lacks_moduli(fields)
        if "D" in fields:
            raise UnknownShape(
                "section shapes", say("The shape {shape} is not handled.", shape=shown(called)), fields.line
            )
        if shape := library_shape(called):
            assumed = assumed_in(called)
            return shape, (Remark("notice", "library sections", assumed, name, fields.line),) if assumed else ()
        if shape := shape_named(called):
            why = say("Built-up shapes from a user's library have no dimensions in the file, and were read by name.")
            return shape, (Remark("gap", "library sections", with_remedy(why), name, fields.line),)
        why = say("The file gives no dimensions for library shapes, and some are not in Ostovar's catalogue.")
        raise UnknownShape("library sections", why, fields.line)

    def _filled(self, tube: Shape, steel: Material, fields: Fields) -> tuple[Shape, Material]:
        if not isinstance(tube, Box | Tube | Pipe):
            why = say("The shape {shape} is not handled.", shape=shown(fields.text("SHAPE")))
            raise UnknownShape("section shapes", why, fields.line)
        fill = (shapely.Polygon(tube.outline.interiors[0]), self._materials.named_in(fields, "FILLMATERIAL"))
        return transformed([(tube.outline, steel), fill], steel, "concrete-filled tube")

    def _cover_plated(self, name: str, fields: Fields) -> Reading:
        core = self._part(fields.text("ISECTION"), fields.line_of("ISECTION"))
        if not isinstance(core.section.shape, IShape | TaperedI):
            raise UnknownShape("section shapes", say("The I under some cover plates is not known."), fields.line)
        steel, plates = core.section.material, {}
        fields.pass_over("MATERIAL", "TOPPLATEMATERIAL", "BOTPLATEMATERIAL")
        strengths = (fields.not_negative(keyword, 0.0) for keyword in ("FYTOPFLANGE", "FYWEB", "FYBOTFLANGE"))
        steels = [replace(steel, Fy=Fy * self._source.stress) if Fy else steel for Fy in strengths]
        for place, side in (("top", "TOP"), ("bottom", "BOT")):
            width, thickness = (fields.not_negative(f"{side}PLATE{size}", 0.0) for size in ("WIDTH", "THICK"))
            if width and thickness > width:
                raise fields.error(f"{side}PLATETHICK", "a cover plate is thicker than it is wide. Correct it.")
            if width and thickness:
                plates[place] = Plate(width * self._source.length, thickness * self._source.length)
                if fields.name(f"{side}PLATEMATERIAL"):
                    steels.append(self._materials.named_in(fields, f"{side}PLATEMATERIAL"))
        material, remarks = weakest(steels, name, fields.line)
        shape = BuiltUpI(core.section.shape, 1, 0.0, **plates) if plates else core.section.shape
        return Reading(Section(name, material, shape), core.remarks + remarks)

    def _candidates(self, name: str) -> list[Reading]:
        found = []
        for record in self._lists.get(name, ()):
            for candidate in self._source.fields("Section", [record]).values(""):
                # ETABS's stock lists are long, and one broken entry does not stop an assumption.
                with suppress(InputError):
                    found.append(self._part(candidate, record.line))
        return found

    def _from_list(self, name: str, line: int) -> Reading:
        known = [reading for reading in self._candidates(name) if reading.section.shape]
        if not known:
            raise UnknownShape("auto-select lists", say("No section of an auto-select list is known."), line)
        median = sorted(known, key=lambda reading: reading.section.properties.A)[(len(known) - 1) // 2]
        cause = say(
            "The file does not say which section of an auto-select list was analysed, so the median by area is "
            "assumed. Assign the final sections in ETABS, or give them under `sections` in the project file, by the "
            "list's name or by storey/label."
        )
        gap = Remark("gap", "auto-select lists", cause, f"{name} = {median.section.name}", line)
        table = np.array([astuple(reading.section.properties) for reading in known])
        bounds = Properties(*table.min(axis=0).tolist()), Properties(*table.max(axis=0).tolist())
        return replace(median, section=replace(median.section, name=name, bounds=bounds)).with_remarks(gap)

    def _nonprismatic(self, name: str, line: int) -> Reading:
        segments = [self._source.fields("Section", [record]) for record in self._segments.get(name, ())]
        ends = [self._part(one.text(key), one.line) for one in segments for key in ("STARTSEC", "ENDSEC")]
        shapes = [end.section.shape for end in ends if end.section.shape]
        if not ends or len(shapes) < len(ends):
            raise UnknownShape("nonprismatic sections", say("A part of a nonprismatic section is not known."), line)
        if len({end.section.name for end in ends}) == 1:
            return replace(ends[0], section=replace(ends[0].section, name=name))
        lengths = np.array([[one.not_negative(key, 0.0) for one in segments] for key in ("VLENGTH", "FLENGTH")])
        weights = np.repeat(next((row for row in lengths if row.any()), np.ones(len(segments))), 2)
        table = np.array([astuple(shape.properties) for shape in shapes])
        stiffness, moduli = np.average(table[:, :6], axis=0, weights=weights), table[:, 6:].min(axis=0)
        depth, width = max(shape.depth for shape in shapes), max(shape.width for shape in shapes)
        mean = General(depth, width, Properties(*stiffness.tolist(), *moduli.tolist()), "nonprismatic")
        why = say("Nonprismatic members are analysed as prismatic, with the mean properties of their segments' ends.")
        gap = Remark("gap", "nonprismatic sections", with_remedy(why), name, line)
        return Reading(Section(name, ends[0].section.material, mean), (gap,), ends[0].modifiers)

    def _likely_material(self, name: str, fields: Fields) -> Material:
        """Its own, or that of the first section that it is made of or chosen from."""
        if fields.name("MATERIAL"):
            return self._materials.named_in(fields, "MATERIAL")
        if name in self._segments:
            fields = self._source.fields("Section", self._segments[name])
        parts = [self._part(part, fields.line) for part in fields.values("STARTSEC") + fields.values("ISECTION")]
        return next((part.section.material for part in parts + self._candidates(name)), _NO_MATERIAL)
