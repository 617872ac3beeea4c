import numpy as np
from desktop import Dialog, choose_path, pick_from_menu, press_in_gimp, wait_for, xdotool
from driver import Gimp, call, collage, load, new_layer, read
from pictures import noisy, scene


def photo():
    return noisy(scene(640, 480), 2, spread=2)


def test_the_collage_preview_shows_the_result_and_a_piece_s_parents(opened, tmp_path):
    twin, layer = new_layer(photo()), opened(new_layer(photo()))
    before = read(layer)
    decibels, _ = collage(twin, preset="early-fractal", partition="triangles", save=tmp_path / "twin.collage")
    dialog = Dialog("Fractal Collage", "Fractal Collage")
    assert dialog.value("Pieces") == 1800
    dialog.click("list item", "Early fractal")
    wait_for(lambda: dialog.value("Pieces") == 700, "the preset")
    dialog.choose("Triangles")
    dialog.choose("100%")
    dialog.label(f"PSNR {decibels:.2f} dB")
    wait_for(lambda: dialog.shows(read(twin), 1, 1, slack=2), "the preview")
    dialog.click("button", "Save…")
    choose_path("Save the Collage Code", tmp_path / "own.collage")
    dialog.label("The code is saved")
    assert (tmp_path / "own.collage").read_bytes() == (tmp_path / "twin.collage").read_bytes()
    dialog.click("button", "Open…")
    choose_path("Open a Collage Code", tmp_path / "own.collage")
    dialog.label("A saved code of 640")
    for name in ("Show the pieces", "Add each iteration"):
        dialog.find("check box", name).queryAction().doAction(0)
    left, top, right, bottom = dialog.box(dialog.find("drawing area", "Preview"))
    xdotool("mousemove", (left + right) // 2, (top + bottom) // 2, "click", 1)
    wait_for(lambda: "This piece takes" in dialog.label("A saved code"), "the piece")
    dialog.screenshot("collage-code")
    dialog.close("OK")
    assert np.array_equal(read(layer), read(twin)) and len(layer.get_image().get_layers()) == 16
    press_in_gimp("ctrl+z")
    wait_for(lambda: len(layer.get_image().get_layers()) == 1, "undo")
    assert np.array_equal(read(layer), before)


def test_a_long_preview_says_that_it_is_working(opened):
    opened(new_layer(np.tile(photo(), (4, 4, 1))))
    dialog = Dialog("Fractal Collage", "Fractal Collage")
    dialog.click("list item", "Alexander")
    wait_for(lambda: dialog.find("drawing area", "Preview").description == "Working", "the badge")
    dialog.screenshot("collage-working")
    dialog.close("Cancel")


def test_exporting_and_opening_from_the_file_menu(opened, tmp_path):
    layer, twin, path = opened(new_layer(photo())), tmp_path / "twin.fic", tmp_path / "photo.fic"
    call("file-selfsame-export", image=layer.get_image(), file=twin, bits_per_pixel=0.05)
    expected = read(load(twin).get_layers()[0])
    pick_from_menu("Export As")
    choose_path("Export Image", path, "gimp")
    dialog = Dialog("Export Image as FIC")
    dialog.set_value("Bits per pixel", 0.05)
    dialog.label("File size: 1.9")
    dialog.screenshot("fic-export")
    dialog.choose("After")
    wait_for(lambda: dialog.shows(expected), "the preview")
    dialog.close("Export")
    assert path.read_bytes() == twin.read_bytes()
    press_in_gimp("ctrl+o")
    choose_path("Open Image", path, "gimp")
    dialog = Dialog("Open FIC Image")
    dialog.set_value("Scale", 1.5)
    dialog.label("960 × 720")
    dialog.screenshot("fic-load")
    dialog.close("Open")
    wait_for(lambda: any(image.get_width() == 960 for image in Gimp.get_images()), "the image")
    press_in_gimp("ctrl+w")
