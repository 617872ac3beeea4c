"""Every tool on layers that have effects, and on layers that GIMP draws from a source."""

import numpy as np
import pytest
from driver import (Gegl, Gimp, add_effect, add_layer, denoise, file_of, load, new_layer, on_layer, read,
                    save, visible)
from pictures import as_bytes, noisy, psnr, scene
from PIL import Image

CLEAN = scene(256, 192)


def effects(layer):
    return [effect.get_operation_name() for effect in layer.get_filters()]


def dark_layer():
    return add_effect(new_layer(0.45 * noisy(CLEAN)), "gegl:exposure", exposure=2.0)


def select(image, *rect):
    image.select_rectangle(Gimp.ChannelOps.REPLACE, *rect)


def test_an_editable_denoise_measures_what_it_receives():
    baked, editable = dark_layer(), dark_layer()
    denoise(baked)
    denoise(editable, keep_editable=True)
    assert psnr(visible(editable.get_image()), visible(baked.get_image())) > 42
    assert effects(editable) == ["selfsame:denoise", "gegl:exposure"] and len(Gimp.get_images()) == 2


def test_denoising_again_replaces_the_editable_filter():
    layer, once = new_layer(noisy(CLEAN)), new_layer(noisy(CLEAN))
    denoise(layer, keep_editable=True, strength=0.3)
    denoise(layer, keep_editable=True, quality="Fast")
    denoise(once, quality="fast")
    assert effects(layer) == ["selfsame:denoise"]
    assert np.array_equal(visible(layer.get_image()), visible(once.get_image()))
    denoise(layer, quality="fast")
    assert effects(layer) == [] and np.array_equal(read(layer), read(once))


def test_each_selection_has_a_filter_of_its_own():
    layer = new_layer(noisy(CLEAN))
    for left, count in ((0, 1), (128, 2), (0, 2)):
        select(layer.get_image(), left, 0, 128, 192)
        denoise(layer, keep_editable=True)
        assert len(effects(layer)) == count
    Gimp.Selection.none(layer.get_image())
    assert psnr(visible(layer.get_image()), CLEAN) > 35


@pytest.mark.parametrize("below", [False, True])
def test_zoom_merges_an_editable_denoise_and_keeps_the_effects_above_it(below):
    layers = [dark_layer() if below else new_layer(noisy(CLEAN)) for _ in range(2)]
    for layer, editable in zip(layers, (True, False)):
        denoise(layer, keep_editable=editable)
        add_effect(layer, "gegl:invert-gamma")
        on_layer("zoom", layer)
    assert effects(layers[0]) == ["gegl:invert-gamma"] and len(Gimp.get_images()) == 2
    assert psnr(*(visible(layer.get_image()) for layer in layers)) > (40 if below else 60)


READERS = {
    "edges": lambda layer: read(on_layer("edges", layer, output="new-layer")[0]),
    "analyze": lambda layer: on_layer("analyze", layer)[:4],
    "texture": lambda layer: read(on_layer("texture", layer, width=64, height=64)[0].get_layers()[0]),
    "fit": lambda layer: read(on_layer("fit", layer, shape="dark", effort=0.05, maps=2)[0]),
    "render": lambda layer: read(on_layer("render", layer, method="iteration", start="layer", steps=1)[0]),
}


@pytest.mark.parametrize("tool", READERS)
def test_a_tool_that_only_reads_a_layer_sees_its_effects(tool):
    picture = as_bytes(scene()) / 255
    layer = new_layer(picture)
    select(layer.get_image(), 0, 0, 64, 96)
    add_effect(layer, "gegl:invert-gamma")
    Gimp.Selection.none(layer.get_image())
    plain = new_layer(visible(layer.get_image()))
    assert np.array_equal(READERS[tool](layer), READERS[tool](plain))
    assert effects(layer) == ["gegl:invert-gamma"] and np.allclose(read(layer), picture)


@pytest.mark.parametrize("tool", ["denoise", "collage", "edges"])
def test_a_tool_that_changes_a_layer_works_below_its_effects(tool):
    layer, plain = add_effect(new_layer(noisy(scene())), "gegl:invert-gamma"), new_layer(noisy(scene()))
    for one in (layer, plain):
        on_layer(tool, one)
    assert effects(layer) == ["gegl:invert-gamma"] and np.array_equal(read(layer), read(plain))


