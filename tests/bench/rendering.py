"""Render's benchmarks."""

import subprocess
from pathlib import Path

import numpy as np
from timing import print_table, run_gimp, timed


def renderers(folder: Path) -> None:
    """The fern at 2048², in memory"""
    lines = subprocess.check_output(["_build/release/tests/bench-render"], text=True).splitlines()
    figure = {name: float(value) for name, value in map(str.split, lines)}
    print_table(["figure", "value", "against", "ratio"], [
        ["chaos game, million points a second", figure["tuned-rate"],
         f"plain loop: {figure['plain-rate']:.0f}", figure["tuned-rate"] / figure["plain-rate"]],
        [f"default renderer, ms to {figure['default-psnr']:.1f} dB", 1000 * figure["default-seconds"],
         f"plain loop to 40 dB: {1000 * figure['plain-seconds']:.0f}",
         figure["plain-seconds"] / figure["default-seconds"]],
        ["zoomed 10⁹ times, ms", 1000 * figure["zoom-seconds"], "the whole view",
         figure["zoom-seconds"] / figure["default-seconds"]],
    ])


def large(folder: Path) -> None:
    """10,000² pixels, through GIMP"""
    rows: list[list[object]] = []
    for name, arguments in [
        ("fern", ""),
        ("solid square, which fills every pixel", '#:preset "square" #:shading "solid" #:margin 0'),
        ("the same by the chaos game, at detail 0.4",
         '#:preset "square" #:shading "solid" #:margin 0 #:method "chaos" #:detail 0.4'),
    ]:
        call = f"""(plug-in-selfsame-render #:run-mode RUN-NONINTERACTIVE
                     #:image (car (gimp-image-new 10000 10000 RGB)) {arguments})"""
        (seconds,), megabytes = run_gimp(timed(call), folder, watch_memory=True)
        rows.append([name, seconds, round(megabytes)])
    print_table(["fractal", "seconds", "peak MB"], rows)


def animation(folder: Path) -> None:
    """512² frames through GIMP, beside stills of the same fractals in one script"""
    rows: list[list[object]] = []
    for fractals in ("fern", "fern maple", "dragon twin-dragon levy", "sierpinski pentagon carpet"):
        stills = "".join(timed(f"""(plug-in-selfsame-render #:run-mode RUN-NONINTERACTIVE
            #:image (car (gimp-image-new 512 512 RGB)) #:preset "{name}" #:background "white")""")
                         for name in 3 * fractals.split())
        film = f"""(plug-in-selfsame-animate #:run-mode RUN-NONINTERACTIVE
            #:fractals "{fractals}" #:frames 100)"""
        (whole, *each), _ = run_gimp(timed(film) + stills, folder)
        still = sum(each) / len(each)
        rows.append([fractals, 10 * whole, 1000 * still, whole / 100 / still, 100 / whole])
    print_table(["fractals", "ms a frame", "ms a still", "frame ÷ still", "frames a second"], rows)


def sequences(folder: Path) -> None:
    """Random DNA as FASTA, in a 1024² picture through GIMP"""
    lines = np.random.default_rng(1).choice(np.frombuffer(b"ACGT", np.uint8), (12500, 80))
    lines[:, -1] = ord("\n")
    rows: list[list[object]] = []
    for megabytes in (1, 250):
        (folder / "dna.fa").write_bytes(megabytes * (b">record\n" + lines.tobytes()))
        draw = f"""(plug-in-selfsame-sequence #:run-mode RUN-NONINTERACTIVE
            #:image (car (gimp-image-new 1024 1024 RGB)) #:file "{folder}/dna.fa" #:word-length 10)"""
        seconds, peak = run_gimp(timed(draw) * (1 if megabytes > 1 else 40), folder, watch_memory=True)
        rows.append([megabytes, min(seconds), round(peak)])
    print_table(["file, MB", "seconds", "peak MB"], rows)


def rows_of(program: str) -> list[list[str]]:
    output = subprocess.check_output([f"_build/release/tests/bench-{program}"], text=True)
    return [line.split("\t") for line in output.splitlines()]


def fit(folder: Path) -> None:
    """Fits at default effort, with each stage left out in turn"""
    print_table(["without", "recovered", "mean score", "mean seconds", "slowest"], rows_of("fit"))


def texture(folder: Path) -> None:
    """Annealing from Gaussian fields of 512², in memory"""
    print_table(["example", "flat energy", "hierarchical energy", "work to flat's energy ÷ flat's", "512², s",
                 "2048², s", "time a pixel, 2048² against 512²"], rows_of("texture"))
