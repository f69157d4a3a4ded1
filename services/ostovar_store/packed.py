"""A code set on its way to a sandbox, which has no database and should not import one."""

from typing import NamedTuple

import ostovar


class Packed(NamedTuple):
    codes: str
    content: str | None
    """Of an own set."""

    def open(self) -> "ostovar.CodeSet":
        return ostovar.CodeSet.from_json(self.content) if self.content else ostovar.code_set(self.codes)
