"""A parabola with uniform noise."""

import json
import random
import sys

for line in sys.stdin:
    request = json.loads(line)
    off = request["variables"]["x"] - 2
    outputs = [off * off / 4 + 3 * random.Random(seed).random() for seed in request["seeds"]]
    print(json.dumps({"outputs": outputs}), flush=True)
