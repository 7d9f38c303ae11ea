# Two goals that conflict, so the answer is every design that is a fair compromise: the Pareto set.
#   winnow run examples/tradeoff.yaml
model:
  builtin: tradeoff
  parameters: {steps: 20}
outputs:
  first: {goal: minimize, delta: 0.5}
  second: {goal: minimize, delta: 0.5}
seed: 1
