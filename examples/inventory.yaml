# Screens 22,500 (s, S) inventory policies for the lowest expected cost.
#   winnow run examples/inventory.yaml
model:
  builtin: inventory
procedure:
  name: bipass
  alpha: 0.05
  n0: 10
limits:
  replications: 1200000
seed: 2
