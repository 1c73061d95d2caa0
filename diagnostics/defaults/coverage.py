#!/usr/bin/env python3
"""Backtests the recommended model on eight countries' panels, and prints how its bands cover.

Usage: TENOR_DATA=FOLDER diagnostics/defaults/coverage.py [OPTION...]
The options are added to each backtest, as in --risk-prior flat.
"""

import csv
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import fmean

TENOR = os.environ.get("TENOR", str(Path(__file__).resolve().parents[2] / "tenor"))
FIRST_YEARS = {
    "us-gsw": 1990,
    "ea-ecb-aaa": 2005,
    "uk-boe": 1993,
    "ca-boc": 1992,
    "au-wright": 1992,
    "jp-wright": 1985,
    "de-wright": 1987,
    "ch-wright": 1988,
}
HORIZONS = ("1m", "12m", "24m")


def backtest(panel: str, first: int, folder: str) -> list[float]:
    """The coverage at each horizon, and then the log score less the random walk's."""
    data = Path(os.environ["TENOR_DATA"]) / "panels" / f"{panel}-monthly.csv"
    design = f"--from {first} --start {first + 7} --estimate-every 48 --method posterior"
    design += " --seed 1 --quiet --force"
    command = [
        TENOR,
        "backtest",
        str(data),
        *design.split(),
        "--horizons",
        ",".join(HORIZONS),
        "--out",
        folder,
    ]
    subprocess.run([*command, *sys.argv[1:]], check=True, stdout=subprocess.DEVNULL)
    with open(Path(folder) / "summary.csv", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    walk = [row for row in rows if row["model"] == "random-walk"]
    own = [row for row in rows if row["model"] != "random-walk"]
    gains = [
        float(ours["log_score"]) - float(theirs["log_score"])
        for ours, theirs in zip(own, walk, strict=True)
    ]
    return [float(row["coverage"]) for row in own] + gains


def show(name: str, figures: list[float]) -> None:
    covered = ", ".join(f"{share:.0%}" for share in figures[: len(HORIZONS)])
    gains = ", ".join(f"{gain:+.3f}" for gain in figures[len(HORIZONS) :])
    print(f"| {name} | {covered} | {gains} |", flush=True)


if __name__ == "__main__":
    table = []
    with tempfile.TemporaryDirectory() as scratch:
        for name, year in FIRST_YEARS.items():
            table.append(backtest(name, year, scratch))
            show(name, table[-1])
    show("mean", [fmean(column) for column in zip(*table, strict=True)])
