"""``screen``."""

from __future__ import annotations

import csv
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ._errors import StudyError
from ._launcher import flags, launch
from ._progress import Progress
from ._result import Result

_ROLES = ("system", "value", "replication", "step", "mean", "sd", "variance", "se", "ignore")


def screen(data: Any, *, objective: str | None = None, **options: Any) -> Result:
    """Rules out the systems that are clearly not the best, from replications that you have.

    ``data`` is a DataFrame, a list of rows as dicts, a dict from each system to its outputs, or a
    file's path. ``system``, ``value``, ``replication``, ``step``, ``mean``, ``sd``, ``variance``,
    ``se`` and ``ignore`` name the columns that have those roles, and ``outputs`` is as in a study.
    Any other keyword is a flag of ``winnow screen``, such as ``n=20`` or ``where={"site": "A"}``.
    """
    if objective not in (None, "minimize", "maximize"):
        raise StudyError(f'objective is {objective!r}, but it must be "minimize" or "maximize".')
    words = flags({"minimize": objective == "minimize"})
    for role in _ROLES:
        names = options.pop(role, [])
        for name in names if isinstance(names, (list, tuple)) else [names]:
            words += flags({"column": {role: name}})
    words += flags({"output": [_output(*item) for item in options.pop("outputs", {}).items()]})
    out = options.pop("out", None)
    with tempfile.TemporaryDirectory(prefix="winnow-") as scratch:
        if isinstance(data, (str, os.PathLike)):
            file, progress = Path(data).absolute(), Progress(False)
        else:
            file = Path(scratch, "data.csv")
            options = {**_write(data, file), **options}
            progress = Progress(False, file)
        folder = Path(out or Path(scratch, "result")).absolute()
        words += flags({**options, "out": folder})
        fields = launch(["screen", str(file), *words], progress).require()
        return Result(fields, folder if out else None, (folder / "systems.csv").read_bytes())


def _output(name: str, keys: Mapping[str, Any]) -> str:
    given = {**keys, "range": "{}..{}".format(*keys["range"])} if "range" in keys else keys
    return f"{name}:" + ",".join(f"{key}={item}" for key, item in given.items()) if given else name


def _write(data: Any, file: Path) -> dict[str, str]:
    """Saves the data as CSV, and returns the flags that say how it is to be read."""
    reading = {"decimal": "point", "encoding": "UTF-8"}
    if hasattr(data, "to_csv"):
        data.to_csv(file, index=any(name is not None for name in data.index.names))
        return reading
    if isinstance(data, Mapping):
        rows = [{"system": name, "value": value} for name in data for value in data[name]]
        reading["layout"] = "long"
    else:
        rows = list(data)
    if not rows or not all(isinstance(row, Mapping) for row in rows):
        raise StudyError("data must be a DataFrame, a list of dicts or a dict of lists, with rows.")
    with file.open("w", newline="", encoding="utf-8") as text:
        writer = csv.DictWriter(text, list(dict.fromkeys(name for row in rows for name in row)))
        writer.writeheader()
        writer.writerows(rows)
    return reading
