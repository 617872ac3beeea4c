import numpy as np
import pytest
from desktop import (Dialog, cancel_progress, choose_path, plug_in_is_running, press_in_gimp, screenshot,
                     wait_for, xdotool)
from driver import add_effect, add_layer, denoise, new_layer, read, visible
from pictures import as_bytes, flawed_shot, noisy, psnr, scene

TITLE = "Multiparent Denoise"


def shot(width=900, height=700):
    return noisy(scene(width, height), 10, spread=2)


def test_the_preview_equals_the_result_which_is_one_undo_step(opened):
    twin, layer = new_layer(shot()), new_layer(shot())
    upper = add_layer(layer.get_image(), shot(60, 60))
    layer.get_image().reorder_item(upper, None, 1)
    layer.get_image().set_selected_layers([layer, upper])
    before, upper_before = read(opened(layer)), read(upper)
    level = denoise(twin, grain=0.3)
    dialog = Dialog(TITLE, TITLE)
    assert f"luma {level:.3g}," in dialog.label("Measured noise")
    dialog.choose("Natural")
    wait_for(lambda: dialog.value("Keep grain") == pytest.approx(0.3), "the preset")
    dialog.screenshot("denoise")
    dialog.choose("After")
    wait_for(lambda: dialog.shows(read(twin)), "the preview")
    left, top, _, _ = dialog.box(dialog.find("drawing area", "Preview"))
    dialog.drag((left + 300, top + 200), (left + 200, top + 150))
    wait_for(lambda: dialog.shows(read(twin), 100, 50), "the moved preview")
    dialog.choose("What is removed")
    wait_for(lambda: dialog.shows(0.5 + 4 * (before - read(twin)), 100, 50, 1), "what is removed")
    dialog.choose("After")
    dialog.choose("Fit")
    dialog.choose("100%")
    wait_for(lambda: dialog.shows(read(twin), 101, 51, slack=2), "the same place after a zoom")
    assert np.array_equal(read(layer), before)
    dialog.close("OK")
    assert np.array_equal(read(layer), read(twin))
    assert not np.array_equal(read(upper), upper_before)
    press_in_gimp("ctrl+z")
    wait_for(lambda: np.array_equal(read(layer), before), "undo")
    assert np.array_equal(read(upper), upper_before)


