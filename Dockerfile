FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 mvn -B -q -Dmaven.test.skip -pl backend/server -am package

FROM eclipse-temurin:17-jre
# curl is for the health check. tini reaps the embedded PostgreSQL's processes, which outlive their parent.
RUN apt-get update \
    && apt-get install -y --no-install-recommends curl tini \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --no-create-home --home-dir /var/lib/isotherm isotherm \
    && install -d -o isotherm -g isotherm -m 0700 /var/lib/isotherm
COPY --from=build /source/backend/server/target/isotherm.jar /opt/isotherm/isotherm.jar

USER 10001:10001
WORKDIR /var/lib/isotherm
ENV ISOTHERM_HOME=/var/lib/isotherm SERVER_ADDRESS=0.0.0.0 SERVER_PORT=8080
VOLUME /var/lib/isotherm
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=10s --start-period=2m \
    CMD curl -fsS "http://127.0.0.1:${SERVER_PORT}/actuator/health" || exit 1
# Half the container's memory, since the embedded PostgreSQL needs its share.
# Temurin's own entry point comes first. With USE_SYSTEM_CA_CERTS=1 it makes Java trust the files in /certificates.
ENTRYPOINT ["tini", "--", "/__cacert_entrypoint.sh", "java", "-XX:MaxRAMPercentage=50", "-jar", "/opt/isotherm/isotherm.jar"]
