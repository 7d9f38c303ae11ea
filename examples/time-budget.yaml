# The best of 21,660 flow lines that ten seconds can find, and an unbiased mean for it.
#   winnow run examples/time-budget.yaml
model:
  builtin: flowline
limits:
  time: 10s
confirm: 2000
seed: 1
