"""Fits the filter's constants, an SsTuning, to the noise that the estimator reports."""

from dataclasses import dataclass

import library
import numpy as np
import torch
from cases import SIDE, Material, make_case
from examples import masking
from imaging import OPPONENT, Picture, floats, mix
from polish import Polish
from workers import on_all_cores

WHITENING = ["floor", "power", "lean", "factor"]
GATE = ["own", "neighbours", "block", "other", "removed", "constant", "tilt", "steepness", "white"]
WHITENING_PART, LATER_PASSES, MERGE_PART, POLISH_PART = slice(0, 8), 8, slice(9, 13), slice(13, 51)
FIRST_GUESS = [0.1, 1, 0.5, 1.15] * 2 + [1.15]
STEPS = [0.7, 0.15, 0.5, 0.15] * 2 + [0.15]  # of the search, as logarithms of factors

KINDS = 3 * ["white", "raw", "real"] + 2 * ["in camera", "JPEG"] + ["film", "blotches", "real", "real"]
INVISIBLE = 0.3 / 255**2
CROP = 128


@dataclass
class Trial:
    noisy: Picture
    truth: Picture
    profile: Picture


def make_trials(material: Material, seeds: range) -> list[Trial]:
    def trial(seed: int) -> Trial:
        case = make_case(seed, material, KINDS[seed % len(KINDS)])
        return Trial(case.noisy, case.truth, library.measure(case.noisy))
    return [one for one in on_all_cores(trial, seeds) if len(one.noisy) == SIDE and one.profile[0] > 0]


def mean_gain(trials: list[Trial], quality: int, tuning: Picture) -> float:
    def gain(trial: Trial) -> float:
        result = library.denoise(trial.noisy, trial.profile, quality, tuning)
        before, after = (np.mean((p - trial.truth) ** 2) + INVISIBLE for p in (trial.noisy, result))
        return float(10 * np.log10(before / after))
    return float(np.mean(on_all_cores(gain, trials)))


def by_scale(tuning: Picture) -> Picture:
    """A view of all but the last constant, which is JPEG's weight."""
    return tuning[:-1].reshape(library.SCALES, -1)


def search_one(trials: list[Trial], quality: int, tuning: Picture, direction: Picture, best: float) -> float:
    """Moves to the top of the parabola through three tries, and returns the gain there."""
    down, up = (mean_gain(trials, quality, floats(tuning * np.exp(way * direction))) for way in (-1, 1))
    if max(up, down) < best + 0.001:
        return best
    tuning *= np.exp(direction * np.clip((up - down) / 2 / max(2 * best - up - down, 1e-9), -1.5, 1.5))
    return mean_gain(trials, quality, tuning)


def search_passes(trials: list[Trial], quality: int, tuning: Picture, indices: list[int]) -> None:
    """One constant at a time. The coarser scales share theirs."""
    best = mean_gain(trials, quality, tuning)
    for scales in [slice(0, 1), slice(1, None)][:1 + library.recipe(quality, 1)[0]]:
        for index in indices:
            direction = np.zeros_like(tuning)
            by_scale(direction)[scales, index] = STEPS[index]
            best = search_one(trials, quality, tuning, direction, best)
    best = search_one(trials, quality, tuning, floats(np.eye(len(tuning))[-1] * 0.5), best)
    print(f"{library.QUALITIES[quality]}: the passes' constants gain {best:.3f} dB", flush=True)


def weighed_spectrum(profile: Picture, tuning: Picture) -> Picture:
    weight = 1 + (tuning[-1] - 1) * profile[library.JPEG_SHARE] ** 4
    return floats(profile[:3 * library.BANDS] * np.sqrt(weight))


def fit_polish(trials: list[Trial], quality: int, tuning: Picture, polish: Polish, steps: int) -> None:
    prepared = on_all_cores(lambda t: library.before_polish(t.noisy, t.profile, quality, tuning), trials)
    random, optimiser = np.random.default_rng(1), torch.optim.Adam(polish.parameters(), betas=(0.9, 0.99))
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 0.07, steps, pct_start=0.1,
                                                   cycle_momentum=False)
    for index in random.integers(len(trials), size=steps):
        top, left = 8 * random.integers((SIDE - CROP) // 8 + 1, size=2)

        def cropped(planes: Picture) -> torch.Tensor:
            shrink = SIDE // planes.shape[1]
            y, x, side = top // shrink, left // shrink, CROP // shrink
            return torch.from_numpy(planes[:, y:y + side, x:x + side])
        parts, whiteness = prepared[index]
        result = polish(list(map(cropped, parts)), weighed_spectrum(trials[index].profile, tuning),
                        torch.from_numpy(whiteness))
        truth = trials[index].truth
        squares = (result - cropped(library.as_planes(mix(truth, OPPONENT)))).square() + INVISIBLE
        hidden = cropped(masking(truth).repeat(2, 0).repeat(2, 1)[None]) / 255**2
        seen = torch.nn.functional.avg_pool2d(squares.mean(0, keepdim=True), library.CELL // 2) + hidden
        optimiser.zero_grad()
        ((squares.mean().log() + seen.log().mean()) / 2).backward()
        torch.nn.utils.clip_grad_norm_(polish.parameters(), 0.1, error_if_nonfinite=True)
        optimiser.step()
        schedule.step()
    merges, polishes = polish.constants()
    by_scale(tuning)[:, MERGE_PART] = merges.detach()
    by_scale(tuning)[:, POLISH_PART] = polishes.detach().flatten(1)


def first_tuning() -> Picture:
    return floats((FIRST_GUESS + [0] * (POLISH_PART.stop - len(FIRST_GUESS))) * library.SCALES + [1.5])


def fit_tunings(trials: list[Trial]) -> list[Picture]:
    """Balanced is searched first, and the others start from its constants. Best is slow to try."""
    fast, balanced, best = range(3)
    every, strengths = list(range(len(STEPS))), [3, 7, LATER_PASSES]
    tunings = {balanced: first_tuning()}
    for quality, indices, searched, steps in [(balanced, every, 150, 1800), (fast, every, 150, 1200),
                                              (best, strengths, 68, 2000)]:
        tuning, polish = tunings.setdefault(quality, tunings[balanced].copy()), Polish(quality)
        fit_polish(trials[:searched], quality, tuning, polish, steps // 3)
        search_passes(trials[:searched], quality, tuning, indices)
        fit_polish(trials, quality, tuning, polish, steps)
    return [tunings[quality] for quality in (fast, balanced, best)]
