"""Sorts the parts that may change into groups that share a section, and gives each its candidates."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase

import numpy as np

from ostovar.arrays import Ints
from ostovar.designing.parts import Parts
from ostovar.errors import InputError
from ostovar.model.building import MemberKind
from ostovar.model.design_options import DesignOptions, Kept, Limit
from ostovar.model.offsets import joints_on
from ostovar.model.shapes import Shape
from ostovar.rules.offers import Candidate, Sizing
from ostovar.text import fold

_OWN_STOREYS = 3
"""Up to so many storeys, each has sections of its own."""
_OTHER_SPAN = 1.5
"""Beams that differ by more in length are of two groups."""
_INSIDE = 4
"""So many beams meet an inner column."""
_ROUNDING = 1e-6


@dataclass(frozen=True, eq=False)
class Group:
    parts: Ints
    candidates: tuple[Candidate, ...]


class Grouping:
    def __init__(
        self, parts: Parts, sizings: Mapping[int, Sizing], present: Mapping[int, Candidate], options: DesignOptions,
        inseparable: Iterable[Sequence[str]],
    ) -> None:  # fmt: skip
        self._parts, self._sizings, self._present, self._options = parts, sizings, present, options
        _require_known_names(parts, options)
        kept = np.any([np.zeros(len(parts), bool), *map(parts.selected, options.keep)], axis=0)
        self._limited = [parts.selected(limit) for limit in options.limits]
        together = {own[0]: own for own in ([parts.member_named[name] for name in one] for one in inseparable)}
        followers = {part for own in together.values() for part in own[1:]}
        units = (together.get(part, [part]) for part in sorted(sizings) if part not in followers)
        self._units = [own for own in units if not kept[own].any() and all(part in sizings for part in own)]
        self._menus: dict[Hashable, tuple[Candidate, ...]] = {}

    def singly(self) -> list[Group]:
        """Each part alone, as far as the files can tell them apart."""
        return [self._group(unit, may_stay=True) for unit in self._units]

    def alike(self, only: frozenset[int] | None = None) -> list[Group]:
        """With `only`, groups of those parts, none of which keeps its section."""
        building, roles = self._parts.building, _roles(self._parts)
        top = len(building.storeys) - 1
        band = self._options.storeys_per_group or (1 if top <= _OWN_STOREYS else 2)
        sorted_out: dict[Hashable, list[list[int]]] = defaultdict(list)
        for unit in self._units:
            if only is None or unit[0] in only:
                storey = (max(self._parts.storeys[unit[0]], 1) - 1) // band
                sorted_out[storey, roles[unit[0]], self._menu_key(unit)].append(unit)
        spans = (own for units in sorted_out.values() for own in self._by_span(units))
        return [self._group(own, may_stay=only is None) for own in spans]

    def _by_span(self, units: list[list[int]]) -> list[list[int]]:
        """The longest first, with all that are nearly as long."""
        if self._parts.kinds[units[0][0]] != "beams":
            return [[part for unit in units for part in unit]]
        lengths, found = self._parts.building.lengths, list[list[int]]()
        for unit in sorted(units, key=lambda unit: -round(lengths[unit[0]], 3)):
            if not found or (lengths[found[-1][0]] > _OTHER_SPAN * lengths[unit[0]] + _ROUNDING and len(found) < 2):
                found.append([])
            found[-1] += unit
        return found

    def _menu_key(self, unit: Sequence[int]) -> tuple[int, tuple[int, ...]]:
        stock = self._sizings[unit[0]].candidates(int(self._parts.own(np.array(unit[0]))))
        return id(stock), tuple(number for number, chosen in enumerate(self._limited) if chosen[list(unit)].any())

    def _group(self, parts: Sequence[int], *, may_stay: bool) -> Group:
        key, present = self._menu_key(parts), {self._present[part] for part in parts}
        limits = [self._options.limits[number] for number in key[1]]
        sizing, own = self._sizings[parts[0]], int(self._parts.own(np.array(parts[0])))
        stays = next((one for one in present if may_stay and len(present) == 1 and one.may_stay), None)
        floor = frozenset(one for one in present if one.may_stay and self._options.mode == "fewest-changes")
        if (key, stays, floor) not in self._menus:
            named = [one for limit in limits for name in limit.allowed for one in sizing.named(own, fold(name))]
            offered = {one.name: one for one in (*named, *sizing.candidates(own))}
            self._menus[key, stays, floor] = _menu(offered.values(), limits, stays, floor)
        if not (menu := self._menus[key, stays, floor]):
            message = f"no section that could serve {self._parts.names[parts[0]]} meets these limits."
            raise InputError(f"{message} Widen them, or narrow them with `kind`.", field="design.limits")
        return Group(np.array(sorted(parts)), menu)


def _menu(
    offered: Collection[Candidate], limits: Sequence[Limit], stays: Candidate | None, floor: Collection[Candidate]
) -> tuple[Candidate, ...]:
    """The section that may stay comes first. None is smaller than one of `floor`, unless the limits leave no other."""
    kept = [stays] if stays and all(_meets(stays, limit, offered) for limit in limits) else []
    others = [one for one in offered if all(_meets(one, limit) for limit in limits)]
    others = [one for one in others if not (kept and _is_same(one, kept[0]))]
    grown = [one for one in others if not any(_is_smaller(one.shape, old.shape) for old in floor)]
    return (*kept, *(grown or others))


def _is_smaller(new: Shape, old: Shape) -> bool:
    """In depth, in width or in area."""
    sizes = (new.depth, old.depth), (new.width, old.width), (new.properties.A, old.properties.A)
    return any(own < other - _ROUNDING for own, other in sizes)


def one_size_down(group: Group, now: Candidate) -> list[Candidate]:
    """For each of its sizes, the nearest candidate in which that one is less and none is more."""
    smaller = [one for one in group.candidates if one.series == now.series and _within(one, now)]

    def distance(one: Candidate) -> float:
        return sum(1 - own / size for own, size in zip(one.sizes, now.sizes, strict=True) if own < size)

    def nearest(at: int) -> Candidate | None:
        less = [one for one in smaller if one.sizes[at] < now.sizes[at]]
        # The last size, such as a column's steel, may have to follow the others.
        others = [index for index in range(len(now.sizes) - 1) if index != at]
        return min(
            less, key=lambda one: (sum(one.sizes[n] < now.sizes[n] for n in others), distance(one)), default=None
        )

    return [one for one in dict.fromkeys(map(nearest, range(len(now.sizes)))) if one]


def _within(one: Candidate, other: Candidate) -> bool:
    return len(one.sizes) == len(other.sizes) and all(a <= b for a, b in zip(one.sizes, other.sizes, strict=True))


def _is_same(offered: Candidate, present: Candidate) -> bool:
    """Only where there are no bars, which a section of the same outline may renew."""
    return offered.shape == present.shape and offered.bars is None and offered.series != "rectangle"


def _meets(candidate: Candidate, limit: Limit, offered: Iterable[Candidate] = ()) -> bool:
    shape = candidate.shape
    least, most = (limit.min_depth, limit.min_width), (limit.max_depth, limit.max_width)
    for size, low, high in zip((shape.depth, shape.width), least, most, strict=True):
        if not (low or 0) - _ROUNDING <= size <= (high or np.inf) + _ROUNDING:
            return False
    names = [candidate.name, *(one.name for one in offered if one.shape == shape)]
    patterns = [_plain(name) + ending for name in limit.allowed for ending in ("", "-*")]
    return not patterns or any(fnmatchcase(_plain(name), pattern) for name in names for pattern in patterns)


def _plain(name: str) -> str:
    return "".join(fold(name).casefold().replace("×", "x").split())


def _roles(parts: Parts) -> list[Hashable]:
    """What parts must have in common, beside their storeys, to share a section."""
    building = parts.building
    members, axes, xyz = building.members, building.axes, building.joints.xyz
    beams, columns = building.select(MemberKind.BEAM), building.select(MemberKind.COLUMN)
    beams_at = np.bincount(members.ends[beams].ravel(), minlength=len(xyz))
    braces_at = np.bincount(members.ends[building.select(MemberKind.BRACE)].ravel(), minlength=len(xyz))
    on_column = np.asarray(np.isin(members.ends, joints_on(xyz, members.ends[columns])[1]).any(axis=1))
    # A line of columns has one role all the way up, or its groups would bind each other in a ring.
    line = [tuple(place) for place in xyz[members.ends[:, 0], :2].round(2).tolist()]
    inner = {line[one] for one in columns.tolist() if beams_at[members.ends[one]].max() >= _INSIDE}
    braced = {line[one] for one in columns.tolist() if braces_at[members.ends[one]].any()}
    found: list[Hashable] = []
    for member, kind in enumerate(parts.kinds[: parts.first_area]):
        along_x = bool(abs(axes[member, int(kind == "columns"), 0]) >= abs(axes[member, int(kind == "columns"), 1]))
        if kind == "columns":
            place: Hashable = "braced" if line[member] in braced else line[member] in inner
        else:
            place = kind == "beams" and (bool(on_column[member]), bool(members.releases[member, :, 5].all()))
        material = building.sections[members.section[member]].material.name if kind else ""
        found.append((kind, material, along_x, place))
    for area in building.areas:
        extent = np.ptp(xyz[list(area.corners)], axis=0)
        found.append(("walls", area.section and area.section.material, bool(extent[0] >= extent[1])))
    return found


def _require_known_names(parts: Parts, options: DesignOptions) -> None:
    """A mistyped name must not let a member be changed."""
    lists: dict[str, Sequence[Kept | Limit]] = {"keep": options.keep, "limits": options.limits}
    for field, entries in lists.items():
        for word in (word for entry in entries for word in entry.unmatched(parts.building)):
            raise InputError(f"'{word}' names nothing in the building. Mend it.", field=f"design.{field}")
