"""The model's side of the line protocol."""

from __future__ import annotations

import inspect
import json
import numbers
import sys
import traceback
from collections.abc import Callable, Mapping
from typing import Any, Optional

Simulate = Callable[..., Any]
Output = Optional[float]
Decode = Callable[[dict[str, Any]], dict[str, Any]]


def serve(simulate: Simulate) -> None:
    """Answers Winnow's requests on stdin until it ends, for a study's ``model.command``.

    ``simulate`` gets the seed, and each variable and parameter as a keyword. It returns a number
    or a dict of numbers. The seed goes to the argument called ``seed``, or else to the first.
    """
    answer_requests(simulate, lambda variables: variables)


def answer_requests(simulate: Simulate, decode: Decode) -> None:
    arguments = _arguments(simulate)
    by_name = "seed" in arguments and arguments["seed"].kind != inspect.Parameter.POSITIONAL_ONLY
    takes_name = "name" in arguments or any(a.kind == a.VAR_KEYWORD for a in arguments.values())
    stdout = sys.stdout
    for line in sys.stdin:
        request = json.loads(line)
        inputs = {**request["parameters"], **decode(request["variables"])}
        if not takes_name:
            inputs.pop("name", None)  # It only labels the design.
        try:
            returned = [
                simulate(seed=seed, **inputs) if by_name else simulate(seed, **inputs)
                for seed in request["seeds"]
            ]
        except (Exception, SystemExit) as error:
            reply: dict[str, Any] = {"error": _describe(error)}
        else:
            try:
                reply = {"outputs": [_entry(value) for value in returned]}
            except TypeError as error:
                reply = {"error": str(error)}
        # The first newline ends whatever the model has printed without one.
        stdout.write("\n" + json.dumps(reply) + "\n")
        stdout.flush()


def _arguments(simulate: Simulate) -> Mapping[str, inspect.Parameter]:
    try:
        return inspect.signature(simulate).parameters
    except (TypeError, ValueError):
        return {}


def _describe(error: BaseException) -> str:
    """Returns the traceback from the model's own frames on."""
    frames = error.__traceback__
    while frames is not None and frames.tb_frame.f_code.co_filename == __file__:
        frames = frames.tb_next
    return "".join(traceback.format_exception(type(error), error, frames)).rstrip()


def _entry(value: Any) -> Output | dict[str, Output]:
    if isinstance(value, float):
        return value
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if hasattr(value, "items"):
        return {
            str(name): None if output is None else _number(output, f" for {name!r}")
            for name, output in value.items()
        }
    return _number(value, "")


def _number(value: Any, place: str) -> float:
    if isinstance(value, numbers.Real) or (
        hasattr(value, "__float__") and getattr(value, "size", 1) == 1
    ):
        return float(value)
    raise TypeError(
        f"the function returned {value!r:.80}{place}. Return a number, or a dict of numbers."
    )
