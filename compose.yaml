# Two replicas on one PostgreSQL, at ports 8080 and 8081. Either serves any job.
# Set both secrets first, in the environment or in a file named .env: `openssl rand -hex 24` makes a good one.

x-replica: &replica
  build: .
  restart: unless-stopped
  read_only: true
  environment:
    PAIRPICK_API_KEY: ${PAIRPICK_API_KEY:?set it to 16 or more characters}
    PAIRPICK_DATABASE_URL: postgres://pairpick@postgres/pairpick
    PGPASSWORD: ${POSTGRES_PASSWORD:?set it to a secret}
    PAIRPICK_LOG_FORMAT: json
  depends_on:
    postgres:
      condition: service_healthy

services:
  one:
    <<: *replica
    ports: ["8080:8080"]
  two:
    <<: *replica
    ports: ["8081:8080"]
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: pairpick
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it to a secret}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "pairpick"]
      interval: 2s
      retries: 30

volumes:
  postgres:
