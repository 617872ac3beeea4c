"""Fits the turns with which Zoom doubles a picture, on photos that are shrunk first."""

import os
from concurrent.futures import ThreadPoolExecutor

import library
import numpy as np
from imaging import Picture, as_bytes, floats
from library import ZOOM_TURNS
from scoring import decibels, luma, shrunk
from source import listed, literal, write_source

CROP, MOST_CROPS = 160, 72


def make_pairs(photos: list[Picture]) -> list[tuple[Picture, Picture]]:
    """Small and large, in luma. Every other photo is shrunk first, to be sharp and free of JPEG's flaws."""
    pairs: list[tuple[Picture, Picture]] = []
    for index, photo in enumerate(photos[::-(-len(photos) // MOST_CROPS)]):
        picture = as_bytes(luma(photo))
        picture = shrunk(picture)[0] if index % 2 else picture
        top, left = ((length - CROP) // 2 for length in picture.shape[:2])
        small, large = shrunk(picture[top:top + CROP, left:left + CROP])
        pairs.append((floats(small) / 255, floats(large)))
    return pairs


def mean_decibels(tuning: Picture, pairs: list[tuple[Picture, Picture]]) -> float:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = pool.map(lambda pair: decibels(255 * library.double(pair[0], tuning), pair[1]), pairs)
        return float(np.mean(list(results)))


def fit_zoom(photos: list[Picture], held_out: list[Picture]) -> Picture:
    """Scales one constant at a time, for as long as that gains."""
    pairs, tuning = make_pairs(photos), library.zoom_tuning()
    best = mean_decibels(tuning, pairs)
    for step in (1.3, 1.3, 1.12):
        for index in range(len(tuning)):
            for factor in (step, 1 / step):
                factors = floats(np.where(np.arange(len(tuning)) == index, factor, 1))
                while (found := mean_decibels(tuning * factors, pairs)) > best + 3e-4:
                    tuning, best = tuning * factors, found
    for when, one in (("before", library.zoom_tuning()), ("after", tuning)):
        print(f"zoom {when}, held out: {mean_decibels(one, make_pairs(held_out)):.3f} dB")
    return tuning


def write_zoom(tuning: Picture) -> None:
    *turns, shrink, mean_shrink = map(float, tuning)
    write_source("zoom/fitted/tuning.c", "zoom/doubling.h",
                 "const SsZoomTuning SS_ZOOM_TUNING = {\n"
                 f"  .misfit = {listed(turns[:ZOOM_TURNS])},\n  .momentum = {listed(turns[ZOOM_TURNS:])},\n"
                 f"  .shrink = {literal(shrink)},\n  .mean_shrink = {literal(mean_shrink)},\n}};\n")
