"""A function for each of tenor's commands."""

import io
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from ._description import documented
from ._process import execute
from ._results import Results, Run, of_any_kind, read_table, written

File = str | os.PathLike[str]
Yields = File | pd.DataFrame


@documented
def brief(data: Yields, **options: object) -> Run:
    """Returns the run, whose ``brief`` is the page."""
    return Run(written("brief", [data], options))


@documented
def sample(data: Yields, **options: object) -> Run:
    """A frame has dates as its index or in a column, and a column for each maturity."""
    return Run(written("sample", [data], options))


@documented
def fit(data: Yields, **options: object) -> Run:
    """The data are as for ``sample``."""
    return Run(written("fit", [data], options))


@documented
def curve(bonds: Yields, **options: object) -> Results:
    """Returns the tables ``curve``, ``curve_bands`` and ``bonds``, and the report."""
    return Results(written("curve", [bonds], options))


@documented
def countries(data: Mapping[str, Yields], **options: object) -> Run:
    """Takes each country's yields under its name. The run has ``spillovers`` and ``common`` too."""
    return Run(written("countries", list(data.items()), options))


@documented
def resume(run: File, **options: object) -> Results:
    """Returns a ``Run``, unless the folder is a study's or a backtest's."""
    return of_any_kind(written("resume", [run], options))


@documented
def update(run: File, data: Yields | Mapping[str, Yields] | None = None, **options: object) -> Run:
    """Returns the new run. The earlier one stays as it is."""
    return Run(run).update(data, **options)


@documented
def diagnose(*paths: File, **options: object) -> pd.DataFrame:
    """Returns each variable's summary, with the verdict as ``attrs["verdict"]``."""
    with tempfile.TemporaryDirectory(prefix="tenor-") as scratch:
        options = {"out": scratch, **options}
        printed = execute("diagnose", paths, options).output
        summary = read_table(Path(str(options["out"]), "summary.csv")).set_index("variable")
    summary.attrs["verdict"] = printed.rpartition("\n\n")[2].strip()
    return summary


@documented
def compare(*runs: File, **options: object) -> Results:
    """Returns the comparison's tables and its report."""
    return Results(written("compare", list(runs), options))


@documented
def premia(run: File, **options: object) -> pd.DataFrame:
    """Returns a row for each date and maturity, in percent."""
    return Run(run).premia(**options)


@documented
def forecast(run: File, **options: object) -> pd.DataFrame:
    """Returns the forecast or, if conditions are ``given``, the scenario."""
    return Run(run).forecast(**options)


@documented
def responses(run: File, **options: object) -> pd.DataFrame:
    """Returns a row for each shock, response and horizon."""
    return Run(run).responses(**options)


@documented
def export(run: File, **options: object) -> Path:
    """Returns the folder of the files."""
    return Run(run).export(**options)


@documented
def prior(**options: object) -> str:
    """Returns the text of the file."""
    return execute("prior", [], options).output


@documented
def simulate(**options: object) -> pd.DataFrame:
    """Returns the yields, in percent, or the ``bonds``. ``set`` takes a dict."""
    printed = execute("simulate", [], options).output
    out = options.get("out")
    table = read_table(io.StringIO(printed) if out is None else Path(str(out), "data.csv"))
    return table.set_index("date")


@documented
def data(data: Yields, **options: object) -> pd.DataFrame:
    """Returns the yields, in percent, or the bonds."""
    return read_table(io.StringIO(execute("data", [data], options).output)).set_index("date")


@documented
def study(file: File, **options: object) -> Results:
    """Returns the study's tables and its report."""
    return Results(written("study", [file], options))


@documented
def backtest(data: Yields, **options: object) -> Results:
    """Returns the backtest's tables and its report."""
    return Results(written("backtest", [data], options))


@documented
def run(file: File, *data: Yields, **options: object) -> Results | str:
    """Returns the folder's results or, of a command that makes no folder, what it printed."""
    outcome = execute("run", [file, *data], options)
    return of_any_kind(outcome.folder) if outcome.folder else outcome.output


@documented
def completion() -> str:
    """Returns the script."""
    return execute("completion", [], {}).output
