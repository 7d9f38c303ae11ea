"""Finds and runs the ``winnow`` command."""

from __future__ import annotations

import contextlib
import json
import os
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ._errors import ModelError, StudyError, WinnowError
from ._progress import Progress
from ._result import Result

_BAD_INPUT = 2
_INTERRUPTED = (130, -signal.SIGINT)


@dataclass(frozen=True)
class Outcome:
    """A command that has ended. ``document`` is what it printed, if anything."""

    code: int
    document: dict[str, Any] | None
    messages: str
    interrupted: bool

    def require(self, result: Result | None = None) -> dict[str, Any]:
        """Returns the document of a command that succeeded, and raises for any other."""
        if self.interrupted:
            raise KeyboardInterrupt
        if self.code == 0 and self.document is not None:
            return self.document
        if self.code == _BAD_INPUT:
            raise StudyError(self.messages)
        message = (self.document or {}).get("error") or self.messages
        kind = ModelError if "the model failed" in message else WinnowError
        raise kind(message or f"winnow ended with code {self.code}.", result)


def find_launcher() -> list[str]:
    """Returns the words that start Winnow: by WINNOW_HOME, beside this package, or on PATH."""
    home = os.environ.get("WINNOW_HOME")
    package = Path(__file__).resolve().parent
    for folder in [Path(home)] if home else [package / "home", package.parent.parent]:
        for script in (folder / "bin" / "winnow", folder / "winnow"):
            if script.is_file():
                return ["/bin/sh", str(script.absolute())]
    if home:
        raise WinnowError(f"WINNOW_HOME is {home}, which has no bin/winnow. Correct or unset it.")
    found = shutil.which("winnow")
    if found is None:
        raise WinnowError(
            "The winnow command was not found. Install the wheel, which carries it,"
            " or set WINNOW_HOME to an unpacked archive."
        )
    return [found]


def launch(
    arguments: Sequence[str], progress: Progress, environment: Mapping[str, str] | None = None
) -> Outcome:
    """Runs a command with ``--json``. One interrupt lets it wind down, and a second kills it."""
    variables = {**os.environ, **(environment or {})}
    if progress.live:
        variables["JAVA_OPTS"] = "-Dwinnow.terminal=true " + variables.get("JAVA_OPTS", "")
    interrupted = False
    with tempfile.TemporaryFile() as stdout, subprocess.Popen(
        [*find_launcher(), *arguments, "--json"],
        stdin=subprocess.DEVNULL,
        stdout=stdout,
        stderr=subprocess.PIPE,
        env=variables,
    ) as process:
        assert process.stderr is not None
        try:
            try:
                progress.follow(process.stderr.fileno())
                process.wait()
            except KeyboardInterrupt:
                interrupted = True
                process.terminate()
                progress.follow(process.stderr.fileno())
                process.wait()
        finally:
            process.kill()
        stdout.seek(0)
        document = None
        with contextlib.suppress(ValueError):
            document = json.load(stdout)
    interrupted |= process.returncode in _INTERRUPTED
    return Outcome(process.returncode, document, progress.messages(), interrupted)


def flags(options: Mapping[str, Any]) -> list[str]:
    """Turns keywords into flags: ``set_wise=True``, ``alpha=0.1``, ``where={"site": "A"}``."""
    words = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if isinstance(value, Mapping):
            words += [f"{flag}={key}={item}" for key, item in value.items()]
        elif isinstance(value, (list, tuple)):
            words += [f"{flag}={item}" for item in value]
        elif value is True:
            words.append(flag)
        elif value is not None and value is not False:
            words.append(f"{flag}={value}")
    return words
