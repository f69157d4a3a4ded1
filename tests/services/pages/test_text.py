"""The pages' two languages."""

import re
from datetime import UTC, datetime

from ostovar_gateway.web import labels, text
from ostovar_store import stock
from ostovar_store.accounts.tables import Role
from ostovar_store.accounts.users import Cause
from ostovar_store.tables import Event, Outcome, Scope, Status
from tests import test_translations as translations
from tests.reference import ROOT

WEB = ROOT / "services" / "ostovar_gateway" / "web"


def test_every_text_has_its_persian():
    assert sorted(set(translations.templates_in(WEB))) == sorted(text.say.entries)
    for english, persian in text.say.entries.items():
        assert translations.placeholders(persian) == translations.placeholders(english), english
        assert translations.PERSIAN.search(persian), english
        assert not re.search("[يك]", persian), english


def test_no_template_has_words_outside_the_catalogue():
    for template in (WEB / "templates").iterdir():
        bare = re.sub(r"{{.*?}}|{%.*?%}|{#.*?#}", "", template.read_text(encoding="utf-8"), flags=re.S)
        assert not re.findall(r'(?:aria-label|title|alt)="[^"]', bare), template.name
        assert not re.findall(r"[^\W\d]{2,}", re.sub(r"<[^>]*>", "", bare)), template.name


def test_every_term_of_the_service_has_its_words():
    from ostovar.model.settings import SYSTEMS

    for terms, words in (
        ([*Status, *stock.STANDINGS], labels.STATUS),
        (Outcome, labels.OUTCOME),
        (Event, labels.EVENT),
        (Scope, labels.SCOPE),
        (Role, labels.ROLE),
        (Cause, labels.ACCOUNT_REFUSAL),
        (SYSTEMS, labels.SYSTEM),
        (labels.formats(), labels.FORMAT),
    ):
        assert set(terms) <= words.keys()


def test_dates_are_jalali_and_in_tehrans_time():
    eve_of_nowruz = datetime(2026, 3, 20, 20, 29, tzinfo=UTC)
    assert text.moment(eve_of_nowruz, "fa") == "۲۹ اسفند ۱۴۰۴، ۲۳:۵۹"
    assert text.moment(eve_of_nowruz.replace(minute=30), "fa") == "۱ فروردین ۱۴۰۵، ۰۰:۰۰"
    assert text.moment(eve_of_nowruz.replace(minute=30), "en") == "21 Mar 2026, 00:00"


def test_a_failing_ratio_never_reads_as_one():
    assert [text.ratio(value, "en") for value in (0.996, 1.0, 1.0004, 1.234, None)] == [
        "1.00",
        "1.00",
        "1.01",
        "1.23",
        "–",
    ]
    assert (text.ratio(1.5, "fa"), text.number(12500, "fa")) == ("۱٫۵۰", "۱۲٬۵۰۰")


def test_the_browsers_language_holds_until_one_is_chosen(http):
    def language(offers):
        return re.search(r'lang="(\w+)"', http.get("/sign-in", headers={"Accept-Language": offers}).text)[1]

    assert [language(offers) for offers in ("fa-IR,en;q=0.8", "de, en-GB;q=0.7", "")] == ["fa", "en", "fa"]
    http.get("/language/en")
    assert language("fa") == "en"
