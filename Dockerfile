ARG NODE_VERSION=22

# The full image has the compiler that SQLite needs where no prebuilt binary can be had.
FROM node:${NODE_VERSION}-bookworm AS build
WORKDIR /app

COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts && npm rebuild better-sqlite3

COPY . .
RUN node scripts/prepare.mjs --installed

# Prisma's client names its CLI and TypeScript as optional peers, so --omit=dev alone would keep both.
RUN npm pkg delete devDependencies && npm prune --omit=dev --omit=peer --ignore-scripts

FROM node:${NODE_VERSION}-bookworm-slim
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000 DATA_DIR=/data
WORKDIR /app

COPY --from=build /app/package.json /app/LICENSE ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/prisma/migrations prisma/migrations
COPY --from=build /app/public public
COPY --from=build /app/dist dist
RUN ln -s /app/dist/cli/main.js /usr/local/bin/usher && install -d -o node -g node -m 700 /data

# The image's `node` user, by number so that an orchestrator can tell that it is not root.
USER 1000:1000
VOLUME /data
EXPOSE 3000

HEALTHCHECK --interval=15s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/health/ready`).then(({ ok }) => process.exit(ok ? 0 : 1), () => process.exit(1))"]

ENTRYPOINT ["usher"]
CMD ["serve"]
