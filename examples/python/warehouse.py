"""A warehouse orders up to S whenever its stock falls below s. What it lacks, it cannot sell."""

import json
import random
import sys

DAYS = 90
LEAD_DAYS = 3


def simulate(s: int, S: int, seed: int) -> dict[str, float]:
    """Returns a quarter's cost for each day, and the share of its demand that went unmet."""
    rng = random.Random(seed)
    stock, cost, wanted, unmet = S, 0, 0, 0
    arriving = [0] * (DAYS + LEAD_DAYS)
    for day in range(DAYS):
        stock += arriving[day]
        demand = rng.randint(0, 20)
        wanted += demand
        unmet += max(0, demand - stock)
        stock = max(0, stock - demand)
        position = stock + sum(arriving[day + 1 : day + LEAD_DAYS])
        if position < s:
            arriving[day + LEAD_DAYS] = S - position
            cost += 60
        cost += stock
    return {"cost": cost / DAYS, "unmet": unmet / wanted}


for line in sys.stdin:
    request = json.loads(line)
    outputs = [simulate(**request["variables"], seed=seed) for seed in request["seeds"]]
    print(json.dumps({"outputs": outputs}), flush=True)
