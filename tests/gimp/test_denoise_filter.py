"""Denoise as a non-destructive filter."""

from pathlib import Path

import numpy as np
import pytest
from driver import Gimp, Refused, denoise, load, new_layer, read, save, visible, write
from pictures import flawed_shot, noisy, psnr, scene

DATA = Path(__file__).parents[1] / "data"
SETTINGS = dict(quality="fast", strength=1.1, chroma=1.3, coarse=0.9, grain=0.2)


def camera_shot(width=200, height=160, channels=3):
    return noisy(scene(width, height, channels), 8, spread=2)


@pytest.mark.parametrize("channels", [1, 3])
@pytest.mark.parametrize("precision", ["U8_NON_LINEAR", "U16_NON_LINEAR", "FLOAT_LINEAR"])
def test_it_matches_the_destructive_result_also_after_reloading(precision, channels, tmp_path):
    merged, kept = (new_layer(camera_shot(channels=channels), precision) for _ in range(2))
    before = read(kept)
    denoise(merged, **SETTINGS)
    denoise(kept, keep_editable=True, **SETTINGS)
    assert np.array_equal(read(kept), before)
    assert np.allclose(visible(kept.get_image()), read(merged), atol=2e-5)
    save(kept.get_image(), tmp_path / "kept.xcf")
    reloaded = load(tmp_path / "kept.xcf")
    (found,) = reloaded.get_layers()[0].get_filters()
    assert "[spectrum]" in found.get_config().get_property("profile")
    assert np.allclose(visible(reloaded), read(merged), atol=2e-5)


@pytest.mark.parametrize("settings",
                         [{}, {"impulses": "off"}, {"banding": "off"}, {"jpeg": "off"}, {"stars": 1}])
def test_each_repair_reaches_it(settings):
    usual, merged, kept = (new_layer(flawed_shot()) for _ in range(3))
    profile = DATA / "noise-file" / "version-2.noise"
    denoise(usual, profile=profile)
    denoise(merged, profile=profile, **settings)
    denoise(kept, profile=profile, keep_editable=True, **settings)
    assert np.allclose(visible(kept.get_image()), read(merged), atol=2e-5)
    assert np.array_equal(read(merged), read(usual)) == (not settings)


def test_it_follows_the_selection():
    merged, kept = new_layer(camera_shot()), new_layer(camera_shot())
    for layer in (merged, kept):
        layer.get_image().select_rectangle(Gimp.ChannelOps.REPLACE, 30, 40, 100, 70)
        denoise(layer, sigma=12, keep_editable=layer is kept)
    # GIMP shows such a filter only the selection's bounds, so it finds other parents.
    assert psnr(visible(kept.get_image())[40:110, 30:130], read(merged)[40:110, 30:130]) > 45
    assert np.allclose(visible(kept.get_image())[:40], read(kept)[:40], atol=2e-5)


def test_painting_below_it_and_editing_it(tmp_path):
    merged, kept = (new_layer(camera_shot(1500, 100)) for _ in range(2))
    denoise(kept, keep_editable=True, save_profile=tmp_path / "shot.noise")
    first = visible(kept.get_image())
    for layer in (merged, kept):
        write(layer, noisy(np.full((30, 30, 3), 0.8)), x=740, y=30)
    denoise(merged, profile=tmp_path / "shot.noise")
    assert psnr(first, read(merged)) < 45
    # GIMP redraws only the stroke itself until something else makes it.
    kept.set_visible(False)
    kept.set_visible(True)
    assert np.allclose(visible(kept.get_image()), read(merged), atol=2e-5)
    (found,) = kept.get_filters()
    found.get_config().set_property("strength", 0)
    found.update()
    kept.update(0, 0, 1500, 100)
    assert np.allclose(visible(kept.get_image()), read(kept), atol=2e-5)


def test_a_mask_cannot_keep_it():
    layer = new_layer(camera_shot())
    layer.add_mask(layer.create_mask(Gimp.AddMaskType.COPY))
    with pytest.raises(Refused, match="layers only"):
        denoise(layer.get_mask(), keep_editable=True)


def test_the_first_release_s_xcf_still_opens():
    image = load(DATA / "denoise-filter-1.xcf")
    (found,) = image.get_layers()[0].get_filters()
    config = found.get_config()
    for name, value in SETTINGS.items():
        assert config.get_property(name) == pytest.approx(value)
    assert config.get_property("impulses") == "automatic" and config.get_property("stars") == 0
    assert psnr(visible(image), scene(64, 48)) > psnr(read(image.get_layers()[0]), scene(64, 48)) + 4
