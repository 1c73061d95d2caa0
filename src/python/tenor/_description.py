"""What the jar says of its commands: the package's one source of options and their help."""

import json
import keyword
import textwrap
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

Function = TypeVar("Function", bound=Callable[..., object])


class Option(NamedTuple):
    name: str
    value: str
    help: str


def describe() -> dict[str, Any]:
    """Every command, option, model and table, as ``tenor describe`` prints them."""
    description: dict[str, Any] = json.loads(
        Path(__file__).with_name("description.json").read_text(encoding="utf-8")
    )
    return description


@cache
def _commands() -> dict[str, Any]:
    return {command["name"]: command for command in describe()["commands"]}


def options_of(command: str) -> dict[str, Option]:
    """A command's options, by their keywords. The package itself names its two files."""
    return {
        _keyword(option["name"]): Option(option["name"], option["value"], option["help"])
        for option in _commands()[command]["options"]
        if option["name"] not in ("events", "print-to")
    }


def documented(function: Function) -> Function:
    """Adds the summary and the options of the command of that name to a function's help."""
    lines = [_commands()[function.__name__]["summary"], "", function.__doc__ or ""]
    lines += ["", "Other Parameters", "----------------"]
    for name, option in options_of(function.__name__).items():
        lines.append(f"{name} : {option.value or 'bool'}")
        lines.append(textwrap.indent(textwrap.fill(option.help, 84), "    "))
    function.__doc__ = "\n".join(lines)
    return function


def _keyword(name: str) -> str:
    return name.replace("-", "_") + ("_" if keyword.iskeyword(name) else "")
