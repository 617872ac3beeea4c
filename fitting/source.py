"""Writes fitted constants as C."""

import textwrap
from collections.abc import Iterable
from pathlib import Path

CORE = Path(__file__).parents[1] / "core"


def write_source(name: str, header: str, body: str) -> None:
    """Both names are within core/."""
    (CORE / name).write_text(f'/* Made by scripts/fit. */\n#include "core/{header}"\n\n'
                             f"/* clang-format off */\n{body}/* clang-format on */\n")


def literal(value: float, digits: int = 3) -> str:
    return str(value) if isinstance(value, int) else f"{value:#.{digits}g}f"


def listed(values: Iterable[float], digits: int = 3) -> str:
    return "{" + ", ".join(literal(value, digits) for value in values) + "}"


def folded(fields: Iterable[tuple[str, float]], indent: int) -> str:
    text = " ".join(f".{name}={literal(value)}," for name, value in fields)
    return textwrap.indent(textwrap.fill(text, 86 - indent).replace("=", " = "), indent * " ") + "\n"
