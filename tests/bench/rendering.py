"""Render's benchmarks."""

import subprocess
from pathlib import Path

from timing import print_table, run_gimp, timed


def renderers(folder: Path) -> None:
    """The fern at 2048², in memory"""
    lines = subprocess.check_output(["_build/release/tests/bench-render"], text=True).splitlines()
    figure = {name: float(value) for name, value in map(str.split, lines)}
    print_table(["figure", "value", "against", "ratio"], [
        ["chaos game, million points a second", figure["tuned-rate"],
         f"plain loop: {figure['plain-rate']:.0f}", figure["tuned-rate"] / figure["plain-rate"]],
        [f"default renderer, ms to {figure['default-psnr']:.1f} dB", 1000 * figure["default-seconds"],
         f"plain loop to 40 dB: {1000 * figure['plain-seconds']:.0f}",
         figure["plain-seconds"] / figure["default-seconds"]],
        ["zoomed 10⁹ times, ms", 1000 * figure["zoom-seconds"], "the whole view",
         figure["zoom-seconds"] / figure["default-seconds"]],
    ])


def large(folder: Path) -> None:
    """10,000² pixels, through GIMP"""
    rows: list[list[object]] = []
    for name, arguments in [
        ("fern", ""),
        ("solid square, which fills every pixel", '#:preset "square" #:shading "solid" #:margin 0'),
        ("the same by the chaos game, at detail 0.4",
         '#:preset "square" #:shading "solid" #:margin 0 #:method "chaos" #:detail 0.4'),
    ]:
        call = f"""(plug-in-selfsame-render #:run-mode RUN-NONINTERACTIVE #:drawables (vector)
                     #:image (car (gimp-image-new 10000 10000 RGB)) {arguments})"""
        (seconds,), megabytes = run_gimp(timed(call), folder, watch_memory=True)
        rows.append([name, seconds, round(megabytes)])
    print_table(["fractal", "seconds", "peak MB"], rows)
