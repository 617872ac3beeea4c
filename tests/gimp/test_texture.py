"""plug-in-selfsame-texture"""

import numpy as np
import pytest
from driver import Gimp, Refused, add_layer, call, new_layer, on_layer, read

QUICK = {"width": 150, "height": 100, "effort": 0.2}


def picture_of(values):
    return read(values[0].get_layers()[0])


def field(white):
    return picture_of(call("plug-in-selfsame-texture", width=160, height=160,
                           coarse=3, white=white, spotted=0))


def test_without_an_image_it_makes_the_field():
    assert set(np.unique(field(0.3))) == {0, 1} and field(0.3).mean() == pytest.approx(0.3, abs=0.01)


@pytest.mark.parametrize("precision", ["U8_NON_LINEAR", "FLOAT_LINEAR"])
def test_any_two_colours_give_the_same_texture(precision):
    example = field(0.3)
    plain = picture_of(on_layer("texture", new_layer(example), **QUICK))
    tinted = picture_of(on_layer("texture", new_layer(0.1 + example * (0.3, 0.2, 0), precision), **QUICK))
    assert np.array_equal(plain, tinted) and plain.shape == (100, 150, 1)
    assert plain.mean() == pytest.approx(0.3, abs=0.01)


def test_threshold_selection_alpha_and_several_layers_choose_the_example():
    def white(*layers, **arguments):
        image = layers[0].get_image()
        return picture_of(call("plug-in-selfsame-texture", image=image, drawables=list(layers), **QUICK,
                               **arguments)).mean()

    greys = new_layer((field(0.2) + field(0.6)) / 2)
    assert [white(greys, threshold=level) for level in (60, 200)] == pytest.approx([0.6, 0.2], abs=0.02)
    both = new_layer(np.hstack([field(0.2), field(0.6)]))
    cut_out = add_layer(both.get_image(), np.dstack([read(both), np.repeat([[0] * 160 + [1] * 160], 160, 0)]))
    assert [white(cut_out), white(both, cut_out)] == pytest.approx([0.6, (0.2 + 2 * 0.6) / 3], abs=0.03)
    both.get_image().select_ellipse(Gimp.ChannelOps.REPLACE, 0, 0, 160, 160)
    assert white(both) == pytest.approx(0.2, abs=0.04)


def test_mistakes_are_named_and_leave_no_image():
    example = field(0.5)
    for cause, picture, arguments in [("all of one tone", np.full((80, 80, 3), 0.4), {}),
                                      ("too small", example[:3], {}), ("too small", example[:1, :1], {}),
                                      ("from 16 to 8192", example, {"width": 100000})]:
        layer = new_layer(picture)
        count = len(Gimp.get_images())
        with pytest.raises(Refused, match=cause):
            on_layer("texture", layer, **arguments)
        assert len(Gimp.get_images()) == count
