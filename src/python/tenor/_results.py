"""Folders of results, read as data frames."""

import html
import importlib
import json
import os
from pathlib import Path
from typing import IO, Any

import pandas as pd

from ._process import InputError, execute

_DATES = ("date", "origin")
# The announcements' dates stay text, since their sum is dated "all".
_OTHER_DATES: dict[str, tuple[str, ...]] = {"changes": ("from", "to"), "announcements": ()}
_RUNS = ("sample", "fit", "countries")
_STAN_TO_ARVIZ = {
    "lp__": "lp",
    "accept_stat__": "acceptance_rate",
    "stepsize__": "step_size",
    "treedepth__": "tree_depth",
    "n_leapfrog__": "n_steps",
    "divergent__": "diverging",
    "energy__": "energy",
}


def read_table(source: Path | IO[str], dates: tuple[str, ...] = _DATES) -> pd.DataFrame:
    """One of tenor's CSV files, with every digit, and with real dates."""
    table = pd.read_csv(source, float_precision="round_trip")
    for column in table.columns.intersection(list(dates)):
        table[column] = pd.to_datetime(table[column])
    return table


class Report:
    """A page that shows itself in a notebook."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def __fspath__(self) -> str:
        return str(self.path)

    def __repr__(self) -> str:
        return f"Report({str(self.path)!r})"

    def _repr_html_(self) -> str:
        page = html.escape(self.path.read_text(encoding="utf-8"))
        return f'<iframe sandbox srcdoc="{page}" style="width:100%;height:80vh;border:0"></iframe>'


class Results:
    """The folder of a comparison, a study, a backtest, some curves or a run."""

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self.folder = Path(folder).absolute()

    def __fspath__(self) -> str:
        return str(self.folder)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({str(self.folder)!r})"

    def _repr_html_(self) -> str:
        return self.report._repr_html_()

    @property
    def tables(self) -> list[str]:
        """The names of its tables."""
        return sorted(file.stem for file in self.folder.glob("*.csv"))

    def table(self, name: str) -> pd.DataFrame:
        """A table by its name, such as ``states`` or ``changes``."""
        if name not in self.tables:
            raise InputError(f"{self.folder} has no table {name}, only {', '.join(self.tables)}")
        return read_table(self.folder / f"{name}.csv", _OTHER_DATES.get(name, _DATES))

    @property
    def summary(self) -> pd.DataFrame:
        """Its main table."""
        return self.table(next((n for n in ("summary", "curve") if n in self.tables), "compare"))

    @property
    def report(self) -> Report:
        """Its report."""
        return Report(self.folder / "report.html")


class Run(Results):
    """A posterior or a fit. Each method takes the options of the function of its name."""

    def _repr_html_(self) -> str:
        return (self.brief if self.brief.path.exists() else self.report)._repr_html_()

    @property
    def converged(self) -> bool:
        """Whether the result can be trusted as its model's."""
        return bool(_manifest(self.folder)["converged"])

    @property
    def warnings(self) -> list[str]:
        """What is doubtful about the data and the result."""
        return list(_manifest(self.folder)["warnings"])

    @property
    def model_fit(self) -> pd.DataFrame:
        """Where the data are at odds with the model, and the option that answers each finding."""
        return pd.DataFrame(_manifest(self.folder).get("model_fit", []))

    @property
    def summary(self) -> pd.DataFrame:
        """A row for each variable: the posterior's summary, or a fit's estimates."""
        name = "summary" if "summary" in self.tables else "estimates"
        table = self.table(name)
        if "country" in table:
            table["variable"] = table["country"] + "." + table["variable"]
        return table.set_index("variable")

    @property
    def brief(self) -> Report:
        """The page of a run that ``tenor.brief`` made."""
        return Report(self.folder / "brief.html")

    @property
    def draws(self) -> pd.DataFrame:
        """A column for each variable, and a row for each chain and draw, counted from one."""
        count = len(list(self.folder.glob("draws/chain-*.csv")))
        if count == 0:
            raise InputError(f"{self.folder} is a fit, which has no draws")
        files = {k: self.folder / f"draws/chain-{k}.csv" for k in range(1, count + 1)}
        chains = {
            k: pd.read_csv(file, comment="#", float_precision="round_trip", dtype=float)
            for k, file in files.items()
        }
        for chain in chains.values():
            chain.index += 1
        draws = pd.concat(chains, names=["chain", "draw"])
        # Stan's format fills out a triangular matrix with zeros.
        variables = set(self.summary.index)
        return draws[[name for name in draws.columns if name in variables or name.endswith("__")]]

    def to_arviz(self) -> Any:
        """The draws as ArviZ's InferenceData, under the names of ``summary``."""
        arviz = importlib.import_module("arviz")
        draws = self.draws
        chains = len(draws.index.unique("chain"))
        arrays = {name: draws[name].to_numpy().reshape(chains, -1) for name in draws.columns}
        groups = {
            "posterior": {k: v for k, v in arrays.items() if not k.endswith("__")},
            "sample_stats": {
                new: arrays[old].astype(bool if new == "diverging" else float)
                for old, new in _STAN_TO_ARVIZ.items()
                if old in arrays
            },
        }
        old_style = arviz.__version__.startswith("0.")
        return arviz.from_dict(**groups) if old_style else arviz.from_dict(groups)

    def premia(self, **options: object) -> pd.DataFrame:
        """Term premia. ``since`` adds the table ``changes``, and ``on`` ``announcements``."""
        execute("premia", [self], options)
        return self.table("premia")

    def forecast(self, **options: object) -> pd.DataFrame:
        """The forecast or, if conditions are ``given``, the scenario."""
        execute("forecast", [self], options)
        return self.table("forecast" if options.get("given") is None else "scenario")

    def responses(self, **options: object) -> pd.DataFrame:
        """Impulse responses and variance shares."""
        execute("responses", [self], options)
        return self.table("responses")

    def update(self, data: object = None, **options: object) -> "Run":
        """A new run on newer data."""
        return Run(written("update", [self], {"data": data, **options}))

    def export(self, **options: object) -> Path:
        """Writes the workbook and the charts, and returns their folder."""
        return written("export", [self], options)


def written(command: str, operands: list[object], options: dict[str, object]) -> Path:
    """Runs a command that writes a folder, and returns that."""
    folder = execute(command, operands, options).folder
    assert folder is not None
    return folder


def open(folder: str | os.PathLike[str]) -> Run:
    """The finished posterior or fit in a folder."""
    manifest = _manifest(Path(folder))
    if manifest["command"] not in _RUNS:
        raise InputError(f"{folder} holds a {manifest['command']}: use tenor.Results")
    if not manifest["finished"]:
        raise InputError(f"{folder} has not finished: wait for it, or use tenor.resume")
    return Run(folder)


def of_any_kind(folder: Path) -> Results:
    """A run, if the folder holds one."""
    is_run = (folder / "run.json").exists() and _manifest(folder)["command"] in _RUNS
    return Run(folder) if is_run else Results(folder)


def _manifest(folder: Path) -> dict[str, Any]:
    try:
        manifest: dict[str, Any] = json.loads((folder / "run.json").read_text(encoding="utf-8"))
    except (OSError, ValueError):
        raise InputError(f"{folder} is no run folder: it has no readable run.json") from None
    return manifest
