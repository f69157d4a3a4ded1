"""The steel sections that a design chooses from: the catalogue's, and those usually built up in Iran. Sizes in mm."""

from functools import cache, lru_cache
from itertools import product

from ostovar.plugin import (
    Box,
    BuiltUpI,
    Candidate,
    Channel,
    DoubleAngle,
    DoubleChannel,
    IShape,
    MemberKind,
    Pipe,
    Shape,
    TaperedI,
    Tube,
    UnequalI,
    shape_named,
)

_IPE = (120, 140, 160, 180, 200, 220, 240, 270, 300, 330, 360, 400, 450, 500, 550, 600)
_IPB = (*range(100, 380, 20), 400, 450, 500, 550, 600)
_UNP = (*range(80, 320, 20), 350, 400)
_ANGLES = ((50, 5), (60, 6), (70, 7), (80, 8), (90, 9), (100, 10), (120, 12), (150, 15))
_PIPES = (88.9, 114.3, 139.7, 168.3, 219.1, 273, 323.9, 406.4, 508, 610)
_PLATES = (6, 8, 10, 12, 15, 20, 25, 30, 35, 40)
_PLATED_IPE = {180: 120, 200: 120, 220: 140, 240: 150, 270: 160, 300: 180}
"""The width of their cover plates."""


def for_member(kind: MemberKind, shape: Shape | None) -> tuple[Candidate, ...]:
    """Of the member's own kind of section, so that its connections still suit it. Boxes serve where none is listed."""
    kinds: tuple[str, ...]
    if isinstance(shape, Pipe):
        kinds = ("pipe",)
    elif isinstance(shape, Box | Tube):
        kinds = ("box",)
    elif kind == MemberKind.BEAM:
        plated = isinstance(shape, BuiltUpI) and shape.count == 1
        kinds = ("IPE", "girder", *["plated"] * plated, *["UNP"] * isinstance(shape, Channel))
    elif isinstance(shape, IShape | TaperedI | UnequalI):
        kinds = ("IPB", "H")
    elif isinstance(shape, DoubleChannel):
        kinds = ("2UNP",) if kind == MemberKind.BRACE else ("2UNP", "box")
    else:
        kinds = {BuiltUpI: ("2IPE", "box"), DoubleAngle: ("2L", "box")}.get(type(shape), ("box",))
    return _joined(kinds)


@cache
def named(name: str) -> Candidate | None:
    shape = shape_named(name)
    return Candidate(name, name, shape, "named", (shape.properties.A,)) if shape else None


@lru_cache(512)
def place_of(kind: MemberKind, shape: Shape) -> tuple[str, tuple[float, ...]]:
    """The series and the sizes of a section that a project has."""
    if same := next((one for one in for_member(kind, shape) if one.shape == shape), None):
        return same.series, same.sizes
    if type(shape) is Box and shape.depth == shape.width:
        return "box", (round(1e3 * shape.depth, 3), round(1e3 * min(shape.tf, shape.tw), 3))
    if type(shape) is IShape:
        return "welded", tuple(round(1e3 * size, 3) for size in (shape.depth, shape.width, shape.tf, shape.tw))
    return "", ()


@cache
def _joined(kinds: tuple[str, ...]) -> tuple[Candidate, ...]:
    return tuple(one for name in kinds for one in series(name))


@cache
def series(kind: str) -> list[Candidate]:
    match kind:
        case "girder":
            sizes = product((*range(250, 700, 50), *range(700, 1300, 100)), (150, 180, 200, 250, 300, 350, 400))
            return [
                _welded("PG", d, b, tf, tw)
                for (d, b), tf, tw in product(sizes, _PLATES[2:8], _PLATES[:5])
                if d / 4 <= b <= d * 0.8 and 9 <= b / tf <= 21 and 25 <= d / tw <= 100 and tw < tf <= 3 * tw
            ]
        case "H":
            return [
                _welded("H", d, b, tf, tw)
                for d, b, tf, tw in product(range(250, 1050, 50), range(250, 750, 50), _PLATES[4:], _PLATES[2:7])
                if d * 0.6 <= b <= d and 10 <= b / tf <= 21 and d / tw <= 55 and 1.4 * tw < tf <= 2.1 * tw
            ]
    found = ((name, shape_named(name), sizes) for name, sizes in _names(kind))
    return [Candidate(name, name, shape, kind, sizes) for name, shape, sizes in found if shape]


def _names(kind: str) -> list[tuple[str, tuple[float, ...]]]:
    match kind:
        case "box":
            sides = (*range(80, 200, 20), *range(200, 400, 25), *range(400, 950, 50))
            return [(f"BOX{d}x{t}", (d, t)) for d, t in product(sides, (5, *_PLATES)) if 10 <= d / t <= 40]
        case "pipe":
            return [(f"PIPE{d}x{t}", (d, t)) for d, t in product(_PIPES, (4, 5, *_PLATES[:7])) if 10 <= d / t <= 60]
        case "plated":
            return [(f"IPE{d}+2PL{b}x{t}", (d, t)) for d, b in _PLATED_IPE.items() for t in (10, 15)]
        case "2IPE":
            bare = [(f"2IPE{d} c/c{d}", (d, 0)) for d in _IPE[1:7]]
            return [*bare, *((f"2IPE{d} c/c{d} +2PL{d + 60}x{t}", (d, t)) for d in _IPE[2:7] for t in (10, 15))]
        case "2UNP":
            return [(f"2UNP{d} F2F gap12", (d,)) for d in _UNP]
        case "2L":
            return [(f"2L{b}x{t} gap10", (b, t)) for b, t in _ANGLES]
    return [(f"{kind}{d}", (d,)) for d in {"IPE": _IPE, "IPB": _IPB, "UNP": _UNP}[kind]]


def _welded(mark: str, d: int, b: int, tf: int, tw: int) -> Candidate:
    sizes = {"depth": d, "width": b, "tf": tf, "tw": tw}
    entry = {"shape": "I"} | {name: f"{size} mm" for name, size in sizes.items()}
    shape = IShape(d / 1e3, b / 1e3, tf / 1e3, tw / 1e3)
    return Candidate(f"{mark}{d}x{tw}-{b}x{tf}", entry, shape, "welded", (d, b, tf, tw))
