# Screens 21,660 ways to share service rates and buffers among three stations, for throughput.
#   winnow run examples/flowline.yaml
model:
  builtin: flowline
  parameters: {rates: 20, buffers: 20}
procedure:
  name: bipass
  alpha: 0.05
  n0: 10
limits:
  replications: 600000
  time: 5m
seed: 1
