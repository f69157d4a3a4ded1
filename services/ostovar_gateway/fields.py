"""The parameters that several routes share."""

from typing import Annotated, Literal, TypeAlias

from fastapi import Form, Header, Query
from pydantic import Field, StrictBool, StrictFloat, StrictInt, StrictStr, StringConstraints

TAGS_EXAMPLE = '{"province": "خراسان رضوی", "pupils": 420}'

Words: TypeAlias = Annotated[str, StringConstraints(min_length=1, max_length=200)]
TagValues: TypeAlias = Annotated[
    dict[
        Annotated[str, StringConstraints(min_length=1, max_length=64, pattern=r"^[^:\x00-\x1f]+$")],
        StrictBool
        | Annotated[StrictInt, Field(gt=-(2**53), lt=2**53)]
        | Annotated[StrictFloat, Field(allow_inf_nan=False)]
        | Annotated[StrictStr, StringConstraints(max_length=200, pattern=r"^[^\x00]*$")],
    ],
    Field(max_length=50, examples=[{"province": "خراسان رضوی", "district": "ناحیه ۳", "pupils": 420}]),
]
CODES = "An installed code set, or an own one: its name for the newest version, or `name@2`."
CodesField: TypeAlias = Annotated[
    str | None, Form(description=f"{CODES} Default: the set in force.", examples=["ir-1401"])
]
Language: TypeAlias = Literal["en", "fa"]
TagsField: TypeAlias = Annotated[
    str | None, Form(description="A JSON object of words and numbers to file it under.", examples=[TAGS_EXAMPLE])
]
IdempotencyKey: TypeAlias = Annotated[
    str | None,
    Header(max_length=255, description="For a week, the same request with the same key makes nothing new."),
]
TagFilter: TypeAlias = Annotated[
    list[Annotated[str, StringConstraints(pattern="^[^:]+:")]],
    Query(default_factory=list, max_length=20, description="`name:value`. Of several, all must hold."),
]
