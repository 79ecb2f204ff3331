# Takt on Apache Kafka and Confluent's Schema Registry, for one machine. See docs/operations.md.
#   TAKT_HTTP_TOKEN=... docker compose up --build
#   TAKT_HTTP_TOKEN=... docker compose --profile gpu up --build --scale worker=0 --scale trainer=0
name: takt

x-cluster: &cluster
  TAKT_KAFKA_BOOTSTRAP_SERVERS: kafka:19092
  TAKT_REGISTRY_URL: http://registry:8081

x-takt: &takt
  build: {context: ., dockerfile: ops/Dockerfile}
  environment: *cluster
  depends_on:
    kafka: {condition: service_healthy}
    registry: {condition: service_healthy}
  restart: unless-stopped
  stop_grace_period: 45s
  healthcheck:
    test: [CMD, bash, -c, 'exec 3<>/dev/tcp/127.0.0.1/8080 && printf "GET /ready HTTP/1.0\r\n\r\n" >&3 && head -1 <&3 | grep -q 200']
    interval: 10s
    start_period: 60s

x-gpu: &gpu
  <<: *takt
  profiles: [gpu]
  build: {context: ., dockerfile: ops/Dockerfile.cuda}
  deploy:
    resources:
      reservations:
        devices: [{driver: nvidia, count: 1, capabilities: [gpu]}]

services:
  kafka:
    image: apache/kafka:4.4.0
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    restart: unless-stopped
    # Setting any variable drops the image's own configuration, so all of it is here.
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,INNER://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,INNER://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,INNER:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INNER
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_MIN_ISR: 1
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "kafka:19092"]
      interval: 10s
      timeout: 20s
      retries: 12

  registry:
    image: confluentinc/cp-schema-registry:8.3.1
    ports: ["127.0.0.1:8081:8081"]
    depends_on:
      kafka: {condition: service_healthy}
    restart: unless-stopped
    environment:
      SCHEMA_REGISTRY_HOST_NAME: registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: PLAINTEXT://kafka:19092
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/8081"]
      interval: 5s
      retries: 24

  planner:
    <<: *takt
    command: [planner, --web]
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["planner:/var/lib/takt"]
    environment:
      <<: *cluster
      TAKT_PLANNER_STATE_DIR: /var/lib/takt/state
      TAKT_HTTP_TOKEN: ${TAKT_HTTP_TOKEN:?set it to a password for the live page}

  worker:
    <<: *takt
    command: [worker]

  labeler:
    <<: *takt
    command: [labeler]
    cpu_shares: 64

  trainer:
    <<: *takt
    command: [trainer]
    cpu_shares: 64
    volumes: ["trainer:/var/lib/takt"]
    environment: &trainer
      <<: *cluster
      TAKT_TRAINER_STATE_DIR: /var/lib/takt/state

  worker-gpu:
    <<: *gpu
    command: [worker, --device, cuda]

  trainer-gpu:
    <<: *gpu
    command: [trainer, --device, cuda]
    volumes: ["trainer:/var/lib/takt"]
    environment: *trainer

volumes:
  kafka:
  planner:
  trainer:
