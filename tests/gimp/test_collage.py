"""plug-in-selfsame-collage"""

import itertools
from pathlib import Path

import numpy as np
import pytest
from driver import Gimp, Refused, add_layer, call, collage, load, new_layer, read, stored_bytes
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


PRESETS = ["low-poly", "stained-glass", "mosaic", "patchwork", "early-fractal", "half-decoded",
           "another-picture", "denoiser"]


def test_each_preset_is_plainly_its_own_and_its_code_gives_it_back(tmp_path):
    code, pictures = tmp_path / "a b.collage", []
    other = new_layer(noisy(scene(90, 120), 30, spread=3))
    for preset in PRESETS:
        layer, same = new_layer(scene(400, 300)), new_layer(np.zeros((300, 400, 3)))
        doubled = new_layer(np.zeros((600, 800, 4)))
        collage(layer, preset=preset, parent_layer=other, save=code)
        collage(same, code=code)
        collage(doubled, code=code)
        pictures.append(read(layer))
        assert np.array_equal(read(same), pictures[-1]) and np.all(read(doubled)[..., 3] == 1)
        assert np.array_equal(read(load(code).get_layers()[0]), pictures[-1])
        assert psnr(read(doubled)[..., :3].reshape(300, 2, 400, 2, 3).mean(axis=(1, 3)), pictures[-1]) > 35
    assert max(psnr(a, b) for a, b in itertools.combinations(pictures, 2)) < 42


def test_a_code_keeps_transparency_and_colours_and_decodes_from_any_start(tmp_path):
    code, picture = tmp_path / "a.collage", scene(channels=4)
    picture[:30, :30, 3] = 0
    layer = new_layer(picture)
    layer.get_image().set_color_profile(Gimp.ColorProfile.new_rgb_adobe())
    collage(layer, save=code)
    opened = load(code)
    assert opened.get_color_profile().is_equal(Gimp.ColorProfile.new_rgb_adobe())
    assert np.array_equal(stored_bytes(opened.get_layers()[0])[30:], stored_bytes(layer)[30:])
    assert np.array_equal(read(opened.get_layers()[0])[..., 3], read(layer)[..., 3])
    figures, start = [], new_layer(noisy(scene(40, 40), 80))
    for iterations in (1, 3, 40):
        target = new_layer(np.zeros((96, 128, 3)))
        collage(target, code=code, iterations=iterations, start="layer", start_layer=start)
        figures.append(psnr(read(target)[30:], read(layer)[30:, :, :3].clip(0, 1)))
    assert figures == sorted(figures) and figures[0] < 25 and figures[2] > 40
    assert call("file-selfsame-collage-load", file=code, scale=1.5)[0].get_width() == 192


def test_a_bad_code_or_path_changes_nothing(tmp_path):
    layer = new_layer(scene())
    before = read(layer)
    collage(new_layer(scene()), save=tmp_path / "a.collage")
    (tmp_path / "cut.collage").write_bytes((tmp_path / "a.collage").read_bytes()[:-9])
    for cause, arguments in [("cut.collage.*cut short", {"code": tmp_path / "cut.collage"}),
                             ("not a Selfsame collage", {"code": Path(__file__)}),
                             ("No such file", {"save": tmp_path / "no" / "a.collage"}),
                             ("another RGB or grey layer", {"preset": "another-picture"}),
                             ("Wavelets take", {"preset": "low-poly", "domain": "haar"})]:
        with pytest.raises(Refused, match=cause):
            collage(layer, **arguments)
    assert np.array_equal(read(layer), before)
