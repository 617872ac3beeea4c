import numpy as np
from attractors import maps_of, overlap, shape_of
from PIL import Image


def test_the_manual_s_script_also_where_numbers_have_commas(shell, example, tmp_path):
    shell("localedef", "-i", "de_DE", "-f", "UTF-8", "./de_DE.UTF-8")
    german = ["env", f"LOCPATH={tmp_path}", "LC_ALL=de_DE.UTF-8"]
    assert shell(*german, "/usr/bin/printf", "%.1f", "1") == "1,0"
    shell(*german, "scripts/gimp-batch", example("docs/fractals.md", "(plug-in-selfsame-render"))
    text = (tmp_path / "dragon.fractal").read_text()
    assert "set gamma 1.5" in text and "," not in text
    drawn = np.asarray(Image.open(tmp_path / "dragon.png"))[..., 3] > 0
    assert overlap(drawn, shape_of(maps_of(text), 4, 512, [[0, -1], [1, 0]])) > 0.98
