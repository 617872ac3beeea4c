from desktop import Dialog, find_window, press_in_gimp, wait_for
from driver import Gimp, call, new_layer, read


def test_stop_keeps_the_sample_as_it_is(opened):
    example = call("plug-in-selfsame-texture", width=300, height=300, coarse=6, white=0.3, spotted=0)[0]
    opened(new_layer(read(example.get_layers()[0]).repeat(3, 2)))
    dialog = Dialog("Texture from Example", "Texture from Example")
    wait_for(lambda: dialog.find("button", "Try Another"), "the texture")
    dialog.label("512 × 512 pixels, energy")
    dialog.screenshot("texture")
    dialog.set_value("Effort", 100)
    dialog.set_value("Width", 600)
    dialog.label("75 × 64 pixels")
    dialog.click("button", "Stop")
    wait_for(lambda: dialog.find("button", "Try Another"), "the annealing to stop")
    dialog.close("OK")
    (made,) = [image for image in Gimp.get_images() if image.get_width() == 600]
    assert made.get_height() == 512 and 0.25 < read(made.get_layers()[0]).mean() < 0.35
    made.clean_all()
    wait_for(lambda: find_window(rf"Untitled.-{made.get_id()}\.0"), "the new image's window")
    press_in_gimp("ctrl+w")
    wait_for(lambda: not made.is_valid(), "the image to close")
