#!/usr/bin/env python3
"""Samples and fits every panel with no options, and prints the table of docs/convergence.md.

Usage: TENOR_DATA=FOLDER diagnostics/defaults/panels.py [WORD]
The word chooses the panels whose names have it.
"""

import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

TENOR = os.environ.get("TENOR", str(Path(__file__).resolve().parents[2] / "tenor"))


def tenor(*words: object) -> str:
    """The seconds that a command took, marked if it did not converge."""
    began = time.monotonic()
    done = subprocess.run(
        [TENOR, *map(str, words), "--seed", "1", "--quiet"], capture_output=True, check=False
    )
    return f"{time.monotonic() - began:.1f}" + (
        "" if done.returncode == 0 else f" (status {done.returncode})"
    )


def rows(file: Path) -> list[dict[str, str]]:
    with file.open(encoding="utf-8") as text:
        return list(csv.DictReader(text))


def largest_move(run: Path) -> float:
    """How far next month's mean forecast is from the last curve, in basis points."""
    tenor("forecast", run, "--horizons", "1m", "--unconverged")
    last = rows(run / "data.csv")[-1]
    seen = [row for row in rows(run / "forecast.csv") if last[row["maturity"]]]
    return max(100 * abs(float(row["mean"]) - float(last[row["maturity"]])) for row in seen)


def describe(panel: Path, scratch: Path) -> str:
    posterior, fit = scratch / "posterior", scratch / "fit"
    seconds = [
        tenor(command, panel, "--force", "--out", out)
        for command, out in (("sample", posterior), ("fit", fit))
    ]
    misses = [float(row["residual"]) for row in rows(posterior / "fitted.csv") if row["residual"]]
    rmse = 100 * (sum(miss * miss for miss in misses) / len(misses)) ** 0.5
    findings = json.loads((posterior / "run.json").read_text(encoding="utf-8"))["model_fit"]
    found = ", ".join(finding["check"].replace("-", " ") for finding in findings)
    moves = f"{largest_move(posterior):.0f}, {largest_move(fit):.0f}"
    dates = f"{len(rows(posterior / 'data.csv')):,}"
    return f"| {panel.stem} | {dates} | {', '.join(seconds)} | {rmse:.1f} | {moves} | {found} |"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for file in sorted(
            (Path(os.environ["TENOR_DATA"]) / "panels").glob(f"*{''.join(sys.argv[1:2])}*.csv")
        ):
            print(describe(file, Path(folder)), flush=True)
