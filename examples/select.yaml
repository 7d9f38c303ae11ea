# Selects one of 22,500 inventory policies: within 1 of the lowest cost, with 95% confidence.
#   winnow run examples/select.yaml
model:
  builtin: inventory
procedure:
  delta: 1
  alpha: 0.05
seed: 1
