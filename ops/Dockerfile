# Takt for CPUs. From the repository's root: docker build -f ops/Dockerfile -t takt:0.2.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -q -Dquick -Dmaven.test.skip -Parchive package -pl cli -am \
    && mkdir /opt/takt \
    && tar -xzf cli/target/takt-*.tar.gz -C /opt/takt --strip-components=1

FROM eclipse-temurin:17-jre-noble
RUN useradd --uid 10001 --create-home --home-dir /var/lib/takt takt
COPY --from=build /opt/takt /opt/takt
ENV PATH=/opt/takt/bin:$PATH \
    TAKT_JAVA_OPTS=-XX:MaxRAMPercentage=50 \
    TAKT_HTTP_HOST=0.0.0.0 \
    TAKT_HTTP_PORT=8080
USER 10001
WORKDIR /var/lib/takt
EXPOSE 8080
ENTRYPOINT ["takt"]
CMD ["--help"]