def test_the_preview_is_magnified_divided_and_held(opened):
    twin, layer = new_layer(shot()), opened(new_layer(shot()))
    denoise(twin)
    before, after = read(layer), read(twin)
    dialog = Dialog(TITLE, TITLE)
    area = dialog.find("drawing area", "Preview")
    left, top, right, bottom = dialog.box(area)
    xdotool("mousemove", 0, 0)  # where it raises no tooltip

    def divided_at(x):
        on_left = np.arange(900)[:, None] < (900 - (right - left)) // 2 + x
        found, expected = dialog.pixels(area), as_bytes(np.where(on_left, before, after))
        y, x = (700 - (bottom - top)) // 2, (900 - (right - left)) // 2
        return (found == expected[y:y + bottom - top, x:x + right - left]).all(axis=2).mean() > 0.95

    wait_for(lambda: divided_at((right - left) // 2), "the split view")
    dialog.drag(((left + right) // 2, top + 100), (left + 60, top + 100))
    wait_for(lambda: divided_at(60), "the divider to follow")
    dialog.choose("After")
    xdotool("mousemove", *np.add(dialog.box(dialog.find("button", "Before"))[:2], 10), "mousedown", 1)
    wait_for(lambda: dialog.shows(before), "the original")
    xdotool("mouseup", 1, "mousemove", left + 200, top + 200, "keydown", "ctrl", "click", 4, "keyup", "ctrl")
    wait_for(lambda: dialog.shows(after.repeat(2, 0).repeat(2, 1), 1, 1, slack=2), "200%")
    dialog.choose("Fit")
    dialog.maximise()
    wait_for(lambda: not area.description, "the work to end")
    dialog.screenshot("denoise-maximised")
    assert dialog.box(dialog.find("spin button", "Strength"))[2] - dialog.box(area)[2] < 450
    dialog.close("Cancel")


def test_profiles_reset_and_cancel(opened, tmp_path):
    layer = opened(new_layer(shot()))
    before, path = read(layer), tmp_path / "a <b> & c.noise"
    dialog = Dialog(TITLE, TITLE)
    dialog.label("Measured noise")
    dialog.click("toggle button", "Advanced")
    dialog.screenshot("denoise-advanced")
    for button, title in (("Save…", "Save the Noise Profile"), ("Load…", "Load a Noise Profile")):
        dialog.click("button", button)
        choose_path(title, path)
    assert path.name in dialog.label("Noise from the profile")
    dialog.set_value("Sigma", 30)
    dialog.set_value("Strength", 1.5)
    dialog.label("Given noise: sigma 30")
    dialog.click("button", "Reset")
    xdotool("sleep", 0.5, "key", "Down", "Return")
    dialog.label("Measured noise")
    assert dialog.value("Strength") == 1
    dialog.close("Cancel")
    assert np.array_equal(read(layer), before)


def test_it_says_what_it_found_and_astro_keeps_stars(opened):
    twin, layer = new_layer(flawed_shot(900, 700)), opened(new_layer(flawed_shot(900, 700)))
    denoise(twin, stars=1, impulses="off")
    dialog = Dialog(TITLE, TITLE)
    assert dialog.label("Measured noise").endswith("Found: hot pixels, banding in rows")
    dialog.choose("Astro")
    dialog.click("toggle button", "Advanced")
    wait_for(lambda: dialog.value("Keep stars") == 1, "the preset")
    xdotool("sleep", 0.5)
    dialog.click("page tab", "Flaws")
    dialog.choose("Off")
    wait_for(lambda: "hot pixels (left in)" in dialog.label("Measured noise"), "the status")
    dialog.screenshot("denoise-flaws")
    dialog.close("OK")
    assert np.array_equal(read(layer), read(twin))


def test_keep_editable_is_one_undo_step(opened):
    layer = opened(new_layer(shot()))
    dialog = Dialog(TITLE, TITLE)
    dialog.click("check box", "Keep editable")
    dialog.close("OK")
    assert len(layer.get_filters()) == 1
    assert psnr(visible(layer.get_image()), scene(900, 700)) > 38
    press_in_gimp("ctrl+z")
    wait_for(lambda: layer.get_filters() == [], "undo")


def test_cancel_in_the_progress_bar_leaves_the_image(opened):
    layer = opened(new_layer(np.tile(shot(), (4, 4, 1))))
    before = read(layer)
    dialog = Dialog(TITLE, TITLE)
    dialog.choose("Best")
    dialog.click("button", "OK")
    xdotool("sleep", 3)
    screenshot("denoise-progress")
    assert plug_in_is_running()
    cancel_progress()
    wait_for(lambda: not plug_in_is_running(), "the plug-in to stop")
    assert np.array_equal(read(layer), before)


def test_an_editable_filter_is_previewed_above_other_effects_and_edited_again(opened):
    layer = new_layer(0.45 * shot())
    add_effect(layer, "gegl:exposure", exposure=2.0)
    denoise(layer, keep_editable=True, strength=0.4, quality="fast")
    weak = visible(opened(layer).get_image())
    dialog = Dialog(TITLE, TITLE)
    dialog.label("This replaces")
    assert dialog.value("Strength") == pytest.approx(0.4)
    dialog.choose("After")
    wait_for(lambda: dialog.shows(weak, tolerance=1), "the preview")
    dialog.screenshot("denoise-effects")
    dialog.set_value("Strength", 1)
    dialog.close("OK")
    assert [f.get_config().get_property("strength") for f in layer.get_filters()[:-1]] == [1]
    press_in_gimp("ctrl+z")
    wait_for(lambda: np.array_equal(visible(layer.get_image()), weak), "undo")
