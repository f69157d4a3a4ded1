"""What a report keeps for its calculation book beyond the checks: the input, and where each rule belongs."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ostovar.rules.findings import Findings, Status
from ostovar.rules.guides import Guide, Topic
from ostovar.rules.schedules import Schedule
from ostovar.text import Text


@dataclass(frozen=True, eq=False)
class Particulars:
    """A report of an earlier release has none of them."""

    tables: Sequence[Schedule] = ()
    """Of the input: its settings, storeys, materials, sections and loads."""
    listing: Mapping[str, str] = field(default_factory=dict)
    """The text of the project file, by its name."""
    topics: Sequence[Topic] = ()
    """With the whole ids of the report's own rules and schedules, and remedies for the rules that failed."""


def topics_of(guides: Iterable[Guide], findings: Sequence[Findings], schedules: Sequence[Schedule]) -> list[Topic]:
    failed = {block.rule.id for block in findings if Status.FAIL in block.status}
    unplaced = dict.fromkeys(block.rule.id for block in findings)
    tables = {schedule.id for schedule in schedules}
    topics = []
    for guide in guides:
        prefix = f"{guide.plugin}."
        placed: dict[Topic, dict[str, Text | None]] = defaultdict(dict)
        for id in [id for id in unplaced if id.startswith(prefix)]:
            if place := guide.place(id.removeprefix(prefix)):
                placed[place[0]][id] = place[1] if id in failed else None
                del unplaced[id]
        for topic in guide.topics:
            rules = placed[topic]
            worked, tabulated = (
                [prefix + name for name in names if prefix + name in rules] for names in (topic.worked, topic.tabulated)
            )
            own = {prefix + name: keys for name, keys in topic.schedules.items() if prefix + name in tables}
            if rules or own:
                topics.append(replace(topic, rules=rules, worked=worked, tabulated=tabulated, schedules=own))
    return topics
