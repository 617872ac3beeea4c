"""The benchmark of Edges, Zoom and Analyze."""

from pathlib import Path

import numpy as np
from denoising import mosaic, save
from pictures import noisy
from timing import ON_LAYER, print_table, run_gimp, timed, with_photo


def against_denoise(folder: Path) -> None:
    """Colour photos through GIMP, beside balanced Denoise with a given sigma on the same input"""
    photo = np.tile(noisy(mosaic(1800, 1200), 5), (4, 4, 1))
    rows: list[list[object]] = []
    for name, arguments, side in [("edges", "#:thin TRUE", 1), ("edges", '#:method "variance"', 1),
                                  ("analyze", "", 1), ("zoom", "#:factor 2.0", 2)]:
        paths = [save(photo[:height // side, :width // side], folder / f"{width}.tif")
                 for width, height in ((1900, 1260), (6000, 4000))]
        calls = [f"(plug-in-selfsame-{name} {ON_LAYER} {arguments})",
                 f"(plug-in-selfsame-denoise {ON_LAYER} #:sigma 5)"]
        ours, peers = (" ".join(with_photo(path, timed(call)) for path in paths) for call in calls)
        (small, large), megabytes = run_gimp(ours, folder, watch_memory=True)
        (small_peer, large_peer), _ = run_gimp(peers, folder)
        rows.append([f"{name} {arguments}", small, large, small / small_peer, large / large_peer,
                     large / small / 10, round(megabytes)])
    print_table(["call", "2.4 MP out, s", "24 MP out, s", "÷ Denoise at 2.4", "÷ Denoise at 24",
                 "time a pixel, 24 against 2.4", "peak MB"], rows)
