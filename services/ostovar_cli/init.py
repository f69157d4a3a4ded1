"""`ostovar init`: a commented project file for an ETABS model."""

import os
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

import ostovar
from ostovar_cli import options


def init(
    model: Annotated[Path, typer.Argument(metavar="MODEL", help="An ETABS .e2k or .$et file.")],
    out: Annotated[Path | None, typer.Option("--out", metavar="FILE", help="Default: MODEL.yaml, beside it.")] = None,
    city: Annotated[str | None, typer.Option("--city", help="In Persian or English.")] = None,
    soil: Annotated[str | None, typer.Option("--soil", help="I, II, III or IV.")] = None,
    system: Annotated[str | None, typer.Option("--system", help="Such as rc-moment-intermediate.")] = None,
    lang: Annotated[options.Language, typer.Option("--lang", help="The comments' language.")] = options.Language.EN,
    force: Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")] = False,
) -> None:
    """Write a commented project file for an ETABS model."""
    from ostovar.readers.names import DATABASE_SUFFIX, MODEL_SUFFIXES, YAML_SUFFIXES
    from ostovar.readers.starter import starter_file

    if model.suffix.lower() not in (*MODEL_SUFFIXES, DATABASE_SUFFIX):
        raise ostovar.InputError("it is not an ETABS text model. Name an .e2k or .$et file.", str(model))
    target, given = out or model.with_suffix(".yaml"), {"city": city, "soil": soil, "system": system}
    if target.suffix.lower() not in YAML_SUFFIXES:
        raise ostovar.InputError("a project file's name ends in .yaml. Give --out such a name.", str(target))
    if target.exists() and not force:
        raise ostovar.InputError("it exists already. Give another name with --out, or add --force.", str(target))
    project = ostovar.load(model, {key: value for key, value in given.items() if value})
    assert project.building
    text = starter_file(project.building, _path_from(target.parent, model), given, lang.value)
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_text(text, encoding="utf-8")
    except OSError as fault:
        raise ostovar.InputError(f"it cannot be written ({fault.strerror}). Use --out.", str(target)) from None
    for question in project.questions:
        typer.echo(f"warning: {model}: {question.message}", err=True)
    typer.echo(f'Wrote {target}. Fill in what it marks as needed, then run: ostovar check "{target}"')


def _path_from(folder: Path, file: Path) -> str:
    # On Windows there is no way from one drive to another.
    with suppress(ValueError):
        return Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()
    return file.resolve().as_posix()
