"""``run``, ``resume`` and ``check``."""

from __future__ import annotations

import functools
import json
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Union

from ._errors import Interrupted, StudyError
from ._launcher import Outcome, flags, launch
from ._progress import Progress
from ._protocol import Simulate, answer_requests
from ._result import Result
from ._study import Study
from ._workers import RELAY_COMMAND, forking

PathName = Union[str, "os.PathLike[str]"]

_DESIGN_KEYWORDS = ("grid", "designs")


def run(
    model: Simulate | Mapping[str, Any] | PathName,
    *,
    threads: int | None = None,
    engine: str | None = None,
    out: PathName | None = None,
    progress: bool = True,
    **keys: Any,
) -> Result:
    """Runs a study and returns its result.

    ``model`` is a function, as for ``serve``; or a study's ``model`` section as a dict; or the
    path of a study file, whose keys the keywords then change.

    ``grid`` maps each variable to its values; ``designs`` is a list of dicts or a DataFrame.
    ``where``, ``delta``, ``alpha``, ``top``, ``crn``, ``rarest``, ``parameters`` and ``timeout`` go
    to their sections of the study, and any other keyword is a key of it: ``objective``,
    ``outputs``, ``baseline``, ``limits``, ``procedure``, ``seed``. ``threads``, ``engine`` and
    ``out`` are the flags of ``winnow run``.

    Raises ``StudyError`` for bad input, ``ModelError`` if a replication fails, and ``Interrupted``
    once an interrupt has stopped the run.
    """
    options = flags({"threads": threads, "engine": engine, "out": out})
    return _result(_on_study("run", model, Study(keys), options, progress), out)


def resume(
    folder: PathName,
    model: Simulate | None = None,
    *,
    threads: int | None = None,
    engine: str | None = None,
    progress: bool = True,
    **keys: Any,
) -> Result:
    """Continues a run from its folder, for example with higher ``limits`` or a wider ``delta``.

    A run of a function needs the same function again; Winnow cannot tell if it has changed. If its
    designs held objects, pass the same ``grid`` or ``designs`` too.
    """
    designs = Study({name: keys.pop(name, None) for name in _DESIGN_KEYWORDS})
    options = flags({"threads": threads, "engine": engine, "set": _assignments(Study(keys))})
    arguments = ["resume", os.path.abspath(folder), *options]
    return _result(_launch(arguments, model, designs, Progress(progress)), folder)


def check(
    model: Simulate | Mapping[str, Any] | PathName,
    *,
    threads: int | None = None,
    progress: bool = True,
    **keys: Any,
) -> dict[str, Any]:
    """Tries the model briefly, and returns what ``winnow check --json`` prints. See ``run``."""
    return _on_study("check", model, Study(keys), flags({"threads": threads}), progress).require()


def _on_study(
    command: str,
    model: Simulate | Mapping[str, Any] | PathName,
    study: Study,
    options: list[str],
    shown: bool,
) -> Outcome:
    if isinstance(model, (str, os.PathLike)):
        arguments = [command, os.path.abspath(model), *flags({"set": _assignments(study)})]
        return launch(arguments + options, Progress(shown))
    if callable(model):
        _refuse_remote_fleet(study)
        study.section("model")["command"] = RELAY_COMMAND
    elif isinstance(model, Mapping):
        study.section("model").update(Study({"model": model}).keys["model"])
    else:
        raise StudyError(f"model is {model!r:.60}, but it must be a function, a dict or a path.")
    study.keys["directory"] = os.path.abspath(study.keys.get("directory", "."))
    with tempfile.TemporaryDirectory(prefix="winnow-") as folder:
        file = Path(folder, "study.json")
        file.write_text(json.dumps(study.keys), encoding="ascii")
        function = model if callable(model) else None
        return _launch([command, str(file), *options], function, study, Progress(shown, file))


def _launch(
    arguments: list[str], function: Simulate | None, study: Study, progress: Progress
) -> Outcome:
    if function is None:
        return launch(arguments, progress)
    with forking(functools.partial(answer_requests, function, study.decode)) as environment:
        outcome = launch(arguments, progress, environment)
    if (outcome.document or {}).get("status") == "stopped":
        progress.tell(
            "The model is a function, so go on with winnow.resume(folder, function, ...)."
        )
    return outcome


def _result(outcome: Outcome, out: PathName | None) -> Result:
    fields = outcome.document or outcome.require()
    result = Result(fields, Path(out or Path("winnow-runs", fields["runId"])).absolute())
    if outcome.interrupted:
        raise Interrupted(result)
    outcome.require(result)
    return result


def _assignments(study: Study) -> dict[str, str]:
    """Returns the values for ``--set``, key by key, so that a section keeps its other keys."""
    changes = {}
    for name, value in study.keys.items():
        if isinstance(value, dict) and name in ("model", "systems", "procedure", "limits", "fleet"):
            changes.update({f"{name}.{key}": item for key, item in value.items()})
        else:
            changes[name] = value
    return {key: json.dumps(value) for key, value in changes.items()}


def _refuse_remote_fleet(study: Study) -> None:
    if "fleet" in study.keys and study.section("fleet").get("provider") != "local":
        raise StudyError(
            "A function exists only in this process, so it cannot run on rented nodes. Put it in a"
            ' file that calls winnow.serve, and pass {"command": ["python3", FILE]} as the model.'
        )
