"""plug-in-selfsame-render"""

from pathlib import Path

import numpy as np
import pytest
from attractors import SIERPINSKI, maps_of, overlap, shape_of
from driver import Gegl, Gimp, Refused, call, load, new_layer, read, render, save, stored_bytes, visible

DATA = Path(__file__).parents[1] / "data"
FILES = DATA / "code-file"


def blank(precision="U8_NON_LINEAR", channels=3, size=(256, 256)):
    return new_layer(np.ones((*size, channels)), precision)


def in_empty_image(width, height, kind=Gimp.ImageBaseType.RGB):
    return call("plug-in-selfsame-render", image=Gimp.Image.new(width, height, kind), drawables=[])[0]


def touched(layer):
    return read(layer)[..., -1] > 0


def test_the_default_is_a_fern_in_a_new_transparent_layer():
    below = blank()
    below.get_image().select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 9, 9)
    layer, dimension, text = render(below)
    assert below.get_image().get_layers() == [layer, below] and layer.get_name() == "Fern"
    assert overlap(touched(layer), shape_of(maps_of(text), margin=4)) > 0.98
    assert dimension == -1 and np.all(read(below) == 1)


def test_an_image_with_no_layers():
    layer = in_empty_image(40, 30)
    assert touched(layer).any() and touched(layer).shape == (30, 40)


@pytest.mark.parametrize("method", ["auto", "subdivision", "chaos", "iteration", "fixed-points"])
def test_every_source_and_method(method, tmp_path):
    (tmp_path / "täble 1.txt").write_bytes(SIERPINSKI.replace(".", "0,").encode("utf-16"))
    expected = shape_of(maps_of(SIERPINSKI))
    for source in ({"preset": "Sierpinski"}, {"code": SIERPINSKI}, {"file": tmp_path / "täble 1.txt"},
                   {"file": FILES / "entries.ifs", "entry": "gasket"}):
        layer, dimension, _ = render(blank(), method=method, shading="solid", margin=0, steps=9, **source)
        assert overlap(touched(layer), expected) > 0.99
        assert dimension == pytest.approx(np.log2(3))


def test_a_3d_entry_is_projected():
    arguments = dict(file=FILES / "entries.ifs", entry="tetra", shading="solid", margin=0)
    front, dimension, _ = render(blank(), turn=0, tilt=0, **arguments)
    flat = [[.5, 0, 0, .5, x, y] for x, y in ((0, 0), (.87, 0), (-.87, 0), (0, 1.4))]
    assert overlap(touched(front), shape_of(flat)) > 0.99 and dimension == pytest.approx(2)
    assert overlap(touched(render(blank(), **arguments)[0]), shape_of(flat)) < 0.95


def test_transforms_and_windows():
    layer, _, text = render(blank(), preset="castle", shading="solid", scale_x=-1, shear_x=0.5, rotation=90)
    change = np.array([[0, -1], [1, 0]]) @ [[1, 0.5], [0, 1]] @ [[-1, 0], [0, 1]]
    assert overlap(touched(layer), shape_of(maps_of(text), 4, change=change)) > 0.99
    layer = render(blank(size=(100, 200)), preset="snowflake", shading="solid", move_x=1, move_y=-1,
                   span=8, zoom=2, centre_x=1)[0]
    rows, columns = np.nonzero(touched(layer))
    assert np.allclose([columns.min(), columns.max(), rows.min(), rows.max()], [100, 124, 50, 74], atol=1)


@pytest.mark.parametrize("precision", ["U8_NON_LINEAR", "U16_LINEAR", "FLOAT_LINEAR"])
@pytest.mark.parametrize("adobe", [False, True])
def test_the_image_s_own_precision_and_colour_space(precision, adobe):
    below = blank(precision)
    if adobe:
        below.get_image().set_color_profile(Gimp.ColorProfile.new_rgb_adobe())
    Gimp.context_set_foreground(Gegl.Color.new("#c86432"))
    pixels = read(render(below, palette="foreground")[0])
    assert np.allclose(pixels[pixels[..., 3] > 0][:, :3], np.divide([200, 100, 50], 255), atol=0.006)
    assert (len(np.unique(pixels[..., 3])) > 256) == (precision != "U8_NON_LINEAR")
    assert np.allclose(read(render(below)[0]), read(render(blank())[0]), atol=0.02)


def test_grey_images_gradients_and_backgrounds():
    Gimp.context_set_default_colors()
    arguments = dict(preset="square", colouring="map", gradient="FG to BG (RGB)", shading="solid")
    pixels = read(render(blank(channels=1), background="black", reverse=True, **arguments)[0])
    assert np.all(pixels[..., 1] == 1)
    assert pixels[[0, 200, 50], [0, 50, 200], 0] == pytest.approx([0, 1, 0], abs=0.01)
    hard = read(render(blank(), shading="solid", antialias=False, gradient="Incandescent")[0])
    assert set(np.unique(hard[..., 3])) == {0, 1} and hard[..., 0].max() > 0.9


@pytest.mark.parametrize("colour", ["black", "white"])
def test_a_background_looks_like_a_layer_below(colour):
    below = new_layer(np.full((256, 256, 3), float(colour == "white")))
    render(below, palette="autumn")
    opaque = read(render(blank(), palette="autumn", background=colour)[0])[..., :3]
    assert 255 * np.abs(visible(below.get_image()) - opaque).max() < 7


