"""Design jobs: start one from a project, follow it, and take its revised files."""

from dataclasses import dataclass
from io import BytesIO
from typing import Annotated, Any, Literal

import orjson
from fastapi import BackgroundTasks, Depends, Form, Response, UploadFile

from ostovar.text import fold
from ostovar_gateway import designs
from ostovar_gateway.web.fields import Field, set_choices, whole_number
from ostovar_gateway.web.projects import outline_of
from ostovar_gateway.web.refusals import Refusal
from ostovar_gateway.web.rendering import is_htmx
from ostovar_gateway.web.text import say
from ostovar_gateway.web.uploading import revise_from_zip
from ostovar_gateway.web.visitors import ENGINEER, VIEWER, SignedIn, needs, page_router
from ostovar_store.accounts.tables import Role
from ostovar_store.tables import ACTIVE, Job, Project

router = page_router()

_List = Annotated[str, Form(max_length=5000)]
_DEEPEST_CM = 1000


@dataclass
class _Options:
    """What is left empty stays as the project's own `design` has it."""

    mode: Annotated[Literal["least-cost", "fewest-changes"], Form()] = "least-cost"
    beam_depth: Field = ""
    column_depth: Field = ""
    keep: _List = ""
    rebar: Field = ""
    concrete: Field = ""
    formwork: Field = ""
    steel: Field = ""

    def stated(self) -> dict[str, Any]:
        limits = [self._limit("beams", "beam_depth"), self._limit("columns", "column_depth")]
        prices = {item: self._price(item) for item in ("rebar", "concrete", "formwork", "steel") if getattr(self, item)}
        if prices and "rebar" not in prices:
            raise Refusal(
                say("Give the price of bars too. The prices that are left out follow from it."), field="rebar"
            )
        keep = [name.strip() for name in self.keep.replace("،", ",").split(",") if name.strip()]
        options = {"mode": self.mode, "limits": list(filter(None, limits)), "keep": keep, "prices": prices}
        return {name: value for name, value in options.items() if value}

    def _limit(self, kind: str, field: str) -> dict[str, str] | None:
        if not (typed := getattr(self, field).strip()):
            return None
        if not (depth := whole_number(typed, _DEEPEST_CM)):
            raise Refusal(say("Give the depth in whole centimetres, such as 60."), field=field)
        return {"kind": kind, "max_depth": f"{depth} cm"}

    def _price(self, item: str) -> float | str:
        """A price in rials comes with separators. Any other is left to the library's reading of numbers."""
        typed: str = getattr(self, item)
        return whole_number(typed, 10**14) or fold(typed)


@router.get("/projects/{id}/design", openapi_extra=ENGINEER)
def show_design_form(visitor: SignedIn, id: str) -> Response:
    project = visitor.find(Project, id)
    return visitor.page("design_form.html", project=project, name=visitor.name_of(project), sets=set_choices(visitor))


@router.post("/projects/{id}/design", openapi_extra=ENGINEER)
def start_design(
    visitor: SignedIn, afterwards: BackgroundTasks, id: str, form: Annotated[_Options, Depends()], codes: Field = ""
) -> Response:
    options = orjson.dumps(form.stated()).decode()
    design = designs.start_design(visitor, Response(), afterwards, project_id=id, codes=codes or None, options=options)
    visitor.made(design.id)
    return visitor.go(f"/designs/{design.id}")


@router.get("/designs/{id}", openapi_extra=VIEWER)
def show_design(visitor: SignedIn, id: str) -> Response:
    design, job = designs.get_design(visitor, id), visitor.find(Job, id)
    if is_htmx(visitor.request):
        return visitor.live("job_progress.html", job.status not in ACTIVE, job=job)
    project = job.revision.project
    values = {"project": project, "design": design.summary, "outline": outline_of(visitor, job)}
    return visitor.page("design.html", job=job, name=job.title or visitor.name_of(project), **values)


@router.get("/designs/{id}/files.zip", openapi_extra=needs(Role.VIEWER, audited=True))
def get_design_files(visitor: SignedIn, id: str) -> Response:
    return designs.get_design_files(visitor, id)


@router.post("/designs/{id}/adopt", openapi_extra=ENGINEER)
def adopt_design(visitor: SignedIn, afterwards: BackgroundTasks, id: str) -> Response:
    """Its revised files become the project's next revision."""
    zipped = UploadFile(BytesIO(designs.get_design_files(visitor, id).body), filename="design.zip")
    return revise_from_zip(visitor, afterwards, visitor.find(Job, id).revision.project, [zipped])
