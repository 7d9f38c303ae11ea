# Selects one of 200 systems for at most 2.00. Winnow plans a fleet, rents it and gives it back.
# The nodes are JVMs on this machine, billed at the made-up price below, so no account is needed.
#   winnow plan examples/budget.yaml
#   winnow run examples/budget.yaml
model:
  builtin: normal
  parameters: {k: 200, configuration: linear, gap: 0.05, correlation: 0, delay: 20ms}
procedure:
  delta: 0.25
  alpha: 0.05
limits:
  money: 2.00
seed: 1
fleet:
  provider: local
  processorsPerNode: 4
  maxNodes: 4
  price: {perNodeHour: 18, minimum: 5s, increment: 1s, startup: 3s, coordinatorPerHour: 2}
  timeValuePerHour: 20
  pilot: 3s
