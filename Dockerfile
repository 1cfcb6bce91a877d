ARG BUILD_IMAGE=rust:1.95-bookworm
ARG RUN_IMAGE=debian:bookworm-slim

FROM ${BUILD_IMAGE} AS build
WORKDIR /source
# The dependencies get a layer of their own, built around an empty program, so that an edit rebuilds only pairpick.
COPY Cargo.toml Cargo.lock ./
RUN mkdir -p src benches/service \
    && echo 'fn main() {}' | tee src/main.rs >benches/service/main.rs \
    && cargo build --release --locked \
    && cargo clean --release --package pairpick
COPY . .
RUN cargo build --release --locked

FROM ${RUN_IMAGE}
# For webhooks and PostgreSQL over TLS.
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/ca-certificates.crt
COPY --from=build /source/target/release/pairpick /usr/local/bin/pairpick
RUN useradd --uid 10001 --no-create-home --home-dir /data pairpick && install -d -o pairpick -g pairpick /data
USER 10001:10001
WORKDIR /data
VOLUME /data
ENV PAIRPICK_LISTEN=0.0.0.0:8080 PAIRPICK_DATABASE_URL=sqlite:///data/pairpick.db
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=20s CMD ["pairpick", "healthcheck"]
# The exec form makes pairpick process 1, so SIGTERM reaches it.
ENTRYPOINT ["pairpick"]
CMD ["serve"]
