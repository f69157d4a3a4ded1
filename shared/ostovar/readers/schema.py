"""The JSON Schema of the project file, made from the records that read it. It describes what people type."""

import ast
import inspect
from itertools import pairwise
from textwrap import dedent
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema, models_json_schema
from pydantic_core import core_schema

from ostovar.model.fields import Record, Schema
from ostovar.model.plugin_fields import PLUGIN_FIELDS
from ostovar.model.settings import Settings
from ostovar.readers.grid.schema import Description
from ostovar.readers.project_file import BUILDING_KEYS, DEFINITION_KEYS, PROJECT_KEYS, SUBJECTS

_MODEL = {"type": "string", "description": "An ETABS `.e2k` or `.$et`, by its path from the project file's folder."}
_LIMITS = {"ge": "minimum", "le": "maximum", "gt": "exclusiveMinimum", "lt": "exclusiveMaximum"}
_LENGTHS = {"array": {"minLength": "minItems", "maxLength": "maxItems"}}


def project_schema() -> dict[str, Any]:
    """Words are listed in their usual spelling; the reader also takes other cases, and checks units and places."""
    records = ((Settings, "validation"), (Description, "validation"))
    definitions = models_json_schema(records, schema_generator=_AsTyped)[1]["$defs"]  # type: ignore[arg-type]
    settings, building = definitions.pop("Settings"), definitions.pop("Description")
    fields = {"model": _MODEL, **building["properties"], **settings["properties"]}
    with_grid = {"required": building["required"], "properties": {"storeys": building["properties"]["storeys"]}}
    without = {"properties": {"storeys": fields["storeys"]}}
    fields["storeys"] = {"description": "Bottom first. With a grid, their heights; without a building, weights too."}
    on_a_grid = [key for key in BUILDING_KEYS if key not in DEFINITION_KEYS]
    schema = {
        "$schema": GenerateJsonSchema.schema_dialect,
        "title": "Ostovar project file",
        "description": "Where a building stands, what resists its earthquake load, and its model or its description.",
        "type": "object",
        "properties": {key: fields[key] for key in PROJECT_KEYS},
        "additionalProperties": False,
        "anyOf": [{"required": [key]} for key in (*SUBJECTS, "base_plates")],
        "not": {"required": ["model", "storeys"]},
        "dependentRequired": {key: ["grid"] for key in on_a_grid if key != "grid"},
        "if": {"required": ["grid"]},
        "then": with_grid,
        "else": without,
        "$defs": definitions,
    }
    made: Schema = _tidied(schema)
    return made


def _tidied(part: Any) -> Any:
    """Pydantic leaves its own names for a limit that is set after a validator."""
    if isinstance(part, list):
        return [_tidied(item) for item in part]
    if not isinstance(part, dict):
        return part
    names = _LIMITS | (_LENGTHS.get(part["type"], {}) if isinstance(part.get("type"), str) else {})
    return {names.get(key, key): _tidied(value) for key, value in part.items()}


class _AsTyped(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> Schema:
        """Defaults are held in SI, which nobody types; the descriptions state them."""
        return self.generate_inner(schema["schema"])

    def nullable_schema(self, schema: core_schema.NullableSchema) -> Schema:
        return self.generate_inner(schema["schema"])

    def model_schema(self, schema: core_schema.ModelSchema) -> Schema:
        made, record = super().model_schema(schema), schema["cls"]
        made.pop("title", None)
        about = {"description": made.pop("description")} if "description" in made else {}
        for name, description in _descriptions(record).items():
            if name in made["properties"]:
                made["properties"][name] = {**made["properties"][name], "description": description}
        return about | (record.as_typed(made) if issubclass(record, Record) else made)


def _descriptions(record: type[BaseModel]) -> dict[str, str]:
    """The docstring under each field. Pydantic could gather these, but every start would pay for it."""
    found = {}
    for owner in (one for one in reversed(record.__mro__) if issubclass(one, Record)):
        if owner.__name__ == PLUGIN_FIELDS:
            continue
        definition = ast.parse(dedent(inspect.getsource(owner))).body[0]
        for field, note in pairwise(ast.iter_child_nodes(definition)):
            if isinstance(field, ast.AnnAssign) and isinstance(note, ast.Expr):
                found[ast.unparse(field.target)] = " ".join(ast.literal_eval(note.value).split())
    return found
