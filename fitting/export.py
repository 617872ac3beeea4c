"""Writes the fitted estimator and filter as C."""

import textwrap

import torch
from estimator import Estimator
from imaging import Picture
from library import QUALITIES, SCALES
from source import write_source
from torch import nn
from tuning import GATE, LATER_PASSES, MERGE_PART, POLISH_PART, WHITENING, WHITENING_PART, by_scale


def numbers(values: torch.Tensor) -> str:
    rounded = (round(value, 4) for value in values.tolist())
    return " ".join(f"{value}f,".replace("0.", ".", abs(value) < 1) if value else "0," for value in rounded)


def layer(module: nn.Module, name: str, indent: str = "  ") -> str:
    linear = module.get_submodule(name)
    assert isinstance(linear, nn.Linear)
    constants = torch.zeros(linear.out_features) if linear.bias is None else linear.bias
    weights = numbers(torch.cat([linear.weight.T.flatten(), constants]))
    body = textwrap.fill(weights, 160, initial_indent=indent + "  ", subsequent_indent=indent + "  ")
    sizes = f"{linear.in_features}, {linear.out_features}"
    return f"{indent}.{name} = {{{sizes}, (const float[]){{\n{body}}}}},\n"


def write_estimator(model: Estimator) -> None:
    rounds = "".join(
        f"  .rounds[{i}] = {{\n"
        + "".join(layer(one, name, "    ") for name, _ in one.named_children()) + "  },\n"
        for i, one in enumerate(model.whole.rounds))
    whole = rounds + "".join(layer(model.whole, name) for name in ("tones", "first", "second", "outputs"))
    local = "".join(layer(model.local, name) for name, _ in model.local.named_children())
    write_source("denoise/fitted/whole.c", "denoise/regression.h",
                 f"const SsWholeLayers SS_WHOLE_LAYERS = {{\n{whole}}};\n")
    write_source("denoise/fitted/local.c", "denoise/regression.h",
                 f"const SsLocalLayers SS_LOCAL_LAYERS = {{\n{local}}};\n")


def fields(names: list[str], values: Picture) -> str:
    """Three digits are finer than the fit."""
    return "{" + ", ".join(f".{name} = {value:#.3g}f" for name, value in zip(names, values)) + "}"


def scale_tuning(values: Picture) -> str:
    whitening = (fields(WHITENING, one) for one in values[WHITENING_PART].reshape(2, -1))
    polish = (f"{{.keep = {fields(GATE, one[:len(GATE)])},\n"
              f"                 .restore = {fields(GATE, one[len(GATE):])},\n"
              f"                 .most_restored = {one[-1]:#.3g}f}}"
              for one in values[POLISH_PART].reshape(2, -1))
    merges = [f"{value:#.3g}f" for value in values[MERGE_PART]]
    return ("    {.whitening = {" + ",\n                   ".join(whitening) + "},\n"
            f"     .later_passes = {values[LATER_PASSES]:#.3g}f,\n"
            f"     .merge = {{{merges[0]}, {merges[1]}}},\n"
            f"     .merge_white = {{{merges[2]}, {merges[3]}}},\n"
            "     .polish = {" + ",\n                ".join(polish) + "}},\n")


def write_tunings(tunings: list[Picture]) -> None:
    body = "".join(f"  [SS_QUALITY_{name.upper()}] = {{.jpeg_weight = {tuning[-1]:#.3g}f, .scales = {{\n"
                   + "".join(scale_tuning(by_scale(tuning)[s]) for s in range(SCALES)) + "  }},\n"
                   for name, tuning in zip(QUALITIES, tunings))
    write_source("denoise/fitted/tuning.c", "denoise/tuning.h",
                 f"const SsTuning SS_TUNINGS[SS_QUALITIES] = {{\n{body}}};\n")
