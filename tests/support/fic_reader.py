"""A slow .fic decoder that follows docs/fic.md, to hold the page and the plug-in to each other."""

import zlib
from collections import defaultdict

import numpy as np

F = np.float32
LIFTS = [F(k) for k in (-1.5861343, -0.052980118, 0.8829111, 0.44350687)]
GAINS = [F(0.8128931), F(0.61508703)]


class Stream:
    def __init__(self, data):
        self.bytes = iter(data + bytes(3))
        self.low, self.high = 0, 2**32 - 1
        self.value = int.from_bytes(bytes(next(self.bytes) for _ in range(4)), "big")

    def bit_at(self, chance):
        middle = self.low + ((self.high - self.low) * chance >> 16)
        bit = int(self.value <= middle)
        self.low, self.high = (self.low, middle) if bit else (middle + 1, self.high)
        while self.low >> 24 == self.high >> 24:
            self.low, self.high = self.low << 8 & 0xffffffff, (self.high << 8 | 255) & 0xffffffff
            self.value = (self.value << 8 | next(self.bytes)) & 0xffffffff
        return bit

    def plain(self, count):
        return sum(self.bit_at(32768) << place for place in reversed(range(count)))

    def forget(self):
        self.models = defaultdict(lambda: (32768, 0))

    def bit(self, name):
        chance, seen = self.models[name]
        bit = self.bit_at(chance)
        self.models[name] = chance + int(((65512 if bit else 24) - chance) / (seen + 2)), min(seen + 1, 254)
        return bit

    def number(self, group, activity, sign):
        kind = sum(activity >= a for a in (1, 2, 3, 4, 6, 8, 11, 15, 20, 27, 36, 48, 64, 96, 160))
        if not self.bit((group, kind, 0)):
            return 0
        negative, size, more = self.bit(("sign", sign)), 1, 0
        while size <= 14 and self.bit((group, kind, size)):
            size += 1
        if size == 15:
            while more < 20 and self.plain(1):
                more += 1
            size = 14 + 2**more + self.plain(more)
        return -size if negative else size


def lift(lines, merges):
    """In place, along the first axis."""
    if len(lines) < 2:
        return
    for odd in (0, 1) if merges else ():
        lines[odd::2] *= 1 / GAINS[odd]
    for step in reversed(range(4)) if merges else range(4):
        k, padded = -LIFTS[step] if merges else LIFTS[step], np.pad(lines, ((1, 1), (0, 0)), "reflect")
        lines[1 - step % 2::2] += (k * padded[:-2] + k * padded[2:])[1 - step % 2::2]
    for odd in () if merges else (0, 1):
        lines[odd::2] *= GAINS[odd]


def whole(values):
    return np.floor(values.clip(-341, 341) + F(0.5)).astype(int)


