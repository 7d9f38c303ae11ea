# Screens 100,000 normal systems, many of them near the best, as if a replication took 100 ms.
#   winnow evaluate examples/many.yaml --runs 1 --workers 10000
model:
  builtin: normal
  parameters: {configuration: beta, k: 100000, gap: 10, delay: 100ms}
procedure:
  name: bipass
limits:
  replications: 5000000
seed: 1
