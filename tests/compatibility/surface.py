"""The public surface as plain data, and what a later one must keep of it.

Each surface is flattened to facts. An *offer* must stay. A *demand*, such as a required argument, may not be added to
something that a release had.
"""

import dataclasses
import enum
import inspect
from types import ModuleType
from typing import NamedTuple, get_type_hints

import typer

import ostovar
import ostovar.plugin

_POSITIONAL = (inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD)
_GATHERING = (inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD)


class Facts(NamedTuple):
    offers: set[str]
    demands: set[tuple[str, str]]
    """The offer that makes each, and what it demands."""


def breaks(released, now):
    gone = (f"{offer} is gone" for offer in released.offers - now.offers)
    new = (f"{owner} now needs {what}" for owner, what in now.demands - released.demands if owner in released.offers)
    return sorted((*gone, *new))


def python_names():
    """By dotted name: its arguments in order, `?` after an optional one and `*` before one given by name alone."""
    found = {}
    for module in (ostovar, ostovar.plugin):
        for name in module.__all__:
            _describe(f"{module.__name__}.{name}", getattr(module, name), found)
    return found


def _describe(name, thing, found):
    found[name] = _arguments(thing)
    if isinstance(thing, ModuleType):
        members = getattr(thing, "__all__", None) or [
            key for key, one in vars(thing).items() if getattr(one, "__module__", None) == thing.__name__
        ]
    elif inspect.isclass(thing) and thing.__module__.startswith("ostovar"):
        own = [base for base in thing.__mro__ if base.__module__.startswith("ostovar")]
        members = [key for base in own for key in (*vars(base), *inspect.get_annotations(base))]
        members += thing.__members__ if issubclass(thing, enum.Enum) else []
    else:
        return
    for key in sorted({key for key in members if not key.startswith(("_", "model_"))}):
        member = getattr(thing, key, None)
        if inspect.isfunction(member) or inspect.ismethod(member) or isinstance(thing, ModuleType):
            _describe(f"{name}.{key}", member, found)
        else:
            found[f"{name}.{key}"] = []


def _has_own_init(kind):
    """A pydantic model's signature depends on whether it has been used yet. Its fields are kept as names."""
    return getattr(kind.__init__, "__module__", "").startswith("ostovar")


def _arguments(thing):
    is_made = inspect.isclass(thing) and (dataclasses.is_dataclass(thing) or _has_own_init(thing))
    if not (inspect.isfunction(thing) or inspect.ismethod(thing) or is_made) or isinstance(thing, enum.EnumType):
        return []
    return [
        "*" * (one.kind not in _POSITIONAL) + one.name + "?" * (one.default is not one.empty or one.kind in _GATHERING)
        for one in inspect.signature(thing).parameters.values()
        if one.name != "self" and not one.name.startswith("_")
    ]


def python_facts(names):
    facts = Facts(set(names), set())
    for name, arguments in names.items():
        for position, argument in enumerate(arguments):
            plain = argument.strip("*?")
            facts.offers.add(f"{name}({plain}=)")
            if not argument.startswith("*"):
                facts.offers.add(f"{name}({plain} as argument {position + 1})")
            if not argument.endswith("?"):
                facts.demands.add((name, plain))
    return facts


def command_line():
    """By command: each option's names or each argument's place, whether it is required, and its choices."""
    from ostovar_cli.main import app

    def commands(command, words):
        kinds = get_type_hints(inspect.unwrap(command.callback)) if command.params else {}
        places = (f"argument {number}" for number in range(1, 99))
        yield (
            " ".join(words),
            [
                {
                    "names": one.opts + one.secondary_opts if one.param_type_name == "option" else [next(places)],
                    "required": one.required,
                    "choices": [str(word) for word in kinds[one.name]]
                    if isinstance(kinds.get(one.name), enum.EnumType)
                    else [],
                }
                for one in command.params
            ],
        )
        for name, below in getattr(command, "commands", {}).items():
            yield from commands(below, (*words, name))

    return dict(commands(typer.main.get_command(app), ("ostovar",)))


def command_facts(commands):
    facts = Facts(set(commands), set())
    for command, parameters in commands.items():
        for one in parameters:
            facts.offers.update(
                f"{command} {name} {word}".strip() for name in one["names"] for word in ("", *one["choices"])
            )
            if one["required"]:
                facts.demands.add((command, one["names"][0]))
    return facts


def api_facts(document):
    facts = Facts(set(), set())
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            facts.offers.add(route := f"{method.upper()} {path}")
            facts.demands.add((route, f"the scope {operation.get('x-scope')}"))
            for one in operation.get("parameters", ()):
                _schema_facts(f"{route} {one['in']} {one['name']}", one["schema"], document, facts, sent=True)
                facts.demands.update([(route, one["name"])] * one.get("required", False))
            for media, body in operation.get("requestBody", {}).get("content", {}).items():
                _schema_facts(f"{route} takes {media}", body.get("schema", {}), document, facts, sent=True)
            for status, response in operation["responses"].items():
                for media, body in response.get("content", {}).items() if status < "400" else ():
                    _schema_facts(
                        f"{route} gives {status} {media}", body.get("schema", {}), document, facts, sent=False
                    )
    return facts


def project_facts(schema):
    facts = Facts(set(), set())
    _schema_facts("project", schema, schema, facts, sent=True)
    return facts


def _schema_facts(name, schema, document, facts, sent, within=()):
    if reference := schema.get("$ref"):
        if reference in within:
            return
        schema, within = document, (*within, reference)
        for step in reference.split("/")[1:]:
            schema = schema[step]
    facts.offers.update((name, *(f"{name} as {value!r}" for value in schema.get("enum", ()))))
    facts.offers.update([f"{name} of type {schema.get('type')}"] * ("type" in schema))
    for key in schema.get("required", ()):
        facts.demands.add((name, key)) if sent else facts.offers.add(f"{name}.{key} always")
    inner = [(f"{name}.{key}", one) for key, one in schema.get("properties", {}).items()]
    inner += [
        (f"{name}[]", schema[key]) for key in ("items", "additionalProperties") if isinstance(schema.get(key), dict)
    ]
    inner += [(name, one) for key in ("anyOf", "oneOf", "allOf") for one in schema.get(key, ())]
    for inner_name, one in inner:
        _schema_facts(inner_name, one, document, facts, sent, within)
