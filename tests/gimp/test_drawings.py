"""plug-in-selfsame-chaos-game, -sequence, -curve and -animate"""

import gzip

import numpy as np
import pytest
from driver import Gimp, Refused, call, load, new_layer, on_layer, read, render, save
from PIL import Image


def paper(width=200, height=160):
    return new_layer(np.ones((height, width, 3)))


def alpha(layer):
    return read(layer)[..., 3]


def add_path(image, points):
    path = Gimp.Path.new(image, "Path")
    image.insert_path(path, None, 0)
    stroke = path.bezier_stroke_new_moveto(*points[0])
    for point in points[1:]:
        path.bezier_stroke_lineto(stroke, *point)


def animate(**arguments):
    return call("plug-in-selfsame-animate", **{"width": 64, "height": 48, "frames": 6, **arguments})[0]


@pytest.mark.parametrize("name", ["chaos-game", "sequence", "curve"])
def test_every_preset_draws_another_picture(name):
    layer = paper(64, 64)
    with pytest.raises(Refused, match="The presets are: ") as refusal:
        on_layer(name, layer, preset="none")
    presets = str(refusal.value).split("are: ")[1].rstrip(".").split(", ")
    pictures = [read(on_layer(name, layer, preset=preset, detail=0.5)[0]) for preset in presets]
    assert len({picture.tobytes() for picture in pictures}) == len(presets) > 3
    assert all(picture[..., 3].mean() > 0.04 for picture in pictures)


def test_arguments_override_a_preset_and_the_seed_repeats():
    layer = paper(64, 64)
    pictures = [alpha(on_layer("chaos-game", layer, **arguments)[0]) for arguments in (
        {"preset": "square-circle", "sides": 5}, {"sides": 5, "forbidden": "circle", "area_size": 0.25},
        {"preset": "square-circle", "sides": 5, "seed": 1})]
    assert np.array_equal(pictures[0], pictures[1]) and 0 < np.abs(pictures[0] - pictures[2]).mean() < 0.02


def test_a_game_on_a_path_lies_there_and_goes_on_as_a_fractal():
    layer = paper()
    add_path(layer.get_image(), [(20, 30), (120, 30), (20, 150)])
    (game,) = on_layer("chaos-game", layer, vertices="path", shading="solid", weights="1 2")
    rows, columns = np.nonzero(alpha(game))
    assert np.allclose([columns.min(), columns.max(), rows.min(), rows.max()], [20, 119, 30, 149], atol=1)
    assert np.array_equal(read(render(game, stored_look=True)[0]), read(game))


def test_the_selection_is_forbidden():
    layer = paper()
    layer.get_image().select_rectangle(Gimp.ChannelOps.REPLACE, 90, 50, 30, 20)
    (game,) = on_layer("chaos-game", layer, sides=4, forbidden="selection", antialias=False)
    assert alpha(game)[50:70, 90:120].max() == 0 and alpha(game)[72:90, 90:120].mean() > 0.3
    assert not game.get_parasite_list()


def test_a_curve_follows_the_path():
    layer, points = paper(), [(20, 140), (60, 20), (110, 100), (180, 40)]
    add_path(layer.get_image(), points)
    for kind, reached in [("interpolating", [1, 1, 1, 1]), ("b-spline", [1, 0, 0, 1]),
                          ("bezier", [1, 0, 0, 1])]:
        drawn = alpha(on_layer("curve", layer, kind=kind, line_width=5)[0])
        assert [round(drawn[y, x]) for x, y in points] == reached


def test_gzipped_files_of_many_members_read_like_plain_ones(tmp_path):
    bases = np.random.default_rng(1).choice(list(b"ACGTacgt"), 300000).astype(np.uint8).tobytes()
    text = b">one\r\n" + bases + b"\r\n>two\r\n" + 200000 * b"A"
    packed = b"".join(gzip.compress(part) for part in (text[:1001], text[1001:], b""))
    results = []
    for name, content in [("a.fa", text), ("b.fa.gz", packed), ("padded", packed + bytes(70000))]:
        (tmp_path / name).write_bytes(content)
        layer, *figures = on_layer("sequence", paper(), file=tmp_path / name, word_length=5)
        assert figures == [500000 - 8, 5, "cgat"]
        results.append(read(layer).tobytes())
    assert len(set(results)) == 1
    for cause, content in [("cut short", packed[:5000]), ("damaged", packed[:500] + packed[600:]),
                           ("not text", b"\x89PNG\r\n\0\0"), ("no run of", b">empty\nNNNN")]:
        (tmp_path / "bad").write_bytes(content)
        with pytest.raises(Refused, match=f"bad”: .*{cause}"):
            on_layer("sequence", paper(), file=tmp_path / "bad")


