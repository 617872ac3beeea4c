import numpy as np
from desktop import Dialog, choose_path, pick_from_menu, press_in_gimp, wait_for, xdotool
from driver import Gimp, call, collage, load, new_layer, read
from pictures import noisy, scene


def photo():
    return noisy(scene(640, 480), 2, spread=2)


def test_the_collage_preview_shows_the_result_and_a_child_s_parents(opened):
    twin, layer = new_layer(photo()), opened(new_layer(photo()))
    before, (decibels, _) = read(layer), collage(twin, partition="quadtree", child_size=32, tolerance=3)
    dialog = Dialog("Fractal Collage", "Fractal Collage")
    dialog.choose("Adaptive quadtree")
    dialog.choose("32")
    dialog.set_value("Tolerance", 3)
    dialog.choose("After")
    dialog.label(f"PSNR {decibels:.2f} dB")
    wait_for(lambda: dialog.shows(read(twin)), "the preview")
    dialog.click("check box", "Show the partition")
    left, top, right, bottom = dialog.box(dialog.find("drawing area", "Preview"))
    xdotool("mousemove", (left + right) // 2, (top + bottom) // 2, "click", 1)
    wait_for(lambda: "Child at 320, 2" in dialog.label("PSNR"), "the child")
    dialog.screenshot("collage")
    dialog.click("check box", "Add each iteration")
    dialog.close("OK")
    assert np.array_equal(read(layer), read(twin)) and len(layer.get_image().get_layers()) == 16
    press_in_gimp("ctrl+z")
    wait_for(lambda: len(layer.get_image().get_layers()) == 1, "undo")
    assert np.array_equal(read(layer), before)


def test_a_long_preview_says_that_it_is_working(opened):
    opened(new_layer(np.tile(photo(), (4, 4, 1))))
    dialog = Dialog("Fractal Collage", "Fractal Collage")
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
