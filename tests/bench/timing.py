"""Times Script-Fu in a real GIMP, and watches the plug-in's memory."""

import re
import subprocess
import time
from collections.abc import Iterable
from pathlib import Path

ON_LAYER = "#:run-mode RUN-NONINTERACTIVE #:image image #:drawables (vector layer)"

PRELUDE = """
(define (now) (let ((time (gettimeofday))) (+ (car time) (/ (cadr time) 1e6))))
(define (timed thunk)
  (let ((start (now)))
    (thunk) (display (string-append "seconds " (number->string (- (now) start)) " "))))
"""


def print_table(header: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    titles = list(header)
    print("| " + " | ".join(titles) + " |\n|" + "---|" * len(titles))
    for row in rows:
        cells = (f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in row)
        print("| " + " | ".join(cells) + " |", flush=True)


def timed(body: str) -> str:
    return f"(timed (lambda () {body}))"


def with_photo(path: Path, body: str) -> str:
    return f"""(let* ((image (car (gimp-file-load RUN-NONINTERACTIVE "{path}")))
                      (layer (vector-ref (car (gimp-image-get-layers image)) 0)))
                 {body} (gimp-image-delete image))"""


def plug_in_megabytes() -> float:
    """The peak resident memory of the plug-in, if it is running."""
    for status in Path("/proc").glob("[0-9]*/status"):
        try:
            found = re.match(r"Name:\tselfsame\n.*VmHWM:\s*(\d+)", status.read_text(), re.DOTALL)
        except OSError:
            continue
        if found:
            return int(found[1]) * 1024 / 1e6
    return 0


def run_gimp(script: str, folder: Path, watch_memory: bool = False) -> tuple[list[float], float]:
    """The seconds of each timed part, and the plug-in's peak megabytes."""
    log, peak = folder / "log", 0.0
    with log.open("w") as output:
        command = ["scripts/gimp-batch", f"(begin {PRELUDE} {script})"]
        gimp = subprocess.Popen(command, stdout=output, stderr=output)
        while watch_memory and gimp.poll() is None:
            peak = max(peak, plug_in_megabytes())
            time.sleep(0.2)
        if gimp.wait() != 0:
            raise RuntimeError(log.read_text())
    return [float(s) for s in re.findall(r"seconds (\S+)", log.read_text())], peak
