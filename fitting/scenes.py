"""What a camera might be pointed at, made from clean photos; and drawings, which have no noise."""

import string
from collections.abc import Callable

import cv2
import numpy as np
from imaging import (OPPONENT, Picture, Random, between, blur, chance, clouds, crop, floats, gaussian, mix,
                     resize)
from PIL import Image, ImageDraw, ImageFont

FONTS = ["DejaVuSans.ttf", "DejaVuSans-Bold.ttf", "DejaVuSerif.ttf", "DejaVuSansMono.ttf"]


def without_grain(picture: Picture, size: float) -> Picture:
    return floats(cv2.bilateralFilter(picture, 5, size, 1.5))


def view(random: Random, photo: Picture, side: int, soft: bool) -> Picture:
    """A square of a photo. A soft one is enlarged, as a camera's full-size picture is seldom sharp."""
    shorter = min(photo.shape[:2])
    if soft:
        (part,) = crop(random, min(int(side / between(random, 1.1, 5)), shorter), photo)
        # Enlarged, the photo's own faint grain would pass for a camera's.
        return resize(without_grain(part, 0.04), side)
    native = chance(random, 0.6) or shorter <= side
    (part,) = crop(random, min(side, shorter) if native else int(random.integers(side, shorter + 1)), photo)
    return resize(part, side, cv2.INTER_AREA if len(part) > side else cv2.INTER_LANCZOS4)


def texture(random: Random, photos: list[Picture], side: int) -> Picture:
    """Fur, leaves or gravel from edge to edge, with no calm place in which to see the noise."""
    def calm_part(part: Picture) -> float:
        plane = part[..., 1]
        return float(np.quantile(resize(np.abs(plane - blur(plane, 1.2)), 8, cv2.INTER_AREA), 0.1))
    length = min(int(between(random, 130, 260)), side)
    parts = (view(random, photos[i], length, False) for i in random.integers(len(photos), size=10))
    return floats(np.pad(max(parts, key=calm_part), [(0, side - length)] * 2 + [(0, 0)], "symmetric"))


def scene(random: Random, photos: list[Picture], side: int, soft: bool) -> Picture:
    if not soft and chance(random, 0.2):
        picture = texture(random, photos, side)
    else:
        picture = view(random, photos[random.integers(len(photos))], side, soft)
    if chance(random, 0.15):
        cut = random.integers(side // 4, 3 * side // 4)
        picture[cut:] = view(random, photos[random.integers(len(photos))], side, soft)[cut:]
    if chance(random, 0.15):
        out_of_focus = np.clip(0.5 + 2 * clouds(random, side, 3), 0, 1)
        picture = picture + out_of_focus * (blur(picture, between(random, 1.5, 6)) - picture)
    if chance(random, 0.15):
        picture = picture + floats(between(random, 0.3, 1.5) * (picture - blur(picture, 1)))
    if chance(random, 0.4):
        colourfulness = between(random, 0.6, 2)
        picture = mix(picture, OPPONENT.T @ np.diag([1, colourfulness, colourfulness]) @ OPPONENT)
        picture = np.clip(picture, 0, 1) ** between(random, 0.7, 1.8) * floats(random.uniform(0.7, 1.1, 3))
    return floats(np.clip(picture, 0, 1))


def drawing(random: Random, side: int) -> Picture:
    """Lettering, rules and boxes on plain or shaded ground, as on a sign, a page or a screen."""
    def colour() -> tuple[int, ...]:
        return tuple(int(value) for value in random.integers(0, 256, 3 if chance(random, 0.6) else 1)) * 3

    ground = (255, 255, 255) if chance(random, 0.5) else colour()[:3]
    # Drawn large and shrunk, letters are soft and off the grid, as many screens and all scans have them.
    wanted, scale = side, 2 if chance(random, 0.4) else 1
    side *= scale
    card = Image.new("RGB", (side, side), ground)
    pen = ImageDraw.Draw(card)
    for _ in range(random.integers(7) if chance(random, 0.6) else 0):
        left, right, top, bottom = np.sort(random.integers(side, size=(2, 2))).ravel().tolist()
        shapes: list[Callable[..., None]] = [pen.rectangle, pen.ellipse, pen.line]
        shapes[random.integers(3)]((left, top, right, bottom), colour()[:3])
    size, ink = int(scale * between(random, 7, 60 if chance(random, 0.4) else 14)), colour()[:3]
    pen.fontmode = "L" if chance(random, 0.8) else "1"
    spacing = between(random, 1, 1.6 if chance(random, 0.5) else 8)
    font = ImageFont.truetype(FONTS[random.integers(len(FONTS))], size)
    letters = list(2 * string.ascii_lowercase + string.ascii_uppercase + string.digits + 16 * " ")
    for top in range(random.integers(-10, 30), side, int(size * spacing)):
        words = "".join(random.choice(letters, 3 * side // size))
        pen.text((int(random.integers(-20, 30)), top), words, ink, font)
    picture: Picture = floats(card.reduce(scale)) / 255
    if chance(random, 0.2):
        picture = floats(picture * (0.8 + 0.08 * clouds(random, wanted, 2)))
    return np.clip(blur(picture, between(random, 0.4, 1.5)) if chance(random, 0.2) else picture, 0, 1)


def night_sky(random: Random, side: int) -> Picture:
    stars = np.zeros((side, side, 3), np.float32)
    count = int(between(random, 20, 1500))
    rows, columns = random.integers(side, size=(2, count))
    stars[rows, columns] = 0.15 * random.pareto(1.2, (count, 1)) * (1 + 0.15 * gaussian(random, count, 3))
    glow = between(random, 0.04, 0.25) * (1 + 0.15 * clouds(random, side, 4))
    return floats(np.clip(glow + blur(stars, between(random, 0.7, 2)), 0, 1))
