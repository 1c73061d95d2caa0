#!/usr/bin/env python3
"""Samples six models on six panels with two seeds, and prints the table of docs/convergence.md.

usage: diagnostics/convergence/run.py DATA OUT [WORD...]
DATA is the folder of real yields. Words, such as a model's or a panel's name or seed1, choose the
runs that have them all. Stop it at any time: a run with a result in OUT is not made again.
OPTIONS in the environment, such as "--error-dynamics independent", is added to every run.
Times are CPU seconds, so the machine need not be idle.
"""

import csv
import json
import math
import os
import resource
import signal
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

PROJECT = Path(__file__).resolve().parents[2]
TENOR = os.environ.get("TENOR", str(PROJECT / "tenor"))
OPTIONS = os.environ.get("OPTIONS", "")
# Five minutes of two cores.
LIMIT_SECONDS = 600
BAD_INPUT = 2
NOT_CONVERGED = 3
SEEDS = (1, 2)
# Among some thirty variables, chance seldom gives a gap of so many Monte Carlo errors.
WIDEST_GAP = 4.5
TENORS = "--maturities 6m,1y,2y,3y,5y,7y,10y"
PANELS = {
    "sample": "",
    "us-jsz": "",
    "us-mcculloch-kwon": "",
    "ea-ecb-aaa": "",
    "uk-boe": f"--from 1993 {TENORS}",
    "jp-wright": TENORS,
}
MODELS = {
    "gaussian": "--model gaussian",
    "shadow": "--model shadow",
    "cir2": "--model cir --factors 2",
    "cir3": "--model cir --factors 3",
    "a13": "--model affine",
    "a23": "--model affine --volatility-factors 2",
}


class Result(NamedTuple):
    verdict: str
    seconds: float


def cpu_seconds() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def sample(data: Path, folder: Path, panel: str, model: str, seed: int) -> Result:
    own = PROJECT / "examples/data/us-treasury-zero.csv"
    file = own if panel == "sample" else data / f"panels/{panel}-monthly.csv"
    options = f"{PANELS[panel]} {MODELS[model]} {OPTIONS} --seed {seed} --quiet --force".split()
    began = cpu_seconds()
    done = subprocess.run(
        [TENOR, "sample", str(file), *options, "--out", str(folder)],
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (LIMIT_SECONDS, LIMIT_SECONDS)),
        check=False,
    )
    seconds = cpu_seconds() - began
    if done.returncode == -signal.SIGKILL:
        return Result("late", seconds)
    if done.returncode == BAD_INPUT:
        return Result("refused", seconds)
    if done.returncode not in (0, NOT_CONVERGED):
        sys.exit(f"{folder.name}: {done.stderr.decode().strip()}")
    converged = json.loads((folder / "run.json").read_text())["converged"]
    return Result("converged" if converged else "no", seconds)


def gap(folders: list[Path]) -> float:
    """The largest gap between two runs' means, in Monte Carlo errors."""
    one, other = (list(csv.DictReader((f / "summary.csv").open())) for f in folders)
    gaps = [0.0]
    for a, b in zip(one, other, strict=True):
        if all(row["mcse_mean"] not in ("", "NA", "0") for row in (a, b)):
            error = math.hypot(float(a["mcse_mean"]), float(b["mcse_mean"]))
            gaps.append(abs(float(a["mean"]) - float(b["mean"])) / error)
    return max(gaps)


def cell(out: Path, name: str, verdicts: list[str]) -> str:
    files = [out / f"{name}-seed{seed}.json" for seed in SEEDS]
    results = [Result(*json.loads(file.read_text())) for file in files if file.exists()]
    verdicts += [result.verdict for result in results]
    words = [f"{r.seconds:.0f}" if r.verdict == "converged" else r.verdict for r in results]
    both = [result.verdict for result in results] == ["converged"] * len(SEEDS)
    apart = both and gap([file.with_suffix("") for file in files]) > WIDEST_GAP
    return (", ".join(words) or "not run") + (" **disagree**" if apart else "")


def main(data: Path, out: Path, words: list[str]) -> None:
    out.mkdir(parents=True, exist_ok=True)
    for seed, model, panel in ((s, m, p) for s in SEEDS for m in MODELS for p in PANELS):
        record = out / f"{panel}-{model}-seed{seed}.json"
        if not record.exists() and all(word in record.stem for word in words):
            result = sample(data, record.with_suffix(""), panel, model, seed)
            record.write_text(json.dumps(result))
            print(record.stem, result.verdict, f"{result.seconds:.0f} s", file=sys.stderr)
    verdicts: list[str] = []
    print("| |", " | ".join(MODELS), "|\n" + "|---" * (1 + len(MODELS)) + "|")
    for panel in PANELS:
        print(f"| {panel} |", " | ".join(cell(out, f"{panel}-{m}", verdicts) for m in MODELS), "|")
    refused = verdicts.count("refused")
    print(
        f"\n{verdicts.count('converged')} of {len(verdicts) - refused} converged; {refused} refused"
    )


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3:])
