"""Turns cases into the arrays that the estimator is fitted on."""

from collections.abc import Callable

import numpy as np
from cases import SHARES, SIDE, Case, Material, make_case
from imaging import Picture, blur, floats
from library import CELL, survey
from workers import on_all_cores

Examples = dict[str, Picture]
GRID = SIDE // CELL


def cell_means(picture: Picture) -> Picture:
    cells = len(picture) // CELL
    return floats(picture[:cells * CELL, :cells * CELL].reshape(cells, CELL, cells, CELL, 3).mean((1, 3)))


def masking(truth: Picture) -> Picture:
    """For each cell, the squared error on the 0–255 scale that the picture's own detail hides."""
    return floats(0.1 * 255**2 * cell_means((truth - blur(truth, 2)) ** 2).mean(-1))


def light_terms(case: Case) -> list[float]:
    """a and b, where correcting the mean of the light by the share s adds a·s² − 2b·s to the error."""
    mean, error = cell_means(case.noisy), cell_means(case.truth - case.noisy)
    variance = np.maximum(cell_means((case.truth - case.noisy) ** 2) - error**2, 0)
    base = np.maximum(mean, 0) + 0.055
    lift = (np.sqrt(base**2 + variance) - base) * 1.4 * mean**4 / (mean**4 + variance**2 / 2 + 1e-20)
    return [255**2 * float(np.mean(lift * lift)), 255**2 * float(np.mean(lift * error))]


def example(case: Case) -> Examples | None:
    seen = survey(case.noisy, GRID)
    if seen.telling < 1:
        return None
    unit = seen.unit**2
    truth, error = (unit * survey(p, GRID, False).energies for p in (case.truth, case.noisy - case.truth))
    shown = unit * seen.energies + 0.01
    present = ~np.isnan(seen.brightness)
    return {
        "features": np.nan_to_num(seen.features).astype(np.float16),
        "brightness": np.nan_to_num(seen.brightness / seen.white),
        "present": floats(present),
        "telling": floats(present & (seen.energies.sum(-1) > 0)),
        "facts": seen.facts,
        # As shares of each band's energy: the error, and the part of it that shrinking the band removes.
        "error": np.clip(error / shown, 0, 6e4).astype(np.float16),
        "removable": np.clip((shown - 0.01 - truth + error) / 2 / shown, -300, 300).astype(np.float16),
        "light": floats(light_terms(case)),
        "jpeg_share": floats(case.jpeg_share),
        "kind": floats(list(SHARES).index(case.kind) if case.kind in SHARES else -1),
    }


def make_examples(material: Material, seeds: range, make: Callable[[Case], Examples | None]) -> Examples:
    made = [one for one in on_all_cores(lambda seed: make(make_case(seed, material)), seeds) if one]
    return {name: np.stack([one[name] for one in made]) for name in made[0]}
