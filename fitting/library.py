"""The core's own code, through probe.c, so that what is fitted is what runs."""

import ctypes
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from imaging import OPPONENT, Picture

CELL, BANDS, LEVELS, TRAITS, FACTS = 16, 8, 29, 6, 4
QUALITIES, SCALES = ["fast", "balanced", "best"], 4
ZOOM_TURNS, CUES, JUDGES, EDGE_GRID = 5, 22, 32, 48
FREQUENCIES = [1, 0.76, 0.56, 0.39, 0.29, 0.19, 0.1, 0.05]
PROFILE_FLOATS, JPEG_SHARE = 59, 57  # an SsNoiseProfile, which starts with its spectrum, and one field
CELL_FLOATS, BRIGHTNESS = 35, 31  # the size of an SsCell, and the place of one field

core = ctypes.CDLL(str(Path(__file__).parents[1] / "_build/fit/fitting/libprobe.so"))


class ProbePicture(ctypes.Structure):
    _fields_ = [("pixels", ctypes.c_void_p), ("width", ctypes.c_int), ("height", ctypes.c_int),
                ("channels", ctypes.c_int)]


class BlendRecipe(ctypes.Structure):
    _fields_ = [*((name, ctypes.c_int) for name in ("parents", "coarse_parents", "estimated")),
                *((name, ctypes.c_float) for name in ("ridge", "shrink", "mean_shrink", "noise", "kept",
                                                      "flat", "sparse", "guide_weight"))]


class PassRecipe(ctypes.Structure):
    _fields_ = [*((name, ctypes.c_int) for name in ("width", "height", "step_across", "step_down",
                                                    "window_width", "window_height", "paired")),
                ("blends", 2 * BlendRecipe)]


class Recipe(ctypes.Structure):
    _fields_ = [("count", ctypes.c_int), ("polish_step", ctypes.c_int), ("passes", 8 * PassRecipe)]


def recipes() -> list[Recipe]:
    """Of each quality, and last of the coarser scales."""
    found = ((len(QUALITIES) + 1) * Recipe)()
    core.probe_recipes(found)
    return list(found)


def zoom_tuning() -> Picture:
    tuning = np.zeros(2 * ZOOM_TURNS + 1, np.float32)
    core.probe_zoom_tuning(address(tuning))
    return tuning


class ProbeRequest(ctypes.Structure):
    _fields_ = [("noise", ctypes.c_void_p), ("tuning", ctypes.c_void_p), ("quality", ctypes.c_int),
                ("strength", ctypes.c_float), ("recipe", ctypes.c_void_p), ("tallies", ctypes.c_void_p)]


def address(array: Picture) -> ctypes.c_void_p:
    return ctypes.c_void_p(array.ctypes.data)


def as_planes(picture: Picture) -> Picture:
    return np.array(picture.transpose(2, 0, 1), np.float32, order="C")


def probe_picture(planes: Picture) -> ProbePicture:
    return ProbePicture(planes.ctypes.data, *planes.shape[::-1])


def described(planes: Picture) -> object:
    return ctypes.byref(probe_picture(planes))


@dataclass
class Survey:
    """Grids of cells. Where no tile was sampled, brightness is NaN and all else 0."""

    energies: Picture
    brightness: Picture
    features: Picture
    facts: Picture
    white: float
    unit: float
    telling: int


def survey(picture: Picture, side: int, with_features: bool = True) -> Survey:
    cells = np.zeros((side, side, CELL_FLOATS), np.float32)
    features = np.zeros((side, side, LEVELS + TRAITS), np.float32)
    facts, planes = np.zeros(FACTS + 2, np.float32), as_planes(picture)
    cells[..., BRIGHTNESS] = np.nan
    telling = core.probe_survey(described(planes), side, address(cells),
                                address(features) if with_features else None, address(facts))
    return Survey(cells[..., :3 * BANDS], cells[..., BRIGHTNESS], features, facts[:FACTS],
                  float(facts[-2]), float(facts[-1]), telling)


def white(sigma: float) -> Picture:
    profile = np.zeros(PROFILE_FLOATS, np.float32)
    core.probe_white(ctypes.c_float(sigma), address(profile))
    return profile


def measure(picture: Picture) -> Picture:
    profile, planes = np.zeros(PROFILE_FLOATS, np.float32), as_planes(picture)
    core.probe_measure(described(planes), address(profile))
    return profile


def request(profile: Picture, quality: int, tuning: Picture | None, strength: float) -> object:
    return ctypes.byref(ProbeRequest(profile.ctypes.data, None if tuning is None else tuning.ctypes.data,
                                     quality, strength))


def denoise(picture: Picture, profile: Picture, quality: int = 1, tuning: Picture | None = None,
            strength: float = 1) -> Picture:
    planes = as_planes(picture)
    core.probe_denoise(described(planes), request(profile, quality, tuning, strength))
    return planes.transpose(1, 2, 0)


def denoise_by(recipe: Recipe, picture: Picture, profile: Picture) -> tuple[Picture, Picture]:
    """The result, and an SsPassTally for each pass."""
    planes, tallies = as_planes(picture), np.zeros((recipe.count, 6), np.int32)
    asked = ProbeRequest(profile.ctypes.data, None, 0, 1, ctypes.addressof(recipe), tallies.ctypes.data)
    core.probe_denoise(described(planes), ctypes.byref(asked))
    return planes.transpose(1, 2, 0), tallies.astype(np.float32)


def double(picture: Picture, tuning: Picture) -> Picture:
    small = as_planes(picture)
    large = small.repeat(2, 1).repeat(2, 2)
    core.probe_double(described(small), described(large), address(tuning))
    return large.transpose(1, 2, 0)


def boundary_cues(picture: Picture) -> Picture:
    """For each pixel its cues, and last what the strength can reach on a thin line."""
    height, width, channels = picture.shape
    split = picture @ (OPPONENT / [[np.sqrt(3)], [1], [1]]).T if channels == 3 else picture
    margins = [(EDGE_GRID, EDGE_GRID + -length % EDGE_GRID) for length in (height, width)]
    planes = as_planes(np.pad(split, [*margins, (0, 0)], "symmetric"))
    cues = np.zeros((CUES + 1, *planes.shape[1:]), np.float32)
    core.probe_cues(described(planes), described(cues))
    return cues[:, EDGE_GRID:, EDGE_GRID:][:, :height, :width].transpose(1, 2, 0)


def before_polish(picture: Picture, profile: Picture, quality: int,
                  tuning: Picture) -> tuple[list[Picture], Picture]:
    """For each scale its source and the passes' change, and last the level map; and the whiteness."""
    side, planes = len(picture), as_planes(picture)
    shapes = [(3, side >> scale, side >> scale) for scale in range(SCALES) for _ in range(2)]
    shapes.append((2, side // 4, side // 4))
    parts: list[Picture] = [np.zeros(shape, np.float32) for shape in shapes]
    whiteness = np.zeros(2, np.float32)
    core.probe_scales(described(planes), request(profile, quality, tuning, 1),
                      (ProbePicture * len(parts))(*map(probe_picture, parts)), address(whiteness))
    return parts, whiteness


def recipe(quality: int, scale: int) -> tuple[bool, int]:
    """Whether the scale has passes, and the step of its polish."""
    step = ctypes.c_int()
    return bool(core.probe_recipe(quality, scale, ctypes.byref(step))), step.value
