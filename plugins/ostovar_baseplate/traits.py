"""How each rule fails, what it drives, and what other editions call it."""

from ostovar.plugin import Failure, Traits, failing

TRAITS: dict[str, Traits] = {
    **failing(
        "baseplate",
        Failure.BRITTLE,
        "anchor-breakout anchor-interaction anchor-pryout anchor-pullout anchor-shear bearing column-weld "
        "key-breakout rod-shear shear-key stiffener-welds",
    ),
    **failing("baseplate", Failure.DUCTILE, "anchor-steel plate-bending plate-uplift rod-tension stiffeners"),
    **failing("baseplate", Failure.DETAILING, "rod-spacing"),
    "baseplate.embedment": Traits(Failure.BRITTLE, ("baseplate.anchor-breakout", "baseplate.anchor-pullout")),
}
