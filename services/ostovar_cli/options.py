"""The options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import ostovar


class Language(StrEnum):
    EN = "en"
    FA = "fa"


class UnitSystem(StrEnum):
    KN_MM = "kN-mm"
    TONF_CM = "tonf-cm"


DEFAULT_OUT = Path("reports")
DEFAULT_FORMATS = "json,html"

Paths = Annotated[
    list[Path],
    typer.Argument(metavar="PATH...", help="Project files, ETABS text models and their tables, folders or zips."),
]
Codes = Annotated[
    str | None,
    typer.Option("--codes", metavar="SET_OR_FILE", help="ir-1401 (the default), ir-1388, or a code set's YAML file."),
]
Site = Annotated[
    Path | None,
    typer.Option("--site", metavar="FILE", help="Project fields for bare models: a YAML, or a CSV or xlsx table."),
]
Out = Annotated[Path, typer.Option("--out", metavar="DIR", help="Reports go to DIR/<project id>/.")]
Formats = Annotated[str, typer.Option("--format", metavar="LIST", help="Any of json, html, pdf, xlsx and dxf.")]
Lang = Annotated[Language, typer.Option("--lang", help="The reports' language.")]
Units = Annotated[
    UnitSystem, typer.Option("--units", case_sensitive=False, help="The units for print. JSON is always SI.")
]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with 1 when a building does not pass.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, in SI units.")]


def chosen_code_set(typed: str | None) -> "ostovar.CodeSet":
    name = typed or ostovar.DEFAULT_CODE_SET
    is_file = name.lower().endswith((".yaml", ".yml")) or Path(name).is_file()
    return ostovar.read_code_set(name) if is_file else ostovar.code_set(name)


def chosen_formats(typed: str) -> tuple[str, ...]:
    formats = tuple(dict.fromkeys(filter(None, (name.strip().lower() for name in typed.split(",")))))
    if not formats or not set(formats) <= set(ostovar.FORMATS):
        written = ", ".join(ostovar.FORMATS)
        raise ostovar.InputError(f"'{typed}' cannot be written. This version writes {written}.", field="--format")
    return formats


def print_json(document: object) -> None:
    import orjson

    print(orjson.dumps(document, option=orjson.OPT_INDENT_2 | orjson.OPT_SERIALIZE_NUMPY).decode())
