"""A report's `charts`, as JSON."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ostovar.rules.charts import Chart, Scale, Series
from ostovar.text import Text

Json = dict[str, Any]


def write_chart(chart: Chart, write: Callable[[Text], str]) -> Json:
    def scale(one: Scale) -> Json:
        return vars(one) | {"title": write(one.title), "marks": [[float(at), name] for at, name in one.marks]}

    def series(one: Series) -> Json:
        x, y = np.array((one.x, one.y), float).tolist()
        return vars(one) | {"name": one.name and write(one.name), "x": x, "y": y}

    words = {"title": write(chart.title), "note": chart.note and write(chart.note)}
    return vars(chart) | words | {"x": scale(chart.x), "y": scale(chart.y), "series": list(map(series, chart.series))}


def read_chart(chart: Json, read: Callable[[str], Text]) -> Chart:
    def scale(one: Json) -> Scale:
        return Scale(read(one["title"]), one["unit"], [(at, name) for at, name in one["marks"]], one["downward"])

    def series(one: Json) -> Series:
        x, y = np.array((one["x"], one["y"]), float)
        return Series(one["name"] and read(one["name"]), x, y, one["style"], one["group"], one["ratio"])

    return Chart(
        chart["id"], read(chart["title"]), scale(chart["x"]), scale(chart["y"]), list(map(series, chart["series"])),
        chart["topic"], chart["subject"], chart["note"] and read(chart["note"]), chart["in_doubt"],
    )  # fmt: skip
