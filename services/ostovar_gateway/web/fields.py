"""What several forms share."""

import re
from dataclasses import dataclass
from typing import Annotated, NamedTuple

from fastapi import File, Form, Query, UploadFile

from ostovar.text import fold
from ostovar_gateway.web import places
from ostovar_gateway.web.refusals import Refusal
from ostovar_gateway.web.text import language_of, say
from ostovar_gateway.web.visitors import Visitor
from ostovar_store import code_sets
from ostovar_store.tables import Tags

PAGE_SIZE = 50
Field = Annotated[str, Form(max_length=200)]
Filter = Annotated[str, Query(max_length=200)]
PageNumber = Annotated[int, Query(ge=1, le=10**6)]
Files = Annotated[list[UploadFile | str] | None, File()]
"""Where no file was chosen, a browser sends one with no name, or an empty word."""
_MOST_PUPILS = 100_000


def chosen(files: Files) -> list[UploadFile]:
    return [file for file in files or () if not isinstance(file, str) and file.filename]


def whole_number(typed: str, most: int) -> int | None:
    """In any digits. None if it is no such number."""
    if not re.fullmatch(r"[0-9]+|[0-9]{1,3}([,٬][0-9]{3})+", plain := fold(typed)):
        return None
    return number if (number := int(re.sub("[,٬]", "", plain))) <= most else None


@dataclass
class Filing:
    """What the stock is filtered and ranked by."""

    province: Field = ""
    pupils: Field = ""

    def tags(self) -> Tags:
        tags: Tags = {"province": places.spelled(self.province.strip(), "fa")} if self.province.strip() else {}
        if self.pupils.strip():
            if (pupils := whole_number(self.pupils, _MOST_PUPILS)) is None:
                raise Refusal(say("Give the pupils as a whole number, such as 320."), field="pupils")
            tags["pupils"] = pupils
        return tags


class SetChoices(NamedTuple):
    options: list[tuple[str, str]]
    in_force: str


def set_choices(visitor: Visitor) -> SetChoices:
    """The set in force, the newest version of each own set, and the installed ones."""
    owner = visitor.database, visitor.organisation_id
    in_force, newest = code_sets.in_force(*owner), {one.name: one.codes for one in reversed(code_sets.listed(*owner))}
    others = [codes for codes in (*newest.values(), *code_sets.installed()) if codes != in_force]
    words = say("{codes} (in force)", codes=in_force).say(language_of(visitor.request))
    return SetChoices([(in_force, words), *((codes, codes) for codes in others)], in_force)


def province_choices(visitor: Visitor, provinces: list[str] | None = None) -> list[tuple[str, str]]:
    language, names = language_of(visitor.request), places.provinces() if provinces is None else provinces
    return sorted(
        ((name, places.spelled(name, language)) for name in names if name), key=lambda pair: places.order(pair[1])
    )
