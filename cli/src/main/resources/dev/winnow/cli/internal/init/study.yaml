# yaml-language-server: $schema=study.schema.json
# How many loaves should a shop order each day? Change this file and the model to ask your own question.
#   winnow check study.yaml    tries the model, and says how long a run will take
#   winnow run study.yaml      finds the best design

model:
MODEL
  parameters: {price: 3, cost: 1}    # the same for every design

systems:
  grid:                              # every combination of these values is a design
    order: 60..140 step 10

outputs:
  profit: {goal: maximize, unit: EUR}
  # soldOut: {atMost: 0.2, tolerance: 0.02, kind: binary}    # a limit on an output's mean

procedure:
  delta: 2                           # the smallest difference in profit that matters to you

# baseline: {order: 80}              # today's design, to measure the gain over it
# limits: {time: 10m}                # stop then, with the best answer so far
seed: 1                              # the same seed gives the same answer
