import numpy as np
from desktop import Dialog, find_window, focus, pick_from_menu, press_in_gimp, screenshot, wait_for, xdotool
from driver import Gimp, new_layer, on_layer, read


def paper():
    return new_layer(np.ones((300, 400, 3)))


def test_a_dragged_game_goes_on_in_the_editor(opened):
    image = opened(paper()).get_image()
    dialog = Dialog("Chaos Game", "Chaos Game")
    preview = dialog.find("drawing area", "Preview")
    dialog.choose("Square without a circle")
    dialog.set_value("Size", 2)
    wait_for(lambda: preview.description.startswith("Every jump is refused"), "the message")
    assert not dialog.is_enabled("button", "OK")
    dialog.choose("Sierpinski triangle")
    for sides, attraction in ((4, 2.25), (6, 3), (3, 2)):
        dialog.set_value("Sides", sides)
        wait_for(lambda: abs(dialog.value("Attraction") - attraction) < 0.01, "the attraction")
    dialog.label("Drag a vertex")
    left, top, right, bottom = dialog.box(preview)
    apex = (left + right) // 2, top + (bottom - top) // 25
    dialog.drag(apex, (apex[0] + 120, apex[1] + 30))
    dialog.set_value("Its twist", 30)
    wait_for(lambda: dialog.value("Vertex") == 3, "the vertex")
    dialog.screenshot("chaos-game")
    dialog.click("button", "Open in the Editor")
    editor = Dialog("Selfsame Fractal")
    editor.label("3 maps, similarity dimension 1.585")
    editor.close("Cancel")
    rows, columns = np.nonzero(read(image.get_layers()[0])[..., 3])
    assert columns[rows == rows.min()].mean() > 250 and len(image.get_layers()) == 2
    press_in_gimp("ctrl+z")
    wait_for(lambda: len(image.get_layers()) == 1, "undo")


def test_sequence_and_curve_draw_what_a_script_does(opened):
    image = opened(paper()).get_image()
    for name, title, preset, label in [("sequence", "Sequence Picture", "", "Custom"),
                                       ("curve", "Subdivision Curve", "w4", "Daubechies' wavelet W4")]:
        expected = read(on_layer(name, paper(), preset=preset)[0])
        dialog = Dialog(title, title)
        dialog.choose(label)
        dialog.screenshot(name)
        dialog.close("OK")
        assert np.array_equal(read(image.get_layers()[0]), expected)


def test_a_curve_s_point_is_dragged(opened):
    image = opened(paper()).get_image()
    dialog = Dialog("Subdivision Curve", "Subdivision Curve")
    dialog.label("Drag a point")
    area, points = dialog.find("drawing area", "Preview"), dialog.find("text", "Points").queryText()
    typed = points.getText(0, -1)
    rows, columns = np.nonzero(np.abs(dialog.pixels(area) - (255, 77, 102)).max(axis=2) < 3)
    x, y = np.add(dialog.box(area)[:2], (int(columns.mean()), int(rows.mean())))
    dialog.drag((x, y), (x + 40, y - 40))
    dragged = wait_for(lambda: points.getText(0, -1) != typed and points.getText(0, -1), "the points")
    assert dragged.split(";")[1:] == typed.split(";")[1:]
    dialog.close("OK")
    assert np.array_equal(read(image.get_layers()[0]), read(on_layer("curve", paper(), points=dragged)[0]))


def test_the_animation_s_controls_say_what_it_plays(opened):
    opened(paper())
    dialog = Dialog("Fractal Animation", "Fractal Animation")
    fractals = dialog.find("text", "Fractals")
    assert fractals.queryText().getText(0, -1) == "fern, maple" and dialog.value("Spin") == 0
    fractals.queryEditableText().setTextContents("fern")
    area = dialog.find("drawing area", "Preview")
    frame = dialog.find("slider", "Frame").queryValue()

    def later_frames_look_the_same():
        first, still = frame.currentValue, dialog.pixels(area)[:-30]
        wait_for(lambda: abs(frame.currentValue - first) > 5, "later frames")
        return np.abs(dialog.pixels(area)[:-30] - still).mean() < 0.5

    wait_for(later_frames_look_the_same, "one fern to stand still")
    dialog.close("Cancel")


def test_the_animation_plays_in_its_dialog_and_in_playback(opened):
    opened(paper())
    dialog = Dialog("Fractal Animation", "Fractal Animation")
    wait_for(lambda: dialog.find("slider", "Frame").queryValue().currentValue > 10, "the preview to play")
    dialog.screenshot("animation")
    dialog.close("OK")
    (film,) = [image for image in Gimp.get_images() if len(image.get_layers()) == 50]
    wait_for(lambda: find_window(rf"Untitled.-{film.get_id()}\.0"), "the new image's window")
    pick_from_menu("Playback")
    focus("^Animation Playback")
    screenshot("playback")
    xdotool("key", "alt+F4")
    wait_for(lambda: not find_window("^Animation Playback"), "the player to close")
    film.clean_all()
    press_in_gimp("ctrl+w")
    wait_for(lambda: not film.is_valid(), "the image to close")