def test_an_effect_that_draws_outside_the_layer_does_not_move_it():
    layer = add_layer(new_layer(CLEAN).get_image(), np.dstack([scene(), np.ones((96, 128))]))
    layer.set_offsets(30, 20)
    plain = read(on_layer("edges", layer, output="new-layer")[0])
    add_effect(layer, "gegl:dropshadow")
    assert psnr(read(on_layer("edges", layer, output="new-layer")[0]), plain) > 45


def test_a_fic_file_has_the_effects(tmp_path):
    save(add_effect(new_layer(CLEAN), "gegl:invert-gamma").get_image(), tmp_path / "a.fic")
    assert psnr(read(load(tmp_path / "a.fic").get_layers()[0])[..., :3], 1 - CLEAN) > 30


def sourced_layer(kind, image, folder):
    if kind == "TextLayer":
        return Gimp.TextLayer.new(image, "Wide\nwords", Gimp.context_get_font(), 40, Gimp.Unit.pixel())
    if kind == "LinkLayer":
        Image.fromarray(as_bytes(noisy(scene()))).save(folder / "linked.png")
        return Gimp.LinkLayer.new(image, file_of(folder / "linked.png"))
    path = Gimp.Path.new(image, "Outline")
    image.insert_path(path, None, 0)
    path.bezier_stroke_new_ellipse(100, 90, 60, 40, 0)
    layer = Gimp.VectorLayer.new(image, path)
    layer.set_fill_color(Gegl.Color.new("red"))
    return layer


SOURCED = [(kind, tool) for kind in ("TextLayer", "LinkLayer", "VectorLayer") if hasattr(Gimp, kind)
           for tool in ("zoom", "denoise", "collage", "edges") if (kind, tool) != ("VectorLayer", "zoom")]


@pytest.mark.parametrize("kind, tool", SOURCED)
def test_pixels_written_to_a_layer_with_a_source_outlast_saving(tmp_path, kind, tool):
    image = new_layer(CLEAN).get_image()
    layer = sourced_layer(kind, image, tmp_path)
    image.insert_layer(layer, None, 0)
    plain = add_layer(new_layer(CLEAN).get_image(), read(layer))
    plain.set_offsets(*layer.get_offsets()[1:])
    for one in (layer, plain):
        on_layer(tool, one, **({"sigma": 40.0} if tool == "denoise" else {}))
    save(image, tmp_path / "a.xcf")
    for result in (image, load(tmp_path / "a.xcf")):
        assert np.array_equal(visible(result), visible(plain.get_image()))


@pytest.mark.skipif(not hasattr(Gimp, "VectorLayer"), reason="new in GIMP 3.2")
def test_zoom_keeps_a_vector_layer_whole_and_editable(tmp_path):
    image = new_layer(CLEAN).get_image()
    layer = sourced_layer("VectorLayer", image, tmp_path)
    image.insert_layer(layer, None, 0)
    before = visible(image)
    on_layer("zoom", layer)
    save(image, tmp_path / "a.xcf")
    for result in (image, load(tmp_path / "a.xcf")):
        assert psnr(visible(result).reshape(192, 2, 256, 2, 3).mean((1, 3)), before) > 35
        assert not result.get_layers()[0].is_rasterized()


def test_setting_the_selection_aside_selects_nothing_else():
    first = new_layer(noisy(CLEAN))
    image = first.get_image()
    second, third = add_layer(image, noisy(CLEAN)), add_layer(image, CLEAN)
    channels = [Gimp.Channel.new(image, "Saved", 256, 192, 50, Gegl.Color.new("black")) for _ in range(2)]
    for channel in channels:
        image.insert_channel(channel, None, 0)
    select(image, 0, 0, 64, 64)
    for layers, chosen in (([third, first], []), ([], channels[:1])):
        image.set_selected_layers(layers) if layers else image.set_selected_channels(chosen)
        denoise(second, measure="sample")
        on_layer("edges", second, output="selection")
        assert (set(image.get_selected_layers()), image.get_selected_channels()) == (set(layers), chosen)
        select(image, 0, 0, 64, 64)


def test_the_saved_profile_is_of_the_first_layer_that_the_selection_meets(tmp_path):
    inside = new_layer(noisy(CLEAN))
    outside = add_layer(inside.get_image(), CLEAN[:32, :32])
    select(inside.get_image(), 64, 64, 100, 100)
    assert denoise(outside, inside, save_profile=tmp_path / "a.noise") > 5
    assert "version" in (tmp_path / "a.noise").read_text()
