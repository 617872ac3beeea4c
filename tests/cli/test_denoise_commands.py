"""The commands and examples that the manual gives, run as it gives them."""

import os
import re

import numpy as np
from pictures import as_bytes, noisy, psnr, scene
from PIL import Image


def shoot(path):
    path.parent.mkdir(exist_ok=True)
    Image.fromarray(as_bytes(noisy(scene()))).save(path, quality=100, subsampling=0)


def quality(path):
    return psnr(np.asarray(Image.open(path).convert("RGB")) / 255, scene())


def test_the_readme_s_script(shell, example, tmp_path):
    shoot(tmp_path / "noisy.jpg")
    shell("scripts/gimp-batch", example("README.md", "(plug-in-selfsame-denoise"))
    assert quality(tmp_path / "clean.png") > 36


def test_a_mistyped_choice_fails_the_script(shell, example, tmp_path):
    shoot(tmp_path / "noisy.jpg")
    script = example("README.md", "(plug-in-selfsame-denoise").replace('"best"', '"bets"')
    assert 'not "bets"' in shell("scripts/gimp-batch", script, succeeds=False)
    assert not (tmp_path / "clean.png").exists()


def test_run_denoises_a_file_with_any_name(shell, tmp_path):
    name = 'é") (gimp-quit 1) \\ $HOME.png'
    shoot(tmp_path / name)
    assert shell("scripts/run", name, f"-{name}") == f"Wrote -{name}\n"
    assert quality(tmp_path / f"-{name}") > 36
    assert "no file or folder 'gone.png'" in shell("scripts/run", "gone.png", "x", succeeds=False)


def test_run_without_a_display_denoises_a_sample(shell):
    paths = re.findall("Wrote (.*)", shell("scripts/run"))
    before, after = (np.asarray(Image.open(path))[:50, :, 0] for path in paths)
    assert np.std(before) > 10 > 5 * np.std(after)


def test_a_broken_photo_ends_the_run_non_zero(shell, tmp_path):
    shoot(tmp_path / "in" / "good.png")
    (tmp_path / "in" / "bad.png").write_text("no picture")
    assert "bad.png" in shell("scripts/run", "in", "out", succeeds=False)
    assert os.listdir(tmp_path / "out") == ["good.png"]


def test_gnu_parallel_shares_a_folder(shell, example, tmp_path):
    names = [f"photo {i}.png" for i in range(6)]
    for name in names:
        shoot(tmp_path / "photos" / name)
    log = shell("bash", "-c", example("docs/batch.md", "parallel"))
    assert [log.count(name) for name in names] == [1] * 6
    assert all(quality(tmp_path / "clean" / name) > 36 for name in names)


def test_the_gegl_command(shell, example, tmp_path):
    shoot(tmp_path / "noisy.png")
    shell("bash", "-c", example("docs/denoise.md", "gegl "))
    assert quality(tmp_path / "clean.png") > 36
    shell("gegl", "noisy.png", "-o", "given.png", "--", "selfsame:denoise", "sigma=3")
    assert quality(tmp_path / "given.png") < 27
