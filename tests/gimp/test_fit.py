"""plug-in-selfsame-fit"""

import numpy as np
import pytest
from driver import Gimp, Refused, add_layer, new_layer, on_layer, read, render


def dragon():
    return read(render(new_layer(np.ones((200, 300, 3))), preset="dragon", shading="solid")[0])[..., 3:]


def overlap(a, b):
    return ((a > 0.5) & (b > 0.5)).sum() / ((a > 0.5) | (b > 0.5)).sum()


@pytest.mark.parametrize("kind", ["ink", "chalk", "alpha", "selection", "cropped"])
def test_the_fractal_lies_over_the_shape_and_stays_editable(kind):
    shape, grain = dragon(), np.random.default_rng(1).normal(0, 0.02, (200, 300, 3))
    picture = {"chalk": shape * (0.8, 0.8, 0.2) + 0.1, "alpha": np.dstack([grain, shape])}.get(
        kind, 0.9 - 0.8 * shape + grain)
    image = new_layer(np.ones((260, 400, 3))).get_image()
    layer = add_layer(image, picture)
    layer.set_offsets(40, 30)
    if kind == "selection":
        image.select_item(Gimp.ChannelOps.REPLACE, on_layer("fit", layer, maps=2)[0])
        layer.fill(Gimp.FillType.WHITE)
    if kind == "cropped":
        Gimp.pencil(layer, [1, 1])
        image.select_rectangle(Gimp.ChannelOps.REPLACE, 45, 30, 290, 200)
    made, text, score, reported = on_layer("fit", layer, maps=2)
    assert score > 0.99 and overlap(read(made)[..., 3:], shape) > 0.8 and made.get_offsets()[1:] == (40, 30)
    assert reported > 0.8
    before = read(made)
    assert render(made, stored_look=True, replace=True)[2] == text and np.array_equal(read(made), before)


def test_the_fractal_takes_the_shape_s_colours():
    colours = np.where(np.arange(300)[:, None] < 150, (0.1, 0.6, 0.1), (0.1, 0.2, 0.7))
    shape = dragon()
    made = read(on_layer("fit", new_layer(1 + (shape > 0.5) * (colours - 1)), maps=2)[0])
    assert np.median(np.abs(made[..., :3] - colours)[made[..., 3] > 0.9]) < 0.03


def test_the_file_is_in_pixels_from_the_bottom_left(tmp_path):
    picture = np.ones((100, 120, 1))
    picture[20:60, 10:90] = 0
    on_layer("fit", new_layer(picture), file=tmp_path / "box")
    maps = np.array((tmp_path / "box").read_text().split("{")[1].split("}")[0].split(), float).reshape(-1, 7)
    assert sorted(map(tuple, 2 * maps[:, 4:6])) == [(10.5, 40.5), (10.5, 79.5), (89.5, 40.5), (89.5, 79.5)]


def test_mistakes_are_named_and_change_nothing(tmp_path):
    dot = np.ones((50, 50, 3))
    dot[20, 20] = 0
    for cause, picture, arguments in [
        ("no shape", np.ones((50, 50, 3)), {}), ("no shape", np.zeros((50, 50, 4)), {}),
        ("only 1 × 1", dot, {}), ("two or more", dragon(), {"maps": 1}),
        ("No such file", dragon(), {"maps": 2, "file": tmp_path / "no" / "a.ifs"}),
    ]:
        layer = new_layer(picture)
        with pytest.raises(Refused, match=cause):
            on_layer("fit", layer, **arguments)
        assert layer.get_image().get_layers() == [layer]
