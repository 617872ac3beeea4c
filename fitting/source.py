"""Writes fitted constants as C."""

import textwrap
from collections.abc import Iterable
from pathlib import Path

CORE = Path(__file__).parents[1] / "core"


def write_source(name: str, header: str, body: str) -> None:
    """Both names are within core/."""
    (CORE / name).write_text(f'/* Made by scripts/fit. */\n#include "core/{header}"\n\n'
                             f"/* clang-format off */\n{body}/* clang-format on */\n")


def literal(value: float) -> str:
    """Three digits are finer than any of the fits."""
    return str(value) if isinstance(value, int) else f"{value:#.3g}f"


def listed(values: Iterable[float]) -> str:
    return "{" + ", ".join(map(literal, values)) + "}"


def folded(fields: Iterable[tuple[str, float]], indent: int) -> str:
    text = " ".join(f".{name}={literal(value)}," for name, value in fields)
    return textwrap.indent(textwrap.fill(text, 86 - indent).replace("=", " = "), indent * " ") + "\n"
