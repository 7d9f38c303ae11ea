# Finds how many spare buses and mechanics a depot should have, with a simulation that takes only a seed.
#   winnow run examples/wrapped/repair-shop.yaml
model:
  source: RepairShop.java
systems:
  grid: {spares: 0..7, mechanics: 1..6}
objective: minimize
procedure: {name: kn, delta: 10, n0: 20}
seed: 1
