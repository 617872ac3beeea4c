"""Makes the manual's pictures from the plug-in's own output. Run it from the checkout's root."""

import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageDraw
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


def gallery(folder: Path) -> None:
    names = re.findall(r'{"([\w-]+)", N_', Path("core/ifs/presets.c").read_text())
    script = " ".join(f"""(let ((image (car (gimp-image-new 200 200 RGB))))
        (plug-in-selfsame-render #:run-mode RUN-NONINTERACTIVE #:image image #:drawables (vector)
                                 #:preset "{name}" #:background "white")
        (gimp-file-save RUN-NONINTERACTIVE image "{folder / name}.png"))""" for name in names)
    subprocess.run(["scripts/gimp-batch", f"(begin {script})"], check=True)
    sheet = Image.new("RGB", (6 * 200, -(-len(names) // 6) * 224), "white")
    for place, name in enumerate(names):
        x, y = place % 6 * 200, place // 6 * 224
        sheet.paste(Image.open(folder / f"{name}.png"), (x, y))
        ImageDraw.Draw(sheet).text((x + 100, y + 208), name, "black", anchor="mm", font_size=15)
    sheet.save(IMAGES / "gallery.png", optimize=True)


with tempfile.TemporaryDirectory() as scratch:
    before_and_after(Path(scratch))
    gallery(Path(scratch))
for name in ("denoise", "fractal-editor", "collage"):
    shutil.copy(f"_build/results/screenshots/{name}.png", IMAGES / f"{name}-dialog.png")
