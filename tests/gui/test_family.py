"""What all dialogs have in common. The `abroad` stage runs this again, in German and the light theme."""

import collections
import os
import threading

import pyatspi
import pytest
from desktop import Dialog, descendants, plug_in_is_running, wait_for, xdotool
from driver import Gimp, Refused, call, new_layer, on_layer, read, render
from pictures import noisy, scene

GERMAN = os.environ.get("LANGUAGE") == "de"
NAMES = ["denoise", "denoise-folder", "zoom", "zoom-folder", "edges", "analyze", "collage", "render",
         "chaos-game", "sequence", "curve", "animate", "fit", "texture", "export", "load"]
CONTROLS = {"spin button", "combo box", "check box", "text", "slider"}
BUTTONS = {"button", "toggle button"}


def start(name, folder):
    """Opens the dialog from another thread, as its title and menu entry depend on the language."""
    layer = new_layer(noisy(scene(640, 480), 10))
    if name in ("fit", "texture"):
        layer = new_layer(1 - read(render(layer, preset="dragon", shading="solid")[0])[..., [3, 3, 3]])
    arguments = {"image": layer.get_image(), "drawables": [layer]}
    if name in ("export", "load"):
        arguments = {"image": layer.get_image(), "file": folder / "photo.fic"}
        call("file-selfsame-export", **arguments)
    arguments = {"file": folder / "photo.fic"} if name == "load" else {} if "folder" in name else arguments

    def run():
        with pytest.raises(Refused):
            call(f"{'file' if name in ('export', 'load') else 'plug-in'}-selfsame-{name}",
                 run_mode=Gimp.RunMode.INTERACTIVE, **arguments)

    wait_for(lambda: not plug_in_is_running(), "the last call to end")
    caller = threading.Thread(target=run)
    caller.start()
    return caller


def titles():
    programs = (a for a in pyatspi.Registry.getDesktop(0) if a and a.name.startswith("selfsame"))
    return [window.name for program in programs for window in program if window.name]


def showing(dialog):
    return [w for w in descendants(dialog.root[0]) if w.getState().contains(pyatspi.STATE_SHOWING)]


def has_tooltip(widget):
    return widget.description or widget.parent.description


def keys_of(widgets):
    for widget in widgets:
        if widget.getRoleName() in CONTROLS | BUTTONS and "Action" in widget.get_interfaces():
            binding = widget.queryAction().nActions and widget.queryAction().getKeyBinding(0)
            if binding and binding.startswith("<Alt>"):
                yield binding.split(";")[0], widget.name


@pytest.mark.parametrize("name", NAMES)
def test_the_dialog_fits_a_small_screen_and_can_be_used_without_sight_or_mouse(name, opened, tmp_path):
    caller = start(name, tmp_path)
    dialog = Dialog(wait_for(titles, name)[0])
    dialog.screenshot(f"{'german' if GERMAN else 'family'}-{name}")
    widgets = list(descendants(dialog.root[0]))
    for widget in widgets:
        if widget.getRoleName() == "toggle button" and widget.getState().contains(pyatspi.STATE_EXPANDABLE):
            widget.queryAction().doAction(0)
    xdotool("sleep", 0.3)
    left, top, right, bottom = dialog.box(dialog.root[0])
    controls = [w for w in widgets if w.getRoleName() in CONTROLS]
    unnamed = [w.getRoleName() for w in controls if not w.name and not w.getRelationSet()]
    silent = [w.name for w in controls if not has_tooltip(w) and w.name not in ("Preview", "Vorschau")]
    owners = collections.defaultdict(set)
    for key, owner in keys_of(showing(dialog)):
        owners[key].add(owner)
    if not GERMAN and name not in ("load", "denoise-folder", "zoom-folder"):
        dialog.maximise()
        dialog.screenshot(f"maximised-{name}")
    xdotool("key", "Escape")
    caller.join(20)
    assert right - left <= 1366 and bottom - top <= 740, "it fits beside a panel"
    assert not unnamed and not silent and owners and not caller.is_alive()
    assert {key: names for key, names in owners.items() if len(names) > 1} == {}


def test_messages_are_in_the_language_and_files_are_not(tmp_path):
    layer = new_layer(noisy(scene(), 10))
    with pytest.raises(Refused, match="Es gibt keine Vorgabe" if GERMAN else "There is no preset"):
        render(layer, preset="none")
    text = render(layer, code="0,5 0 0 0,5 0 0\n0,5 0 0 0,5 1 0,25", gamma=1.5,
                  save=tmp_path / "a.fractal")[2]
    assert "set gamma 1.5" in text and render(layer, file=tmp_path / "a.fractal", stored_look=True)[2] == text
    on_layer("analyze", layer, csv=tmp_path / "a.csv")
    assert {line.count(",") for line in (tmp_path / "a.csv").read_text().splitlines()} == {3}
    level = on_layer("denoise", new_layer(read(layer)), save_profile=tmp_path / "a.noise")[0]
    assert on_layer("denoise", layer, profile=tmp_path / "a.noise")[0] == pytest.approx(level)
    assert on_layer("curve", layer)[0].get_name() == ("Unterteilungskurve" if GERMAN else "Subdivision Curve")
