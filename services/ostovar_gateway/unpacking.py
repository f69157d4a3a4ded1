"""Finds the projects in a batch's upload, and stores their files one project at a time."""

import hashlib
import re
import shutil
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from io import BufferedReader, FileIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Any

from fastapi import HTTPException, UploadFile
from pydantic import BaseModel, FailFast, TypeAdapter

import ostovar
from ostovar_gateway import uploads
from ostovar_gateway.problems import invalid
from ostovar_store.archive import Archive
from ostovar_store.settings import Settings
from ostovar_store.submissions import Upload

MANIFEST = "ostovar-batch.json"
_LARGEST_PROJECT, _LARGEST_MANIFEST = 200_000_000, 10_000_000


class _Listed(BaseModel):
    folder: str
    site: dict[str, Any] | None = None


class _Manifest(BaseModel):
    projects: Annotated[list[_Listed], FailFast()]


class _TooManyEntries(Exception):
    pass


class _Counting(BufferedReader):
    """zipfile reads a zip's whole directory at once, and then makes a large object of each entry. This counts first."""

    most_entries = 0

    def read(self, size: int | None = -1) -> bytes:
        data = super().read(size)
        # A shorter read may be the search for the zip's end, which can meet the directory of a zip inside it.
        if len(data) > 2**17 and data.count(b"PK\1\2") > self.most_entries:
            raise _TooManyEntries
        return data


_MANIFEST = TypeAdapter(_Manifest)
_Found = Iterator[tuple[str, Callable[[], "ostovar.Bundle"]]]


@dataclass
class Unpacked:
    uploads: list[Upload] = field(default_factory=list)
    refused: list[dict[str, str]] = field(default_factory=list)


def unpack(
    files: list[UploadFile], archive: Archive, settings: Settings, site: dict[str, Any] | None = None
) -> Unpacked:
    """A project that cannot be read is refused alone. Only a zip that cannot be used at all is an error.

    `site` serves the bare models to which the zip gives none.
    """
    found = Unpacked()
    with TemporaryDirectory(prefix="ostovar-batch-", ignore_cleanup_errors=True) as folder:
        paths = [_saved(file, Path(folder) / f"{number}.zip") for number, file in enumerate(files)]
        _require_limits(files, paths, settings)
        for path in paths:
            for label, read in _projects(path):
                source = label.removeprefix(f"{path}/")
                try:
                    bundle = read()
                except ostovar.InputError as error:
                    if label == str(path):
                        raise invalid("files", f"The zip cannot be used: {error.message}") from error
                    found.refused.append({"source": source, "error": str(error).replace(f"{path}/", "")})
                else:
                    bundle = replace(bundle, site=site) if site and lacks_site(bundle) else bundle
                    archive.put_input(bundle)
                    found.uploads.append(Upload(bundle.id, bundle.digest, source=source))
    return found


def lacks_site(bundle: "ostovar.Bundle") -> bool:
    return bundle.site is None and bundle.entry.lower().endswith((".e2k", ".$et"))


def fingerprint(files: list[UploadFile]) -> list[str]:
    hashes = [hashlib.file_digest(file.file, "sha256").hexdigest() for file in files]  # type: ignore[call-overload]
    for file in files:
        file.file.seek(0)
    return hashes


def _saved(file: UploadFile, path: Path) -> Path:
    with path.open("wb") as copy:
        shutil.copyfileobj(file.file, copy)
    return path


def _require_limits(files: list[UploadFile], paths: list[Path], settings: Settings) -> None:
    """By the zips' directories. No entry is ever read past the size that it declares."""
    sizes = list[int]()
    for file, path in zip(files, paths, strict=True):
        try:
            with _Counting(FileIO(path)) as stream:
                stream.most_entries = settings.max_entries
                sizes += [entry.file_size for entry in zipfile.ZipFile(stream).infolist()]
            if len(sizes) > settings.max_entries:
                raise _TooManyEntries
        except _TooManyEntries:
            cause = f"The zip has over {settings.max_entries} entries. Split it; see OSTOVAR_MAX_ENTRIES."
            raise HTTPException(413, cause) from None
        except (zipfile.BadZipFile, NotImplementedError, OSError, ValueError):
            cause = f"{file.filename!r} is not a zip file, or is cut short. Zip the projects' folder, and send that."
            raise invalid("files", cause) from None
    if sum(sizes) > settings.max_unpacked_mb * 2**20:
        limit = settings.max_unpacked_mb
        raise HTTPException(413, f"The zip unpacks to over {limit} MB. Split it; see OSTOVAR_MAX_UNPACKED_MB.")


def _projects(path: Path) -> _Found:
    with zipfile.ZipFile(path) as opened:
        if MANIFEST in opened.NameToInfo:
            yield from _as_listed(opened)
            return
    yield from ((source.label, source.read) for source in ostovar.find_projects([path]))


def _as_listed(opened: zipfile.ZipFile) -> _Found:
    try:
        typed = _files(opened, [opened.getinfo(MANIFEST)], "", _LARGEST_MANIFEST)[MANIFEST].decode(errors="replace")
    except ostovar.InputError as error:
        raise invalid("files", str(error)) from error
    listed = uploads.json_field("files", typed, _MANIFEST, '{"projects": [{"folder": "a"}]}', MANIFEST).projects
    folders = {one.folder for one in listed}
    if not 0 < len(folders) == len(listed) < len(opened.infolist()) or any("/" in name for name in folders):
        cause = "must list one project or more, each with a folder of its own at the top of the zip."
        raise invalid("files", f"{MANIFEST} {cause}")
    by_folder: dict[str, list[zipfile.ZipInfo]] = {}
    for entry in (entry for entry in opened.infolist() if not entry.is_dir()):
        by_folder.setdefault(re.split(r"[/\\]", entry.filename)[0], []).append(entry)
    for one in listed:
        yield one.folder, partial(_bundle, opened, by_folder.get(one.folder, []), one)


def _bundle(opened: zipfile.ZipFile, entries: list[zipfile.ZipInfo], listed: _Listed) -> "ostovar.Bundle":
    return ostovar.bundle(_files(opened, entries, f"{listed.folder}/", _LARGEST_PROJECT), listed.site)


def _files(opened: zipfile.ZipFile, entries: list[zipfile.ZipInfo], folder: str, most: int) -> dict[str, bytes]:
    if sum(entry.file_size for entry in entries) > most:
        raise ostovar.InputError(f"it is larger than the {most // 10**6} MB allowed.", folder or MANIFEST)
    if any(entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries):
        raise ostovar.InputError("it is packed by an unusual method. Zip it again with Deflate.", folder or MANIFEST)
    try:
        return {entry.filename.removeprefix(folder): opened.open(entry).read(entry.file_size + 1) for entry in entries}
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError):
        raise ostovar.InputError("it is damaged, or has a password. Zip it again.", folder or MANIFEST) from None
