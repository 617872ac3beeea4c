import numpy as np
from desktop import Dialog, press_in_gimp, wait_for
from driver import new_layer, read, render


def inked(preset):
    layer = render(new_layer(np.ones((300, 400, 3))), preset=preset, shading="solid")[0]
    return 1 - read(layer)[..., [3, 3, 3]]


def covers(layer, picture):
    found, wanted = read(layer)[..., 3] > 0.5, picture[..., 0] < 0.5
    return (found & wanted).sum() / (found | wanted).sum()


def test_stop_keeps_the_best_so_far(opened):
    picture = inked("maple")
    picture[:120, 200:] = 1
    image = opened(new_layer(picture)).get_image()
    dialog = Dialog("Fit a Fractal", "Fit a Fractal")
    dialog.set_value("Effort", 1000)
    dialog.set_value("Maps", 4)
    dialog.label("4 maps, overlap 0.9")
    dialog.click("button", "Stop")
    wait_for(lambda: dialog.find("button", "Try Another"), "the search to stop")
    dialog.screenshot("fit")
    dialog.close("OK")
    assert covers(image.get_layers()[0], picture) > 0.8
    press_in_gimp("ctrl+z")
    wait_for(lambda: len(image.get_layers()) == 1, "undo")


def test_the_editor_traces_and_fits_the_layer(opened):
    picture = inked("twin-dragon")
    image = opened(new_layer(picture)).get_image()
    editor = Dialog("Selfsame Fractal", "Selfsame Fractal")
    canvas = editor.find("drawing area", "Fractal canvas")
    editor.click("button", "Show or hide the layer")
    wait_for(lambda: (np.abs(editor.pixels(canvas) - 195).max(2) < 3).mean() > 0.01, "the grey shape")
    editor.screenshot("tracing")
    editor.click("button", "Fit to the Layer")
    dialog = Dialog("Fit a Fractal")
    wait_for(lambda: dialog.label("2 maps").endswith("score 1.000"), "the fit")
    dialog.click("button", "OK")
    editor.label("2 maps")
    editor.screenshot("tracing-fitted")
    editor.close("OK")
    assert covers(image.get_layers()[0], picture) > 0.88
