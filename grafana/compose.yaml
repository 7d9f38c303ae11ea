# Prometheus, Grafana and a demo cluster with one run. In the archive's folder, or in a checkout
# after mvn package:
#   docker compose -f grafana/compose.yaml up --build
# Then open http://127.0.0.1:3000.

services:
  coordinator:
    build: ..
    command: [node, --bind=0.0.0.0, --threads=0, --metrics-port=9464]

  worker:
    build: ..
    command: [node, --bind=0.0.0.0, --lite, "--join=coordinator:5701", --threads=2, --metrics-port=9464]
    deploy: {replicas: 3}
    depends_on: [coordinator]

  demo:
    build: ..
    command: [run, /demo.yaml, "--connect=coordinator:5701"]
    volumes: ["./demo.yaml:/demo.yaml:ro"]
    restart: "on-failure:5" # The coordinator may still be starting.
    depends_on: [coordinator]

  prometheus:
    image: prom/prometheus:v2.42.0
    command: [--config.file=/etc/winnow/prometheus.yaml, --storage.tsdb.path=/prometheus]
    volumes: ["./prometheus:/etc/winnow:ro"]
    ports: ["127.0.0.1:9090:9090"]

  grafana:
    image: grafana/grafana:11.2.0
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_ANALYTICS_CHECK_FOR_PLUGIN_UPDATES: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/run.json
    volumes:
      - ./provisioning:/etc/grafana/provisioning:ro
      - ./dashboards:/etc/grafana/dashboards:ro
    ports: ["127.0.0.1:3000:3000"]
    depends_on: [prometheus]
