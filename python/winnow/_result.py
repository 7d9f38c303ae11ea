"""The result of a run or of a screening."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

_GUARDED_FORMULA = re.compile(r"^'(?=\s*[=+\-@])")


class Result(Mapping[str, Any]):
    """The fields of ``result.json``, as keys or as attributes.

    ``result["survivorCount"]`` and ``result.survivor_count`` are the same field.
    """

    def __init__(
        self, fields: dict[str, Any], folder: Path | None, systems: bytes | None = None
    ) -> None:
        self._fields = fields
        self._systems = systems
        self.folder = folder
        """The run folder, which holds ``report.html``. A screening has one only with ``out=``."""

    def __getitem__(self, name: str) -> Any:
        return self._fields[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __getattr__(self, name: str) -> Any:
        field = re.sub(r"_([a-z])", lambda letter: letter[1].upper(), name)
        if name.startswith("_") or field not in self._fields:
            raise AttributeError(f"this result has no field {name!r}")
        return self._fields[field]

    def __dir__(self) -> list[str]:
        fields = (re.sub("([A-Z])", r"_\1", field).lower() for field in self._fields)
        return [*super().__dir__(), *fields]

    def __repr__(self) -> str:
        lines = [
            f"{self.procedure} {self.status}: {self.survivor_count:,} of {self.systems:,} systems"
            f" left after {self.replications:,} replications."
        ]
        if self.selected:
            lines.append(f"Selected: {self.selected['name']}")
        if self.get("guarantee"):
            lines.append(self.guarantee["statement"])
        lines += [note if note.startswith("Warning") else f"Note: {note}" for note in self.notes]
        return "\n".join(lines)

    def to_frame(self, table: str = "systems") -> Any:
        """Returns a pandas DataFrame with a row for each system, or for ``"replications"``."""
        if table not in ("systems", "replications"):
            raise ValueError(f'table is {table!r}, but it must be "systems" or "replications".')
        try:
            import pandas
        except ImportError as error:
            raise ImportError("to_frame() needs pandas. Run: pip install pandas") from error
        variables = self.survivors[0]["variables"] if self.survivors else {}
        text = ["name", *(name for name, value in variables.items() if isinstance(value, str))]
        frame = pandas.read_csv(
            self._open(table),
            index_col="index" if table == "systems" else None,
            dtype=dict.fromkeys(text, str),
            keep_default_na=False,
            na_values=[""],
            float_precision="round_trip",
        )
        # The file keeps spreadsheets from evaluating text with an apostrophe before it.
        for column in frame.select_dtypes(exclude=["number", "bool"]):
            frame[column] = frame[column].map(_unguarded)
        return frame.rename(columns=_unguarded)

    def _open(self, table: str) -> io.BytesIO | Path:
        if table == "systems" and self._systems is not None:
            return io.BytesIO(self._systems)
        if self.folder is None:
            raise ValueError("A screening has no table of replications.")
        return self.folder / f"{table}.csv"


def _unguarded(cell: object) -> object:
    return _GUARDED_FORMULA.sub("", cell) if isinstance(cell, str) else cell
