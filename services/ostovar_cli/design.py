"""`ostovar design`: revises buildings until they pass, and writes each with its changes and its new report."""

from collections.abc import Mapping
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import ostovar
from ostovar_cli import options
from ostovar_cli.console import plain_console, plain_table
from ostovar_cli.refusals import cause_of, show_tracebacks

_NAMED = 3


class Mode(StrEnum):
    LEAST_COST = "least-cost"
    FEWEST_CHANGES = "fewest-changes"


def design(
    paths: options.Paths,
    out: Annotated[Path, typer.Option("--out", metavar="DIR", help="Revised projects go to DIR/<project id>/.")] = Path(
        "designs"
    ),
    codes: options.Codes = None,
    site: options.Site = None,
    mode: Annotated[Mode | None, typer.Option("--mode", help="Default: the project's, else least-cost.")] = None,
    formats: options.Formats = options.DEFAULT_FORMATS,
    lang: options.Lang = options.Language.EN,
    units: options.Units = options.UnitSystem.KN_MM,
    strict: options.Strict = False,
    debug: Annotated[bool, typer.Option("--debug", help="Print the traceback of a fault.")] = False,
) -> None:
    """Choose sections, connections, base plates and footings until a building passes."""
    if debug:
        show_tracebacks()
    code_set, wanted = options.chosen_code_set(codes), options.chosen_formats(formats)
    status = 0
    for source in ostovar.find_projects(paths, site):
        try:
            given, folder = source.read(), out / source.id
            _spare_inputs(folder, {given.entry: b""}, given, site)
            found = _designed(given, code_set, {"mode": mode.value} if mode else {})
            written = {
                **found.files,
                "changes.json": found.render("json"),
                "changes.html": found.render("html", lang.value),
                **{f"report.{one}": found.report.render(one, lang.value, units.value) for one in wanted},
            }
            _spare_inputs(folder, written, given, site)
            folder.mkdir(parents=True, exist_ok=True)
            for name, content in written.items():
                (folder / name).write_bytes(content)
        except Exception as fault:
            typer.echo(f"error: {cause_of(fault, source.label, 'design')}", err=True)
            status = 2
        else:
            _print(found, folder)
            status = max(status, int(strict and found.report.verdict != "pass"))
    raise typer.Exit(status)


def _designed(given: "ostovar.Bundle", code_set: "ostovar.CodeSet", asked: Mapping[str, str]) -> "ostovar.Design":
    with plain_console(stderr=True).status(f"Designing {given.id}") as spinner:
        return ostovar.design(given, code_set, asked, lambda n: spinner.update(f"Designing {given.id}: analysis {n}"))


def _spare_inputs(folder: Path, written: Mapping[str, bytes], given: "ostovar.Bundle", site: Path | None) -> None:
    """An input is known by its content, wherever the project file found it."""
    for name, content in written.items():
        there = path.read_bytes() if (path := folder / name).is_file() else content
        if there != content and (there in given.files.values() or (site and path.samefile(site))):
            raise ostovar.InputError("the design would overwrite this input. Give another --out.", str(path))


def _print(found: "ostovar.Design", folder: Path) -> None:
    report, console = found.report, plain_console()
    console.print(
        f"{report.project_id}: {found.verdict_before} -> {report.verdict}. Failed checks: {found.failed_before} -> "
        f"{report.count('fail')}. {found.changed} members changed, in {found.analyses} analyses."
    )
    table = plain_table("", "", numbers=("Before", "After"))
    for one in found.quantities:
        table.add_row(one.title.en, one.unit, f"{one.before:,.1f}", f"{one.after:,.1f}")
    table.add_row("Cost", "", f"{found.cost_before:,.0f}", f"{found.cost_after:,.0f}")
    console.print(table)
    for left in found.unmended:
        where = ", ".join(left.subjects[:_NAMED]) + f" and {len(left.subjects) - _NAMED} more" * (
            len(left.subjects) > _NAMED
        )
        console.print(f"Not mended: {left.rule} ({left.status}) at {where}. {left.reason}", soft_wrap=True)
    for note in found.notes:
        console.print(f"Note: {note}", soft_wrap=True)
    if report.not_verified:
        console.print(f"Not verified: {', '.join(report.not_verified)}", soft_wrap=True)
    console.print(f"The revised project is in {folder.resolve()}", soft_wrap=True)
