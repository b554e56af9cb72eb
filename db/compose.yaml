# Isotherm with a PostgreSQL of its own. From the project's root:
#   POSTGRES_PASSWORD=... docker compose -f db/compose.yaml up -d
name: isotherm

services:
  isotherm:
    build: ..
    environment:
      SPRING_DATASOURCE_URL: jdbc:postgresql://postgres:5432/isotherm
      SPRING_DATASOURCE_USERNAME: isotherm
      SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:?choose a password for the database}
      ISOTHERM_PUBLIC_URL: ${ISOTHERM_PUBLIC_URL:-http://localhost:8080}
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - home:/var/lib/isotherm
    depends_on:
      postgres:
        condition: service_healthy
    stop_grace_period: 1m
    restart: unless-stopped

  postgres:
    image: postgres:18
    command: [postgres, -c, shared_buffers=256MB, -c, wal_buffers=32MB, -c, max_wal_size=2GB]
    environment:
      POSTGRES_DB: isotherm
      POSTGRES_USER: isotherm
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password for the database}
    volumes:
      - postgres:/var/lib/postgresql
    shm_size: 256mb
    healthcheck:
      # Over TCP: while it first sets itself up, the server answers on its Unix socket only.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, isotherm]
      interval: 5s
      retries: 30
    stop_grace_period: 1m
    restart: unless-stopped

volumes:
  home:
  postgres:
