"""`ostovar diff`: what changed between two reports, and why."""

from pathlib import Path
from typing import Annotated

import typer

import ostovar
from ostovar_cli import options


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD.json", help="The earlier report.json, or its folder.")],
    new: Annotated[Path, typer.Argument(metavar="NEW.json", help="The later one.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print every change as JSON, in both languages.")] = False,
    lang: Annotated[options.Language, typer.Option("--lang", help="The text's language.")] = options.Language.EN,
) -> None:
    """Show what changed between two reports of a building, and why."""
    from ostovar.changes.plain_text import describe

    difference = ostovar.diff(_report(old), _report(new))
    if as_json:
        options.print_json(difference.as_dict())
    else:
        print(describe(difference, lang.value))


def _report(path: Path) -> "ostovar.Report":
    from ostovar.files import decode

    file = path / "report.json" if path.is_dir() else path
    try:
        # A shell's redirection or an editor may have saved it with a byte-order mark, or as UTF-16.
        return ostovar.Report.from_json(decode(file.read_bytes()).encode())
    except OSError as fault:
        raise ostovar.InputError(f"the report cannot be read: {fault.strerror}.", str(file)) from fault
    except ostovar.InputError as fault:
        raise ostovar.InputError(f"{fault} `ostovar check` writes one.", str(file)) from fault
