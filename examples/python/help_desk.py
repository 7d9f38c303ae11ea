"""The cheapest staffing of a help desk at which few callers wait long, and its gain over today's.

Needs the packages winnow, SimPy and pandas:  python3 examples/python/help_desk.py
"""

import random
from collections.abc import Iterator
from typing import Any

import simpy

import winnow

MINUTES = 240


def simulate(seed: int, agents: int, experts: int) -> dict[str, float]:
    """One morning. An agent takes each call, and passes one in four on to an expert."""
    rng = random.Random(seed)
    world = simpy.Environment()
    agent, expert = simpy.Resource(world, agents), simpy.Resource(world, experts)
    waits = []

    def call(steps: list[tuple[Any, float]]) -> Iterator[Any]:
        waited = 0.0
        for staff, minutes in steps:
            asked = world.now
            with staff.request() as turn:
                yield turn
                waited += world.now - asked
                yield world.timeout(minutes)
        waits.append(waited)

    def callers() -> Iterator[Any]:
        # A call is drawn whole as it arrives, so that every staffing meets the same calls.
        while world.now < MINUTES:
            steps = [(agent, rng.expovariate(1 / 4))]
            if rng.random() < 0.25:
                steps.append((expert, rng.expovariate(1 / 8)))
            world.process(call(steps))
            yield world.timeout(rng.expovariate(0.7))

    world.process(callers())
    world.run()
    return {
        "cost": (28 * agents + 45 * experts) * MINUTES / 60,
        "late": sum(wait > 3 for wait in waits) / len(waits),
        "wait": sum(waits) / len(waits),
    }


result = winnow.run(
    simulate,
    grid={"agents": range(3, 7), "experts": range(1, 5)},
    outputs={
        "cost": {"goal": "minimize", "kind": "deterministic", "unit": "EUR"},
        "late": {"atMost": 0.15, "tolerance": 0.01},
        "wait": {"unit": "min"},
    },
    delta=10,
    baseline={"agents": 6, "experts": 3},
    seed=1,
)
print(result)
print("Saved each morning:", result.baseline["improvement"]["mean"], "EUR")
print(result.to_frame().sort_values("mean").to_string())
