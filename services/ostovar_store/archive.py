"""Where an organisation's inputs and reports lie among the objects. Later releases must read this layout.

<organisation>/files/<hash of the content>.gz
<organisation>/inputs/<hash of the input>.json.gz             which files make one upload, and its site
<organisation>/reports/<report digest>/<language>.<format>.gz             in kN and mm
<organisation>/reports/<report digest>/<language>.<units>.<format>.gz     in other units
<organisation>/reports/<report digest>/failed/<minute>.<the same name>    why it could not be rendered
<organisation>/designs/<report digest>/files.zip.gz
"""

import hashlib
import json
import time
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Final, Literal, NamedTuple, cast
from uuid import UUID

import ostovar
from ostovar_store.errors import StorageUnavailable
from ostovar_store.objects import Objects


class Form(NamedTuple):
    """One rendering of a report."""

    format: str
    language: str = "en"
    units: str = "kN-mm"

    @property
    def name(self) -> str:
        """JSON is SI whatever the units."""
        usual = self.units == _MASTER.units or self.format == _MASTER.format
        return f"{self.language}.{self.format}" if usual else f"{self.language}.{self.units}.{self.format}"


_MASTER: Final = Form("json")  # the rendering that a worker stores, and every other is made from


class MissingObject(Exception):
    """The database names an object that storage does not hold."""

    def __init__(self, key: str) -> None:
        super().__init__(f"{key} is missing from object storage. Restore it from a backup, or submit the files again.")


def report_digest(input_digest: str, code_set_digest: str, designed_to: str, versions: Mapping[str, str]) -> str:
    """A hash of all that decides a report, known before the building is checked."""
    causes = json.dumps([input_digest, code_set_digest, designed_to, sorted(versions.items())])
    return hashlib.sha256(causes.encode()).hexdigest()


def rendering(master: bytes, form: Form) -> bytes:
    language, units = cast(Literal["en", "fa"], form.language), cast(Literal["kN-mm", "tonf-cm"], form.units)
    return ostovar.Report.from_json(master).render(form.format, language, units)


@dataclass(frozen=True)
class Archive:
    objects: Objects
    organisation_id: UUID

    def put_input(self, bundle: "ostovar.Bundle") -> None:
        hashes = {name: hashlib.sha256(data).hexdigest() for name, data in bundle.files.items()}
        for name, data in bundle.files.items():
            self.objects.put(self._file_key(hashes[name]), data)
        manifest = {"format": 1, "id": bundle.id, "entry": bundle.entry, "site": bundle.site, "files": hashes}
        self.objects.put(self.input_key(bundle.digest), json.dumps(manifest).encode())

    def input(self, digest: str) -> dict[str, Any]:
        """The fields of its `Bundle`. Making one would have every worker import NumPy beside its sandbox."""
        manifest = json.loads(self._need(self.input_key(digest)))
        files = {name: self._need(self._file_key(content)) for name, content in manifest["files"].items()}
        return {"id": manifest["id"], "entry": manifest["entry"], "files": files, "site": manifest["site"]}

    def put_report(self, digest: str, data: bytes, form: Form = _MASTER) -> bytes:
        """Returns it gzipped."""
        return self.objects.put(self._report_key(digest, form), data)

    def has_report(self, digest: str, form: Form = _MASTER) -> bool:
        return self.objects.has(self._report_key(digest, form))

    def master(self, digest: str) -> bytes:
        return self._need(self.master_key(digest))

    def require_master(self, digest: str) -> None:
        if not self.has_report(digest):
            raise self._absence(self.master_key(digest))

    def gzipped_rendering(self, digest: str, form: Form) -> bytes | None:
        return self.objects.get_gzipped(self._report_key(digest, form))

    def put_failure(self, digest: str, form: Form, cause: str) -> None:
        self.objects.put(self._failure_key(digest, form, 0), cause.encode())

    def recent_failure(self, digest: str, form: Form) -> str | None:
        """Why it could not be rendered, in this minute or the last. After that it is worth another try."""
        causes = (self.objects.get(self._failure_key(digest, form, ago)) for ago in (0, 1))
        return next((cause.decode() for cause in causes if cause), None)

    def put_design_files(self, digest: str, zipped: bytes) -> None:
        self.objects.put(self.design_key(digest), zipped)

    def design_files(self, digest: str) -> bytes:
        """The zip of a design's revised project."""
        return self._need(self.design_key(digest))

    def _need(self, key: str) -> bytes:
        data = self.objects.get(key)
        if data is None:
            raise self._absence(key)
        return data

    def _absence(self, key: str) -> Exception:
        """S3 answers 404 for a missing bucket too, which is no reason to fail every queued job."""
        return MissingObject(key) if self.objects.is_up() else StorageUnavailable("The bucket cannot be listed.")

    def _file_key(self, content_hash: str) -> str:
        return f"{self.organisation_id.hex}/files/{content_hash}.gz"

    def input_key(self, digest: str) -> str:
        return f"{self.organisation_id.hex}/inputs/{digest}.json.gz"

    def design_key(self, digest: str) -> str:
        return f"{self.organisation_id.hex}/designs/{digest}/files.zip.gz"

    def master_key(self, digest: str) -> str:
        return self._report_key(digest, _MASTER)

    def _report_key(self, digest: str, form: Form) -> str:
        return f"{self.organisation_id.hex}/reports/{digest}/{form.name}.gz"

    def _failure_key(self, digest: str, form: Form, minutes_ago: int) -> str:
        minute = int(time.time() // 60) - minutes_ago
        return f"{self.organisation_id.hex}/reports/{digest}/failed/{minute}.{form.name}.gz"
