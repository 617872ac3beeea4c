"""Makes the manual's pictures from the plug-in's own output. Run it from the checkout's root."""

import shutil
import subprocess
import tempfile
from pathlib import Path

import cv2
import numpy as np
from PIL import Image
from skimage import data

IMAGES = Path("docs/images")


def high_iso_shot(path: Path) -> None:
    """NASA's portrait of Eileen Collins, through a simulated Bayer sensor in dim light."""
    light = (data.astronaut() / 255) ** 2.2
    sensor = light[..., 1].copy()
    sensor[::2, ::2], sensor[1::2, 1::2] = light[::2, ::2, 0], light[1::2, 1::2, 2]
    sensor += np.random.default_rng(1).standard_normal(sensor.shape) * np.sqrt(0.006 * sensor + 1e-5)
    developed = cv2.cvtColor((65535 * sensor.clip(0, 1)).astype(np.uint16), cv2.COLOR_BayerBG2RGB_EA)
    Image.fromarray(np.rint(255 * (developed / 65535) ** (1 / 2.2)).astype(np.uint8)).save(path)


def before_and_after(folder: Path) -> None:
    paths = [folder / "noisy.png", folder / "clean.png"]
    high_iso_shot(paths[0])
    subprocess.run(["scripts/run", *map(str, paths)], check=True)
    halves = [np.asarray(Image.open(path))[10:330, 30:440] for path in paths]
    Image.fromarray(np.hstack(halves)).save(IMAGES / "denoise.png", optimize=True)


with tempfile.TemporaryDirectory() as scratch:
    before_and_after(Path(scratch))
for name in ("denoise",):
    shutil.copy(f"_build/results/screenshots/{name}.png", IMAGES / f"{name}-dialog.png")