def test_a_preset_s_own_look_holds_at_print_size_and_a_plain_call_stays_thin():
    def opacity(side, **arguments):
        return read(render(blank(size=(side, side)), preset="koch", **arguments)[0])[..., 3].mean()

    assert opacity(2500, stored_look=True) > 0.5 * opacity(250, stored_look=True)
    assert opacity(2500) < 0.5 * opacity(2500, thickness=0.25)


def test_gimp_s_own_fractal_brings_its_colours():
    text = "".join(f"element {{\nx {x}\ny 0.5\nscale 0.4\ntarget_color {{ {colour} }}\n}}\n"
                   for x, colour in ((0.2, "1,0,0"), (0.8, "0,0,1")))
    pixels = read(render(blank(), code=text, shading="solid")[0])
    for half, strongest in ((pixels[:, :128], 0), (pixels[:, 128:], 2)):
        assert half[half[..., 3] > 0].mean(axis=0)[:3].argmax() == strongest


def test_the_hull_becomes_a_path_or_the_selection():
    image = blank().get_image()
    render(image.get_layers()[0], preset="sierpinski", margin=0, hull="path")
    (path,) = image.get_paths()
    _, numbers, closed = path.stroke_get_points(path.get_strokes()[0])
    corners = np.reshape(numbers, (-1, 6))[:, :2]
    assert closed and np.allclose(sorted(corners.tolist()), [[0, 192], [128, 64], [256, 192]], atol=1)
    layer = render(image.get_layers()[0], preset="fern", rotation=40, shading="solid", hull="selection")[0]
    selected = stored_bytes(image.get_selection())[..., 0] > 0
    ways = np.array([np.cos(np.arange(40)), np.sin(np.arange(40))])
    reaches = [(np.argwhere(pixels) @ ways).max(axis=0) for pixels in (selected, touched(layer))]
    assert np.abs(np.subtract(*reaches)).max() < 3 and selected.sum() > 1.3 * touched(layer).sum()
    with pytest.raises(Refused, match="flame has no hull"):
        render(layer, preset="silk", hull="path")


def test_iterating_the_active_layer():
    below = new_layer(np.full((64, 64, 3), [0.2, 0.4, 0.8]))
    pixels = read(render(below, preset="carpet", method="iteration", start="layer", steps=1, margin=0)[0])
    assert pixels[5, 5] == pytest.approx([0.2, 0.4, 0.8, 1], abs=0.005) and pixels[32, 32, 3] == 0


def test_the_layer_keeps_its_fractal_and_can_be_repainted(tmp_path):
    look = dict(palette="spectrum", rotation=33.3, gamma=2, colouring="hits")
    first = render(blank(), preset="leafy-tree", save=tmp_path / "tree.fractal", **look)[0]
    save(first.get_image(), tmp_path / "art.xcf")
    layer, _ = load(tmp_path / "art.xcf").get_layers()
    assert np.array_equal(read(render(layer, stored_look=True)[0]), read(first))
    from_file = render(blank(), file=tmp_path / "tree.fractal", stored_look=True)[0]
    assert np.array_equal(read(from_file), read(first))
    layer.get_image().select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 9, 9)
    assert render(layer, preset="koch", replace=True)[0] == layer
    koch = read(render(blank(), preset="koch")[0])
    assert np.array_equal(read(layer)[..., 3], koch[..., 3])
    assert np.array_equal(read(layer)[koch[..., 3] > 0], koch[koch[..., 3] > 0])


def test_fractint_files_get_the_transformed_code(tmp_path):
    layer = render(blank(), preset="castle", rotation=90, save=tmp_path / "castle.IFS")[0]
    assert overlap(touched(layer), shape_of(maps_of((tmp_path / "castle.IFS").read_text()), 4)) > 0.99


def test_the_first_release_s_layer_still_opens():
    layer, _ = load(DATA / "fractal-layer-1.xcf").get_layers()
    again, _, text = render(layer, stored_look=True)
    assert text == (FILES / "version-1.fractal").read_text()
    assert overlap(read(again)[..., 2] < 0.9, read(layer)[..., 2] < 0.9) > 0.99


def test_mistakes_are_named_and_change_nothing(tmp_path):
    below = blank()
    for cause, arguments in [
        ("no preset “fren”.*fern, maple", {"preset": "fren"}),
        ("no entry “x”.*Gasket, Tetra", {"file": FILES / "entries.ifs", "entry": "x"}),
        ("gone.ifs.*No such file", {"file": tmp_path / "gone.ifs"}),
        ("not text", {"file": DATA / "denoise-filter-1.xcf"}),
        ("Line 2: “%s<b>” is not a number", {"code": ".5 0 0 .5 0 0\n.5 0 %s<b> .5 1 0"}),
        ("diverges", {"code": "2 0 0 2 0 0\n.9 0 0 .9 1 1"}),
        ("no gradient “Nope”", {"gradient": "Nope"}),
        ('one of "density", "solid"', {"shading": "dense"}),
        ("scale of 0", {"scale_y": 0}),
        ("several parts", {"preset": "garden", "save": tmp_path / "garden.ifs"}),
    ]:
        with pytest.raises(Refused, match=cause):
            render(below, **arguments)
    assert below.get_image().get_layers() == [below] and not list(tmp_path.iterdir())
    with pytest.raises(Refused, match="at most 268 megapixels"):
        in_empty_image(20000, 20000)
    with pytest.raises(Refused, match="indexed"):
        in_empty_image(9, 9, Gimp.ImageBaseType.INDEXED)
    locked = render(below)[0]
    locked.set_lock_content(True)
    with pytest.raises(Refused, match="locked"):
        render(locked, replace=True)
