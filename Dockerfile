FROM node:22-bookworm-slim AS build
WORKDIR /vistula
COPY package.json package-lock.json ./
RUN npm ci --include=dev --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts --no-audit --no-fund

FROM node:22-bookworm-slim
WORKDIR /vistula
COPY --from=build /vistula/node_modules node_modules
COPY --from=build /vistula/dist dist
COPY package.json LICENSE ./
COPY schemas schemas
COPY mappings mappings
COPY fixtures fixtures
COPY examples examples
RUN chmod +x dist/cli/main.js && ln -s /vistula/dist/cli/main.js /usr/local/bin/vistula && install -d -o node -g node /data /files

# The user "node", by number, so that Kubernetes can tell that it is not root.
USER 1000:1000
ENV NODE_ENV=production VISTULA_HOST=0.0.0.0 VISTULA_PORT=8080 VISTULA_DATA=/data
VOLUME /data
EXPOSE 8080
# It asks its own process, so the name in a certificate does not matter.
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["node", "-e", "const { env } = process; require(env.VISTULA_TLS_CERT ? 'https' : 'http').get({ host: '127.0.0.1', port: env.VISTULA_PORT, path: '/readyz', rejectUnauthorized: false }, (answer) => process.exit(answer.statusCode === 200 ? 0 : 1))"]
ENTRYPOINT ["vistula"]
CMD ["serve"]
