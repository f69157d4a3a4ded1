"""`ostovar reactions`: the loads on the foundation, by load case, for its designer."""

from pathlib import Path
from typing import Annotated

import typer

import ostovar
from ostovar_cli import options
from ostovar_cli.refusals import cause_of


def reactions(
    paths: options.Paths,
    codes: options.Codes = None,
    site: options.Site = None,
    out: Annotated[
        Path, typer.Option("--out", metavar="DIR", help="Files go to DIR/<project id>/.")
    ] = options.DEFAULT_OUT,
    lang: Annotated[options.Language, typer.Option("--lang", help="The workbook's language.")] = options.Language.EN,
) -> None:
    """Write the loads on the foundation, by load case, as xlsx and as a SAFE text file."""
    from ostovar.handover import find_reactions
    from ostovar.report.reactions_xlsx import to_xlsx
    from ostovar.report.safe_format import to_f2k

    code_set, refused = options.chosen_code_set(codes), False
    for source in ostovar.find_projects(paths, site):
        try:
            found = find_reactions(ostovar.load(source.read()), code_set, source.label)
            folder = out / found.project.id
            folder.mkdir(parents=True, exist_ok=True)
            (folder / "reactions.xlsx").write_bytes(to_xlsx(found, lang.value))
            (folder / "reactions.f2k").write_bytes(to_f2k(found))
        except (ostovar.InputError, OSError) as fault:
            typer.echo(f"error: {cause_of(fault, source.label, 'export')}", err=True)
            refused = True
        else:
            counts = f"{len(found.loads.bases)} supports, {len(found.loads.cases)} load cases"
            typer.echo(f"{found.project.id}: {counts}, in {folder / 'reactions.xlsx'} and .f2k")
            for doubt in found.doubts:
                typer.echo(f"warning: {source.label}: {doubt}", err=True)
    raise typer.Exit(2 if refused else 0)
