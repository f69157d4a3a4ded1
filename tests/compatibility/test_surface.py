"""A program written against a release keeps working."""

import json
from copy import deepcopy

import pytest

from tests.compatibility import surface
from tests.compatibility.releases import RELEASES, SURFACES


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
@pytest.mark.parametrize("file", SURFACES)
def test_nothing_of_a_release_is_taken_away(release, file):
    current, facts = SURFACES[file]
    released = facts(json.loads((release / file).read_bytes()))
    assert len(released.offers) > 50
    assert surface.breaks(released, facts(current())) == []


def test_a_break_in_python_is_seen_and_an_addition_is_not_one():
    def breaks(arguments):
        return surface.breaks(surface.python_facts({"f": ["a", "b?"]}), surface.python_facts({"f": arguments}))

    assert breaks(["a", "b?", "*c?"]) == []
    assert breaks(["a", "b"]) == ["f now needs b"]
    assert breaks(["a", "c?", "b?"]) == ["f(b as argument 2) is gone"]


def test_a_break_in_the_api_is_seen():
    released = json.loads((RELEASES[0] / "openapi.json").read_bytes())
    changed = deepcopy(released)
    for schema in changed["components"]["schemas"].values():
        schema.get("properties", {}).pop("verdict", None)
    changed["paths"]["/api/v1/jobs"]["get"]["parameters"].append(
        {"name": "new", "in": "query", "required": True, "schema": {}}
    )
    found = surface.breaks(surface.api_facts(released), surface.api_facts(changed))
    assert "GET /api/v1/jobs now needs new" in found
    assert "GET /api/v1/jobs/{id} gives 200 application/json.verdict is gone" in found
