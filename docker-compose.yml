# Copy .env.example to .env and fill it in, then: docker compose up --build --detach --scale worker=2
x-confined: &confined
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # A worker gives its running jobs 8 s, then puts them back on the queue.
  stop_grace_period: 30s
  logging:
    driver: local

x-mechbot: &mechbot
  <<: *confined
  build:
    context: .
    dockerfile: deploy/Dockerfile
  tmpfs: ["/tmp:uid=65532,gid=65532"]
  environment:
    # Workers need the token too, to post study sessions and assignments.
    DISCORD_TOKEN: ${DISCORD_TOKEN:?set DISCORD_TOKEN in .env}
    DISCORD_GUILD_ID: ${DISCORD_GUILD_ID:-}
    DISCORD_API_URL: ${DISCORD_API_URL:-}
    REDIS_URL: redis://:${REDIS_PASSWORD:?set REDIS_PASSWORD in .env}@redis:6379
    MECHBOT_HTTP: ${MECHBOT_HTTP:-127.0.0.1:9090}
    MECHBOT_SERVERS: ${MECHBOT_SERVERS:-}
    MECHBOT_LOG: ${MECHBOT_LOG:-}
    MECHBOT_QUEUE_CAP: ${MECHBOT_QUEUE_CAP:-}
  healthcheck:
    test: [CMD, /mechbot, health]
    interval: 15s
    timeout: 5s
    start_period: 30s
  depends_on:
    redis:
      condition: service_healthy

services:
  redis:
    <<: *confined
    image: redis:7-alpine
    user: redis
    command: [redis-server, /etc/redis.conf, --requirepass, "${REDIS_PASSWORD:?set REDIS_PASSWORD in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD}
    volumes:
      - {type: bind, source: ./deploy/redis.conf, target: /etc/redis.conf, read_only: true}
      - {type: volume, source: redis-data, target: /data}
    healthcheck:
      test: [CMD, redis-cli, -e, ping]
      interval: 5s
      timeout: 3s
      start_period: 60s

  bot:
    <<: *mechbot
    command: [bot]

  worker:
    <<: *mechbot
    command: [worker]

volumes:
  redis-data:
