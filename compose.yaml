# Two nodes on PostgreSQL and RabbitMQ. The market's keys and these passwords are public, so every port is published
# on loopback only. For a market of your own, mount its file, name it in VISTULA_MARKET, and set both passwords.
name: vistula

x-node: &node
  build: .
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  stop_grace_period: 30s
  environment:
    VISTULA_MARKET: examples/market.yaml
    VISTULA_CLOCK: '2027-03-01T09:00' # leave it out for the wall clock
    VISTULA_DATABASE: postgres://vistula:${POSTGRES_PASSWORD:-vistula}@postgres:5432/vistula
    VISTULA_AMQP: amqp://vistula:${RABBITMQ_PASSWORD:-vistula}@rabbitmq:5672
    VISTULA_FILES: /files
  volumes: [files:/files]
  depends_on:
    postgres: { condition: service_healthy }
    rabbitmq: { condition: service_healthy }

services:
  node-1:
    <<: *node
    ports: ['127.0.0.1:8080:8080']
  node-2:
    <<: *node
    ports: ['127.0.0.1:8081:8080']

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: vistula
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-vistula}
    volumes: [postgres:/var/lib/postgresql/data]
    healthcheck:
      # Over TCP, because the server that the image starts to make the database listens on a socket only.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=vistula]
      interval: 2s
      retries: 30

  rabbitmq:
    image: rabbitmq:3
    restart: unless-stopped
    # The broker files its data under its host name.
    hostname: rabbitmq
    environment:
      RABBITMQ_DEFAULT_USER: vistula
      RABBITMQ_DEFAULT_PASS: ${RABBITMQ_PASSWORD:-vistula}
    ports: ['127.0.0.1:5672:5672']
    volumes: [rabbitmq:/var/lib/rabbitmq]
    healthcheck:
      # Run as root, rabbitmq-diagnostics can write the Erlang cookie before the server does, and lock it out.
      test: [CMD, bash, -c, ': </dev/tcp/127.0.0.1/5672']
      interval: 2s
      retries: 60

volumes:
  files:
  postgres:
  rabbitmq:
