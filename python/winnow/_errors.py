"""What a call can raise."""

from __future__ import annotations

from ._result import Result


class WinnowError(Exception):
    """A command failed. ``result`` is what a run had found by then, if there was one."""

    def __init__(self, message: str, result: Result | None = None) -> None:
        super().__init__(message)
        self.result = result


class StudyError(WinnowError, ValueError):
    """The study or the data were refused, and nothing was run."""


class ModelError(WinnowError):
    """A replication failed. The message has its design, its seed and the model's traceback."""


class Interrupted(KeyboardInterrupt):
    """A run was interrupted and has stopped. ``result`` holds the survivors so far."""

    def __init__(self, result: Result) -> None:
        super().__init__(f"the run was stopped, and is saved in {result.folder}")
        self.result = result
