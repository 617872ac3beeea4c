"""The public interface as GIMP and GEGL report it: as lines to freeze, and as the manual's reference."""

from collections.abc import Iterator
from typing import Any

from driver import Gegl, Gimp

OPERATION = "selfsame:denoise"
IMPLIED = {"run-mode", "image", "drawables", "options", "metadata"}
KINDS = {"gdouble": "number", "gint": "integer", "gboolean": "flag", "gchararray": "text", "GFile": "file",
         "GimpLayer": "layer", "GimpImage": "image", "GimpDoubleArray": "numbers"}
PREFACE = """# Reference

Every procedure's arguments, in their order, and what it returns. All take `#:run-mode` first, and those
with a menu entry in an image's window then `#:image` and `#:drawables`. See [Scripting](scripting.md).

This page is made from GIMP's procedure database: `UPDATE=1 scripts/test gimp -- -k interface`.
"""


def procedures() -> list[Any]:
    pdb = Gimp.get_pdb()
    return [pdb.lookup_procedure(name) for name in sorted(pdb.query_procedures("selfsame", *7 * [""]))]


def default_of(spec: Any) -> str:
    kind = KINDS.get(spec.value_type.name)
    if kind in ("number", "integer"):
        return f"{spec.get_default_value():g}"
    if kind == "flag":
        return str(spec.get_default_value()).upper()
    return f'"{spec.get_default_value() or ""}"' if kind == "text" else ""


def range_of(spec: Any) -> str:
    if not hasattr(spec, "minimum") or spec.maximum >= 1e9:
        return ""
    return f"{spec.minimum:g} to {spec.maximum:g}"


def frozen_lines() -> Iterator[str]:
    for procedure in procedures():
        for place, spec in enumerate(procedure.get_arguments()):
            typed = f"{spec.name} {spec.value_type.name} {default_of(spec)}".rstrip()
            yield f"{procedure.get_name()} takes {place} {typed}"
            for choice in (spec.get_blurb() or "").partition(': "')[2].split('", "'):
                if choice:
                    yield f"{procedure.get_name()} accepts {spec.name} {choice.rstrip(chr(34))}"
        for place, spec in enumerate(procedure.get_return_values()):
            yield f"{procedure.get_name()} returns {place} {spec.name} {spec.value_type.name}"
    for spec in Gegl.Operation.list_properties(OPERATION):
        yield f"{OPERATION} has {spec.name} {spec.value_type.name}"


def reference() -> str:
    lines = [PREFACE]
    for procedure in procedures():
        lines += [f"## {procedure.get_name()}\n",
                  f"{procedure.get_blurb().rstrip('.')}. {procedure.get_help()}\n",
                  "| argument | type | default | range | meaning |", "|---|---|---|---|---|"]
        lines += [f"| `{spec.name}` | {KINDS[spec.value_type.name]} | {default_of(spec)} | {range_of(spec)} "
                  f"| {spec.get_blurb()} |" for spec in procedure.get_arguments() if spec.name not in IMPLIED]
        if procedure.get_return_values():
            lines += ["\n| returns | type | meaning |", "|---|---|---|"]
        lines += [f"| `{spec.name}` | {KINDS[spec.value_type.name]} | {spec.get_blurb()} |"
                  for spec in procedure.get_return_values()]
        lines.append("")
    lines += [f"## The GEGL operation {OPERATION}\n", "| property | meaning |", "|---|---|"]
    lines += [f"| `{spec.name}` | {spec.get_blurb()} |" for spec in Gegl.Operation.list_properties(OPERATION)]
    return "\n".join(lines) + "\n"