def parents_in(low, child, x, y):
    found = []
    for top in range(max(y // 2 - 6, 0), min(y // 2 + 2, low.shape[0] - 5)):
        for left in range(max(x // 2 - 10, 0), min(x // 2 + 6, low.shape[1] - 5)):
            distance = F(((low[top:top + 6, left:left + 6] - child) ** 2).sum())
            found.append((int(distance.view(np.int32)) >> 12, top, left, distance))
    return sorted(found)[:2] if len(found) > 1 else []


def predict(image):
    """The three details, woven together as in a split image."""
    height, width = image.shape
    woven = np.zeros((2 * height + 8, 2 * width + 8), F)
    if min(height, width) <= 12:
        return woven
    phases = [image[p // 2:, p % 2:][:(height - 1) & ~1, :(width - 1) & ~1].copy() for p in range(4)]
    for phase in phases:
        lift(phase.T, False)
        lift(phase, False)
    children = np.pad(whole(image), (1, 4), "edge")
    for y in range(0, height, 4):
        for x in range(0, width, 4):
            child = children[y:y + 6, x:x + 6]
            contrast = F((36 * (child**2).sum() - child.sum() ** 2) // 36)
            parents = [(np.square(contrast / (d + F(72))), phase[2 * top + 2:, 2 * left + 2:][:8, :8])
                       for phase in phases if contrast >= 300
                       for _, top, left, d in parents_in(whole(phase[::2, ::2]), child, x, y)]
            total = F(50)
            for weight, _ in parents:
                total += weight
            for weight, detail in parents:
                woven[2 * y:2 * y + 8, 2 * x:2 * x + 8] += weight / total * detail
    return woven


def read_band(stream, values, guesses, step, group, band, numbers, coarser):
    gain, own = F(stream.plain(4) / 8), numbers[band]
    first, second = numbers[1 if band > 1 else 0], numbers[2 if band == 3 else 0]
    for y, x in np.ndindex(values.shape):
        guess = gain * guesses[y, x]
        hint = min(abs(guess) * (1 / step), F(4))
        west, north = own[x - 1, y], own[x, y - 1]
        near = [own[x - 1, y - 1], own[x + 1, y - 1], first[x, y], second[x, y]]
        far = [own[x - 2, y], own[x, y - 2], coarser[band][x // 2, y // 2], first[x + 1, y], first[x, y + 1]]
        activity = ((3 if band == 1 else 5) * abs(west) + (3 if band == 2 else 5) * abs(north)
                    + 2 * sum(map(abs, near)) + sum(map(abs, far)) + int(8 * hint))
        sign = (band, np.sign(west), np.sign(north), 0 if hint < 1 / 16 else int(np.sign(guess)))
        number = stream.number(group, activity, sign)
        own[x, y], values[y, x] = max(-15, min(number, 15)), guess + F(number) * step


def read_plane(stream, width, height, step):
    plane, levels, last = np.zeros((height, width), F), 0, F(0)
    while max(plane[::2**levels, ::2**levels].shape) > 4:
        levels += 1
    stream.forget()
    top = plane[::2**levels, ::2**levels]
    for place in np.ndindex(top.shape):
        top[place] = last = last + F(step / 2**levels) * F(stream.number(True, 160, "top"))
    numbers = [defaultdict(int) for _ in range(4)]
    for level in range(levels, 0, -1):
        image = plane[::2**(level - 1), ::2**(level - 1)]
        guesses, coarser, numbers = predict(image[::2, ::2]), numbers, [defaultdict(int) for _ in range(4)]
        for band in (1, 2, 3):
            own = np.s_[band // 2::2, band % 2::2]
            read_band(stream, image[own], guesses[own], F(step / 2**level), level > 1, band, numbers, coarser)
        lift(image, True)
        lift(image.T, True)
    return plane


def read_alpha(stream, width, height):
    alpha = np.zeros((height, width), int)
    stream.forget()
    for y, x in np.ndindex(alpha.shape):
        west = alpha[y, x - 1] if x else alpha[y - 1, x] if y else 255
        north = alpha[y - 1, x] if y else west
        corner = alpha[y - 1, x - 1] if x and y else north
        ahead = alpha[y - 1, x + 1] if y and x + 1 < width else north
        guess = int(sorted([west, north, west + north - corner])[1])
        activity = abs(west - corner) + abs(north - corner) + abs(north - ahead)
        alpha[y, x] = (guess + stream.number(False, activity, (guess > 0) + (guess == 255))) % 256
    return alpha


def read_fic(data):
    """The pixels on the 0–255 scale, unrounded, and the profile."""
    assert data[:5] == b"\x89FIC\x01" and zlib.crc32(data[:-4]) == int.from_bytes(data[-4:], "little")
    fields, at, shift = [0], 5, 0
    while len(fields) <= 6:
        fields[-1] |= (data[at] & 127) << shift
        fields, shift, at = (fields, shift + 7, at + 1) if data[at] > 127 else (fields + [0], 0, at + 1)
    flags, width, height, quantiser, profile_length, stream_length, _ = fields
    stream = Stream(data[at + profile_length:][:stream_length])
    step = (64 + quantiser % 64) * 2.0 ** (quantiser // 64 - 7)
    planes = [read_plane(stream, width, height, step) for _ in range(3 if flags & 1 else 1)]
    if flags & 1:
        luma, u, v = (planes[0] + 222) / 3**0.5, planes[1] / 2**0.5, planes[2] / 6**0.5
    channels = [luma + u + v, luma - 2 * v, luma - u + v] if flags & 1 else [planes[0] + 128]
    alpha = [read_alpha(stream, width, height)] if flags & 2 else []
    return np.dstack(channels + alpha).clip(0, 255), data[at:at + profile_length]
