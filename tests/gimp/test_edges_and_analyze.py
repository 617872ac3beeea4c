"""plug-in-selfsame-edges and plug-in-selfsame-analyze"""

import csv

import numpy as np
import pytest
from driver import Gimp, Refused, add_layer, call, new_layer, on_layer, read, render
from pictures import noisy, scene


def red_and_green(channels=3):
    """Equally bright halves that meet at x = 64."""
    picture = np.ones((96, 128, channels))
    picture[:, :64, :3], picture[:, 64:, :3] = (0.7, 0.3, 0.5), (0.3, 0.7, 0.5)
    return picture


@pytest.mark.parametrize("precision", ["U8_NON_LINEAR", "FLOAT_LINEAR"])
def test_colour_threshold_and_invert(precision):
    layer, grey = new_layer(red_and_green(), precision), new_layer(red_and_green(), precision)
    on_layer("edges", layer, thin=True, threshold=0.3, invert=True)
    on_layer("edges", grey, colour=False)
    lines = 1 - read(layer)
    assert np.allclose(lines[:, 63:65].sum(1), 1, atol=1e-3) and lines.sum() == pytest.approx(3 * 96, abs=1)
    assert read(grey).max() < 0.01


@pytest.mark.parametrize("method", ["boundaries", "variance"])
def test_alpha_and_selection_are_kept_and_a_hole_is_no_edge(method):
    picture = red_and_green(4)
    picture[10:30, 5:25] = 0
    layer = new_layer(picture)
    before = read(layer)
    layer.get_image().select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 128, 48)
    on_layer("edges", layer, method=method)
    after = read(layer)
    assert np.array_equal(after[48:], before[48:]) and np.array_equal(after[..., 3], before[..., 3])
    assert after[:48, :32, :3].max() < 0.02


def test_the_three_outputs_agree():
    twin = new_layer(scene())
    on_layer("edges", twin)
    image = new_layer(scene(200, 150)).get_image()
    layer = add_layer(image, scene())
    layer.set_offsets(30, 20)
    layer.set_lock_content(True)
    image.select_ellipse(Gimp.ChannelOps.REPLACE, 0, 0, 200, 100)
    selected = read(image.get_selection(), "Y")[20:116, 30:158]
    (made,) = on_layer("edges", layer, output="new-layer")
    assert image.get_layers()[0] == made and made.get_offsets()[1:] == (30, 20)
    assert np.abs(read(made)[..., 3:] - selected).max() < 0.01
    assert np.abs((read(made)[..., :3] - read(twin)) * selected).max() < 0.01
    on_layer("edges", layer, output="selection")
    found = read(image.get_selection(), "Y")[20:116, 30:158]
    assert np.abs(found - np.minimum(selected, read(twin)[..., :1])).max() < 0.01 < found.max()
    assert not image.get_channels() and image.get_selected_layers()
    with pytest.raises(Refused, match="locked"):
        on_layer("edges", layer)


def test_several_layers_select_all_their_edges():
    upright = new_layer(red_and_green())
    level = add_layer(upright.get_image(), red_and_green().transpose(1, 0, 2))
    call("plug-in-selfsame-edges", image=level.get_image(), drawables=[upright, level], output="selection")
    found = read(level.get_image().get_selection(), "Y")
    assert found[10, 64] > 0.5 and found[64, 10] > 0.5 and found[10, 10] == 0


def test_the_figures_the_map_and_the_file(tmp_path):
    layer, path = new_layer(noisy(scene(256, 192), 12)), tmp_path / "figures, 1.csv"
    by_collage, by_denoise, _, error, made, *histograms = on_layer("analyze", layer, add_map=True, csv=path)
    assert by_collage == pytest.approx(12, rel=0.1) and by_denoise == pytest.approx(13, rel=0.1)
    assert 32 * read(made)[..., 0].mean() == pytest.approx(error, rel=0.02) and len(histograms) == 4
    rows = list(csv.DictReader(path.open(newline="")))
    assert float(rows[0]["value"]) == by_collage and len(rows) == 4 + 4 * 128
    peak = max((row for row in rows if row["figure"] == "error-histogram"),
               key=lambda row: float(row["value"]))
    assert float(peak["from"]) == pytest.approx(12 / 3 ** 0.5, abs=1)


@pytest.mark.parametrize("look", [{}, {"background": "white"}, {"background": "black", "palette": "white"}])
def test_sierpinski_s_dimension(look):
    layer = render(new_layer(np.zeros((600, 600, 3))), preset="sierpinski", shading="solid", **look)[0]
    assert on_layer("analyze", layer)[2] == pytest.approx(np.log2(3), abs=0.08)
    layer.get_image().select_ellipse(Gimp.ChannelOps.REPLACE, 20, 20, 512, 512)
    assert on_layer("analyze", layer)[2] == pytest.approx(2, abs=0.08)


def test_mistakes_are_named_and_change_nothing(tmp_path):
    layer = new_layer(scene())
    for cause, arguments in [("not 5", {"child_size": 5}), ("nothing is selected", {"shape": "selection"}),
                             ("No such file", {"csv": tmp_path / "none" / "a.csv"})]:
        with pytest.raises(Refused, match=cause):
            on_layer("analyze", layer, add_map=True, **arguments)
    assert layer.get_image().get_layers() == [layer]
    with pytest.raises(Refused, match="too little to analyze"):
        on_layer("analyze", new_layer(scene(9, 20)))
