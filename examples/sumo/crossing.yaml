# Finds the green times at which a crossing delays cars least. Needs SUMO (apt install sumo), unchanged.
#   winnow run examples/sumo/crossing.yaml
model:
  exec: [sumo, --net-file, crossing.net.xml, --route-files, traffic.rou.xml,
         --additional-files, signal.add.xml, --seed, "{seed31}",
         --statistic-output, stats.xml, --duration-log.statistics, --no-step-log,
         # Otherwise SUMO may fetch its XML schemas from the web.
         --xml-validation, never, --xml-validation.net, never, --xml-validation.routes, never]
  templates: [signal.add.xml]
  files: [crossing.net.xml, traffic.rou.xml]
  read:
    file: stats.xml
    patterns:
      delay: 'timeLoss="([^"]+)" departDelay='
      standing: 'waitingTime="([^"]+)"'
  timeout: 1m
systems:
  grid: {main: [30, 60, 90], side: [20, 45]}    # seconds of green
outputs:
  delay: {goal: minimize, unit: s}
  standing: {unit: s}
procedure: {delta: 3}
baseline: {main: 60, side: 45}
seed: 1
