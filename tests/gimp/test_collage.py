"""plug-in-selfsame-collage"""

import numpy as np
import pytest
from driver import Gimp, Refused, add_layer, collage, new_layer, read
from pictures import noisy, psnr, scene


@pytest.mark.parametrize("domain", ["spatial", "haar", "cdf97"])
@pytest.mark.parametrize("channels, precision", [(1, "U16_NON_LINEAR"), (3, "FLOAT_LINEAR")])
def test_it_returns_the_psnr_of_what_it_leaves(domain, channels, precision):
    figures = []
    for partition in ("grid", "quadtree"):
        layer = new_layer(scene(131, 90, channels), precision)
        decibels, error = collage(layer, domain=domain, partition=partition, child_size=16, tolerance=2)
        assert decibels == pytest.approx(psnr(read(layer), scene(131, 90, channels)), abs=0.1)
        assert 0.5 < error / (255 * 10 ** (-decibels / 20)) < 1.1
        figures.append(decibels)
    assert 26 < figures[0] < figures[1] - 3


def test_alpha_selection_and_tiny_layers():
    picture = noisy(scene(channels=4))
    picture[:30, :30, 3] = 0
    layer = new_layer(picture)
    before = read(layer)
    layer.get_image().select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 64, 96)
    collage(layer)
    after = read(layer)
    assert np.array_equal(after[..., 3], before[..., 3]) and np.array_equal(after[:, 64:], before[:, 64:])
    assert psnr(after[30:, :64, :3], scene(channels=4)[30:, :64, :3]) > 30
    dot = new_layer(np.full((1, 1, 3), 0.2))
    collage(dot)
    assert np.allclose(read(dot), 0.2)


def test_iterations_as_layers_from_another_layer():
    start = new_layer(noisy(scene(40, 40), 80))
    image = start.get_image()
    layer = add_layer(image, scene())
    layer.set_offsets(5, 7)
    collage(layer, start="layer", start_layer=start, iterations=4, add_layers=True)
    layers = image.get_layers()
    assert [x.get_name() for x in layers[1:4]] == ["Iteration 3", "Iteration 2", "Iteration 1"]
    figures = [psnr(read(x), scene()) for x in layers[:4]]
    assert figures == sorted(figures, reverse=True) and layers[3].get_offsets()[1:] == (5, 7)
    flat = new_layer(scene())
    collage(flat, iterations=1)
    assert psnr(read(flat), read(layers[3])) < 35


def test_mistakes_are_named_and_change_nothing():
    layer = new_layer(scene())
    before = read(layer)
    for cause, arguments in [("4, 8, 16 or 32, not 12", {"child_size": 12}),
                             ("layer to start", {"start": "layer"}),
                             ('one of "spatial"', {"domain": "ifsw"})]:
        with pytest.raises(Refused, match=cause):
            collage(layer, add_layers=True, **arguments)
    assert np.array_equal(read(layer), before) and layer.get_image().get_layers() == [layer]
