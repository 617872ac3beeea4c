"""The benchmarks of Collage and of .fic files."""

import io
import subprocess
import time
from pathlib import Path

from denoising import mosaic, save
from pictures import as_bytes
from PIL import Image
from timing import print_table, run_gimp, timed, with_photo


def search(folder: Path) -> None:
    """The exhaustive search at 512²: 4,096 children, 1,024 parents, 8 isometries"""
    output = subprocess.check_output(["_build/release/tests/bench-collage"], text=True)
    plain, tuned, plain_error, tuned_error = map(float, output.split())
    print_table(["search", "ms", "times faster", "squared error"],
                [["plain loop, one thread", 1000 * plain, 1.0, plain_error],
                 ["Selfsame", 1000 * tuned, plain / tuned, tuned_error]])


def codec(folder: Path) -> None:
    """Colour .fic files through GIMP, beside WebP's slowest setting in memory"""
    rows: list[list[object]] = []
    code = folder / "photo.fic"
    for width, height in ((1900, 1260), (6000, 4000)):
        photo = mosaic(width, height)
        start, webp = time.perf_counter(), io.BytesIO()
        Image.fromarray(as_bytes(photo)).save(webp, "WEBP", quality=50, method=6)
        peer, rate = time.perf_counter() - start, 8 * webp.tell() / (width * height)
        export = f'(file-selfsame-export #:run-mode RUN-NONINTERACTIVE #:image image #:file "{code}" %s)'
        load = f'(set! image (car (gimp-file-load RUN-NONINTERACTIVE "{code}")))'
        script = timed(export % "") + timed(export % f"#:bits-per-pixel {rate}") + timed(load)
        script = with_photo(save(photo, folder / "in.tif"), script)
        (by_quality, by_ceiling, loading), _ = run_gimp(script, folder)
        rows.append([width * height / 1e6, by_quality, by_ceiling, loading, by_ceiling / peer,
                     loading / by_ceiling])
    print_table(["MP", "export by quality, s", "export to WebP's size, s", "load, s", "that export ÷ WebP's",
                 "load ÷ that export"], rows)
