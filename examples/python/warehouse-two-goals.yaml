# Finds the policies that no other beats in both cost and unmet demand.
#   winnow run examples/python/warehouse-two-goals.yaml
model: {command: [python3, warehouse.py]}
systems:
  grid: {s: 10..40 step 10, S: 45..75 step 15}
outputs:
  cost: {goal: minimize, delta: 0.5, unit: EUR}
  unmet: {goal: minimize, delta: 0.005}
seed: 1
