"""TIFFs come back with the same layout, pages and channels. libtiff makes them and reads them back."""

import numpy as np
import pytest
import tifffile
from driver import Refused, call
from photo_files import run, shot, shown
from pictures import noisy, psnr, scene
from PIL import Image

PLACES = {"StripOffsets", "StripByteCounts", "TileOffsets", "TileByteCounts", "SubIFDs"}


def denoise(path, suffix=".tif", **arguments):
    result = path.with_name("result" + suffix)
    call("plug-in-selfsame-denoise-file", input=path, output=result, overwrite=True, **arguments)
    return result


def tags(path):
    with tifffile.TiffFile(path) as tiff:
        return tiff.byteorder, tiff.is_bigtiff, [
            [(tag.name, tag.value) for tag in page.tags if tag.name not in PLACES] for page in tiff.pages]


def samples(path):
    run("tiffcp", "-c", "none", path, path.with_name("plain.tif"))
    with tifffile.TiffFile(path.with_name("plain.tif")) as tiff:
        page = tiff.pages[0]
        return np.moveaxis(page.asarray(), 0, -1) if page.planarconfig == 2 else page.asarray()


def stored(picture, kind):
    scaled = picture if "float" in kind else np.rint(picture.clip(0, 1) * np.iinfo(kind).max)
    return scaled.astype(kind)


@pytest.mark.parametrize("kind, options", [
    ("uint8", "-c lzw"), ("uint8", "-c lzw:2 -p separate -r 7"), ("uint8", "-c packbits -B"),
    ("uint8", "-c zip -t -w 48 -l 32"), ("uint16", "-c none -B"), ("uint16", "-c lzw:2 -B -r 999"),
    ("uint16", "-c zip:2 -8 -t -w 80 -l 80"), ("uint32", "-c zip:2"), ("float16", "-c zip:3"),
    ("float32", "-c lzw:3"), ("float32", "-c none -B -8"), ("float64", "-c zip")])
def test_every_layout_is_kept_to_the_bit(tmp_path, kind, options):
    pixels, original = stored(noisy(scene()), kind), tmp_path / "a.tif"
    pixels[:9] = pixels[0, 0]
    tifffile.imwrite(tmp_path / "source.tif", pixels, photometric="rgb")
    run("tiffcp", *options.split(), tmp_path / "source.tif", original)
    assert np.array_equal(samples(denoise(original, strength=0.0)), pixels)
    result = denoise(original)
    assert tags(result) == tags(original)
    assert psnr(samples(result)[9:] / stored(np.ones(1), kind), scene()[9:]) > 33


def test_white_is_zero(tmp_path):
    negative = ~stored(noisy(scene(channels=1))[..., 0], "uint16")
    tifffile.imwrite(tmp_path / "a.tif", negative, photometric="miniswhite")
    result = denoise(tmp_path / "a.tif")
    assert tags(result) == tags(tmp_path / "a.tif")
    assert psnr(1 - samples(result) / 65535, scene(channels=1)[..., 0]) > 35
    assert psnr(shown(denoise(tmp_path / "a.tif", ".jpg"))[..., 0], scene(channels=1)[..., 0]) > 35


@pytest.mark.parametrize("extras", [
    ["unspecified"], ["unassalpha", "unspecified", "unspecified"], ["assocalpha"]])
def test_infrared_and_other_channels_stay_as_they_are(tmp_path, extras):
    more = np.random.default_rng(1).integers(65000, 65536, (96, 128, len(extras)), np.uint16)
    more[:20, :, 0] *= extras != ["unspecified"]
    pixels = np.dstack([stored(0.99 * noisy(scene()).clip(0, 1), "uint16"), more])
    tifffile.imwrite(tmp_path / "a.tif", pixels, photometric="rgb", extrasamples=extras)
    result = denoise(tmp_path / "a.tif")
    assert tags(result) == tags(tmp_path / "a.tif") and np.array_equal(samples(result)[..., 3:], more)
    assert psnr(samples(result)[..., :3] / 65535, 0.99 * scene()) > 35


def test_pages_are_denoised_and_thumbnails_kept(tmp_path):
    with tifffile.TiffWriter(tmp_path / "a.tif") as tiff:
        tiff.write(shot(), photometric="rgb", subifds=1, description="First, of two")
        tiff.write(shot()[::2, ::2], photometric="rgb", subfiletype=1)
        tiff.write(shot()[::4, ::4], photometric="rgb", subfiletype=1)
        tiff.write(shot(1), compression="zlib")
    result = denoise(tmp_path / "a.tif")
    assert tags(result) == tags(tmp_path / "a.tif")
    with tifffile.TiffFile(result) as tiff:
        first, thumbnail, second = tiff.pages
        assert np.array_equal(thumbnail.asarray(), shot()[::4, ::4])
        assert np.array_equal(first.pages[0].asarray(), shot()[::2, ::2])
        assert psnr(first.asarray() / 255, scene()) > 35
        assert psnr(second.asarray() / 255, scene(channels=1)[..., 0]) > 35
    with pytest.raises(Refused, match="It has 2 pages"):
        denoise(tmp_path / "a.tif", ".png")


@pytest.mark.parametrize("packing", ["jpeg:98", "zstd"])
def test_other_compressions_become_deflate(tmp_path, packing):
    Image.fromarray(shot()).save(tmp_path / "source.tif", description="Scan, 1 of 2")
    run("tiffcp", "-c", packing, "-r", 16, tmp_path / "source.tif", tmp_path / "a.tif")
    result = denoise(tmp_path / "a.tif")
    (page,) = map(dict, tags(result)[2])
    assert (page["Compression"], page["ImageDescription"]) == (8, "Scan, 1 of 2")
    assert psnr(shown(result), scene()) > 32
