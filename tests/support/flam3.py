"""flam3, the reference for flames."""

import os
import subprocess
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image


def render_by_flam3(flame: Path) -> NDArray[np.float64]:
    picture = flame.with_suffix(".ppm")
    settings = {"in": str(flame), "out": str(picture), "format": "ppm", "seed": "1", "isaac_seed": "1",
                "nthreads": str(os.cpu_count()), "verbose": "0"}
    subprocess.run(["flam3-render"], env=os.environ | settings, check=True, capture_output=True)
    return np.asarray(Image.open(picture), np.float64) / 255
