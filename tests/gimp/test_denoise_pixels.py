"""Denoise on every kind of pixel."""

import numpy as np
import pytest
from driver import Gimp, denoise, new_layer, read, stored_bytes
from pictures import noisy, psnr, scene
from PIL import Image, ImageDraw

TYPES = ["U8", "U16", "U32", "HALF", "FLOAT", "DOUBLE"]
PRECISIONS = [f"{kind}_{curve}" for kind in TYPES for curve in ("LINEAR", "NON_LINEAR")]


def with_alpha(picture, alpha):
    return np.dstack([picture, np.broadcast_to(alpha, picture.shape[:2])])


@pytest.mark.parametrize("channels", [1, 3])
@pytest.mark.parametrize("precision", [*PRECISIONS, "U8_PERCEPTUAL", "FLOAT_PERCEPTUAL"])
def test_every_precision_with_and_without_alpha(precision, channels):
    clean = scene(channels=channels)
    alpha = np.random.default_rng(1).uniform(0.1, 1, clean.shape[:2])
    opaque = new_layer(noisy(clean), precision)
    denoise(opaque, sigma=15)
    assert psnr(read(opaque), clean) > 37
    layer = new_layer(with_alpha(noisy(clean), alpha), precision)
    before = stored_bytes(layer)
    denoise(layer, sigma=15)
    size = before.shape[2] // (channels + 1)
    assert np.array_equal(stored_bytes(layer)[..., -size:], before[..., -size:])
    assert psnr(read(layer)[..., :-1], read(opaque)) > 50
    assert layer.get_image().get_precision() == getattr(Gimp.Precision, precision)


def test_16_bits_keep_their_fine_steps():
    clean = 0.5 + (scene() - 0.5) / 100
    layer = new_layer(noisy(clean, 0.1), "U16_NON_LINEAR")
    denoise(layer)
    assert psnr(read(layer), clean) > 78


@pytest.mark.parametrize("precision", ["U16_NON_LINEAR", "U16_LINEAR", "FLOAT_NON_LINEAR"])
@pytest.mark.parametrize("profile", ["new_rgb_adobe", "new_rgb_srgb_linear"])
def test_colour_profiles(profile, precision):
    clean = scene()
    layer = new_layer(noisy(clean), precision)
    image, profile = layer.get_image(), getattr(Gimp.ColorProfile, profile)()
    image.convert_color_profile(profile, Gimp.ColorRenderingIntent.RELATIVE_COLORIMETRIC, False)
    assert denoise(layer) == pytest.approx(15, rel=0.15)
    assert psnr(read(layer), clean) > 37
    assert image.get_effective_color_profile().is_equal(profile)


@pytest.mark.parametrize("sigma", [0, 15])
def test_hidden_colour_never_shows(sigma):
    clean = scene()
    alpha = np.ones(clean.shape[:2])
    alpha[20:70, 30:80] = alpha[5, 5] = alpha[:, 100] = 0
    results = []
    for hidden in ([1, 0, 0], [0, 1, 1]):
        picture = noisy(clean)
        picture[alpha == 0] = hidden
        layer = new_layer(with_alpha(picture, alpha))
        denoise(layer, sigma=sigma)
        results.append(read(layer)[..., :3][alpha > 0])
        assert np.allclose(read(layer)[alpha == 0], [*hidden, 0])
    assert np.array_equal(*results)
    assert psnr(results[0], clean[alpha > 0]) > 37


@pytest.mark.parametrize("precision", ["FLOAT_LINEAR", "FLOAT_NON_LINEAR"])
def test_values_beyond_black_and_white_survive(precision):
    clean = scene()
    clean[:30], clean[-30:] = 2.5, -0.4
    layer = new_layer(noisy(clean), precision)
    denoise(layer, sigma=15)
    assert psnr(read(layer), clean) > 37


@pytest.mark.parametrize("precision", ["FLOAT_LINEAR", "FLOAT_NON_LINEAR", "HALF_LINEAR"])
def test_nan_and_infinity_stay_where_they_are(precision):
    clean = scene()
    picture = noisy(clean)
    picture[10, 10, 1], picture[50, 60], picture[70, 20, 0] = np.nan, np.inf, -np.inf
    encoding = "R'G'B'" if "NON" in precision else "RGB"
    layer = new_layer(picture, precision, encoding)
    denoise(layer)
    result, broken = read(layer, encoding), ~np.isfinite(picture).all(2)
    assert np.array_equal(~np.isfinite(result).all(2), broken)
    assert psnr(result[~broken], clean[~broken]) > 36


@pytest.mark.parametrize("size", [(1, 1), (1, 40), (40, 1), (5, 3), (130, 33)])
@pytest.mark.parametrize("precision", ["U8_NON_LINEAR", "U16_LINEAR", "DOUBLE_LINEAR"])
def test_flat_stays_flat_at_any_size(size, precision):
    layer = new_layer(np.full((*size, 3), [0.03, 0.4, 1]), precision, "RGB")
    before = stored_bytes(layer)
    denoise(layer, sigma=30)
    denoise(layer)
    assert np.array_equal(stored_bytes(layer), before)


def test_a_dark_linear_frame():
    sky = np.full((160, 160, 3), 4e-4)
    sky[40:120, 40:120] += 2e-4
    sky[20:22, 130:132] = 0.02
    layer = new_layer(noisy(sky, 255e-4, spread=2), "FLOAT_LINEAR", "RGB")
    denoise(layer)
    result = read(layer, "RGB")
    assert np.std(result - sky) < 0.3e-4
    assert result[20:22, 130:132] == pytest.approx(0.02, rel=0.02)


def test_an_image_of_several_blocks_has_no_seams():
    clean = scene(2300, 64, 1)
    whole, part = new_layer(noisy(clean)), new_layer(noisy(clean))
    part.get_image().select_rectangle(Gimp.ChannelOps.REPLACE, 700, 0, 900, 64)
    denoise(whole, sigma=15, quality="fast")
    denoise(part, sigma=15, quality="fast")
    assert np.array_equal(stored_bytes(whole)[:, 700:1600], stored_bytes(part)[:, 700:1600])


@pytest.mark.parametrize("smooth", [True, False])
@pytest.mark.parametrize("as_jpeg", [False, True])
def test_a_screenshot_comes_through_unchanged(smooth, as_jpeg, tmp_path):
    page = Image.new("RGB", (320, 240), (240, 240, 235))
    pen = ImageDraw.Draw(page)
    pen.fontmode = "L" if smooth else "1"
    for line in range(0, 240, 13):
        pen.text((2, line), "The quick brown fox, 0123456789. " * 2, (20, 20, 90))
    if as_jpeg:
        page.save(tmp_path / "page.jpg", quality=92)
        page = Image.open(tmp_path / "page.jpg")
    layer = new_layer(np.asarray(page) / 255)
    denoise(layer)
    assert psnr(read(layer), np.asarray(page) / 255) > (50 if as_jpeg else 60)
