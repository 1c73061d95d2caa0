"""Python's values as the words of a command line."""

import datetime
import difflib
import os
import shutil
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._description import Option, options_of


class Arguments:
    """Writes data frames into a scratch folder, which must outlive the command."""

    def __init__(self, scratch: Path) -> None:
        self._scratch = scratch

    def of(
        self, command: str, operands: Iterable[object], options: Mapping[str, object]
    ) -> list[str]:
        """The words. Raises KeyError, with what to say, for an unknown keyword."""
        known = options_of(command)
        words = [command]
        for keyword, value in options.items():
            if keyword not in known:
                near = difflib.get_close_matches(keyword, known, n=1)
                advice = f"did you mean {near[0]}?" if near else f"see help(tenor.{command})"
                raise KeyError(f"unknown option {keyword} for {command}; {advice}")
            option = known[keyword]
            if not option.value:
                words += [f"--{option.name}"] if value else []
            elif value is not None:
                words.append(f"--{option.name}={self._value(option, value)}")
        return [*words, "--", *map(self._operand, operands)]

    def _operand(self, operand: object) -> str:
        if isinstance(operand, tuple):
            name, data = operand
            return f"{name}={self._word(data, 'yields')}"
        return self._word(operand, "yields")

    def _value(self, option: Option, value: object) -> str:
        if isinstance(value, Mapping):
            return ",".join(f"{name}={self._word(item, name)}" for name, item in value.items())
        several = isinstance(value, Iterable) and not isinstance(
            value, str | pd.DataFrame | pd.Series
        )
        items = list(value) if several and isinstance(value, Iterable) else [value]
        words = [self._word(item, option.name) for item in items]
        if option.value.startswith("FILE,"):
            words = [self._without_commas(word) for word in words]
        return (":" if ":" in option.value else ",").join(words)

    def _word(self, value: object, name: str) -> str:
        if isinstance(value, pd.DataFrame | pd.Series):
            return self._written(value, name)
        if isinstance(value, os.PathLike):
            return str(os.fspath(value))
        if isinstance(value, np.datetime64):
            # A year or a month stays one, so that as an end it takes in all its days.
            whole = np.datetime_data(value.dtype)[0] in ("Y", "M")
            return str(value if whole else value.astype("datetime64[D]"))
        if isinstance(value, datetime.date):
            return value.strftime("%Y-%m-%d")
        return str(value)

    def _written(self, data: "pd.DataFrame | pd.Series[Any]", name: str) -> str:
        file = Path(tempfile.mkdtemp(dir=self._scratch), f"{name}.csv")
        _flat(data, name).to_csv(file, index=False, date_format="%Y-%m-%d")
        return str(file)

    def _without_commas(self, file: str) -> str:
        """Commas part the files of a list, so a file with one in its path is copied."""
        if "," not in file or not os.path.isfile(file):
            return file
        copy = Path(tempfile.mkdtemp(dir=self._scratch), Path(file).name.replace(",", "_"))
        return str(shutil.copy(file, copy))


def _flat(data: "pd.DataFrame | pd.Series[Any]", name: str) -> pd.DataFrame:
    """The data under one row of headings, with each level of the index as a column."""
    long = data.index.nlevels > 1
    if isinstance(data, pd.Series):
        frame = data.to_frame(data.name or ("value" if long else name))
    else:
        frame = data.copy()
    if frame.columns.nlevels > 1:
        frame.columns = pd.Index(_joined(frame.columns))
    if frame.index.name is None and pd.api.types.is_integer_dtype(frame.index):
        return frame
    for place in range(frame.index.nlevels):
        level = frame.index.get_level_values(place)
        if isinstance(level, pd.PeriodIndex):
            level = level.to_timestamp(how="end")
        dated = not long or isinstance(level, pd.DatetimeIndex)
        heading = level.name if long and level.name else "date" if dated else "variable"
        frame.insert(place, heading, level, allow_duplicates=True)
    return frame


def _joined(columns: "pd.Index[Any]") -> list[str]:
    """Headings of several levels, without the outer ones that all of them share."""
    levels = [columns.get_level_values(k) for k in range(columns.nlevels)]
    telling = [level for level in levels[:-1] if level.nunique() > 1] + levels[-1:]
    return [" ".join(map(str, parts)).strip() for parts in zip(*telling, strict=True)]
