"""The fields that plugins add to a project's `site`. Each lists its own in a `site.toml`, and none is imported."""

import logging
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field, create_model

from ostovar.model.fields import Record, one_of, quantity
from ostovar.units import NUMBER

log = logging.getLogger("ostovar")
PLUGIN_FIELDS = "PluginFields"
"""The name of the record that is made here. It has no source."""


def with_site_fields(packages: Iterable[str] | None = None) -> type[Record]:
    """A record of the fields of these packages; by default, of the installed plugins. Of two alike, the first holds."""
    if packages is None:
        packages = sorted(point.module for point in metadata.entry_points(group="ostovar"))
    fields: dict[str, Any] = {}
    for package in packages:
        try:
            own: dict[str, Any] = {name: _field(entry) for name, entry in _declared(package)}
            create_model("Trial", __base__=Record, **own)
        except Exception:
            # A project that gives one of its fields is then refused, and every other is read.
            log.warning("the site.toml of %s could not be read", package, exc_info=True)
        else:
            fields |= {name: field for name, field in own.items() if name not in fields}
    return create_model(PLUGIN_FIELDS, __base__=Record, **fields)


def _declared(package: str) -> Iterator[tuple[str, Mapping[str, Any]]]:
    top, *inner = package.split(".")
    spec = find_spec(top)
    for folder in (spec and spec.submodule_search_locations) or ():
        if (file := Path(folder, *inner, "site.toml")).is_file():
            yield from tomllib.loads(file.read_text(encoding="utf-8")).items()


def _field(entry: Mapping[str, Any]) -> tuple[Any, Any]:
    kind: Any
    if choices := tuple(entry.get("choices", ())):
        kind = Annotated[Literal[choices], one_of(*choices)]
    else:
        kind = Annotated[float, Field(gt=entry.get("above"), le=entry.get("most")), quantity(NUMBER)]
    return kind | None, Field(None, description=entry["meaning"])
