"""What is fuzzed: each reader as a function of bytes, with sound inputs to start from.

A target may return, or refuse with an `InputError`. Anything else is a fault.
"""

import io
import zipfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import ostovar
from benchmarks import yardstick
from ostovar.model.bars import read_bars, read_spaced_bars
from ostovar.model.catalogue import shape_named
from ostovar.readers.exports import read_exports
from ostovar.units import STRESS, parse_quantity

_EXAMPLES = Path(__file__).parents[1] / "examples"
_SITE = {"site": {"A": 0.3, "soil": "III"}, "system": "rc-moment-intermediate"}
_MODEL = yardstick.to_e2k(yardstick.SIZES["small"]).encode()
_STOREYS = b"site: {A: 0.3, soil: II}\nsystem: rc-moment-special\nstoreys:\n  - {height: 3.2 m, weight: 250 tonf}\n"
_SITES = "Schools\nfile;city;soil;system;importance\na.e2k;مشهد;III;rc-moment-special;۱٫۲\n".encode()
_REACTIONS = (
    b"TABLE: Joint Reactions\nStory,Label,Output Case,Case Type,Step Type,FX,FY,FZ,MX,MY,MZ\n"
    b",,,,,kN,kN,kN,kN-m,kN-m,kN-m\nBase,1,Dead,LinStatic,,1.5,-2,310,0.4,1.2,0\nBase,2,EX,LinRespSpec,Max,9,1,40,2,30,0\n"
)
_AMENDMENT = b"name: mine\nextends: ir-1401\nparameters:\n  seismic.drift: {c_low: 0.02}\ntables:\n  seismic:\n    cities: {Mashhad: 0.35}\n"  # noqa: E501
_WITH_SPECTRUM = _MODEL.replace(b"$ END", b'  FUNCTION "S" FUNCTYPE "SPECTRUM" FILE "s.txt" DATATYPE "PAIR"\n$ END')
_WORDS = ("2IPE180 c/c150 +2PL200x10", "2UNP100 F2F gap10", "HSS6X6X1/2", "۲۴۰۰ kgf/cm2", "3Φ20+2Φ16", "Φ8@250")


class Target(NamedTuple):
    read: Callable[[bytes], object]
    seeds: list[bytes]

    def __call__(self, data: bytes) -> None:
        with suppress(ostovar.InputError):
            self.read(data)


def _model(data: bytes) -> ostovar.Project:
    return ostovar.load(ostovar.bundle({"a.e2k": data}, _SITE))


def _project(data: bytes) -> ostovar.Project:
    return ostovar.load(ostovar.bundle({"a.yaml": data}))


def _checked(read: Callable[[bytes], ostovar.Project]) -> Callable[[bytes], object]:
    return lambda data: ostovar.Report.from_json(ostovar.check(read(data)).render("json"))


def _sites(data: bytes) -> object:
    return ostovar.bundle({"a.e2k": b"", "sites.csv": data})


def _spectrum(data: bytes) -> object:
    files = {"a.yaml": b"model: a.e2k\nspectra: {S: s.txt}", "a.e2k": _WITH_SPECTRUM, "s.txt": data}
    return ostovar.load(ostovar.bundle(files))


def _on_disk(name: str, read: Callable[[Path], object]) -> Callable[[bytes], object]:
    def through_a_file(data: bytes) -> object:
        with TemporaryDirectory() as folder:
            (path := Path(folder, name)).write_bytes(data)
            return read(path)

    return through_a_file


def _words(data: bytes) -> None:
    """These refuse with a ValueError, to which the caller adds the place."""
    text = data.decode(errors="replace")
    if shape := shape_named(text):
        assert shape.depth > 0
    for read in (read_bars, read_spaced_bars, lambda typed: parse_quantity(typed, STRESS)):
        with suppress(ValueError):
            read(text)


def _zip() -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in {"مدرسه/b.yaml": _STOREYS, "a.e2k": b"$", "sites.csv": _SITES}.items():
            archive.writestr(zipfile.ZipInfo(name), data)
    return packed.getvalue()


_PROJECTS = [_STOREYS, *(path.read_bytes() for path in sorted(_EXAMPLES.glob("*.yaml")))]
TARGETS = {
    "model": Target(_model, [_MODEL]),
    "project": Target(_project, _PROJECTS),
    "sites": Target(_sites, [_SITES]),
    "tables": Target(lambda data: read_exports(data, "a.csv"), [_REACTIONS]),
    "spectrum": Target(_spectrum, [b"T,Sa\n0 1\n0.5 2.75\n4 0.5\n"]),
    "words": Target(_words, [word.encode() for word in _WORDS]),
    "zip": Target(_on_disk("a.zip", lambda path: [one.read() for one in ostovar.find_projects([path])]), [_zip()]),
    "codes": Target(_on_disk("a.yaml", ostovar.read_code_set), [_AMENDMENT]),
    "checked-model": Target(_checked(_model), [_MODEL]),
    "checked-project": Target(_checked(_project), _PROJECTS),
}
