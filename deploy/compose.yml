# Usher's three parts on PostgreSQL and Redis. Settings go in deploy/.env: see docs/install.md.
name: usher

x-usher: &usher
  build: ..
  env_file: .env
  environment:
    HOST: 0.0.0.0
    PORT: "3000"
    DATA_DIR: /data
    DATABASE_URL: postgresql://usher:${POSTGRES_PASSWORD:?set it in deploy/.env, from openssl rand -hex 32}@postgres/usher
    REDIS_URL: redis://redis:6379
    USHER_SECRET: ${USHER_SECRET:?set it in deploy/.env, from openssl rand -hex 32}
    PUBLIC_URL: ${PUBLIC_URL:?set it in deploy/.env, like https://usher.example.com}
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }
  restart: unless-stopped
  # Usher takes up to 25 seconds to stop.
  stop_grace_period: 30s
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  # Ports are on loopback, for the proxy that ends TLS.
  http:
    <<: *usher
    command: [serve, --only, http]
    ports: ["127.0.0.1:3000:3000"]

  # Its port is only for /slack/events, where Slack uses signed HTTP.
  chat:
    <<: *usher
    command: [serve, --only, chat]
    ports: ["127.0.0.1:3001:3000"]

  jobs:
    <<: *usher
    command: [serve, --only, jobs]

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: usher
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP, since the server that first makes the database answers on its socket alone.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, usher]
      interval: 5s
      retries: 12
    restart: unless-stopped

  # It holds nothing that must last.
  redis:
    image: redis:7
    command: [redis-server, --save, "", --maxmemory-policy, noeviction]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      retries: 12
    restart: unless-stopped

volumes:
  postgres:
