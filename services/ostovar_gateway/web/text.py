"""The pages' two languages: their catalogue, and how each writes numbers and dates."""

import math
import re
from datetime import UTC, datetime, timedelta, timezone

import jdatetime
from fastapi import Request

from ostovar.text import LANGUAGES, Catalogue, Language

LANGUAGE_COOKIE = "ostovar_language"
TEHRAN = timezone(timedelta(hours=3, minutes=30))
"""Iran has had no summer time since 2022, and Windows has no database of zones."""

say = Catalogue("ostovar_gateway.web")
_PERSIAN_DIGITS = str.maketrans("0123456789.,%", "۰۱۲۳۴۵۶۷۸۹٫٬٪")


def language_of(request: Request) -> Language:
    """The one chosen, else the browser's, else Persian."""
    offers = re.findall(r"(?:^|,)\s*([a-z]{2})\b", request.headers.get("Accept-Language", "").lower())
    wanted = [request.cookies.get(LANGUAGE_COOKIE), *offers]
    return next((own for one in wanted for own in LANGUAGES if own == one), "fa")


def digits(text: str, language: Language) -> str:
    return text.translate(_PERSIAN_DIGITS) if language == "fa" else text


def number(value: float | None, language: Language, places: int = 0) -> str:
    return "–" if value is None or not math.isfinite(value) else digits(f"{value:,.{places}f}", language)


def ratio(value: float | None, language: Language) -> str:
    """Never so that a failure reads as 1.00."""
    if value is not None and value >= 100:
        return f"≥ {number(100, language)}"
    return number(1.01 if value and 1 + 1e-9 < value < 1.01 else value, language, 2)


def date(at: datetime, language: Language) -> str:
    local = _in_tehran(at)
    if language == "en":
        return f"{local.day} {local:%b %Y}"
    day = jdatetime.date.fromgregorian(date=local.date())
    return digits(f"{day.day} {jdatetime.date.j_months_fa[day.month - 1]} {day.year}", language)


def moment(at: datetime, language: Language) -> str:
    return f"{date(at, language)}{'،' if language == 'fa' else ','} {digits(f'{_in_tehran(at):%H:%M}', language)}"


def _in_tehran(at: datetime) -> datetime:
    return (at if at.tzinfo else at.replace(tzinfo=UTC)).astimezone(TEHRAN)
