"""`report.html`: the calculation book as one file that loads nothing. Its scripts work any check out on demand."""

from collections import defaultdict
from functools import cache
from importlib.resources import files

from jinja2 import Environment, StrictUndefined, Template
from markupsafe import Markup

from ostovar.report import labels
from ostovar.report.book import make_book
from ostovar.report.book.results import Source
from ostovar.report.figures.marking import draw_key
from ostovar.report.figures.scene import scene_of
from ostovar.report.figures.svg import WIDE, Sheet
from ostovar.report.page.assets import assets
from ostovar.report.page.data import packed_data, packed_inputs
from ostovar.report.page.markup import Setter
from ostovar.report.report import Report
from ostovar.report.unit_systems import UnitSystem
from ostovar.rules.findings import STATUSES
from ostovar.text import Language, say


def write_html(report: Report, language: Language, units: UnitSystem) -> bytes:
    book, source, setter = make_book(report, language, units), Source(report, language, units), Setter(language)
    chapters = [Markup(setter.chapter(chapter.blocks)) for chapter in book.chapters]
    present, scene = {status for block in report.findings for status in block.status}, scene_of(report)
    key = Sheet(WIDE, language, units)
    page = _template().render(
        book=book,
        chapters=chapters,
        verdict=source.mark(report.verdict).text,
        rules=_rules_by_group(source),
        statuses=[source.mark(status) for status in reversed(STATUSES) if status in present],
        storeys={number: scene.geometry.storeys[number].name for number in scene.storeys} if scene else {},
        key=Markup(key.svg(draw_key(key, 0), source.told(say("Ratio")))),
        data=Markup(packed_data(source, setter.long_tables)),
        inputs=Markup(packed_inputs(report.findings)),
        assets=assets(),
        say=lambda template: source.told(say(template)),
    )
    return page.encode(errors="replace")


@cache
def _template() -> Template:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    return environment.from_string((files("ostovar.report.page") / "page.html").read_text("utf-8"))


def _rules_by_group(source: Source) -> dict[str, list[tuple[str, str]]]:
    """Ids and titles: each plugin's checks, the audit's and the advice."""
    groups: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for rule in {block.rule.id: block.rule for block in source.report.findings}.values():
        groups[source.told(labels.group_of(rule))].append((rule.id, source.told(rule.title)))
    return groups
