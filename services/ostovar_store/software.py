"""Which core and plugins made a report, as one word that the database can compare."""

import hashlib
import json
from collections.abc import Mapping
from functools import cache

import ostovar


def digest(versions: Mapping[str, str]) -> str:
    return hashlib.sha256(json.dumps(sorted(versions.items())).encode()).hexdigest()[:16]


@cache
def installed() -> str:
    return digest(ostovar.versions())
