"""Score both routes to Lambda-Rho and Mu-Rho on synthetic surveys with a known answer.

    python tests/benchmarks/eei_accuracy.py [--seeds 1 2 3] [--folder DIR]

Needs ../shared/tools. r is the correlation of the 10-60 Hz detail with the truth's, by score.py's
own filters: of the values, and in brackets of their logarithms. Coverage is the share of samples
whose truth lies in the 90 % band, at its own bandwidth: everywhere, and in brackets the reservoir.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from lamurho.project import EeiInversion, Inversion, Project
from lamurho.rockphysics.elastic import ATTRIBUTES
from lamurho.seismic.filters import high_cut
from lamurho.workflows import exportable_layers, run_job

TOOLS = Path(__file__).resolve().parents[3] / "shared" / "tools"
sys.path.insert(0, str(TOOLS))
import score  # noqa: E402


def figures(survey, items, result, target):
    layers, time = exportable_layers(items, result), result.problem.window
    found, deviation = (
        layers[name].volume.read().reshape(-1, time.count) for name in (target, f"sd_{target}")
    )
    rocks = {name: score.read(survey / "truth" / f"{name}.sgy")[0] for name in ("zp", "zs")}
    truth, band = ATTRIBUTES[target].of(rocks), result.problem.prior.band_hz
    plain = score.compare(found, truth, time.step)["r"]
    logs = score.compare(*np.log(np.maximum([found, truth], 0.1)), time.step)["r"]
    smooth = {name: np.exp(high_cut(np.log(x), time.step, *band)) for name, x in rocks.items()}
    error = high_cut(found, time.step, *band) - ATTRIBUTES[target].of(smooth)
    inside = np.abs(error) <= 1.645 * deviation
    reservoir = inside[score.reservoir(survey, time.values)]
    return f"{plain:.2f} ({logs:.2f}) | {100 * inside.mean():.0f} ({100 * reservoir.mean():.0f})"


def measure(seed, folder):
    survey, out = folder / f"survey{seed}", folder / f"out{seed}"
    if not survey.exists():
        command = [sys.executable, TOOLS / "make_survey.py", survey, "--seed", str(seed)]
        subprocess.run(command, check=True)
    text = (survey / "job.toml").read_text() + '\n[eei]\ntargets = ["lambda_rho", "mu_rho"]\n'
    (job := survey / "eei.toml").write_text(text)
    run_job(job, out)
    with Project.open(out / "project.lamurho", read_only=True) as project:
        items = project.items
        for eei in items.all(EeiInversion):
            cells = (figures(survey, items, r, eei.target) for r in (eei, *items.all(Inversion)))
            print(seed, eei.label, f"{eei.projection.chi_deg:g}", *cells, sep=" | ", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2, 3])
    parser.add_argument("--folder", type=Path, help="keep the surveys here, and use them again")
    arguments = parser.parse_args()
    print("seed | target | chi | EEI: r | coverage | simultaneous: r | coverage")
    with tempfile.TemporaryDirectory() as folder:
        for seed in arguments.seeds:
            measure(seed, arguments.folder or Path(folder))


if __name__ == "__main__":
    main()
