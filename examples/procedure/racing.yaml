# Runs the procedure in Racing.java. docs/procedures.md shows how to build its jar.
#   WINNOW_CLASSPATH=racing.jar winnow run examples/procedure/racing.yaml
model:
  source: Quote.java
systems:
  grid: {price: 10..90 step 10}
objective: maximize
procedure: {name: racing, range: 90}
limits: {replications: 1000000}
seed: 1
