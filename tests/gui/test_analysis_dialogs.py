import numpy as np
from desktop import Dialog, choose_path, press_in_gimp, wait_for
from driver import Gimp, new_layer, on_layer, read
from pictures import noisy, scene


def test_the_edges_preview_is_the_result_and_one_undo_takes_it_back(opened):
    twin, layer = new_layer(noisy(scene(640, 480))), opened(new_layer(noisy(scene(640, 480))))
    on_layer("edges", twin, thin=True, scale=1.5)
    dialog = Dialog("Collage Edges", "Collage Edges")
    dialog.click("check box", "Thin lines")
    dialog.set_value("Scale", 1.5)
    wait_for(lambda: dialog.shows(read(twin)), "the preview")
    dialog.screenshot("edges")
    dialog.choose("The selection")
    dialog.close("OK")
    assert np.abs(read(layer.get_image().get_selection(), "Y") - read(twin)[..., :1]).max() < 0.01
    press_in_gimp("ctrl+z")
    wait_for(lambda: Gimp.Selection.is_empty(layer.get_image()), "undo")
    assert not layer.get_image().get_channels()


def test_zoom_to_a_width_then_undo_and_redo(opened):
    twin, layer = new_layer(scene(200, 150)), opened(new_layer(scene(200, 150)))
    before = read(layer)
    on_layer("zoom", twin, factor=4)
    dialog = Dialog("Fractal Zoom", "keep its edges sharp")
    dialog.set_value("Width", 800)
    wait_for(lambda: dialog.value("Height") == 600 and dialog.value("Factor") == 4, "the other fields")
    dialog.screenshot("zoom")
    dialog.choose("After")
    # The scroll bars appear after the view is centred.
    wait_for(lambda: dialog.shows(read(twin), tolerance=1, slack=10), "the preview")
    dialog.close("OK")
    for keys, expected in [("ctrl+z", before), ("ctrl+y", read(twin))]:
        press_in_gimp(keys)
        wait_for(lambda: layer.get_width() == expected.shape[1], keys)
        assert np.array_equal(read(layer), expected)


def test_analyze_shows_and_saves_what_a_script_gets(opened, tmp_path):
    layer = opened(new_layer(noisy(scene(640, 480), 10)))
    by_collage, by_denoise, *_ = on_layer("analyze", layer, csv=tmp_path / "script.csv")
    dialog = Dialog("Analyze Self-Similarity", "Analyze Self-Sim")
    dialog.label(f"Noise: {by_collage:.1f} by collage, {by_denoise:.1f} by Denoise")
    dialog.screenshot("analyze")
    dialog.click("button", "Save the Figures")
    choose_path("Save the Figures", tmp_path / "dialog.csv")
    wait_for((tmp_path / "dialog.csv").exists, "the file")
    assert (tmp_path / "dialog.csv").read_bytes() == (tmp_path / "script.csv").read_bytes()
    dialog.close("Cancel")
    assert layer.get_image().get_layers() == [layer]
