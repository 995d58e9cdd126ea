# Editwire as separate workers: `docker compose up --build`, then http://127.0.0.1:8000.
# Every setting in .env reaches the workers, except those fixed below.
name: editwire

x-settings: &settings
  PG_HOST: postgres
  PG_DB: editwire
  PG_USER: editwire
  PG_PASS: &password ${PG_PASS:-editwire}
  KAFKA_BOOTSTRAP: kafka:19092
  EDITWIRE_ALLOW_NET: ${EDITWIRE_ALLOW_NET:-kafka:19092}
  WIKI_CONTACT: ${WIKI_CONTACT:-}
  # How messages spell a command.
  EDITWIRE_COMMAND_PREFIX: docker compose run --rm web
  # In .env these would describe the host machine.
  DATABASE_URL: ""
  PG_PORT: "5432"
  EDITWIRE_DATA_DIR: /data
  HOST: 0.0.0.0
  PORT: "8000"
  # HOST is open inside the container, so this checks the Host header instead.
  EDITWIRE_ALLOWED_HOSTS: ${EDITWIRE_ALLOWED_HOSTS:-localhost}

x-service: &service
  restart: unless-stopped
  logging:
    driver: local

# The workers' health check is the Dockerfile's.
x-worker: &worker
  <<: *service
  build: .
  init: true
  stop_grace_period: 30s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  env_file:
    - path: .env
      required: false
  environment:
    <<: *settings
    HEALTH_PORT: "8001"
  depends_on:
    postgres:
      condition: service_healthy
    kafka:
      condition: service_healthy

services:
  bridge:
    <<: *worker
    command: [bridge]

  tagger:
    <<: *worker
    command: [tagger]

  feeds:
    <<: *worker
    command: [feeds]
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *worker
    command: [web]
    environment:
      <<: *settings
      HEALTH_PORT: ""
    ports: ["127.0.0.1:${PORT:-8000}:8000"]
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    <<: *service
    image: postgres:18
    shm_size: 256mb
    environment:
      POSTGRES_DB: editwire
      POSTGRES_USER: editwire
      POSTGRES_PASSWORD: *password
    ports: ["127.0.0.1:${PG_PORT:-5432}:5432"]
    volumes: ["postgres:/var/lib/postgresql"]
    healthcheck:
      # Over TCP, which stays off until a new volume is initialised.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, editwire]
      interval: 5s
      timeout: 5s
      retries: 12

  kafka:
    <<: *service
    image: apache/kafka:4.1.1
    # Any one setting discards the image's own configuration, so all are given.
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INTERNAL://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INTERNAL://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INTERNAL:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INTERNAL
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [
        CMD,
        /opt/kafka/bin/kafka-broker-api-versions.sh,
        --bootstrap-server,
        "kafka:19092",
      ]
      interval: 15s
      timeout: 15s
      start_period: 60s
      retries: 4

volumes:
  postgres:
  kafka:
