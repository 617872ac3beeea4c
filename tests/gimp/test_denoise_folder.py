"""Denoising files and folders."""

import os
import subprocess

import numpy as np
import pytest
from driver import Gimp, Refused, call, load, new_layer, read, save
from pictures import as_bytes, noisy, psnr, scene
from PIL import Image

PROFILE = bytes(Gimp.ColorProfile.new_rgb_adobe().get_icc_profile())


@pytest.fixture
def photos(tmp_path):
    (tmp_path / "in").mkdir()
    return tmp_path / "in"


def shoot(path, **options):
    Image.fromarray(as_bytes(noisy(scene()))).save(path, **options)


def folder(photos, **arguments):
    arguments = {"input": photos, "output": photos.parent / "out", **arguments}
    return call("plug-in-selfsame-denoise-folder", **arguments)


def exiftool(*arguments):
    return subprocess.run(["exiftool", *arguments], check=True, capture_output=True, text=True).stdout


@pytest.mark.parametrize("name", ["a.jpg", "a.png", "a.TIF", "a.webp"])
def test_format_profile_and_exif_are_kept(photos, name):
    shoot(photos / name, icc_profile=PROFILE, **({} if name == "a.TIF" else {"quality": 98}))
    tags = {"Model": "Box Camera", "ISO": "6400", "DateTimeOriginal": "2020:01:02 03:04:05"}
    exiftool("-overwrite_original", *(f"-EXIF:{k}={v}" for k, v in tags.items()), photos / name)
    assert folder(photos) == [1, 0]
    original, result = Image.open(photos / name), Image.open(photos.parent / "out" / name)
    assert (result.format, result.mode) == (original.format, "RGB")
    assert result.info["icc_profile"] == PROFILE
    assert psnr(np.asarray(result) / 255, scene()) > psnr(np.asarray(original) / 255, scene()) + 7
    kept = exiftool("-s3", *(f"-EXIF:{tag}" for tag in tags), result.filename)
    assert kept.splitlines() == list(tags.values())


def test_a_turned_photo_still_shows_upright(photos):
    from PIL import ImageOps

    shoot(photos / "a.jpg", quality=98)
    exiftool("-overwrite_original", "-Orientation#=6", photos / "a.jpg")
    folder(photos)
    upright = ImageOps.exif_transpose(Image.open(photos.parent / "out" / "a.jpg"))
    assert psnr(np.asarray(upright) / 255, np.rot90(scene(), -1)) > 34


@pytest.mark.parametrize("name, precision, channels", [
    ("a.png", "U16_NON_LINEAR", 3), ("a.png", "U16_NON_LINEAR", 1), ("a.png", "U8_NON_LINEAR", 4),
    ("a.tiff", "U16_NON_LINEAR", 3), ("a.tiff", "FLOAT_LINEAR", 3), ("a.xcf", "HALF_LINEAR", 3)])
def test_depth_and_channels_are_kept(photos, name, precision, channels):
    save(new_layer(noisy(scene(channels=channels)), precision).get_image(), photos / name)
    folder(photos, pattern="*")
    original, result = load(photos / name), load(photos.parent / "out" / name)
    before, after = read(original.get_layers()[0]), read(result.get_layers()[0])
    assert result.get_precision() == original.get_precision() and after.shape == before.shape
    assert psnr(after[..., :3], scene(channels=channels)[..., :3]) > 36


def test_awkward_names(photos):
    names = ["a b.png", "it's \"q\".png", "夜景.PNG", "صورة.png", "$(x) `y` 100%s\\.png", "-r.png"]
    names.append(os.fsdecode(b"caf\xe9.png"))
    for name in [*names, ".hidden.png", "other.bmp"]:
        shoot(photos / name)
    (photos / "album.png").mkdir()
    output = photos.parent / "new" / "résultats \"1\""
    assert folder(photos, output=output) == [len(names), 0]
    assert sorted(os.listdir(output)) == sorted(names)


def test_resuming_and_overwriting(photos):
    for name in ("a.png", "b.png", "c.jpg"):
        shoot(photos / name)
    earlier = photos.parent / "out" / "a.png"
    assert folder(photos, pattern="A.*") == [1, 0]
    earlier.write_text("edited since")
    assert folder(photos) == [2, 1]
    assert earlier.read_text() == "edited since"
    assert folder(photos, overwrite=True, pattern="*.png ; none") == [2, 0]
    assert Image.open(earlier).size == (128, 96)


def test_broken_files_are_reported_and_skipped(photos):
    shoot(photos / "good.png")
    (photos / "empty.png").touch()
    (photos / "fake.jpg").write_text("no picture")
    (photos / "link.png").symlink_to("nowhere")
    with pytest.raises(Refused, match="(?s)Failed: 3. Denoised: 1.*empty.png.*fake.jpg.*link.png"):
        folder(photos)
    assert os.listdir(photos.parent / "out") == ["good.png"]
    assert Gimp.get_images() == []


def test_originals_are_never_replaced(photos):
    shoot(photos / "a.png")
    original = (photos / "a.png").read_bytes()
    (photos.parent / "alias").symlink_to(photos)
    with pytest.raises(Refused, match="folder of their own"):
        folder(photos, output=photos.parent / "alias", overwrite=True)
    with pytest.raises(Refused, match="would replace the original"):
        call("plug-in-selfsame-denoise-file", input=photos / "a.png",
             output=photos.parent / "alias" / "a.png", overwrite=True)
    assert (photos / "a.png").read_bytes() == original


def test_mistakes_are_named(photos):
    shoot(photos / "a.png")
    for cause, arguments in [
        ("gone.*No such file", {"input": photos / "gone"}),
        ("No file in .* matches “\\*.cr2”", {"pattern": "*.cr2"}),
        ("Cannot make the folder", {"output": photos / "a.png" / "out"}),
        ("no part 3 of 2", {"part": 3, "parts": 2}),
        ("No “output” was given", {"output": None}),
        ("Cannot read the noise profile", {"profile": photos / "a.png"}),
    ]:
        with pytest.raises(Refused, match=cause):
            folder(photos, **arguments)
    assert os.listdir(photos.parent) == ["in"]