def test_a_word_lights_its_own_cell():
    layer = on_layer("sequence", paper(64, 64), text="GAT", word_length=3, margin=0)[0]
    rows, columns = np.nonzero(alpha(layer))
    assert (columns.min(), columns.max(), rows.min(), rows.max()) == (40, 47, 48, 55)


def test_an_animation_exports_with_its_timing(tmp_path):
    image = animate(fractals="sierpinski, carpet", delay=70, background="transparent")
    assert image.get_layers()[-1].get_name() == "Frame 1 (70ms) (replace)" and image.undo_is_enabled()
    call("file-gif-export", image=image, file=tmp_path / "a.gif", as_animation=True)
    call("file-webp-export", image=image, file=tmp_path / "a.webp", animation=True)
    gif, webp = Image.open(tmp_path / "a.gif"), Image.open(tmp_path / "a.webp")
    assert gif.n_frames == webp.n_frames == 6 and gif.info["duration"] == 70 and gif.size == (64, 48)


def test_fractals_come_from_names_files_or_layers(tmp_path):
    first = render(paper(), preset="dragon")[0]
    second = render(first, preset="fern", save=tmp_path / "my fern; 2.fractal")[0]
    save(first.get_image(), tmp_path / "two.xcf")
    image = load(tmp_path / "two.xcf")
    films = [animate(fractals="dragon fern"),
             animate(fractals=f"Dragon\r\n{tmp_path}/my fern; 2.fractal\r\n"),
             animate(image=image, drawables=image.get_layers()[:2])]
    assert len({read(film.get_layers()[2]).tobytes() for film in films}) == 1
    spun = animate(image=second.get_image(), drawables=[second], frames=4, width=48).get_layers()
    assert np.abs(np.rot90(read(spun[3])) - read(spun[2])).mean() < 0.005


def test_mistakes_are_named_and_change_nothing():
    layer = paper()
    for name, cause, arguments in [
        ("chaos-game", "Every jump is refused", {"forbidden": "circle", "area_size": 5}),
        ("chaos-game", "Vertex 2 needs an attraction above 1", {"attractions": "2 1"}),
        ("chaos-game", "Select a path", {"vertices": "path"}),
        ("chaos-game", "nothing is selected", {"forbidden": "selection"}),
        ("chaos-game", "points”: “%s” is not a number", {"vertices": "points", "points": "0 0 1 %s"}),
        ("curve", "diverge", {"kind": "wavelet", "coefficients": "2 3 -1 -2"}),
        ("curve", "at least two points", {"points": "1 2"}),
        ("sequence", "at most 5 long", {"alphabet": "protein", "word_length": 9}),
        ("sequence", "each given once", {"letters": "abA"}),
        ("animate", "no preset “fren”", {"fractals": "fren"}),
        ("animate", "at most 2000 megapixels", {"width": 16000, "height": 16000}),
    ]:
        with pytest.raises(Refused, match=cause):
            on_layer(name, layer, **arguments)
    assert Gimp.get_images() == [layer.get_image()] and layer.get_image().get_layers() == [layer]


def test_a_given_argument_wins_over_the_preset_even_at_its_default():
    def frames(**arguments):
        image = on_layer("animate", paper(), width=48, height=48, frames=4, **arguments)[0]
        return [read(layer) for layer in image.get_layers()]

    looping = frames(fractals="spiral", magnify=100.0)
    assert np.array_equal(frames(preset="spiral-zoom", loop=True, given="frames, loop"), looping)
    assert not np.array_equal(frames(preset="spiral-zoom"), looping)
    with pytest.raises(Refused, match="“lop”, which is no argument"):
        frames(given="lop")


def test_a_sequence_s_counts_are_saved(tmp_path):
    on_layer("sequence", paper(), text="GATTAT", word_length=2, csv=tmp_path / "counts.csv")
    head, *rows = (tmp_path / "counts.csv").read_text().split()
    assert head == "word,count" and sorted(rows) == ['"AT",2', '"GA",1', '"TA",1', '"TT",1']


def test_a_curve_takes_a_wavelet_s_name():
    graphs = [alpha(on_layer("curve", paper(), kind="wavelet", coefficients=name)[0])
              for name in ("db2", "w4", "db3")]
    assert np.array_equal(graphs[0], graphs[1]) and not np.array_equal(graphs[0], graphs[2])
    with pytest.raises(Refused, match="no wavelet “mexh”.*haar, db1"):
        on_layer("curve", paper(), kind="wavelet", coefficients="mexh")
