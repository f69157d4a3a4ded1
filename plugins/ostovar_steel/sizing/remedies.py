"""What a detailer does to a connection for each rule that it fails. Each is one step, before the next check."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ostovar_steel.sizing.drafts import Draft, down, up

_MM = 1e-3
_LARGEST_LEG, _LONGEST_SEAT, _WIDEST_WEB_PART = 0.016, 0.35, 0.3
_BOLTS = tuple(size * _MM for size in (16, 20, 22, 24, 27, 30))
_FIRST: dict[str, float | int | str] = {
    "thickness": 0.008, "stiffener": 0.008, "width": 0.1, "height": 0.12, "projection": 0.12, "length": 0.1,
    "leg": 0.005, "weld": 0.005, "support_weld": 0.005, "along_beam": 0.3, "along_column": 0.3, "free_length": 0.3,
    "fold": 0.02, "diameter": 0.02, "grade": "8.8", "rows": 2, "pitch": 0.07, "gauge": 0.07, "edge": 0.04,
}  # fmt: skip
"""Where a field that the drawing lacks starts from."""
_PARTS = {
    "gusset": ("thickness",),
    "web_plate": ("height", "width", "thickness"),
    "angles": ("height", "width", "thickness"),
    "seat": ("projection", "width", "thickness", "height", "weld"),
    **dict.fromkeys(("top_plate", "bottom_plate", "flange_plates"), ("width", "thickness", "length")),
    **dict.fromkeys(("weld", "top_plate.weld", "bottom_plate.weld", "flange_plates.weld"), ("leg", "length")),
    "seat.beam_weld": ("leg", "length"),
}
_FILLETS = tuple(path for path, fields in _PARTS.items() if "leg" in fields)


class Fault(NamedTuple):
    part: str
    """The field that the check names, if any."""
    ratio: float
    values: Mapping[str, float]

    def over(self, name: str) -> bool:
        return self.values.get(name, 0) > 1 + 1e-9


def supply(draft: Draft, path: str) -> None:
    for own in [f"{path}.{field}" for field in _PARTS[path]] if path in _PARTS else [path]:
        if not draft.now(own) and (first := _FIRST.get(own.rpartition(".")[2])):
            draft.put(own, first)


def heed(draft: Draft, question: str, fault: Fault) -> None:
    """Notes the room that a rule leaves, whether or not it passes."""
    if question == "web-part-size":
        draft.at_most(f"{fault.part}.height", min(down(fault.values["h"]), draft.most.get(f"{fault.part}.height", 4)))
    elif question in ("flange-plate-size", "splice-plate-size"):
        draft.most["flange"] = fault.values["b_f"]
    elif question == "weld-size" and fault.values["on_edge"]:
        draft.most[_leg(fault.part)] = down(fault.values["D_max"], _MM)


def _leg(weld: str) -> str:
    return f"{weld}.leg" if weld in _FILLETS else weld


def _larger_leg(draft: Draft, path: str, ratio: float, useful: float = _LARGEST_LEG) -> bool:
    return draft.at_least(path, min(draft[path] * ratio, useful, _LARGEST_LEG), _MM)


def _weld_size(draft: Draft, fault: Fault) -> None:
    leg, values, part = _leg(fault.part), fault.values, fault.part.rpartition(".")[0]
    if fault.over("r_small") and not draft.at_least(leg, values["D_min"], _MM) and part:
        draft.thicker(f"{part}.thickness")
    if fault.over("r_large"):
        draft.at_most(leg, down(values["D_max"], _MM))
    if fault.over("r_short") and fault.part in _FILLETS:
        draft.at_least(f"{fault.part}.length", 4 * values["D"])


def _lap_weld(draft: Draft, fault: Fault) -> None:
    weld, values, part = fault.part, fault.values, fault.part.rpartition(".")[0]
    if values["R_p"] < min(values["R_m"], values["R_w"]) and draft.thicker(f"{part or 'gusset'}.thickness"):
        return
    if not _larger_leg(draft, f"{weld}.leg", fault.ratio, min(values["D_um"], values["D_up"])):
        _longer_lap(draft, weld, fault.ratio)


def _longer_lap(draft: Draft, weld: str, factor: float) -> None:
    """The plate that it lies on grows with it."""
    draft.longer(f"{weld}.length", factor)
    length, part = draft.now(f"{weld}.length"), weld.rpartition(".")[0]
    if part == "seat":
        draft.at_least("seat.projection", length + draft.drawn.gap)
    elif part:
        draft.at_least(f"{part}.length", draft[f"{part}.length"] + length - draft[f"{weld}.length"])
    else:
        _larger_gusset(draft, length - draft[f"{weld}.length"])


def _larger_gusset(draft: Draft, by: float) -> None:
    for edge in ("gusset.along_beam", "gusset.along_column"):
        if draft[edge]:
            draft.at_least(edge, draft[edge] + 0.7 * by)


def _more_rows(draft: Draft, fault: Fault) -> None:
    """In a brace or a flange."""
    if draft["bolts.rows"] < 12:
        draft.put("bolts.rows", draft["bolts.rows"] + 1)
        supply(draft, "bolts.pitch")
        for part in ("top_plate", "bottom_plate", "flange_plates"):
            if draft[f"{part}.length"]:
                draft.at_least(f"{part}.length", draft[f"{part}.length"] + draft.now("bolts.pitch"))
        _larger_gusset(draft, draft.now("bolts.pitch"))


def _plate_size(draft: Draft, fault: Fault) -> None:
    part, values = fault.part, fault.values
    if fault.over("r_room"):
        room = max(2 * draft.now(f"{part}.weld.leg") + 0.01, values.get("b_c", 0))
        draft.put(f"{part}.width", up(values["b_f"] + room) if part == "bottom_plate" else down(values["b_f"] - room))
    if fault.over("r_free"):
        free = max(draft.drawn.gap + 0.01, values.get("L_min", 0), 2 * values.get("t_p", 0))
        draft.put(f"{part}.length", up(draft.now(f"{part}.weld.length") + free))
        if values.get("top"):
            draft.thicker(f"{part}.thickness", least=free / 9)


def _flange_plate(draft: Draft, fault: Fault) -> None:
    """As wide as the flange lets it be, and then thicker."""
    part = fault.part
    widest = down(draft.most.get("flange", 0) - max(2 * draft[f"{part}.weld.leg"] + 0.01, 0.04))
    if draft.drawn.bolts or not draft.at_least(f"{part}.width", widest):
        draft.thicker(f"{part}.thickness", fault.ratio**0.8)


def _continuity(draft: Draft, fault: Fault) -> None:
    width, thickness = "continuity_plates.width", "continuity_plates.thickness"
    if not draft[thickness]:
        draft.at_least(width, down(fault.values.get("b_room", 0.06)))
        draft.thicker(thickness, least=0.01)
    elif not draft.at_least(width, down(fault.values.get("b_room", 0))):
        draft.thicker(thickness, fault.ratio)


def _continuity_size(draft: Draft, fault: Fault) -> None:
    if fault.over("r_narrow"):
        draft.longer("continuity_plates.width", fault.values["r_narrow"])
    if fault.over("r_t") or fault.over("r_slender"):
        draft.thicker("continuity_plates.thickness", max(fault.values["r_t"], fault.values["r_slender"]))


def _doubler(draft: Draft, fault: Fault) -> None:
    web = fault.values.get("t_p") or fault.values["n_c"] * fault.values["t_wc"]
    draft.thicker("doubler", least=min(fault.ratio, 3) * (web + fault.values["t_d"]) - web)


def _web_part(draft: Draft, fault: Fault) -> None:
    part = fault.part.partition(".")[0]
    if draft[f"{part}.bolts"] or draft[f"{part}.support_bolts"] or not draft.longer(f"{part}.height", fault.ratio):
        if fault.over("r_w") and not _larger_leg(draft, f"{part}.support_weld", fault.values["r_w"]):
            draft.thicker(f"{part}.thickness")
        if not fault.over("r_w") or fault.over("r_p") or fault.over("r_M"):
            draft.thicker(f"{part}.thickness", max(fault.values.get("r_p", fault.ratio), 1))


def _web_weld(draft: Draft, fault: Fault) -> None:
    part, values = fault.part.partition(".")[0], fault.values
    if draft.longer(f"{part}.height", fault.ratio):
        return
    if values["R_l"] < values["R_m"] * (1 - 1e-6):
        if values["R_p"] < values["R_w"] or not _larger_leg(
            draft, fault.part, min(fault.ratio, values["R_m"] / values["R_w"])
        ):
            draft.thicker(f"{part}.thickness")
    else:
        draft.at_least(f"{part}.width", min(draft[f"{part}.width"] * fault.ratio, _WIDEST_WEB_PART))


def _web_bolts(draft: Draft, fault: Fault) -> None:
    """Another row while there is room, then a thicker plate or larger bolts, then a second line."""
    bolts, part = fault.part, fault.part.partition(".")[0]
    rows, size = draft[f"{bolts}.rows"], draft[f"{bolts}.diameter"]
    larger = next((one for one in _BOLTS if one > size + 1e-9), None)
    if _rows_that_fit(draft, part, size) > rows:
        draft.put(f"{bolts}.rows", rows + 1)
    elif fault.values.get("R_ep") == fault.values.get("R_d") and draft.thicker(f"{part}.thickness"):
        return
    elif larger and _rows_that_fit(draft, part, larger) >= rows:
        draft.put(f"{bolts}.diameter", larger, f"M{larger / _MM:.0f}")
    elif (draft[f"{bolts}.lines"] or 1) < 3:
        draft.put(f"{bolts}.lines", (draft[f"{bolts}.lines"] or 1) + 1)
    _lay_out_web_bolts(draft, bolts)


def _edge(draft: Draft, bolts: str, size: float) -> float:
    return up((2 if draft[f"{bolts}.sheared_edges"] else 1.75) * size, 5 * _MM)


def _rows_that_fit(draft: Draft, part: str, size: float) -> int:
    room = draft.most.get(f"{part}.height", draft[f"{part}.height"]) - 2 * _edge(draft, f"{part}.bolts", size)
    return int(room / up(3 * size, 5 * _MM) + 1e-6) + 1


def _lay_out_web_bolts(draft: Draft, bolts: str) -> None:
    part, size = bolts.partition(".")[0], draft.now(f"{bolts}.diameter")
    for smaller in (one for one in reversed(_BOLTS) if one < size and _rows_that_fit(draft, part, size) < 2):
        draft.put(f"{bolts}.diameter", size := smaller, f"M{smaller / _MM:.0f}")
    pitch, edge = up(3 * size, 5 * _MM), _edge(draft, bolts, size)
    rows, lines = (
        max(min(draft.now(f"{bolts}.rows"), _rows_that_fit(draft, part, size)), 2),
        draft.now(f"{bolts}.lines") or 1,
    )
    for field, value in {"rows": rows, "pitch": pitch, "edge": edge, **({"gauge": pitch} if lines > 1 else {})}.items():
        draft.put(f"{bolts}.{field}", value)
    draft.put(f"{part}.height", (rows - 1) * pitch + 2 * edge)
    draft.at_least(f"{part}.width", draft.drawn.gap + 2 * edge + (lines - 1) * pitch, 5 * _MM)


def _bolt_layout(draft: Draft, fault: Fault) -> None:
    bolts, size = fault.part, fault.values["d_b"]
    if fault.over("r_grade"):
        draft.put(f"{bolts}.grade", "8.8")
    if "." in bolts:
        _lay_out_web_bolts(draft, bolts)
    else:
        for spacing in (field for field in ("pitch", "gauge") if draft[f"bolts.{field}"]):
            draft.at_least(f"bolts.{spacing}", 3 * size, 5 * _MM)
        draft.at_least("bolts.edge", edge := _edge(draft, bolts, size), 5 * _MM)
        reach = (draft["bolts.rows"] - 1) * draft.now("bolts.pitch") + draft.now("bolts.edge") + edge + draft.drawn.gap
        for part in (one for one in ("top_plate", "bottom_plate", "flange_plates") if draft[one]):
            draft.at_least(f"{part}.length", reach)
            draft.at_least(f"{part}.width", ((draft["bolts.lines"] or 2) - 1) * draft.now("bolts.gauge") + 2 * edge)
    if fault.over("r_far") and "." in bolts:
        draft.thicker(f"{bolts.partition('.')[0]}.thickness")


def _gusset_tension(draft: Draft, fault: Fault) -> None:
    values = fault.values
    spread = values["b_l"] + 1.15 * values["L_l"]
    if not (draft["gusset.width"] and draft.at_least("gusset.width", min(spread, values["b_p"] * fault.ratio))):
        draft.thicker("gusset.thickness", fault.ratio)


def _gusset_edge(draft: Draft, fault: Fault) -> None:
    is_weld = "D_req" in fault.values
    if not (is_weld and _larger_leg(draft, "gusset.weld", fault.ratio, 0.7 * draft["gusset.thickness"])):
        draft.longer(fault.part, fault.ratio**0.6)


def _net_section(draft: Draft, fault: Fault) -> None:
    values = fault.values
    if values["U"] < 0.8 and draft["weld"] and draft["weld.length"] < 0.8:
        _longer_lap(draft, "weld", min(fault.ratio, 1.5))
    elif (area := up(values["A_r"] + (min(fault.ratio, 2) - 1) * values["A_e"] / max(values["U"], 0.3), 1e-4)) < 0.05:
        draft.put("reinforcement", area, f"{area * 1e4:.0f} cm2")


def _seat_size(draft: Draft, fault: Fault) -> None:
    draft.at_least("seat.width", fault.values["b_req"])
    draft.longer("seat.projection", fault.values["r_short"])
    if fault.over("r_t"):
        draft.thicker("seat.thickness", fault.values["r_t"])


def _seat(draft: Draft, fault: Fault) -> None:
    stiffened, values = "r_t" in fault.values, fault.values
    if fault.over("r_t"):
        draft.thicker("seat.stiffener", values["r_t"] ** 0.5)
    if fault.over("r_M") or fault.over("r_V"):
        factor = max(values["r_M"], values["r_V"]) ** 0.5
        _ = draft.longer("seat.height", factor) if stiffened else draft.thicker("seat.thickness", factor)
    if fault.over("r_w") and not _larger_leg(draft, "seat.weld", values["r_w"], down(values.get("D_up", 1), _MM)):
        draft.longer("seat.height", values["r_w"] ** 0.6)
        if stiffened and values["r_w"] > 1.3:
            draft.thicker("seat.stiffener")


def _in_lap_or_web(draft: Draft, fault: Fault) -> None:
    (_web_bolts if "." in fault.part else _more_rows)(draft, fault)


def _electrode(draft: Draft, fault: Fault) -> None:
    draft.put("electrode", "E70" if draft["electrode"] == "E60" else "E80")


REMEDIES: dict[str, Callable[[Draft, Fault], object]] = {
    "weld-size": _weld_size,
    **dict.fromkeys(("brace-weld", "flange-plate-weld", "seat-tie"), _lap_weld),
    **dict.fromkeys(("lap-bolts", "member-block-shear", "bolt-slip"), _in_lap_or_web),
    "bolt-layout": _bolt_layout,
    **dict.fromkeys(("flange-plate-size", "splice-plate-size"), _plate_size),
    **dict.fromkeys(("top-flange-plate", "bottom-flange-plate", "splice-plate", "flange-plate-rupture"), _flange_plate),
    **dict.fromkeys(("column-web", "column-flange", "continuity-plates"), _continuity),
    "continuity-plate-size": _continuity_size,
    "panel-zone": _doubler,
    **dict.fromkeys(("web-plate", "web-angles", "web-rupture"), _web_part),
    "web-part-size": lambda draft, fault: draft.longer(f"{fault.part}.width", fault.values["r_short"]),
    "web-weld": _web_weld,
    **dict.fromkeys(("web-bolts", "support-bolts"), _web_bolts),
    "gusset-tension": _gusset_tension,
    "gusset-buckling": lambda draft, fault: draft.thicker("gusset.thickness", fault.ratio**0.4),
    "gusset-block-shear": lambda draft, fault: draft.thicker("gusset.thickness", fault.ratio),
    "gusset-fold": lambda draft, fault: draft.at_least("gusset.fold", fault.values["L_req"], 5 * _MM),
    **dict.fromkeys(("gusset-weld", "gusset-stress"), _gusset_edge),
    "brace-net-section": _net_section,
    "seat-size": _seat_size,
    "seat-bearing": lambda draft, fault: draft.at_least(
        "seat.projection", min(draft["seat.projection"] * fault.ratio, _LONGEST_SEAT)
    ),
    **dict.fromkeys(("stiffened-seat", "seat-angle"), _seat),
    "butt-weld": _electrode,
    "splice-place": lambda draft, fault: draft.at_least("at", fault.values["L_req"], 0.05),
}
"""By the rule's id, after `steel.`."""
