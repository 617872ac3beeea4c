"""How good the results are on a folder of pictures, through GIMP and beside their peers."""

import argparse
import io
import os
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

import cv2
import numpy as np
from PIL import Image
from scoring import (Array, best_f_score, boundary_counts, decibels, held_out, luma, pictures_in,
                     read_bytes, resized, shrunk, with_noise)
from skimage.feature import canny
from timing import ON_LAYER, print_table, run_gimp, with_photo

QUALITIES = ["fast", "balanced", "best"]


def write(picture: Array, path: Path) -> Path:
    Image.fromarray(picture[..., 0] if picture.shape[2] == 1 else picture).save(path)
    return path


def through_gimp(pictures: list[Array], calls: list[str], folder: Path) -> list[list[Array]]:
    """For each call, what it makes of each picture. A call may name a file with {index}."""
    sources = [write(picture, folder / f"{index}.png") for index, picture in enumerate(pictures)]
    results = [[folder / f"{number}-{source.stem}.pnm" for source in sources] for number in range(len(calls))]
    save = '(gimp-file-save RUN-NONINTERACTIVE image "{}")'
    (folder / "all.scm").write_text(" ".join(
        with_photo(source, call.format(index=source.stem) + save.format(path))
        for call, row in zip(calls, results) for source, path in zip(sources, row)))
    run_gimp(f'(load "{folder / "all.scm"}")', folder)
    return [list(map(read_bytes, row)) for row in results]


def mean_decibels(found: list[Array], truths: list[Array]) -> float:
    return float(np.mean(list(map(decibels, found, truths))))


def white_noise(paths: list[Path], folder: Path) -> None:
    """Clean pictures with clipped white noise: PSNR in dB"""
    truths = list(map(read_bytes, paths))
    rows: list[list[object]] = []
    for sigma in (15, 25, 50):
        noisy = [with_noise(truth, sigma, seed) for seed, truth in enumerate(truths)]
        settings = [f'#:sigma {sigma} #:quality "{quality}"' for quality in QUALITIES] + [""]
        ours = through_gimp(noisy, [f"(plug-in-selfsame-denoise {ON_LAYER} {s})" for s in settings], folder)
        peers = [[np.atleast_3d(cv2.fastNlMeansDenoising(x, h=share * sigma)) for x in noisy]
                 for share in (0.6, 0.8, 1.0)]
        rows.append([sigma, *(mean_decibels(found, truths) for found in [noisy, *ours]),
                     max(mean_decibels(found, truths) for found in peers)])
    print_table(["sigma", "noisy", *QUALITIES, "balanced, noise measured", "OpenCV non-local means"], rows)


def pairs(paths: list[Path], folder: Path) -> None:
    """Real shots named *_real.*, against the mean of many as *_mean.*: dB gained with no settings"""
    noisy = list(map(read_bytes, paths))
    truths = [read_bytes(path.with_name(path.name.replace("_real.", "_mean."))) for path in paths]
    calls = [f'(plug-in-selfsame-denoise {ON_LAYER} #:quality "{quality}")' for quality in QUALITIES]
    gains = np.array([list(map(decibels, row, truths)) for row in through_gimp(noisy, calls, folder)])
    gains -= list(map(decibels, noisy, truths))
    cameras = np.array([path.name.split("_")[0] for path in paths])
    print_table(["camera", "pictures", *QUALITIES],
                ([name, (cameras == name).sum(), *gains[:, cameras == name].mean(1)]
                 for name in np.unique(cameras)))


def zoom(paths: list[Path], folder: Path) -> None:
    """Pictures shrunk to half with a cubic kernel, and enlarged again: PSNR of luma in dB"""
    small, truths = map(list, zip(*(shrunk(read_bytes(path)) for path in paths)))
    (ours,) = through_gimp(small, [f"(plug-in-selfsame-zoom {ON_LAYER} #:factor 2)"], folder)
    cubic = [resized(x, 2 * x.shape[1], 2 * x.shape[0]) for x in small]
    print_table(["cubic", "Selfsame"],
                [[mean_decibels(list(map(luma, found)), list(map(luma, truths))) for found in (cubic, ours)]])


def canny_map(picture: Array, blur: float) -> Array:
    """Canny's thin lines, with the root of the gradient as their strength."""
    grey = luma(picture)[..., 0].astype(float)
    slope = np.hypot(*np.gradient(cv2.GaussianBlur(grey, (0, 0), blur)))
    strength = (28 * np.sqrt(blur * slope)).clip(0, 255)
    return np.asarray(canny(grey, blur, 0, 0, mode="nearest") * strength, np.uint8)


def edges(paths: list[Path], folder: Path) -> None:
    """Photos as NAME.jpg, with the outlines that people drew as NAME.png: F-score within 3 pixels"""
    marks = [read_bytes(path.with_suffix(".png"))[..., 0] for path in paths]
    colour = list(map(read_bytes, paths))
    grey = [np.rint(luma(picture)).astype(np.uint8) for picture in colour]
    noisy = [with_noise(picture, 25, seed) for seed, picture in enumerate(grey)]
    calls = [f'(plug-in-selfsame-edges {ON_LAYER} #:thin TRUE #:method "{method}")'
             for method in ("boundaries", "variance")]
    rows: list[list[object]] = []
    for name, pictures in (("grey", grey), ("grey, sigma 25", noisy), ("colour", colour)):
        maps = [[found[..., 0].copy() for found in row] for row in through_gimp(pictures, calls, folder)]
        maps += [[canny_map(picture, blur) for picture in pictures] for blur in (1.5, 2, 2.5, 4)]
        ours, variance, *peers = (best_f_score(list(map(boundary_counts, row, marks))) for row in maps)
        rows.append([name, ours, variance, max(peers), ours - max(peers)])
    print_table(["photos", "boundaries", "variance of the fit", "Canny at its best blur", "lead"], rows)


