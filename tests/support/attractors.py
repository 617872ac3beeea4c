"""An independent picture of an attractor, to hold renders against."""

import numpy as np

SIERPINSKI = ".5 0 0 .5 0 0 .33\n.5 0 0 .5 1 0 .33\n.5 0 0 .5 .5 .5 .34\n"


def maps_of(text):
    """The first six numbers of each line that starts with one."""
    rows = [line.split()[:6] for line in text.splitlines() if line.strip()[:1] in tuple("-.0123456789")]
    return np.array(rows, float)


def points_of(maps, count=200_000):
    maps, random = np.asarray(maps, float), np.random.default_rng(1)
    weights = np.maximum(np.abs(maps[:, 0] * maps[:, 3] - maps[:, 1] * maps[:, 2]), 0.02)
    x = y = np.zeros(count)
    for _ in range(60):
        a, b, c, d, e, f = maps[random.choice(len(maps), count, p=weights / weights.sum())].T
        x, y = a * x + b * y + e, c * x + d * y + f
    return x, y


def shape_of(maps, margin=0, size=256, change=((1, 0), (0, 1))):
    x, y = np.asarray(change) @ points_of(maps)
    scale = size * (0.9999 - margin / 50) / max(np.ptp(x), np.ptp(y))
    x, y = (size / 2 + scale * (v - (v.min() + v.max()) / 2) for v in (x, y))
    return np.histogram2d(size - y, x, size, [[0, size], [0, size]])[0] > 0


def overlap(a, b):
    """The smaller share of one shape's pixels that lie within two of the other's."""
    def near(shape):
        padded, (height, width) = np.pad(shape, 2), shape.shape
        return np.any([padded[y:y + height, x:x + width] for y in range(5) for x in range(5)], 0)

    return min(near(a)[b].mean(), near(b)[a].mean())
