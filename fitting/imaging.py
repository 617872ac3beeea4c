"""Small tools on pictures: floats of height × width × channels, perceptual, with full scale at 1."""

import io
from pathlib import Path
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import Image

Picture = NDArray[np.floating[Any]]
Random = np.random.Generator

OPPONENT = (np.array([[1, 1, 1], [1, 0, -1], [1, -2, 1]]) / np.sqrt([[3], [2], [6]])).astype(np.float32)


def floats(values: object) -> Picture:
    return np.asarray(values, np.float32)


def read(path: Path) -> Picture:
    return floats(Image.open(path).convert("RGB")) / 255


def as_bytes(picture: Picture) -> NDArray[np.uint8]:
    return np.asarray(np.clip(np.rint(255 * picture), 0, 255), np.uint8)


def in_8_bits(picture: Picture) -> Picture:
    return floats(as_bytes(picture)) / 255


def jpeg(picture: Picture, quality: int, subsampled: bool = True) -> Picture:
    file = io.BytesIO()
    Image.fromarray(as_bytes(picture)).save(file, "JPEG", quality=quality, subsampling=2 * subsampled)
    return floats(Image.open(file)) / 255


def blur(picture: Picture, sigma: float) -> Picture:
    return floats(cv2.GaussianBlur(picture, (0, 0), sigma)).reshape(picture.shape)


def resize(picture: Picture, side: int, kernel: int = cv2.INTER_CUBIC) -> Picture:
    return floats(cv2.resize(picture, (side, side), interpolation=kernel))


def mix(picture: Picture, matrix: object) -> Picture:
    return floats(cv2.transform(picture, floats(matrix)))


def grey(picture: Picture) -> Picture:
    return mix(picture, [[0.3, 0.59, 0.11]] * 3)


def to_light(picture: Picture) -> Picture:
    return floats(np.where(picture <= 0.04045, picture / 12.92, ((np.abs(picture) + 0.055) / 1.055) ** 2.4))


def from_light(light: Picture) -> Picture:
    return floats(np.where(light <= 0.0031308, 12.92 * light, 1.055 * np.abs(light) ** (1 / 2.4) - 0.055))


def psnr(a: Picture, b: Picture) -> float:
    """Held to 68 dB, so that an unchanged picture does not swamp a mean."""
    return float(-10 * np.log10(max(float(np.mean((a - b) ** 2)), 0.01 / 255**2)))


def between(random: Random, low: float, high: float) -> float:
    """As likely in any octave as in another."""
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def chance(random: Random, share: float) -> bool:
    return random.random() < share


def gaussian(random: Random, *shape: int) -> Picture:
    return random.standard_normal(shape, np.float32)


def clouds(random: Random, side: int, count: int) -> Picture:
    """A smooth random field, `count` lumps across."""
    return resize(gaussian(random, count, count), side)[..., None]


def crop(random: Random, side: int, *pictures: Picture) -> list[Picture]:
    """The same random square of each, turned and mirrored alike."""
    y, x = (random.integers(length - side + 1) for length in pictures[0].shape[:2])
    turns, way = int(random.integers(4)), random.choice([-1, 1])
    return [np.ascontiguousarray(np.rot90(p[y:y + side, x:x + side], turns)[::way]) for p in pictures]
