"""A bakery's week. Bread keeps for two days, and yesterday's sells at half price."""

import json
import random
import sys
from typing import Any


def simulate(variables: dict[str, Any], parameters: dict[str, float], seed: int) -> float:
    """Returns the profit of one week."""
    rng = random.Random(seed)
    price, cost = parameters["price"], parameters["cost"]
    profit, stale = 0.0, 0
    for day in range(7):
        weekend = day >= 5
        baked = variables["weekend" if weekend else "weekday"]
        demand = round(rng.gammavariate(16, (150 if weekend else 100) / 16))
        # One customer in five takes yesterday's bread if there is any; the others want it fresh.
        sold_stale = min(stale, demand // 5)
        sold_fresh = min(baked, demand - sold_stale)
        profit += price * (sold_fresh + sold_stale / 2) - cost * baked
        stale = baked - sold_fresh if variables["leftovers"] == "discount" else 0
    return profit


for line in sys.stdin:
    request = json.loads(line)
    outputs = [simulate(request["variables"], request["parameters"], s) for s in request["seeds"]]
    print(json.dumps({"outputs": outputs}), flush=True)
