"""One stage of scripts/fit."""

import argparse
import os
from functools import partial
from pathlib import Path

import torch
from boundaries import fit_boundaries, outlined_examples, write_boundaries
from cases import load
from estimator import Estimator
from examples import Examples, example, make_examples
from export import write_estimator, write_tunings
from levels import level_judge, tried_example
from recipes import fit_recipes, write_recipes
from report import report
from scoring import held_out, pictures_in
from training import Judge, fit, judge
from tuning import fit_tunings, make_trials
from zoom import fit_zoom, write_zoom

# Seeds, of which those from 1,000,000 are the report's.
EXAMPLES, TRIALS, LEVEL_EXAMPLES = range(40_000), range(100_000, 100_560), range(200_000, 205_000)
WEIGHTS = Path(__file__).parents[1] / "_build/fit/estimator.pt"

parser = argparse.ArgumentParser(prog="scripts/fit")
parser.add_argument("stage", choices=["recipes", "estimator", "level", "filter", "report", "zoom", "edges"])
parser.add_argument("--photos", type=Path, nargs="+", required=True, metavar="FOLDER",
                    help="clean photos, 320 pixels or more a side; every sixth is held out. "
                         "For edges, each NAME.jpg has a NAME.png that counts who marked each pixel")
parser.add_argument("--pairs", type=Path, nargs="+", default=[], metavar="FOLDER",
                    help="real shots named CAMERA_*_real.*, each with the mean of many as CAMERA_*_mean.*")
parser.add_argument("--hold-out", nargs="+", default=[], metavar="CAMERA", help="cameras not to fit on")
arguments = parser.parse_args()
for folder in arguments.photos + arguments.pairs:
    if not folder.is_dir():
        parser.error(f"{folder} is no folder")
material = load(arguments.photos, arguments.pairs, arguments.hold_out, arguments.stage == "report")
if not material.photos:
    parser.error("there are too few photos: give folders of .jpg or .png files")

torch.set_flush_denormal(True)
torch.manual_seed(1)
model = Estimator()


def fit_and_write(part: torch.nn.Module, examples: Examples, judged: Judge, epochs: int, pace: float) -> None:
    # Only now, as a process that has started threads cannot fork its workers.
    torch.set_num_threads(os.cpu_count() or 1)
    fit(part, examples, judged, epochs, pace)
    torch.save(model.state_dict(), WEIGHTS)
    write_estimator(model)


if arguments.stage == "estimator":
    fit_and_write(model, make_examples(material, EXAMPLES, example), partial(judge, model), 20, 4e-3)
elif arguments.stage == "filter":
    write_tunings(fit_tunings(make_trials(material, TRIALS)))
elif arguments.stage == "level":
    if not WEIGHTS.exists():
        parser.error("the level stage goes on from the estimator stage, so run that first")
    model.load_state_dict(torch.load(WEIGHTS))
    tried = make_examples(material, LEVEL_EXAMPLES, tried_example)
    fit_and_write(model.local, tried, level_judge(model), 20, 2e-3)
elif arguments.stage == "report":
    report(material)
elif arguments.stage == "edges":
    outlined = pictures_in(arguments.photos, "*.jpg")
    if not outlined or not all(path.with_suffix(".png").exists() for path in outlined):
        parser.error("the edges stage needs a NAME.png of outlines for each NAME.jpg")
    write_boundaries(*fit_boundaries(outlined_examples(sorted(set(outlined) - set(held_out(outlined))))))
elif arguments.stage == "zoom":
    write_zoom(fit_zoom(material.photos, load(arguments.photos, [], [], True).photos))
else:
    write_recipes(fit_recipes(material.photos, load(arguments.photos, [], [], True).photos))
