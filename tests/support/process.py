"""Finds the running plug-in."""

from pathlib import Path

from driver import Gimp

PROGRAM = Path(Gimp.directory(), "plug-ins/selfsame/selfsame")


def plug_in_is_running() -> int | None:
    """Its process number, if it is."""
    for program in Path("/proc").glob("[0-9]*/exe"):
        try:
            if program.readlink() == PROGRAM:
                return int(program.parent.name)
        except OSError:
            pass
    return None
