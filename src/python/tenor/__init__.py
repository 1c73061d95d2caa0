"""Bayesian estimation of yield-curve models.

Each of tenor's commands is a function, and each option a keyword: ``--error-dynamics ar1`` is
``error_dynamics="ar1"``, and ``--from`` is ``from_``. A data frame can stand for any file.
"""

from ._commands import (
    backtest,
    brief,
    compare,
    completion,
    countries,
    curve,
    data,
    diagnose,
    export,
    fit,
    forecast,
    premia,
    prior,
    responses,
    resume,
    run,
    sample,
    simulate,
    study,
    update,
)
from ._description import describe
from ._process import InputError, Interrupted, NotConverged, TenorError, TenorWarning
from ._results import Report, Results, Run, open

__version__: str = describe()["version"]

__all__ = [
    "InputError",
    "Interrupted",
    "NotConverged",
    "Report",
    "Results",
    "Run",
    "TenorError",
    "TenorWarning",
    "backtest",
    "brief",
    "compare",
    "completion",
    "countries",
    "curve",
    "data",
    "describe",
    "diagnose",
    "export",
    "fit",
    "forecast",
    "open",
    "premia",
    "prior",
    "responses",
    "resume",
    "run",
    "sample",
    "simulate",
    "study",
    "update",
]
