# Finds the best of the booking policies in policies.csv. Needs R and its package jsonlite.
#   winnow run examples/r/overbooking.yaml
model:
  command: [Rscript, overbooking.R]
  parameters: {compensation: 600}
systems:
  file: policies.csv
objective: maximize
procedure: {name: nsgs, delta: 150, n0: 200}
seed: 1
