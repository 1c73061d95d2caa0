"""Runs the jar as a process, and follows its events."""

import contextlib
import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from ._arguments import Arguments
from ._progress import Progress

_BAD_INPUT = 2
_NOT_CONVERGED = 3
_POLL_SECONDS = 0.1
_TUNING = ["-XX:FreqInlineSize=100", "-Xmn32m", "-XX:-UsePerfData"]
_NEEDS_JAVA = (
    "tenor needs Java 17 or later: install a Java runtime, such as default-jre-headless or"
    " Temurin, and put java on the PATH or set JAVA_HOME."
)


class TenorError(RuntimeError):
    """A command could not do its work."""


class InputError(TenorError, ValueError):
    """A file or an option was refused. The message names the place and the cause."""


class NotConverged(TenorError):
    """A run or a fit did not converge. It is in ``folder``, for ``tenor.open`` and ``resume``."""

    def __init__(self, message: str, folder: Path | None = None) -> None:
        super().__init__(message)
        self.folder = folder


class TenorWarning(UserWarning):
    """Something about the data or the result is doubtful."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a command. ``tenor.resume(folder)`` goes on from its last checkpoint."""

    def __init__(self, folder: Path | None) -> None:
        resumable = folder is not None and (folder / "run.json").exists()
        super().__init__(f"go on with tenor.resume({str(folder)!r})" if resumable else "stopped")
        self.folder = folder


@dataclass
class Outcome:
    """What a command printed and said."""

    output: str = ""
    folder: Path | None = None
    error: str = ""
    warnings: list[str] = field(default_factory=list)


def execute(command: str, operands: Sequence[object], options: Mapping[str, object]) -> Outcome:
    """Runs a command to its end. Its warnings become Python's."""
    with tempfile.TemporaryDirectory(prefix="tenor-") as name:
        scratch = Path(name)
        try:
            words = Arguments(scratch).of(command, operands, options)
        except KeyError as unknown:
            raise InputError(unknown.args[0]) from None
        printed = scratch / "printed"
        words[1:1] = [f"--events={scratch / 'events'}", f"--print-to={printed}"]
        with (scratch / "events").open("w+b") as events, (scratch / "log").open("wb") as log:
            process = subprocess.Popen(
                [*_java(), *words], stdin=subprocess.DEVNULL, stdout=log, stderr=log, env=_utf8()
            )
            outcome = _follow(process, events, quiet=bool(options.get("quiet")))
        outcome.output = printed.read_text(encoding="utf-8") if printed.exists() else ""
        complaint = (scratch / "log").read_text(encoding="utf-8", errors="replace").strip()
    for warning in outcome.warnings:
        warnings.warn(warning, TenorWarning, stacklevel=_depth())
    if process.returncode != 0:
        if "UnsupportedClassVersionError" in complaint:
            raise TenorError(_NEEDS_JAVA)
        last = complaint.rpartition("\n")[2].removeprefix("tenor: ")
        cause = outcome.error or last or f"Java ended with status {process.returncode}"
        if process.returncode == _NOT_CONVERGED:
            raise NotConverged(cause, _unconverged([outcome.folder, *operands]))
        raise InputError(cause) if process.returncode == _BAD_INPUT else TenorError(cause)
    return outcome


def _unconverged(places: Sequence[object]) -> Path | None:
    """The run at fault: the one that the command made, or else one that it was given."""
    for place in places:
        if isinstance(place, str | os.PathLike):
            with contextlib.suppress(OSError, ValueError):
                if json.loads(Path(place, "run.json").read_bytes()).get("converged") is False:
                    return Path(place).absolute()
    return None


def _follow(process: "subprocess.Popen[bytes]", events: IO[bytes], quiet: bool) -> Outcome:
    outcome, progress, pending = Outcome(), Progress(), b""
    try:
        running = True
        while running:
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(_POLL_SECONDS)
            running = process.poll() is None
            *lines, pending = (pending + events.read()).split(b"\n")
            for line in lines:
                _hear(line, outcome, None if quiet else progress)
    except KeyboardInterrupt:
        raise Interrupted(outcome.folder) from None
    finally:
        # Java saves its chains when it is asked to end.
        process.terminate()
        process.wait()
        progress.close()
    return outcome


def _hear(line: bytes, outcome: Outcome, progress: Progress | None) -> None:
    event = json.loads(line)
    match event["event"]:
        case "folder":
            outcome.folder = Path(event["path"])
        case "error":
            outcome.error = event["message"]
        case "warning":
            outcome.warnings.append(event["message"])
        case "notice" if progress:
            progress.close()
            print(event["message"], file=sys.stderr)
        case "progress" if progress:
            progress.show(event["task"], event["done"], event["total"])


def _java() -> list[str]:
    home = os.environ.get("JAVA_HOME")
    java = (home and shutil.which("java", path=os.path.join(home, "bin"))) or shutil.which("java")
    if not java:
        raise TenorError(_NEEDS_JAVA)
    own = shlex.shlex(os.environ.get("JAVA_OPTS", ""), posix=True)
    # A backslash is a part of a Windows path, and escapes nothing.
    own.whitespace_split, own.escape, own.commenters = True, "", ""
    return [java, *_TUNING, *own, "-jar", str(Path(__file__).with_name("tenor.jar"))]


def _utf8() -> dict[str, str]:
    """Under the C locale, Java cannot name a file with an accent."""
    locale = next(filter(None, map(os.environ.get, ["LC_ALL", "LC_CTYPE", "LANG"])), "C")
    return {**os.environ, **({"LC_ALL": "C.UTF-8"} if locale in ("C", "POSIX") else {})}


def _depth() -> int:
    """How far up the stack the user's own line is."""
    frame, depth = sys._getframe(1), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, depth = frame.f_back, depth + 1
    return depth
