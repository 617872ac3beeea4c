""".fic files through GIMP."""

from pathlib import Path

import numpy as np
import pytest
from driver import Gimp, Refused, add_layer, call, load, new_layer, read, save
from fic_reader import read_fic
from pictures import noisy, psnr, scene
from PIL import Image

FROZEN = Path(__file__).parents[1] / "data" / "fic" / "version-1.fic"


def pixels(image):
    (layer,) = image.get_layers()
    return read(layer)


def export(layer, path, **arguments):
    call("file-selfsame-export", image=layer.get_image(), file=path, **arguments)
    return path.read_bytes()


def test_the_first_release_s_file_opens_as_the_specification_says():
    expected, _ = read_fic(FROZEN.read_bytes())
    assert np.abs(255 * pixels(load(FROZEN)) - expected).max() < 0.501
    assert psnr(expected[..., :3] / 255, scene(75, 62)) > 38


@pytest.mark.parametrize("channels, size", [(1, (57, 66)), (2, (1, 9)), (3, (1, 1)), (4, (60, 53))])
def test_grey_colour_and_alpha(channels, size, tmp_path):
    layer = new_layer(noisy(scene(*size, channels), 3), "U16_NON_LINEAR")
    save(layer.get_image(), tmp_path / "é 1.fic")
    result = pixels(load((tmp_path / "é 1.fic").rename(tmp_path / "found by its magic")))
    assert result.shape == read(layer).shape and psnr(result, read(layer)) > 36
    assert np.abs(255 * result - read_fic((tmp_path / "found by its magic").read_bytes())[0]).max() < 0.501
    if channels % 2 == 0:
        assert np.abs(result - read(layer))[..., -1].max() < 0.54 / 255


@pytest.mark.parametrize("precision", ["U8_NON_LINEAR", "FLOAT_LINEAR"])
@pytest.mark.parametrize("kind", ["new_rgb_adobe", "new_rgb_srgb_linear"])
def test_colours_and_profiles_are_kept(kind, precision, tmp_path):
    layer, profile = new_layer(scene(), precision), getattr(Gimp.ColorProfile, kind)()
    layer.get_image().set_color_profile(profile)
    export(layer, tmp_path / "a.fic", quality=90)
    image = load(tmp_path / "a.fic")
    assert psnr(pixels(image), read(layer)) > 44
    assert profile.is_linear() or image.get_color_profile().is_equal(profile)


def test_quality_ceiling_and_equal_bytes(tmp_path):
    layer, path = new_layer(noisy(scene(200, 160), 5)), tmp_path / "a.fic"
    sizes = [len(export(layer, path, quality=quality)) for quality in (10, 75, 95)]
    assert sizes == sorted(set(sizes))
    first = export(layer, path, bits_per_pixel=0.5)
    assert 1900 < len(first) <= 2000 and export(layer, path, bits_per_pixel=0.5) == first
    with pytest.raises(Refused, match="ceiling allows 4 bytes"):
        export(layer, path, bits_per_pixel=0.001)
    assert path.read_bytes() == first and list(tmp_path.iterdir()) == [path]


def test_layers_and_indexed_colours_are_flattened_in_a_copy(tmp_path):
    image = new_layer(scene()).get_image()
    add_layer(image, np.zeros((20, 20, 3)))
    image.convert_indexed(
        Gimp.ConvertDitherType.NONE, Gimp.ConvertPaletteType.GENERATE, 255, False, False, "")
    save(image, tmp_path / "a.fic")
    result = pixels(load(tmp_path / "a.fic"))[..., :3]
    assert result[:15, :15].max() < 0.03 and psnr(result[30:], scene()[30:]) > 36
    assert len(image.get_layers()) == 2


def test_loading_at_a_scale(tmp_path):
    large = scene(400, 300, 1)
    small = large.reshape(150, 2, 200, 2, 1).mean((1, 3))
    export(new_layer(small), tmp_path / "a.fic", quality=100)
    for scale, shape in ((0.25, (38, 50)), (3, (450, 600)), (2, (300, 400))):
        result = pixels(call("file-selfsame-load", file=tmp_path / "a.fic", scale=scale)[0])
        assert result.shape[:2] == shape and result.mean() == pytest.approx(large.mean(), abs=0.004)
    cubic = np.asarray(Image.fromarray(small[..., 0].astype("f")).resize((400, 300), Image.BICUBIC))
    assert np.abs(np.diff(result, axis=1)).max() > np.abs(np.diff(cubic, axis=1)).max()
    assert psnr(result, large) > 40


def test_bad_files_are_refused(tmp_path):
    good, path = FROZEN.read_bytes(), tmp_path / "bad.fic"
    for cause, data in [("cut short", good[:-9]), ("checksum", good[:50] + b"x" + good[51:]),
                        ("newer Selfsame", good[:4] + b"\2" + good[5:]), ("not a Selfsame", b"hello")]:
        path.write_bytes(data)
        with pytest.raises(Refused, match=f"bad.fic.*{cause}"):
            call("file-selfsame-load", file=path)
    with path.open("wb") as sparse:
        sparse.truncate(3 << 30)
    with pytest.raises(Refused, match="larger than the limit"):
        call("file-selfsame-load", file=path)
    path.unlink()
    assert Gimp.get_images() == []
