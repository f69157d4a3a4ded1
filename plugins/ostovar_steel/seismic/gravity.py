"""The gravity load that acts with the earthquake, and its diagrams along lines of beams."""

from dataclasses import dataclass

import numpy as np

from ostovar.plugin import (
    Building,
    Combination,
    Earthquake,
    Floats,
    Ints,
    LoadCase,
    MissingData,
    Purpose,
    Response,
    Run,
)
from ostovar_steel.bracing.lines import Lines
from ostovar_steel.text import say

NO_EARTHQUAKE = MissingData("site", say("These provisions need the code's earthquake. Give `site` and `system`."))


def gravity_part(run: Run, combination: Combination) -> tuple[tuple[LoadCase, float], ...]:
    """Its factors without the horizontal earthquake."""
    sideways = {case for term in run.need(Earthquake).horizontal for case in term}
    return tuple(pair for pair in combination.factors.items() if pair[0] not in sideways)


def gravity_parts(run: Run, purpose: Purpose) -> list[Combination]:
    """Of the seismic combinations, each once."""
    parts = dict.fromkeys(gravity_part(run, one) for one in run.combinations(purpose) if one.seismic)
    if not parts:
        raise MissingData("site", NO_EARTHQUAKE.message)
    return [
        Combination("+".join(f"{factor:.4g}{case.name}" for case, factor in part).replace("+-", "-"), dict(part))
        for part in parts
    ]


@dataclass(frozen=True, eq=False)
class Diagrams:
    """(points, cases), in the order of the lines' coordinate."""

    places: Floats
    sagging: Floats
    slope: Floats
    """Of the moment: the shear."""

    @classmethod
    def of(cls, building: Building, lines: Lines, beams: Ints, response: Response) -> "Diagrams":
        forces, up = response.forces(beams), building.axes[beams, :, 2, None, None]
        # Of two stations at one place, the first lies before it.
        places = lines.place(beams[:, None], forces.stations + 1e-9 * np.arange(forces.stations.shape[1])).ravel()
        sagging = forces.M3 * up[:, 1] + forces.M2 * up[:, 2]
        slope = -(forces.V2 * up[:, 1] + forces.V3 * up[:, 2]) * lines.sense[beams, None, None]
        order = np.argsort(places)
        return cls(places[order], *(one.reshape(len(order), -1)[order] for one in (sagging, slope)))

    def moment(self, places: Floats) -> Floats:
        return np.stack([np.interp(places, self.places, one) for one in self.sagging.T], axis=-1)

    def shear(self, places: Floats) -> Floats:
        return np.stack([np.interp(places, self.places, one) for one in self.slope.T], axis=-1)

    def within(self, ends: Floats) -> Floats:
        """These pairs of places, drawn in to where the diagrams between them begin and end."""
        first, last = np.searchsorted(self.places, ends + np.array((1e-6, -1e-6))).T
        starts = np.searchsorted(self.places, ends[:, 0] - 1e-6) < first
        stops = np.searchsorted(self.places, ends[:, 1] + 1e-6) > last
        low = np.where(starts, ends[:, 0], self.places[first.clip(max=len(self.places) - 1)])
        return np.stack((low + 1e-5, np.where(stops, ends[:, 1], self.places[last - 1]) - 1e-5), axis=1)
