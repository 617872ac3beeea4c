import os
import shutil
import signal
from pathlib import Path

import pytest
from desktop import gimp_is_at_rest, plug_in_is_running, show, wait_for, xdotool
from driver import Gimp


@pytest.fixture
def opened():
    """Shows a layer's image in a window. No settings are remembered from other tests."""
    displays = []

    def open_window(layer):
        displays.append(show(layer.get_image()))
        return layer

    shutil.rmtree(Path(Gimp.directory(), "plug-in-settings"), ignore_errors=True)
    yield open_window
    xdotool("mouseup", 1, "keyup", "ctrl")  # which a failed test may have left down
    if process := plug_in_is_running():
        os.kill(process, signal.SIGTERM)
        wait_for(lambda: not plug_in_is_running(), "the plug-in to end")
    # GIMP 3.0 crashes if an image goes while it still holds a layer of it from a finished call.
    wait_for(gimp_is_at_rest, "GIMP to finish with the call")
    for display in displays:
        display.delete()
