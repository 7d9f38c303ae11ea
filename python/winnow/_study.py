"""Turns keywords into the keys of a study."""

from __future__ import annotations

import datetime
import enum
import math
import os
from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import StudyError

_SHORTCUTS = {
    "delta": "procedure",
    "alpha": "procedure",
    "top": "procedure",
    "crn": "procedure",
    "rarest": "procedure",
    "grid": "systems",
    "where": "systems",
    "parameters": "model",
    "timeout": "model",
}


class Study:
    """The keys of a study, and the objects among its designs, which it holds by their labels."""

    def __init__(self, keywords: Mapping[str, Any]) -> None:
        self._objects: dict[str, dict[str, Any]] = {}
        self.keys: dict[str, Any] = {}
        given = {name: value for name, value in keywords.items() if value is not None}
        for name in sorted(given, key=lambda name: name in _SHORTCUTS or name == "designs"):
            self._add(name, given[name])

    def section(self, name: str) -> dict[str, Any]:
        """Returns a section to add keys to. A bare word is a section's ``name``."""
        value = self.keys.get(name, {})
        section = self.keys[name] = value if isinstance(value, dict) else {"name": value}
        return section

    def decode(self, variables: dict[str, Any]) -> dict[str, Any]:
        """Returns a request's variables with the objects in place of their labels."""
        for name, objects in self._objects.items():
            variables[name] = objects.get(variables[name], variables[name])
        return variables

    def _add(self, name: str, value: Any) -> None:
        if name == "designs" and isinstance(value, (str, os.PathLike)):
            self.section("systems")["file"] = os.fspath(value)
        elif name == "designs":
            rows = value.to_dict("records") if hasattr(value, "to_dict") else value
            self.section("systems")["list"] = [self._design(row, name) for row in rows]
        elif name == "grid":
            axes = _mapping(value, name).items()
            self.section("systems")[name] = {key: self._axis(key, axis) for key, axis in axes}
        elif name == "baseline" and not isinstance(value, str):
            self.keys[name] = self._design(value, name)
        elif name in _SHORTCUTS:
            self.section(_SHORTCUTS[name])[name] = plain(value, name)
        else:
            self.keys[name] = plain(value, name)

    def _design(self, row: Any, key: str) -> dict[str, Any]:
        return {name: self._level(name, value) for name, value in _mapping(row, key).items()}

    def _axis(self, name: str, values: Any) -> Any:
        if isinstance(values, range) and len(values) > 1 and values.step > 0:
            return f"{values[0]}..{values[-1]} step {values.step}"
        if isinstance(values, str) or not isinstance(values, Iterable):
            return self._level(name, values)
        levels = [self._level(name, value) for value in values]
        # A set's order differs between processes, and the order numbers the systems.
        return sorted(levels, key=str) if isinstance(values, (set, frozenset)) else levels

    def _level(self, name: str, value: Any) -> Any:
        """Returns a number, a boolean or text as it is, and a label for anything else."""
        if getattr(value, "ndim", None) == 0:
            value = value.item()
        if isinstance(value, float) and math.isnan(value):
            value = None  # How a DataFrame says that a setting does not apply.
        if type(value) in (bool, int, str) or (type(value) is float and math.isfinite(value)):
            return value
        objects = self._objects.setdefault(name, {})
        label = _label(value)
        while label in objects and not _same(objects[label], value):
            label += "'"
        objects[label] = value
        return label


def plain(value: Any, key: str) -> Any:
    """Returns a value in the types that JSON has."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, float) and not math.isfinite(value):
        raise StudyError(f"{key} is {value}, but it must be a finite number.")
    if value is None or isinstance(value, (bool, int, float, str)):
        return value
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds():f}s"
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return {str(name): plain(item, f"{key}.{name}") for name, item in value.items()}
    if isinstance(value, (list, tuple, range)):
        return [plain(item, key) for item in value]
    raise StudyError(
        f"{key} is a {type(value).__name__}, which a study cannot hold."
        " Give the model such objects through a closure or functools.partial."
    )


def _mapping(value: Any, key: str) -> dict[str, Any]:
    if not hasattr(value, "items"):
        raise StudyError(f'{key} has {value!r:.60} where it needs a dict, such as {{"x": ...}}.')
    return {str(name): item for name, item in value.items()}


def _label(value: Any) -> str:
    if isinstance(value, enum.Enum):
        return value.name
    if hasattr(value, "__name__"):
        return str(value.__name__)
    text = str(value)
    return type(value).__name__ if " at 0x" in text else text  # An address changes between runs.


def _same(first: Any, second: Any) -> bool:
    return first is second or (type(first) is type(second) and (first == second) is True)
