"""Runs tenor and other programs, and reads what they write."""
import json
import subprocess
import tempfile
from pathlib import Path

import pandas as pd

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
PEERS = ROOT / "diagnostics/peers"
SAMPLE = ROOT / "examples/data/us-treasury-zero.csv"
_scratch = tempfile.TemporaryDirectory(prefix="tenor-benchmark-")
SCRATCH = Path(_scratch.name)


def call(*words):
    done = subprocess.run([str(word) for word in words], capture_output=True, text=True, cwd=ROOT)
    if done.returncode != 0:
        raise SystemExit(f"{words[0]} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done


def tenor(*words):
    return call(ROOT / "tenor", *words).stdout


def simulate(name, options):
    file = SCRATCH / f"{name}.csv"
    file.write_text(tenor("simulate", "--seed", 1, *options.split()))
    return file


class Posterior:
    """A run of tenor on one thread."""

    def __init__(self, data, options):
        self.folder = Path(tempfile.mkdtemp(dir=SCRATCH))
        tenor("sample", data, *options.split(), "--seed", 1, "--threads", 1, "--out", self.folder)
        self.summary = pd.read_csv(self.folder / "summary.csv", index_col="variable")
        self.seconds = json.loads((self.folder / "run.json").read_text())["sampling_seconds"]

    def yields(self):
        """The yields in decimals, and their maturities in months."""
        panel = pd.read_csv(self.folder / "data.csv", index_col="date")
        return panel.to_numpy() / 100, [int(c[:-1]) * (12 if c[-1] == "y" else 1) for c in panel]

    def draws(self):
        files = sorted((self.folder / "draws").iterdir())
        return pd.concat(pd.read_csv(file, comment="#") for file in files)
