# The same file builds on aarch64 and amd64: nothing in the result is native code.
FROM node:24-alpine AS build
WORKDIR /build
COPY package.json package-lock.json ./
# Only what the build needs: the test tools would triple the download on a Raspberry Pi.
RUN npm ci --omit=dev --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build

FROM node:24-alpine
ARG BUILD_VERSION
ARG BUILD_ARCH
LABEL io.hass.type="addon" io.hass.version="${BUILD_VERSION}" io.hass.arch="${BUILD_ARCH}"
WORKDIR /app
COPY --from=build /build/package.json /build/LICENSE /build/NOTICE ./
COPY --from=build /build/dist ./dist
# It stays root: the Supervisor writes the options for root alone.
HEALTHCHECK --interval=30s --timeout=10s --start-period=60s CMD ["wget", "-q", "-O", "/dev/null", "http://127.0.0.1:8099/healthz"]
# The flags save memory. They keep V8's young heap small and on one thread, collect the old heap before it has grown by a third,
# and leave the optimising compilers unloaded. A collection does not wait for a turn of the event loop:
# while the shapes are read, that wait let 35 MB of garbage pile up.
ENTRYPOINT ["node", "--max-semi-space-size=4", "--liftoff-only", "--no-opt", "--no-maglev", "--no-parallel-scavenge", "--heap-growing-percent=30", "--no-incremental-marking-task", "dist/main.js"]
CMD ["run"]
