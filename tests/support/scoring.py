"""Measures of quality, for the quality benchmark and the tools that fit constants."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import Image

Array = NDArray[Any]

PHOTOS_FOR_ONE_HELD_OUT = 6
NEAR = (np.hypot(*np.mgrid[-3:4, -3:4]) <= 3).astype(np.uint8)


def pictures_in(folders: Sequence[Path], pattern: str = "*") -> list[Path]:
    """A PNG beside a JPEG of the same name is taken for its outlines, and left out."""
    found = (path for folder in folders for path in sorted(folder.glob(pattern)))
    return [path for path in found if path.suffix.lower() in (".png", ".jpg", ".jpeg", ".tif", ".tiff")
            and not (path.suffix == ".png" and path.with_suffix(".jpg").exists())]


def held_out(paths: list[Path]) -> list[Path]:
    """Those that no tool fits on."""
    return paths[::PHOTOS_FOR_ONE_HELD_OUT]


def read_bytes(path: Path) -> Array:
    """Height × width × 1 or 3."""
    image = Image.open(path)
    return np.atleast_3d(np.asarray(image.convert("L" if image.mode in ("1", "L") else "RGB")))


def luma(picture: Array) -> Array:
    return np.asarray(picture @ np.array([[0.299], [0.587], [0.114]]) if picture.shape[2] == 3 else picture)


def with_noise(picture: Array, sigma: float, seed: int) -> Array:
    noisy = picture + np.random.default_rng(seed).normal(0, sigma, picture.shape)
    return np.asarray(np.rint(noisy).clip(0, 255), np.uint8)


def decibels(found: Array, truth: Array) -> float:
    """The PSNR of values from 0 to 255."""
    return float(10 * np.log10(255**2 / max(np.mean((found.astype(float) - truth) ** 2), 1e-6)))


def shrunk(picture: Array) -> tuple[Array, Array]:
    """The picture at half its size, and cropped to twice that."""
    height, width = picture.shape[0] // 2, picture.shape[1] // 2
    whole = picture[:2 * height, :2 * width]
    return resized(whole, width, height), whole


def resized(picture: Array, width: int, height: int) -> Array:
    image = Image.fromarray(picture[..., 0] if picture.shape[2] == 1 else picture)
    return np.atleast_3d(np.asarray(image.resize((width, height), Image.Resampling.BICUBIC)))


def boundary_counts(thin_map: Array, marks: Array) -> Array:
    """For each threshold from 1 to 255: the map's pixels within 3 of a mark and all of them, then the marks
    within 3 of those and all of them. `marks` counts the people who marked each pixel."""
    def at_least(values: Array, weights: Array | None = None) -> Array:
        return np.bincount(values, weights, 256)[:0:-1].cumsum()[::-1]

    marked = marks > 0
    return np.array([at_least(thin_map[cv2.dilate(marked.astype(np.uint8), NEAR) > 0]),
                     at_least(thin_map.ravel()),
                     at_least(cv2.dilate(thin_map, NEAR)[marked], marks[marked]),
                     np.full(255, marks.sum())])


def best_f_score(counts: Sequence[Array]) -> float:
    """In points, at the one threshold that is best for all pictures together."""
    right, found, reached, wanted = np.sum(counts, axis=0)
    precision, recall = right / np.maximum(found, 1), reached / wanted
    return float(np.max(200 * precision * recall / np.maximum(precision + recall, 1e-9)))
