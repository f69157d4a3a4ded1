"""The rule catalogue."""

from typing import TYPE_CHECKING, NamedTuple

from fastapi import HTTPException, Response

import ostovar
from ostovar.report.notation import plain_number, plain_unit
from ostovar.text import Text, fold
from ostovar.units import unit
from ostovar_gateway import uploads
from ostovar_gateway.web import labels
from ostovar_gateway.web.fields import Filter, set_choices
from ostovar_gateway.web.visitors import VIEWER, SignedIn, Visitor, page_router
from ostovar_store import code_sets

if TYPE_CHECKING:
    from ostovar.rules.declaration import Rule

router = page_router("/rules")


class Input(NamedTuple):
    name: str
    meaning: Text | None
    unit: str
    figure: str
    amended: bool


@router.get("", openapi_extra=VIEWER)
def show_rules(
    visitor: SignedIn, codes: Filter = "", plugin: Filter = "", footing: Filter = "", q: Filter = ""
) -> Response:
    from ostovar.rules.registry import installed

    code_set, words = _code_set(visitor, codes), fold(q).casefold().split()
    every = sorted(code_set.rules(installed()).values(), key=lambda rule: rule.kind != "code")
    found = [
        rule
        for rule in every
        if plugin in ("", rule.edition.plugin) and footing in ("", rule.footing) and _mentions(rule, words)
    ]
    editions = {
        edition: [rule for rule in found if rule.edition is edition] for edition in code_set.in_force(installed())
    }
    subjects = [(edition.plugin, labels.of_reports("PLUGIN", edition.plugin)) for edition in editions]
    values = {"sets": set_choices(visitor), "subjects": subjects, "broken": installed().broken}
    return visitor.page("rules.html", editions=editions, **values)


@router.get("/{rule_id}", openapi_extra=VIEWER)
def show_rule(visitor: SignedIn, rule_id: str, codes: Filter = "") -> Response:
    from ostovar.rules.registry import installed

    code_set = _code_set(visitor, codes)
    in_force = code_set.rules(installed()).get(rule_id)
    versions = sorted((rule for rule in installed().rules if rule.id == rule_id), key=lambda rule: rule is not in_force)
    if not versions:
        raise HTTPException(404)
    inputs = {rule: _inputs(rule, code_set if rule is in_force else None) for rule in versions}
    return visitor.page("rule.html", rule=versions[0], versions=inputs, in_force=in_force, code_set=code_set)


def _code_set(visitor: Visitor, typed: str) -> "ostovar.CodeSet":
    return code_sets.packed(visitor.database, visitor.organisation_id, uploads.code_set_name(visitor, typed)).open()


def _mentions(rule: "Rule", words: list[str]) -> bool:
    said = fold(f"{rule.id} {rule.clause} {rule.title.en} {rule.title.fa}").casefold()
    return all(word in said for word in words)


def _inputs(rule: "Rule", code_set: "ostovar.CodeSet | None") -> list[Input]:
    figures = code_set.parameters_of(rule) if code_set else rule.parameters
    return [
        Input(
            node.name,
            rule.symbols.get(node.name),
            plain_unit(node.unit),
            plain_number(figures[node.name] / unit(node.unit).size) if node.name in figures else "",
            figures.get(node.name) != rule.parameters.get(node.name),
        )
        for node in rule.inputs
    ]
