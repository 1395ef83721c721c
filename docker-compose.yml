# For trying Cartwire on your own machine: its secrets are no secrets. See docs/guides/deployment.md.
x-environment: &environment
  NATS_URL: nats://nats:4222
  MONGODB_URL: mongodb://mongodb:27017/cartwire
  CARTWIRE_SECRET_KEY: ${CARTWIRE_SECRET_KEY:-only-for-trying-cartwire-on-one-machine}
  CARTWIRE_ADMIN_TOKEN: ${CARTWIRE_ADMIN_TOKEN:-try-cartwire}
  OTEL_EXPORTER_OTLP_ENDPOINT: ${OTEL_EXPORTER_OTLP_ENDPOINT:-}

x-build: &build
  context: .
  dockerfile: deploy/Dockerfile

x-service: &service
  environment: *environment
  restart: unless-stopped
  stop_grace_period: 30s
  read_only: true
  tmpfs: [/tmp]
  depends_on:
    nats: { condition: service_healthy }
    mongodb: { condition: service_healthy }

services:
  nats:
    image: nats:2.14-alpine
    command: [-c, /etc/nats/nats.conf]
    volumes: ["./deploy/compose/nats.conf:/etc/nats/nats.conf:ro", "nats:/data"]
    restart: unless-stopped
    healthcheck:
      { test: [CMD, wget, -q, --spider, "http://127.0.0.1:8222/healthz"], interval: 3s, retries: 20 }

  mongodb:
    # MongoDB 8 does not start on some kernels from Linux 6.19 on. Version 7 cannot open its files, so each has a volume.
    image: ${MONGODB_IMAGE:-mongo:7.0}
    volumes: ["${MONGODB_VOLUME:-mongodb-7}:/data/db"]
    restart: unless-stopped
    healthcheck:
      { test: [CMD, mongosh, --quiet, --eval, "db.runCommand({ ping: 1 })"], interval: 5s, retries: 20 }

  # generated: services
  actito-adapter:
    <<: *service
    build: { <<: *build, args: { SERVICE: actito-adapter } }

  agreements-validator:
    <<: *service
    build: { <<: *build, args: { SERVICE: agreements-validator } }

  cdp-order-adapter:
    <<: *service
    build: { <<: *build, args: { SERVICE: cdp-order-adapter } }

  cdp-profile-adapter:
    <<: *service
    build: { <<: *build, args: { SERVICE: cdp-profile-adapter } }

  cds-adapter:
    <<: *service
    build: { <<: *build, args: { SERVICE: cds-adapter } }

  checkout-poller:
    <<: *service
    build: { <<: *build, args: { SERVICE: checkout-poller } }

  console:
    <<: *service
    build: { <<: *build, args: { SERVICE: console } }
    ports: ["127.0.0.1:8081:8081"]
    environment: { <<: *environment, CARTWIRE_INDEX_DIR: /cache }
    volumes: ["console:/cache"]

  file-processor:
    <<: *service
    build: { <<: *build, args: { SERVICE: file-processor } }
    environment: { <<: *environment, TMPDIR: /cache }
    volumes: ["file-processor:/cache", "file-processor-files:/files"]

  ims:
    <<: *service
    build: { <<: *build, args: { SERVICE: ims } }

  live-feed:
    <<: *service
    build: { <<: *build, args: { SERVICE: live-feed } }
    ports: ["127.0.0.1:8083:8080"]

  notifier:
    <<: *service
    build: { <<: *build, args: { SERVICE: notifier } }

  reconciler:
    <<: *service
    build: { <<: *build, args: { SERVICE: reconciler } }
    environment: { <<: *environment, TMPDIR: /cache }
    volumes: ["reconciler:/cache"]

  router:
    <<: *service
    build: { <<: *build, args: { SERVICE: router } }

  s3-archive:
    <<: *service
    build: { <<: *build, args: { SERVICE: s3-archive } }

  sfmc-adapter:
    <<: *service
    build: { <<: *build, args: { SERVICE: sfmc-adapter } }

  shopify-gateway:
    <<: *service
    build: { <<: *build, args: { SERVICE: shopify-gateway } }
    ports: ["127.0.0.1:8080:8080"]

  webhook-adapter:
    <<: *service
    build: { <<: *build, args: { SERVICE: webhook-adapter } }
    ports: ["127.0.0.1:8084:8081"]

  webhook-gateway:
    <<: *service
    build: { <<: *build, args: { SERVICE: webhook-gateway } }
    ports: ["127.0.0.1:8082:8080"]
  # end: services

  # The partners. It applies the sample configuration, and on the first start sends the demo's traffic.
  sandbox:
    build: { <<: *build, args: { SERVICE: cli } }
    command:
      [sandbox, --gateway, "http://shopify-gateway:8080", --webhook-gateway, "http://webhook-gateway:8080"]
    hostname: sandbox
    environment: { <<: *environment, CARTWIRE_SANDBOX_HOST: sandbox }
    healthcheck: { disable: true }
    depends_on:
      # generated: waits for
      actito-adapter: { condition: service_healthy }
      agreements-validator: { condition: service_healthy }
      cdp-order-adapter: { condition: service_healthy }
      cdp-profile-adapter: { condition: service_healthy }
      cds-adapter: { condition: service_healthy }
      checkout-poller: { condition: service_healthy }
      console: { condition: service_healthy }
      file-processor: { condition: service_healthy }
      ims: { condition: service_healthy }
      live-feed: { condition: service_healthy }
      notifier: { condition: service_healthy }
      reconciler: { condition: service_healthy }
      router: { condition: service_healthy }
      s3-archive: { condition: service_healthy }
      sfmc-adapter: { condition: service_healthy }
      shopify-gateway: { condition: service_healthy }
      webhook-adapter: { condition: service_healthy }
      webhook-gateway: { condition: service_healthy }
      # end: waits for

  jaeger:
    profiles: [observability]
    image: jaegertracing/all-in-one:1.62.0
    ports: ["127.0.0.1:16686:16686"]

  prometheus:
    profiles: [observability]
    image: prom/prometheus:v3.5.0
    command: [--config.file=/deploy/compose/prometheus.yaml, --storage.tsdb.path=/prometheus]
    volumes: ["./deploy:/deploy:ro", "prometheus:/prometheus"]
    ports: ["127.0.0.1:9090:9090"]

  grafana:
    profiles: [observability]
    image: grafana/grafana:12.1.0
    environment:
      {
        GF_AUTH_ANONYMOUS_ENABLED: "true",
        GF_ANALYTICS_REPORTING_ENABLED: "false",
        GF_ANALYTICS_CHECK_FOR_UPDATES: "false",
      }
    volumes:
      - ./deploy/compose/datasources.yaml:/etc/grafana/provisioning/datasources/cartwire.yaml:ro
      - ./deploy/compose/dashboards.yaml:/etc/grafana/provisioning/dashboards/cartwire.yaml:ro
      - ./deploy/monitoring/dashboard.json:/dashboards/cartwire.json:ro
    ports: ["127.0.0.1:3000:3000"]

volumes:
  nats:
  mongodb:
  mongodb-7:
  prometheus:
  # generated: volumes
  console:
  file-processor:
  file-processor-files:
  reconciler:
  # end: volumes
