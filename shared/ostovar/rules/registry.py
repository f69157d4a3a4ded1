"""Finds plugins through the `ostovar` entry points, and collects their rules, hooks and code sets."""

import gc
import logging
import pkgutil
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import import_module, metadata
from importlib.resources import files
from importlib.resources.abc import Traversable
from types import ModuleType, SimpleNamespace

import pluggy

from ostovar.rules.declaration import Edition, Rule
from ostovar.rules.guides import Guide
from ostovar.rules.hooks import PROJECT, STAGES, Stages, Step, steps_of
from ostovar.rules.sharing import Group
from ostovar.rules.terms import RuleError

log = logging.getLogger("ostovar")


@dataclass(frozen=True, eq=False)
class Registry:
    rules: tuple[Rule, ...]
    steps: tuple[Step, ...]
    """Stage by stage; within a stage by plugin, module and line, whatever order they were installed in."""
    code_sets: Mapping[str, Traversable]
    versions: Mapping[str, str]
    broken: Mapping[str, str]
    """Plugins that could not be loaded, with the cause. No building passes while there is one."""
    guides: tuple[Guide, ...] = ()

    @cached_property
    def editions(self) -> list[Edition]:
        return list(dict.fromkeys([*(rule.edition for rule in self.rules), *(step.edition for step in self.steps)]))


@cache
def installed() -> Registry:
    # Declaring the rules makes many objects and little garbage, and looking for it would take a third of the time.
    collecting = gc.isenabled()
    gc.disable()
    try:
        return collect({point.name: point.module for point in metadata.entry_points(group=PROJECT)}, versions())
    finally:
        if collecting:
            gc.enable()


def versions() -> dict[str, str]:
    """Of the core and of each installed plugin. It imports none of them."""
    points = sorted(metadata.entry_points(group=PROJECT), key=lambda point: point.name)
    return {PROJECT: metadata.version(PROJECT)} | {p.name: p.dist.version if p.dist else "" for p in points}


def collect(plugins: Mapping[str, str | ModuleType], versions: Mapping[str, str]) -> Registry:
    """Registers every rule and hook that stands at the top level of a plugin's modules."""
    manager = pluggy.PluginManager(PROJECT)
    manager.add_hookspecs(Stages)
    rules: dict[tuple[str, str], Rule] = {}
    found: list[Step] = []
    code_sets = dict(_code_sets(import_module(PROJECT)))
    broken = {}
    guides: dict[Guide, None] = {}
    for name, plugin in sorted(plugins.items()):
        try:
            root = import_module(plugin) if isinstance(plugin, str) else plugin
            named = [member for module in _modules(root) for member in vars(module).values()]
            members = [member for one in named for member in (one.members if isinstance(one, Group) else [one])]
            steps = list(dict.fromkeys(step for member in members for step in steps_of(member)))
            own_rules = _distinct((member for member in members if isinstance(member, Rule)), rules)
            functions = dict.fromkeys(step.function for step in steps)
            hooks = {f"hook{n}": function for n, function in enumerate(functions)}
            # Without its name, one plugin with no hooks would equal another, and pluggy would refuse it.
            manager.register(SimpleNamespace(name=name, **hooks), name)
        except Exception as fault:
            log.debug("plugin %s could not be loaded", name, exc_info=True)
            manager.set_blocked(name)
            broken[name] = f"{type(fault).__name__}: {fault}"
        else:
            rules |= own_rules
            found += steps
            guides |= dict.fromkeys(member for member in named if isinstance(member, Guide))
            code_sets = dict(_code_sets(root)) | code_sets
    # pluggy would call the last registered first, and stop at an exception. The run calls each on its own.
    stages = ({hook.function for hook in getattr(manager.hook, stage).get_hookimpls()} for stage in STAGES)
    ordered = tuple(step for functions in stages for step in found if step.function in functions)
    return Registry(tuple(rules.values()), ordered, code_sets, versions, broken, tuple(guides))


def _modules(root: ModuleType) -> Iterator[ModuleType]:
    yield root
    for child in pkgutil.iter_modules(getattr(root, "__path__", ()), f"{root.__name__}."):
        if not child.name.endswith(".__main__"):
            yield from _modules(import_module(child.name))


def _distinct(rules: Iterable[Rule], others: Mapping[tuple[str, str], Rule]) -> dict[tuple[str, str], Rule]:
    distinct: dict[tuple[str, str], Rule] = {}
    for rule in rules:
        key = rule.id, rule.edition.id
        if distinct.setdefault(key, others.get(key, rule)) is not rule:
            raise RuleError(f"Rule {rule.id} is declared twice for edition {rule.edition.id}.")
    return distinct


def _code_sets(package: ModuleType) -> Iterator[tuple[str, Traversable]]:
    if hasattr(package, "__path__") and (folder := files(package) / "codesets").is_dir():
        for source in sorted(folder.iterdir(), key=lambda source: source.name):
            if source.name.endswith(".yaml"):
                yield source.name.removesuffix(".yaml"), source
