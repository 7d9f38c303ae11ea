# The cheapest staffing of a call centre's three shifts that answers 80% of calls within 20 seconds,
# and what it saves against today's.
#   winnow run examples/staffing.yaml
model:
  builtin: staffing
outputs:
  cost: {goal: minimize, kind: deterministic, unit: EUR}
  late: {atMost: 0.20, tolerance: 0.01}
  wait: {unit: s}
baseline: {morning: 12, afternoon: 12, evening: 12}
seed: 1
