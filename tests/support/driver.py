"""Moves pictures in and out of the GIMP that this Python runs in, and calls its procedures."""

from pathlib import Path
from typing import Any

import gi
import numpy as np

gi.require_versions({"Gimp": "3.0", "Gegl": "0.4"})
from gi.repository import Gegl, Gimp, Gio  # noqa: E402

Gegl.init(None)
ENCODINGS = {1: "Y'", 2: "Y'A", 3: "R'G'B'", 4: "R'G'B'A"}


class Refused(Exception):
    """A procedure did not succeed."""


def call(procedure_name: str, **arguments: Any) -> list[Any]:
    procedure = Gimp.get_pdb().lookup_procedure(procedure_name)
    config = procedure.create_config()
    for name, value in {"run_mode": Gimp.RunMode.NONINTERACTIVE, **arguments}.items():
        if isinstance(value, list):
            config.set_core_object_array(name, value)
        else:
            config.set_property(name, file_of(value) if isinstance(value, Path) else value)
    values = procedure.run(config)
    if values.index(0) != Gimp.PDBStatusType.SUCCESS:
        raise Refused(Gimp.get_pdb().get_last_error())
    return [values.index(i) for i in range(1, values.length())]


def file_of(path: Path) -> Any:
    return Gio.File.new_for_path(str(path))


def denoise(*drawables: Any, **arguments: Any) -> float:
    image = drawables[0].get_image()
    values = call("plug-in-selfsame-denoise", image=image, drawables=list(drawables), **arguments)
    return float(values[0])


def render(drawable: Any, **arguments: Any) -> list[Any]:
    """The layer, the similarity dimension, and the fractal's text."""
    return call("plug-in-selfsame-render", image=drawable.get_image(), drawables=[drawable], **arguments)


def collage(drawable: Any, **arguments: Any) -> list[Any]:
    """The PSNR and the collage error."""
    return call("plug-in-selfsame-collage", image=drawable.get_image(), drawables=[drawable], **arguments)


def write(drawable: Any, picture: Any, encoding: str = "", x: int = 0, y: int = 0) -> None:
    height, width, channels = picture.shape
    buffer = drawable.get_buffer()
    babl = f"{encoding or ENCODINGS[channels]} double"
    buffer.set(Gegl.Rectangle.new(x, y, width, height), babl, picture.astype(float).tobytes())
    buffer.flush()
    drawable.update(x, y, width, height)


def stored_bytes(drawable: Any, babl: str | None = None) -> Any:
    """The pixels as height × width × bytes, in the drawable's own format or another."""
    buffer = drawable.get_buffer()
    data = buffer.get(buffer.get_extent(), 1.0, babl, Gegl.AbyssPolicy.NONE)
    return np.frombuffer(data, np.uint8).reshape(drawable.get_height(), drawable.get_width(), -1)


def read(drawable: Any, encoding: str = "") -> Any:
    channels = (3 if drawable.is_rgb() else 1) + drawable.has_alpha()
    return stored_bytes(drawable, f"{encoding or ENCODINGS[channels]} double").view(float).copy()


def add_layer(image: Any, picture: Any, encoding: str = "", parent: Any = None) -> Any:
    height, width, channels = picture.shape
    kind = getattr(Gimp.ImageType, ["GRAY", "GRAYA", "RGB", "RGBA"][channels - 1] + "_IMAGE")
    layer = Gimp.Layer.new(image, "Photo", width, height, kind, 100, Gimp.LayerMode.NORMAL)
    image.insert_layer(layer, parent, 0)
    write(layer, picture, encoding)
    return layer


def new_layer(picture: Any, precision: str = "U8_NON_LINEAR", encoding: str = "") -> Any:
    """The only layer of a new image."""
    height, width, channels = picture.shape
    kind = Gimp.ImageBaseType.RGB if channels > 2 else Gimp.ImageBaseType.GRAY
    image = Gimp.Image.new_with_precision(width, height, kind, getattr(Gimp.Precision, precision))
    return add_layer(image, picture, encoding)


def add_effect(layer: Any, operation: str, **settings: Any) -> Any:
    effect = Gimp.DrawableFilter.new(layer, operation, operation)
    for name, value in settings.items():
        effect.get_config().set_property(name, value)
    layer.append_filter(effect)
    return layer


def visible(image: Any) -> Any:
    """The colours that the image shows, with its filters."""
    layer = Gimp.Layer.new_from_visible(image, image, "Visible")
    picture = read(layer)[..., :-1]
    layer.delete()
    return picture


def load(path: Path) -> Any:
    return Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, file_of(path))


def save(image: Any, path: Path) -> None:
    if not Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, file_of(path), None):
        raise Refused(Gimp.get_pdb().get_last_error())


def on_layer(name: str, drawable: Any, **arguments: Any) -> list[Any]:
    """Calls plug-in-selfsame-`name`."""
    return call(f"plug-in-selfsame-{name}", image=drawable.get_image(), drawables=[drawable], **arguments)
