# The hardest case for a selection: 999 systems tie, exactly delta behind the best.
#   winnow evaluate examples/slippage.yaml --runs 100 --workers 48
model:
  builtin: normal
  parameters: {configuration: slippage, k: 1000, gap: 0.25, sigma: 1}
procedure:
  name: aps
  delta: 0.25
  n0: 16
seed: 1
