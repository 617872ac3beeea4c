"""Works GIMP's windows as a user does: by keyboard, mouse and the accessibility bus."""

import contextlib
import os
import subprocess
import time
from pathlib import Path

import numpy as np
import pyatspi
from driver import Gimp
from gi.repository import GLib
from pictures import as_bytes
from PIL import ImageGrab
from process import plug_in_is_running

SCREENSHOTS = Path("_build/results/screenshots")


def xdotool(*arguments):
    command = ["xdotool", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=30).stdout.strip()


def wait_for(condition, what, seconds=20):
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        while GLib.MainContext.default().iteration(False):
            pass
        if result := condition():
            return result
        time.sleep(0.1)
    screenshot(f"failure {what}")
    raise AssertionError(f"gave up waiting for {what}")


def gimp_is_at_rest():
    """Whether GIMP, the parent of this Python, sleeps through a moment."""
    def state_and_time():
        fields = Path(f"/proc/{os.getppid()}/stat").read_text().rpartition(")")[2].split()
        return fields[0], fields[11:13]

    before = state_and_time()
    time.sleep(0.15)
    return before[0] == "S" and state_and_time() == before


def screenshot(name, box=None):
    SCREENSHOTS.mkdir(parents=True, exist_ok=True)
    ImageGrab.grab(box).save(SCREENSHOTS / f"{name}.png")


def find_window(title):
    return xdotool("search", "--onlyvisible", "--name", title).split("\n")[0]


def focus(title):
    xdotool("windowactivate", "--sync", wait_for(lambda: find_window(title), title))


def press_in_gimp(keys):
    focus(r".-[0-9]+\.0 .(RGB|Gray)")
    xdotool("key", keys)


def show(image):
    display = Gimp.Display.new(image)
    Gimp.displays_flush()
    wait_for(lambda: find_window(rf"Untitled.-{image.get_id()}\.0"), "the image's window")
    return display


def pick_from_menu(label):
    """GIMP's search shows nothing until its menus have caught up with a new image, so this asks again."""
    def picked():
        press_in_gimp("slash")
        focus("Search Actions")
        xdotool("type", "--delay", 20, label)
        xdotool("sleep", 1, "key", "Return", "sleep", 0.5)
        if not find_window("Search Actions"):
            return True
        xdotool("key", "Escape", "sleep", 0.5)
        Gimp.displays_flush()

    wait_for(picked, f"{label} in the menus")


def descendants(widget):
    yield widget
    for child in widget:
        if child is not None:
            yield from descendants(child)


