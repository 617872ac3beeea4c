"""Generated pictures as float arrays of height × width × channels, with full scale at 1."""

import numpy as np
from numpy.typing import NDArray

Picture = NDArray[np.float64]


def scene(width: int = 128, height: int = 96, channels: int = 3, seed: int = 1) -> Picture:
    """Coloured discs on a gradient, well inside black and white."""
    random = np.random.default_rng(seed)
    y, x = np.mgrid[:height, :width]
    picture = np.repeat((0.3 + 0.4 * y / height)[..., None], channels, 2)
    for _ in range(8):
        distance = np.hypot(x - random.uniform(0, width), y - random.uniform(0, height))
        cover = np.clip(random.uniform(0.08, 0.25) * min(width, height) - distance, 0, 1)
        colour = random.uniform(0.35, 0.65) + random.uniform(-0.1, 0.1, channels)
        picture += cover[..., None] * (colour - picture)
    return picture


def noisy(picture: Picture, sigma: float = 15, spread: int = 1, seed: int = 2) -> Picture:
    """Adds Gaussian noise on the 0–255 scale, averaged over squares of side `spread`."""
    height, width, channels = picture.shape
    white = np.random.default_rng(seed).standard_normal((height + spread, width + spread, channels))
    shifts = (white[y:y + height, x:x + width] for y in range(spread) for x in range(spread))
    return picture + sigma / 255 * sum(shifts) / spread


def flawed_shot(width: int = 300, height: int = 260) -> Picture:
    """A noisy scene with hot pixels and banded rows."""
    random = np.random.default_rng(3)
    picture = noisy(scene(width, height), 5) + random.normal(0, 3 / 255, (height, 1, 1))
    return np.where(random.random(picture.shape) < 0.001, 1, picture)


def psnr(a: Picture, b: Picture) -> float:
    return float(-10 * np.log10(np.mean((a - b) ** 2) + 1e-20))


def as_bytes(picture: Picture) -> NDArray[np.uint8]:
    return np.clip(np.rint(255 * picture), 0, 255).astype(np.uint8)
