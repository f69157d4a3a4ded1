"""A receipt beside each building's reports says what they were made from, so that a second run can skip it."""

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, replace
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import ostovar
from ostovar_cli.outcomes import Outcome

RECEIPT = ".checked"


def digest_of(*facts: object) -> str:
    return hashlib.sha256(json.dumps(facts, sort_keys=True).encode()).hexdigest()


def program_digest() -> str:
    """Of the versions, and of the files of the core and the plugins: an edited rule need not have a new version."""
    plugins = {point.module for point in metadata.entry_points(group="ostovar")}
    packages = sorted({name.partition(".")[0] for name in ("ostovar", __name__, *plugins)})
    return digest_of(ostovar.versions(), [[name, *map(_hash, _files_of(name))] for name in packages])


def write_receipt(folder: Path, made_from: str, files: Mapping[str, bytes], outcome: Outcome) -> None:
    hashes = {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
    receipt = {"made_from": made_from, "files": hashes, "outcome": asdict(replace(outcome, label=""))}
    (folder / RECEIPT).write_text(json.dumps(receipt | {"digest": digest_of(receipt)}), encoding="ascii")


def earlier_outcome(folder: Path, made_from: str, files: Iterable[str]) -> Outcome | None:
    """None unless the receipt is whole and is for this input, and each of these files is as it was written."""
    try:
        receipt = json.loads((folder / RECEIPT).read_bytes())
        if receipt.pop("digest") != digest_of(receipt) or receipt["made_from"] != made_from:
            return None
        if any(receipt["files"][name] != _hash(folder / name) for name in files):
            return None
        return replace(Outcome(**{name: _frozen(own) for name, own in receipt["outcome"].items()}), skipped=True)
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return None


def _files_of(package: str) -> Iterator[Path]:
    spec = find_spec(package)
    for place in (spec.submodule_search_locations or [spec.origin or ""]) if spec else ():
        found = sorted(Path(place).rglob("*")) if Path(place).is_dir() else [Path(place)]
        yield from (path for path in found if "__pycache__" not in path.parts and path.is_file())


def _hash(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value
