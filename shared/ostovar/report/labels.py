"""The words for statuses, verdicts and footings in a rendered report."""

from ostovar.rules.declaration import Footing, Kind, Rule
from ostovar.rules.findings import Status
from ostovar.text import Text, say

STATUS: dict[str, Text] = {
    Status.FAIL: say("Fail"),
    Status.ERROR: say("Error"),
    Status.UNSUPPORTED: say("Unsupported"),
    Status.MISSING_DATA: say("Missing data"),
    Status.PASS: say("Pass"),
    Status.INFO: say("Result"),
    Status.NOT_APPLICABLE: say("Not applicable"),
    "incomplete": say("Incomplete"),
}
VERDICT = {
    "pass": say("Every check that was made passes. What is listed as not verified is outside this verdict."),
    "fail": say("The structure does not meet the code."),
    "incomplete": say("No check failed, but some could not be made. The structure has not been shown to be adequate."),
}
FOOTING = {
    Footing.VERIFIED: say("Tested against a worked or published value"),
    Footing.SOURCED: say("Read in a secondary source"),
    Footing.RECALLED: say("Recalled: compare it with the printed code"),
}
KIND = {Kind.AUDIT: say("Model audit"), Kind.ADVICE: say("Advice")}
PLUGIN = {
    "gravity": say("Loads"),
    "seismic": say("Earthquake"),
    "concrete": say("Concrete"),
    "steel": say("Steel"),
    "baseplate": say("Base plates"),
}
COUNTS = {
    "columns": say("Columns"),
    "beams": say("Beams"),
    "braces": say("Braces"),
    "floors": say("Floors"),
    "walls": say("Walls"),
}


def plugin_title(plugin: str) -> Text:
    return PLUGIN.get(plugin, Text(plugin))


def group_of(rule: Rule) -> Text:
    """The audit, the advice, or else its plugin."""
    return KIND.get(rule.kind) or plugin_title(rule.edition.plugin)
