"""Finds the best of many simulated designs, with a statistical guarantee.

    def simulate(seed, order):
        demand = random.Random(seed).gauss(100, 20)
        return 3 * min(order, demand) - order

    result = winnow.run(simulate, grid={"order": range(60, 141, 10)}, objective="maximize", delta=2)
    result.selected["variables"]

The package computes nothing itself. It writes a study and runs the ``winnow`` command on it.
"""

from ._errors import Interrupted, ModelError, StudyError, WinnowError
from ._protocol import serve
from ._result import Result
from ._runs import check, resume, run
from ._screening import screen

__all__ = [
    "Interrupted",
    "ModelError",
    "Result",
    "StudyError",
    "WinnowError",
    "check",
    "resume",
    "run",
    "screen",
    "serve",
]
