# Finds the cheapest policy that leaves at most 5% of demand unmet, and its gain over today's.
#   winnow run examples/python/warehouse-limit.yaml
model: {command: [python3, warehouse.py]}
systems:
  grid: {s: 10..40 step 10, S: 45..75 step 15}
outputs:
  cost: {goal: minimize, unit: EUR}
  unmet: {atMost: 0.05, tolerance: 0.005}
procedure: {delta: 0.5}
baseline: {s: 40, S: 75}
seed: 1
