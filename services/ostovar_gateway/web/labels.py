"""The pages' words for the service's own terms."""

from functools import cache

import ostovar
from ostovar.report.topics import topic_title
from ostovar.text import Text, joined
from ostovar_gateway.web.text import say
from ostovar_store.accounts.users import Cause

STATUS = {
    "pass": say("Pass"),
    "fail": say("Fail"),
    "incomplete": say("Incomplete"),
    "queued": say("Queued"),
    "running": say("Running"),
    "done": say("Done"),
    "failed": say("Not checked"),
    "cancelled": say("Cancelled"),
    "pending": say("Being checked"),
}
OUTCOME = {
    "newly_failing": ("fail", say("Newly failing")),
    "failed": ("incomplete", say("Not checked")),
    "newly_incomplete": ("incomplete", say("Newly incomplete")),
    "newly_passing": ("pass", say("Newly passing")),
    "first": ("same", say("First result")),
    "changed": ("same", say("Same verdict")),
    "unchanged": ("same", say("Unchanged")),
    "unaffected": ("same", say("Not affected")),
    "cancelled": ("queued", say("Cancelled")),
    "pending": ("queued", say("Being checked")),
}
"""With its tone."""
WEEKDAY = {
    "saturday": say("Saturday"),
    "sunday": say("Sunday"),
    "monday": say("Monday"),
    "tuesday": say("Tuesday"),
    "wednesday": say("Wednesday"),
    "thursday": say("Thursday"),
    "friday": say("Friday"),
}
DELIVERY = {"pending": say("Waiting"), "delivered": say("Delivered"), "failed": say("Given up")}
ROLE = {"viewer": say("Viewer"), "engineer": say("Engineer"), "admin": say("Admin")}
SCOPE = {
    "read": say("Read results and reports"),
    "submit": say("Submit buildings"),
    "admin": say("Manage keys, webhooks and code sets"),
}
EVENT = {
    "job.done": say("A building is checked"),
    "job.failed": say("A building could not be checked"),
    "batch.done": say("A batch has ended"),
    "recheck.done": say("A re-check has ended"),
    "design.done": say("A design is ready"),
    "design.failed": say("A design could not be made"),
}
FOOTING = {"verified": say("Tested"), "sourced": say("Sourced"), "recalled": say("Recalled")}
FORMAT = {
    "html": say("Interactive report"),
    "pdf": say("Calculation book"),
    "xlsx": say("Workbook"),
    "dxf": say("Drawings"),
    "json": say("Data"),
}
SYSTEM = {
    "rc-moment-ordinary": say("Concrete moment frame, ordinary"),
    "rc-moment-intermediate": say("Concrete moment frame, intermediate"),
    "rc-moment-special": say("Concrete moment frame, special"),
    "steel-moment-ordinary": say("Steel moment frame, ordinary"),
    "steel-moment-intermediate": say("Steel moment frame, intermediate"),
    "steel-moment-special": say("Steel moment frame, special"),
    "rc-walls-ordinary": say("Concrete shear walls, ordinary"),
    "rc-walls-intermediate": say("Concrete shear walls, intermediate"),
    "rc-walls-special": say("Concrete shear walls, special"),
    "rc-bearing-walls-ordinary": say("Concrete bearing walls, ordinary"),
    "rc-bearing-walls-intermediate": say("Concrete bearing walls, intermediate"),
    "rc-bearing-walls-special": say("Concrete bearing walls, special"),
    "steel-braced-ordinary": say("Concentric steel braces, ordinary"),
    "steel-braced-special": say("Concentric steel braces, special"),
    "steel-braced-eccentric": say("Eccentric steel braces"),
}
SOIL = {
    "I": say("I: rock"),
    "II": say("II: very dense soil"),
    "III": say("III: dense to medium soil"),
    "IV": say("IV: medium to soft soil"),
}
DONE = {
    "saved": say("The change is saved."),
    "password": say("Your password is changed, and your other sessions have ended."),
    "disabled": say("The user is disabled, and their sessions have ended."),
    "revoked": say("The key is revoked."),
    "removed": say("It is removed."),
    "queued": say("It is queued."),
}
ACCOUNT_REFUSAL = {
    Cause.BAD_LOGIN: say("A username has 2 to 100 letters, digits or . _ - @, and no blank."),
    Cause.LOGIN_TAKEN: say("That username is taken. Choose another."),
    Cause.WEAK_PASSWORD: say(
        "A password needs 10 to 200 characters, five of them different, and must not be the username."
    ),
    Cause.LAST_ADMIN: say("This is the organisation's last admin. Make another admin first."),
}


def system(name: str) -> Text:
    return joined((SYSTEM.get(part, Text(part)) for part in name.split("+")), " + ")


def rule(id: str) -> Text:
    """One that is no longer installed goes by its id."""
    return _titles().get(id, Text(id))


def formats() -> list[str]:
    """Of a report: those for people first."""
    return sorted(ostovar.FORMATS, key=lambda format: format == "json")


def topic(word: str) -> Text:
    """Of what a verdict leaves out."""
    return topic_title(word)


def is_rule(id: str) -> bool:
    return id in _titles()


def of_reports(table: str, key: str) -> Text:
    """A word of `ostovar.report.labels`, so that a page says what its report says."""
    from ostovar.report import labels

    words: dict[str, Text] = getattr(labels, table)
    return words.get(key, Text(key))


@cache
def _titles() -> dict[str, Text]:
    from ostovar.rules.registry import installed

    current = ostovar.code_set(ostovar.DEFAULT_CODE_SET).rules(installed()).values()
    return {one.id: one.title for one in (*installed().rules, *current)}
