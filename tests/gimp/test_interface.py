"""What is released keeps working. With UPDATE=1, additions join the frozen list; nothing ever leaves it."""

import os
from pathlib import Path

from interface import frozen_lines, reference

FROZEN, REFERENCE = Path("tests/data/interface.txt"), Path("docs/reference.md")


def test_the_interface_only_grows():
    released, present = set(FROZEN.read_text().splitlines()), list(frozen_lines())
    assert released - set(present) == set(), "these were released, and must stay"
    if os.environ.get("UPDATE"):
        FROZEN.write_text("\n".join(present) + "\n")
    assert FROZEN.read_text().splitlines() == present, "run with UPDATE=1 to freeze the additions"


def test_the_reference_is_that_of_the_interface():
    if os.environ.get("UPDATE"):
        REFERENCE.write_text(reference())
    assert REFERENCE.read_text() == reference(), "run with UPDATE=1"
