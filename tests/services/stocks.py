"""Small schools and amendments for the tests of re-checks."""

import json
from dataclasses import replace

from benchmarks import yardstick
from tests.services.harness import SCHOOL

MASHHAD, ISFAHAN = "مشهد", "اصفهان"


def in_city(city, name="دبستان"):
    """Storeys alone, which are checked in a few milliseconds."""
    return SCHOOL.replace(b"A: 0.30", f"city: {city}".encode()).replace("دبستان".encode(), name.encode())


def amendment(A=0.35, name="khorasan", extends="ir-1401", city=MASHHAD):
    return f"name: {name}\nextends: {extends}\ntables:\n  seismic:\n    cities: {{{city}: {A}}}\n"


def frame(column=0.4):
    """One room. In Mashhad, columns of 25 cm fail, and those of 40 cm pass."""
    own = yardstick.Frame((5.0,), (4.2,), (3.4,), column=(column, column), beam=(0.4, 0.35))
    return yardstick.to_e2k(own).encode()


def small_school(seed):
    """Two bays by two, and two storeys, of a yardstick school, on columns that are 5 cm slighter."""
    whole = yardstick.school(seed)
    column = tuple(round(max(side - 0.05, 0.3), 2) for side in whole.column)
    cut = replace(whole, bays_x=whole.bays_x[:2], bays_y=whole.bays_y[1:], heights=whole.heights[:2], column=column)
    return yardstick.to_e2k(cut).encode()


def site(city=MASHHAD, **more):
    return {"site": {"city": city, "soil": "III"}, "system": "rc-moment-intermediate", **more}


def submit_frame(portal, column=0.4, **fields):
    return portal.submit("frame.e2k", frame(column), site=json.dumps(site()), **fields)


def upload(portal, text, file="ours.yaml"):
    return portal.call("POST", "code-sets", files={"files": (file, text if isinstance(text, bytes) else text.encode())})


def amend(portal, *arguments, **named):
    """The new set's codes."""
    response = upload(portal, amendment(*arguments, **named))
    assert response.status_code == 201, response.text
    return response.json()["codes"]


def start(portal, codes=None, **more):
    response = portal.call("POST", "rechecks", json={"codes": codes, **more})
    assert response.status_code == 202, response.text
    return response.json()


def outcome(portal, recheck, **filters):
    return portal.json("GET", f"rechecks/{recheck['id']}", params=filters)


def by_project(portal, recheck):
    return {change["project_id"]: change for change in outcome(portal, recheck)["changes"]}


def latest(portal, job):
    return portal.json("GET", f"projects/{job['project_id']}")["latest_job"]
