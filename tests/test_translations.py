"""Every text that can reach a report has its Persian, with the same placeholders."""

import ast
import re
import tomllib
from string import Formatter

import pytest

from ostovar.report.stored_words import Says, given_parts
from ostovar.text import Catalogue, Text
from tests.reference import ROOT

PACKAGES = [ROOT / "shared" / "ostovar", *sorted((ROOT / "plugins").glob("ostovar_*"))]
PERSIAN = re.compile("[\u0600-\u06ff]")


def templates_in(package):
    for source in package.rglob("*.py"):
        for node in ast.walk(ast.parse(source.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", None) == "say":
                passes_a_page_template_on = source.name == "html_format.py"
                assert isinstance(node.args[0], ast.Constant) or passes_a_page_template_on, f"{source}:{node.lineno}"
                yield from [node.args[0].value] if isinstance(node.args[0], ast.Constant) else []
    for page in package.rglob("*.html"):
        yield from re.findall(r'say\("([^"]+)"', page.read_text(encoding="utf-8"))


def placeholders(template):
    return {(name, spec) for _, name, spec, _ in Formatter().parse(template) if name is not None}


@pytest.mark.parametrize("package", PACKAGES, ids=lambda package: package.name)
def test_the_catalogue_matches_the_source(package):
    entries = Catalogue(package.name).entries
    assert sorted(set(templates_in(package))) == sorted(entries)
    for english, persian in entries.items():
        assert placeholders(persian) == placeholders(english), english
        assert PERSIAN.search(persian) or not re.search("[a-z]{3}", re.sub(r"{.*?}", "", english)), english
        assert not re.search("[يك]", persian), f"Arabic letter forms in the Persian of: {english}"


@pytest.mark.parametrize("package", PACKAGES, ids=lambda package: package.name)
def test_no_template_is_translated_two_ways(package):
    entries = Catalogue(package.name).entries
    for file in (package / "locale" / "fa").glob("*.toml"):
        assert tomllib.loads(file.read_text(encoding="utf-8")).items() <= entries.items(), file


def test_a_value_keeps_its_own_direction_inside_persian():
    said = Catalogue("ostovar")("{name} must not be negative.", name="{b}")
    assert said == Text("{b} must not be negative.", "\u2068{b}\u2069 نباید منفی باشد.")


def test_the_words_that_drawings_act_on_are_those_that_plugins_write():
    written = {english for package in PACKAGES[1:] for english in Catalogue(package.name).entries}
    assert {phrase for meaning in Says for phrase in meaning.value} <= written
    sources = ["Bars and ties given", "Bars and ties designed", "Bars and ties designed, but for some given ties"]
    assert [given_parts(Text(source)) for source in sources] == [{True}, {False}, {True, False}]