def by_pillow(kind: str, **settings: object) -> Callable[[Path, int], tuple[int, Array]]:
    def code(source: Path, quality: int) -> tuple[int, Array]:
        file = io.BytesIO()
        Image.open(source).convert("RGB").save(file, kind, quality=quality, **settings)
        return file.tell(), np.asarray(Image.open(file).convert("RGB"))
    return code


def by_programs(suffix: str, encoder: list[str], decoder: str) -> Callable[[Path, int], tuple[int, Array]]:
    def code(source: Path, quality: int) -> tuple[int, Array]:
        file, back = source.with_suffix(suffix), source.with_suffix(".back.png")
        for command in ([*encoder, "-q", str(quality), source, file], [decoder, file, back]):
            subprocess.run(list(map(str, command)), check=True, capture_output=True)
        return file.stat().st_size, np.asarray(Image.open(back).convert("RGB"))
    return code


CODECS = {"JPEG": (by_pillow("JPEG", optimize=True), [4, 12, 30, 65, 90]),
          "WebP": (by_pillow("WEBP", method=6), [0, 10, 40, 75, 92]),
          "AVIF": (by_programs(".avif", ["avifenc"], "avifdec"), [10, 30, 50, 70, 88]),
          "JPEG XL": (by_programs(".jxl", ["cjxl"], "djxl"), [1, 20, 50, 75, 92])}


def codecs(paths: list[Path], folder: Path) -> None:
    """.fic files: PSNR in dB above each peer's at the same size, in RGB and in luma"""
    def both(found: Array, truth: Array) -> Array:
        return np.array([decibels(found, truth), decibels(luma(found), luma(truth))])

    truths, rates = [np.asarray(Image.open(path).convert("RGB")) for path in paths], (0.5, 1)
    calls = [f'''(file-selfsame-export #:run-mode RUN-NONINTERACTIVE #:image image #:bits-per-pixel {rate}
                   #:file "{folder}/{{index}}.fic")
                 (set! image (car (gimp-file-load RUN-NONINTERACTIVE "{folder}/{{index}}.fic")))'''
             for rate in rates]
    ours = np.array([list(map(both, row, truths)) for row in through_gimp(truths, calls, folder)])
    rows: list[list[object]] = []
    for name, (code, qualities) in CODECS.items():
        theirs = np.zeros_like(ours)
        for index, truth in enumerate(truths):
            sizes, found = zip(*(code(folder / f"{index}.png", quality) for quality in qualities))
            bits = np.log(24 * np.array(sizes) / truth.size)
            for measure, curve in enumerate(np.transpose([both(one, truth) for one in found])):
                theirs[:, index, measure] = np.interp(np.log(rates), bits, curve, np.nan, np.nan)
        rows.append([name, *np.nanmean(ours - theirs, axis=1).ravel()])
    print_table(["against", *(f"{rate} bit, {kind}" for rate in rates for kind in ("RGB", "luma"))], rows)


def lines_and_pores(white: Array) -> list[Array]:
    """For both tones: how often a line of up to 40 pixels lies in it, and the share at each depth."""
    tones = [white.astype(np.uint8), (~white).astype(np.uint8)]
    lines = [cv2.erode(tone, np.ones(shape, np.uint8))[20:-20, 20:-20].mean()
             for tone in tones for length in range(2, 41) for shape in ((1, length), (length, 1))]
    depths = [np.histogram(cv2.distanceTransform(tone, cv2.DIST_L2, 5), np.arange(0.5, 13))[0]
              for tone in tones]
    return [np.array(lines), np.concatenate(depths) / white.size]


def texture(paths: list[Path], folder: Path) -> None:
    """Two-tone examples: how far a texture's statistics lie from its example's, in thousandths"""
    examples = list(map(read_bytes, paths))
    energies = {"the defaults": "", "and clear lines": "#:line-weight 1", "and pore sizes": "#:pore-weight 1"}
    calls = [f"(set! image (car (plug-in-selfsame-texture {ON_LAYER} {more})))" for more in energies.values()]
    wanted, *made = ([lines_and_pores(picture[..., 0] > 127) for picture in row]
                     for row in [examples, *through_gimp(examples, calls, folder)])
    print_table(["energies", "lineal path", "pore sizes"],
                ([name, *(1000 * np.mean([np.linalg.norm(a[i] - b[i]) for a, b in zip(row, wanted)])
                          for i in (0, 1))]
                 for name, row in zip(energies, made)))


KINDS = {"white-noise": (white_noise, "*"), "pairs": (pairs, "*_real.*"), "zoom": (zoom, "*"),
         "edges": (edges, "*.jpg"), "codecs": (codecs, "*"), "texture": (texture, "*")}


def main(words: list[str]) -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench quality")
    parser.add_argument("kind", choices=KINDS)
    parser.add_argument("folders", nargs="+", metavar="FOLDER")
    parser.add_argument("--held-out", action="store_true", help="only those that scripts/fit leaves out")
    arguments = parser.parse_args(words)
    run, pattern = KINDS[arguments.kind]
    folders = [Path(os.environ["SELFSAME_CALLED_FROM"], name) for name in arguments.folders]
    paths = pictures_in(folders, pattern)
    paths = held_out(paths) if arguments.held_out else paths
    if not paths:
        parser.error(f"there are no pictures named {pattern}")
    print(f"\n{run.__doc__}, on {len(paths)} pictures\n")
    with tempfile.TemporaryDirectory() as scratch:
        run(paths, Path(scratch))
