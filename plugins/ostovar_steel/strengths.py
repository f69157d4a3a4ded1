"""An edition's member rules on sections alone: for beams that are not drawn, and for forces that no analysis gives."""

from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ostovar.plugin import Floats, Rule, Run, Section, Status, Unsupported, judge
from ostovar_steel.declarations import AXIAL_BENDING, shear_id
from ostovar_steel.sections import Family, describe, family, tabled
from ostovar_steel.text import say

_Value = TypeVar("_Value", bound=ArrayLike)
_NEUTRAL = dict.fromkeys(("K_3", "K_2", "k_s", "L_3", "L_2", "L_z", "L_v"), 1.0)
TOO_SLENDER = Unsupported(say("The section is too slender for this edition's formulas."))


def inputs_alone(rule: Rule, section: Section, **given: _Value) -> dict[str, _Value | float]:
    """What is not given is absent: no other force, no gradient, no holes."""
    known: dict[str, _Value | float] = {**_NEUTRAL, **describe(section), **given}
    return {node.name: known.get(node.name, 0.0) for node in rule.inputs if node.name not in rule.parameters}


def bending_rule(run: Run, section: Section) -> Rule:
    return run.rules[AXIAL_BENDING + (family(section.shape) or Family.I)]


def shear_rule(run: Run, section: Section) -> Rule:
    return run.rules[shear_id(family(section.shape) or Family.I)]


def _under_unit(
    run: Run, rule_of: Callable[[Run, Section], Rule], sections: Sequence[Section], force: str, **given: Floats
) -> Floats:
    """By row: the strength that a unit of this force shows. NaN where the edition has no formula for the section."""
    distinct = {id(section): section for section in sections}
    found, kinds = np.full(len(sections), np.nan), dict[Rule, list[int]]()
    for key, section in distinct.items():
        kinds.setdefault(rule_of(run, section), []).append(key)
    for rule, keys in kinds.items():
        rows = [row for row, section in enumerate(sections) if id(section) in keys]
        alone = [inputs_alone(rule, distinct[key], **{force: 1.0}) for key in keys]
        inputs = tabled(alone, np.array([keys.index(id(sections[row])) for row in rows]))
        inputs |= rule.takes({name: own[rows] for name, own in given.items()})
        result = judge(rule, [""] * len(rows), **run.parameters(rule), **inputs)
        found[rows] = np.where([one is Status.PASS for one in result.status], 1 / result.ratio, np.nan)
    return found


def bending_strength(run: Run, sections: Sequence[Section], L_b: Floats, C_b: float = 1.0) -> Floats:
    """The design or allowable moment about axis 3. The last axis of `L_b` runs over the sections."""
    each = [*sections] * int(np.prod(L_b.shape[:-1]))
    found = _under_unit(run, bending_rule, each, "M_u3", L_b=L_b.ravel(), C_b_given=np.full(len(each), C_b))
    return found.reshape(L_b.shape)


def shear_strength(run: Run, sections: Sequence[Section], lengths: Floats) -> Floats:
    """Likewise along the depth."""
    return _under_unit(run, shear_rule, sections, "V_u2", L_v=lengths)