class Dialog:
    def __init__(self, title, menu_label=None, program="selfsame"):
        self.title, self.program = title, program
        if menu_label:
            pick_from_menu(menu_label)
        self.root = wait_for(self._find_root, title)
        focus(f"^{title}$")

    def _find_root(self):
        for application in pyatspi.Registry.getDesktop(0):
            for window in application if application and application.name.startswith(self.program) else []:
                if window.name == self.title:
                    return [window]

    def find(self, role, name):
        """The first widget of this role whose name starts so, or None."""
        widgets = descendants(self.root[0])
        return next((w for w in widgets if w.getRoleName() == role and w.name.startswith(name)), None)

    def label(self, start):
        return wait_for(lambda: getattr(self.find("label", start), "name", None), start)

    def box(self, widget):
        x, y, width, height = widget.queryComponent().getExtents(pyatspi.DESKTOP_COORDS)
        return x, y, x + width, y + height

    def pixels(self, widget):
        return np.asarray(ImageGrab.grab(self.box(widget)).convert("RGB")).astype(int)

    def shows(self, expected, x=0, y=0, tolerance=0, slack=0):
        """Whether the preview is `expected`, moved by x and y from its middle, or up to `slack` less."""
        found, expected = self.pixels(self.find("drawing area", "Preview")), as_bytes(expected)
        height, width = found.shape[:2]
        x, y = x + (expected.shape[1] - width) // 2, y + (expected.shape[0] - height) // 2
        return any(np.abs(found - expected[top:top + height, left:left + width]).max() <= tolerance
                   for left in range(x - slack, x + 1) for top in range(y - slack, y + 1))

    def click(self, role, name):
        left, top, right, bottom = self.box(self.find(role, name))
        xdotool("mousemove", left + min((right - left) // 2, 20), top + min((bottom - top) // 2, 10),
                "click", 1)

    def is_enabled(self, role, name):
        return self.find(role, name).getState().contains(pyatspi.STATE_SENSITIVE)

    def value(self, name):
        return self.find("spin button", name).queryValue().currentValue

    def set_value(self, name, value):
        self.find("spin button", name).queryValue().currentValue = value

    def choose(self, entry):
        self.find("menu item", entry).queryAction().doAction(0)

    def drag(self, start, end):
        middle = [(a + b) // 2 for a, b in zip(start, end)]
        xdotool("mousemove", *start, "mousedown", 1, "sleep", 0.1, "mousemove", *middle, "sleep", 0.1,
                "mousemove", *end, "sleep", 0.1, "mouseup", 1)

    def pick_folder(self, name, path):
        chooser = self.find("filler", name) or self.find("panel", name)
        other = next(w for w in descendants(chooser) if w.name.startswith("Other"))
        other.queryAction().doAction(0)
        choose_path(name, path)

    def screenshot(self, name):
        xdotool("mousemove", 0, 0, "sleep", 1)
        screenshot(name, self.box(self.root[0]))

    def maximise(self):
        left, _, right, _ = self.box(self.root[0])
        xdotool("getactivewindow", "windowmove", 0, 0, "windowsize", "100%", "100%")
        wait_for(lambda: self.box(self.root[0])[2] - self.box(self.root[0])[0] > right - left, "it to grow")

    def close(self, button):
        self.click("button", button)
        wait_for(lambda: not find_window(f"^{self.title}$"), "the dialog to close")
        wait_for(lambda: not plug_in_is_running(), "the plug-in to finish")


def choose_path(title, path, program="selfsame"):
    """Answers a file chooser. Typing would race with its completion."""
    chooser = Dialog(title, program=program)
    xdotool("key", "alt+Home", "sleep", 0.5)

    def entry():
        widgets = (w for w in descendants(chooser.root[0]) if w.getRoleName() == "text")
        found = next((w for w in widgets if w.getState().contains(pyatspi.STATE_FOCUSED)), None)
        return [found] if found is not None else xdotool("key", "ctrl+l", "sleep", 0.5)

    wait_for(entry, "the chooser's entry")[0].queryEditableText().setTextContents(str(path))
    window = find_window(f"^{title}$")

    def answered():
        """A chooser may stay up behind the dialog that follows it."""
        xdotool("sleep", 0.5, "key", "Return")
        for _ in range(40):
            if xdotool("sleep", 0.1, "getactivewindow") != window:
                return True

    wait_for(answered, "the chooser to take it")


@contextlib.contextmanager
def clipboard_holding(text):
    """Another program owns it, as GIMP's Python cannot answer while it waits."""
    owner = ("import gi, sys; gi.require_version('Gtk', '3.0'); from gi.repository import Gtk, Gdk;"
             "Gtk.Clipboard.get(Gdk.SELECTION_CLIPBOARD).set_text(sys.argv[1], -1); print(flush=True);"
             "Gtk.main()")
    with subprocess.Popen(["python3", "-c", owner, text], stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        try:
            yield
        finally:
            process.kill()


def cancel_progress():
    """Presses the Cancel button in GIMP's status bar."""
    gimp = next(a for a in pyatspi.Registry.getDesktop(0) if a and a.name.startswith("gimp"))
    bar = next(w for w in descendants(gimp) if w.getRoleName() == "progress bar"
               and w.getState().contains(pyatspi.STATE_SHOWING))
    button = next(w for w in descendants(bar.parent) if "Cancel" in w.name + w.description)
    x, y, width, height = button.queryComponent().getExtents(pyatspi.DESKTOP_COORDS)
    xdotool("mousemove", x + width // 2, y + height // 2, "click", 1)
