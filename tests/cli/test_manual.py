"""The manual's examples, run as it gives them, and its links."""

import re

import numpy as np
from conftest import CHECKOUT
from pictures import as_bytes, noisy, psnr, scene
from PIL import Image

PAGES = [CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/*.md"))]


def give_photos(folder):
    photo = Image.fromarray(as_bytes(noisy(scene(), 8)))
    photo.save(folder / "photo.png")
    photo.save(folder / "noisy.jpg")
    (folder / "photos").mkdir()
    photo.save(folder / "photos/one.png")
    Image.fromarray(as_bytes(1.0 - np.pad(np.tri(60), 10))).save(folder / "shape.png")


def test_every_script_fu_example_writes_its_files(shell, tmp_path):
    give_photos(tmp_path)
    blocks = [block for page in PAGES
              for block in re.findall(r"```scheme\n(.*?)```", page.read_text(), re.DOTALL)]
    shell("scripts/gimp-batch", f"(begin {' '.join(blocks)})")
    names = set(re.findall(r'"(\w+\.\w+)"', " ".join(blocks)))
    assert len(names) > 10 and all((tmp_path / name).stat().st_size > 0 for name in names)


def test_the_python_example(shell, example, tmp_path):
    give_photos(tmp_path)
    (tmp_path / "clean.py").write_text(example("docs/scripting.md", "lookup_procedure"))
    assert re.search("noise was [89]\n", shell("bash", "-c", example("docs/scripting.md", "python-fu-eval")))
    assert psnr(np.asarray(Image.open(tmp_path / "clean.png").convert("RGB")) / 255, scene()) > 40


def test_every_link_leads_somewhere():
    for page in PAGES:
        for target, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", page.read_text()):
            path = page.parent / target if target else page
            assert path.exists(), f"{page.name}: {target}"
            headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE) if anchor else [""]
            assert anchor in [re.sub(r"[^\w-]", "", h.lower().replace(" ", "-")) for h in headings], anchor
