"""One day of a shop. Put your own simulation in `simulate`, and keep the loop below it."""

import json
import random
import sys


def simulate(seed: int, order: int, price: float, cost: float) -> dict[str, float]:
    """Runs one replication. It gets the study's variables and parameters by name."""
    rng = random.Random(seed)  # All randomness must come from the seed.
    demand = rng.gauss(100, 20)
    return {"profit": price * min(order, demand) - cost * order, "soldOut": int(demand > order)}


for line in sys.stdin:
    request = json.loads(line)
    inputs = {**request["parameters"], **request["variables"]}
    outputs = [simulate(seed, **inputs) for seed in request["seeds"]]
    print(json.dumps({"outputs": outputs}, default=float), flush=True)  # float reads NumPy's types.
