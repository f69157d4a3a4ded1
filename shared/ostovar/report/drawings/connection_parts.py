"""What stands beside a connection's detail: its parts, and what its checks found."""

from collections.abc import Iterator

from ostovar.report.drawings.desk import Cells, Desk
from ostovar.report.drawings.layout import Group
from ostovar.report.records import Row
from ostovar.text import Text, joined, say

_WORDS = {
    "gusset": say("gusset"),
    "weld": say("weld"),
    "weld (along_beam)": say("weld to the beam"),
    "weld (along_column)": say("weld to the column"),
    "beam_weld": say("weld to the beam"),
    "support_weld": say("weld to the support"),
    "across": say("across its end"),
    "bolts": say("bolts"),
    "support_bolts": say("bolts to the support"),
    "top_plate": say("top plate"),
    "bottom_plate": say("bottom plate"),
    "flange_plates": say("flange plates"),
    "web_plate": say("web plate"),
    "angles": say("angles"),
    "seat": say("seat"),
    "stiffener": say("stiffener"),
    "continuity_plates": say("continuity plates"),
    "doubler": say("doubler plate"),
}
_WELDING = {"site": say("welded on site"), "shop": say("welded in the shop"), "tested": say("welds tested")}


def parts_of(desk: Desk, name: str) -> Iterator[Group]:
    def sizes(row: Row) -> Text | str | None:
        length, width, thickness = row["length"], row["width"], row["thickness"]
        if row["part"].endswith("bolts"):
            return thickness and f"M{1e3 * thickness:g}"
        if "weld" in row["part"]:
            return " ".join(f"{sign}={desk.size(size)}" for sign, size in (("z", thickness), ("L", length)) if size)
        return "×".join(desk.size(size) if size else "–" for size in (length, width, thickness))

    rows: list[Cells] = [
        (
            joined((_WORDS.get(word, word) for word in row["part"].split(".")), ": "),
            row["count"] and f"{row['count']:g}",
            sizes(row),
            row["grade"],
        )
        for row in desk.rows("steel.connection-parts")
        if row["name"] == name
    ]
    return desk.tables(say("Parts of {name}", name=name), (say("Part"), say("Count"), say("Size"), say("Grade")), rows)


def remarks_on(desk: Desk, row: Row, given: Row) -> Iterator[Text]:
    yield say(
        "{count} places, on {sections}; {welding}.",
        count=row["count"],
        sections=row["sections"],
        welding=_WELDING[given["welding"]],
    )
    if any("weld" in field for field in given if field != "welding"):
        yield say("z is a weld's leg, and L its length.")
    if "at" in given:
        yield say("{size} from the column's foot, or the beam's end I.", size=desk.size(given["at"]))
    if given["type"] == "centre-plate":
        yield say("The plate's length is not given. It is dashed to the ends of the laps.")


def warnings_on(row: Row) -> Iterator[Text]:
    if row["failing"]:
        yield say("It fails at {count} places.", count=row["failing"])
    if row["unanswered"]:
        yield say("It is not fully checked at {count} places.", count=row["unanswered"])
