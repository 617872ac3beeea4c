"""A plug-in that is killed, as GIMP's Cancel does, or runs out of memory, leaves everything whole."""

import contextlib
import os
import resource
import signal
import threading
import time
from pathlib import Path

import numpy as np
import pytest
from driver import Gimp, Refused, call, new_layer, on_layer, stored_bytes
from pictures import noisy, scene
from process import plug_in_is_running

PHOTO = np.tile(noisy(scene(300, 200)), (10, 8, 1))
LONG_CALLS = {
    "denoise": {"quality": "best"}, "collage": {}, "zoom": {}, "edges": {"method": "variance"},
    "analyze": {"add_map": True, "child_size": 4}, "render": {"method": "chaos", "detail": 8},
    "chaos-game": {"forbidden": "circle", "detail": 4}, "curve": {"detail": 16}, "animate": {"frames": 2000},
    "fit": {"effort": 100}, "texture": {"width": 4000, "height": 4000},
}


def meanwhile(act, ticks):
    """Acts on the plug-in once it has worked for so many hundredths of a second."""
    def watch():
        deadline = time.monotonic() + 20
        while time.monotonic() < deadline:
            process = plug_in_is_running()
            try:
                if process and int(Path(f"/proc/{process}/stat").read_text().split()[13]) >= ticks:
                    return act(process)
            except OSError:
                pass
            time.sleep(0.005)

    watcher = threading.Thread(target=watch)
    watcher.start()
    return watcher


def kill(process):
    os.kill(process, signal.SIGKILL)


def assert_refused_and_whole(name, arguments, act, ticks, cause=None, picture=PHOTO):
    layer = new_layer(picture)
    before, watcher = stored_bytes(layer), meanwhile(act, ticks)
    with pytest.raises(Refused, match=cause):
        on_layer(name, layer, **arguments)
    watcher.join()
    assert layer.get_image().get_layers() == [layer] and np.array_equal(stored_bytes(layer), before)
    assert Gimp.get_images() == [layer.get_image()]


@pytest.mark.parametrize("name", LONG_CALLS)
def test_a_killed_call_changes_nothing(name):
    assert_refused_and_whole(name, LONG_CALLS[name], kill, 30)


def test_a_call_without_memory_says_so():
    """The room is less than one copy of the picture in floats, but enough for all that GEGL and the threads
    take, which abort when it runs out. So the moment at which the limit falls does not matter."""
    def starve(process):
        pages = int(Path(f"/proc/{process}/statm").read_text().split()[5])
        resource.prlimit(process, resource.RLIMIT_DATA, 2 * [pages * resource.getpagesize() + 160_000_000])

    assert_refused_and_whole("collage", {}, starve, 3, "not enough memory", np.tile(PHOTO, (3, 1, 1)))


def test_zoom_leaves_the_image_if_its_pixels_cannot_be_read_back():
    def spoil(process):
        while plug_in_is_running():
            with contextlib.suppress(OSError):
                for descriptor in Path(f"/proc/{process}/fd").iterdir():
                    if "selfsame-" in os.readlink(descriptor):
                        os.truncate(descriptor, 0)

    assert_refused_and_whole("zoom", {"factor": 1.1}, spoil, 3, "temporary file")


def test_a_killed_export_keeps_the_old_file(tmp_path):
    image, path = new_layer(PHOTO).get_image(), tmp_path / "photo.fic"
    path.write_text("the old file")
    watcher = meanwhile(kill, 30)
    with pytest.raises(Refused):
        call("file-selfsame-export", image=image, file=path, bits_per_pixel=1)
    watcher.join()
    assert path.read_text() == "the old file" and os.listdir(tmp_path) == ["photo.fic"]
