"""Screenshots for the manual, on scikit-image's public-domain and CC0 photos. docs/make_pictures.py runs
this file by name; the gui stage leaves it out."""

import os
import time

import pytest
from desktop import Dialog, wait_for
from driver import load, new_layer
from skimage import data


def settle(dialog):
    preview = dialog.find("drawing area", "Preview")
    time.sleep(1)  # for the work to begin
    wait_for(lambda: not preview.description and dialog.pixels(preview).std() > 10, "the preview")


def test_manual_shot_of_denoise(opened):
    opened(load(os.environ["SELFSAME_NOISY_PHOTO"]).get_layers()[0])
    dialog = Dialog("Multiparent Denoise", "Multiparent Denoise")
    dialog.label("Measured noise")
    settle(dialog)
    dialog.screenshot("manual-denoise")
    dialog.close("Cancel")


@pytest.mark.parametrize("name, title, menu_label, photo", [
    ("collage", "Fractal Collage", "Fractal Collage", data.astronaut),
    ("edges", "Collage Edges", "Collage Edges", data.coffee),
    ("zoom", "Fractal Zoom", "keep its edges sharp", data.chelsea),
    ("analyze", "Analyze Self-Similarity", "Analyze Self-Sim", data.astronaut)])
def test_manual_shot(opened, name, title, menu_label, photo):
    opened(new_layer(photo() / 255))
    dialog = Dialog(title, menu_label)
    if name == "analyze":
        dialog.label("Noise:")
    else:
        settle(dialog)
    dialog.screenshot(f"manual-{name}")
    dialog.close("Cancel")
