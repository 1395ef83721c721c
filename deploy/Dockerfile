# docker build -f deploy/Dockerfile --build-arg SERVICE=router -t cartwire-router .
# SERVICE is a folder of services/, or `cli` for the whole command.
FROM node:24-slim AS build
WORKDIR /source
COPY . .
RUN npx --yes pnpm@10.34.9 install --frozen-lockfile --ignore-scripts
ARG SERVICE
RUN node packages/cli/build-image.js "$SERVICE" image

FROM node:24-alpine
ENV NODE_ENV=production CARTWIRE_ADMIN_HOST=0.0.0.0
WORKDIR /app
COPY --from=build /source/image .
RUN mkdir /cache /files && chown 1000:1000 /cache /files
USER 1000:1000
EXPOSE 8080 8081
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["wget", "-q", "-O", "/dev/null", "http://127.0.0.1:8081/readyz"]
ENTRYPOINT ["node", "/app/dist/main.js"]
