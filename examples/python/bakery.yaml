# Finds how many loaves to bake, and what to do with the leftovers. Needs Python 3 and no packages.
#   winnow run examples/python/bakery.yaml
model:
  command: [python3, bakery.py]
  parameters: {price: 4.0, cost: 1.5}
  timeout: 30s
systems:
  grid:
    weekday: 80..140 step 10
    weekend: 120..200 step 10
    leftovers: [discount, donate]
  where: ["weekend >= weekday", "5 * weekday + 2 * weekend <= 1000"]
objective: maximize
procedure: {name: kn, delta: 10, n0: 30, crn: true}
seed: 1
