"""Denoising files and folders."""

import os

import pytest
from driver import Gimp, Refused, call, load, new_layer, read, save
from pictures import as_bytes, noisy, psnr, scene
from PIL import Image


@pytest.fixture
def photos(tmp_path):
    (tmp_path / "in").mkdir()
    return tmp_path / "in"


def shoot(path, **options):
    Image.fromarray(as_bytes(noisy(scene()))).save(path, **options)


def folder(photos, **arguments):
    arguments = {"input": photos, "output": photos.parent / "out", **arguments}
    return call("plug-in-selfsame-denoise-folder", **arguments)


@pytest.mark.parametrize("name, precision, channels", [
    ("a.png", "U16_NON_LINEAR", 3), ("a.png", "U16_NON_LINEAR", 1), ("a.png", "U8_NON_LINEAR", 4),
    ("a.tiff", "U16_NON_LINEAR", 3), ("a.tiff", "FLOAT_LINEAR", 3), ("a.xcf", "HALF_LINEAR", 3)])
def test_depth_and_channels_are_kept(photos, name, precision, channels):
    save(new_layer(noisy(scene(channels=channels)), precision).get_image(), photos / name)
    folder(photos, pattern="*")
    original, result = load(photos / name), load(photos.parent / "out" / name)
    # GIMP 3.2 loads the thumbnail that it put in a TIFF as a further layer, on top.
    before, after = read(original.get_layers()[-1]), read(result.get_layers()[-1])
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
    causes = "(?s)Failed: 3. Written: 1.*empty.png: .*is empty.*fake.jpg: .*not the kind.*link.png"
    with pytest.raises(Refused, match=causes):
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


def tree(root):
    return sorted(str(path.relative_to(root)) for path in root.rglob("*") if path.is_file())


def test_subfolders_without_circles_or_earlier_results(photos):
    for name in ("a.png", "2020/b.png", "2020/May/c.jfif", ".thumbnails/d.png"):
        (photos / name).parent.mkdir(exist_ok=True)
        shoot(photos / name, format="JPEG" if "jfif" in name else None)
    (photos / "2020" / "up").symlink_to(photos)
    assert folder(photos, output=photos / "clean") == [1, 0]
    assert folder(photos, output=photos / "clean", subfolders=True) == [2, 1]
    assert tree(photos / "clean") == ["2020/May/c.jfif", "2020/b.png", "a.png"]


def test_a_result_never_lands_on_another_original(photos):
    (photos / "in").mkdir()
    shoot(photos / "a.png")
    shoot(photos / "in" / "a.png")
    original = (photos / "a.png").read_bytes()
    with pytest.raises(Refused, match="in/a.png: The result .* would replace the original"):
        folder(photos, output=photos.parent, subfolders=True, overwrite=True)
    assert (photos / "a.png").read_bytes() == original


def test_another_format_gives_every_photo_a_name_of_its_own(photos):
    for name in ("a.jpg", "A.png", "b.2.png", "c.tiff"):
        shoot(photos / name)
    assert folder(photos, format="tiff") == [4, 0]
    assert tree(photos.parent / "out") == ["A.png.tif", "a.jpg.tif", "b.2.tif", "c.tiff"]
    assert {Image.open(path).format for path in (photos.parent / "out").iterdir()} == {"TIFF"}


def test_file_quality_and_dates(photos):
    shoot(photos / "a.jpg", quality=98)
    os.utime(photos / "a.jpg", (1e9, 1e9))
    result = photos.parent / "out" / "a.jpg"
    folder(photos)
    fine = result.stat()
    folder(photos, overwrite=True, file_quality=40, keep_dates=True)
    assert result.stat().st_size < fine.st_size / 2
    assert result.stat().st_mtime == 1e9 < fine.st_mtime


def test_photos_that_overlap_in_time_come_out_as_they_do_alone(photos):
    """Each has several blocks, between which its neighbours are loaded and saved."""
    for seed, name in enumerate(["a.png", "b.jpg", "d.tif", "e.png"]):
        Image.fromarray(as_bytes(noisy(scene(1500 + seed, 90)))).save(photos / name)
    (photos / "c.png").write_bytes((photos / "a.png").read_bytes()[:999])
    before = Gimp.get_images()
    with pytest.raises(Refused, match="Failed: 1. Written: 4"):
        folder(photos, sigma=25, quality="fast")
    assert Gimp.get_images() == before
    assert sorted(os.listdir(photos.parent / "out")) == ["a.png", "b.jpg", "d.tif", "e.png"]
    for result in (photos.parent / "out").iterdir():
        alone = photos.parent / result.name
        call("plug-in-selfsame-denoise-file", input=photos / result.name, output=alone, sigma=25,
             quality="fast")
        assert result.read_bytes() == alone.read_bytes()
