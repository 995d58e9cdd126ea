ARG DENO_VERSION=2.9.6
FROM denoland/deno:${DENO_VERSION}

RUN install -d -o deno -g deno /app /data
WORKDIR /app
USER deno

# Dependencies come first, so that a change to the code reuses their layer.
COPY --chown=deno:deno deno.json deno.lock package.json ./
RUN deno install --frozen
COPY --chown=deno:deno . .

ENV EDITWIRE_DATA_DIR=/data HOST=0.0.0.0 PORT=8000 DENO_NO_UPDATE_CHECK=1
EXPOSE 8000

# The image has no curl. Workers answer on HEALTH_PORT, the dashboard on PORT.
HEALTHCHECK --interval=15s --timeout=10s --start-period=60s --retries=4 \
  CMD ["deno", "eval", "--no-config", "const port = Deno.env.get('HEALTH_PORT') || Deno.env.get('PORT'); const { ok } = await fetch(`http://127.0.0.1:${port}/healthz`); Deno.exit(ok ? 0 : 1)"]

# The launcher starts a worker with only the permissions that it needs, and passes SIGTERM on.
# `exec` replaces the shell with Deno, so that signals reach the launcher.
ENTRYPOINT ["sh", "-c", "exec deno run -A $(cat cli/v8_flags.txt) --cached-only cli/launch.ts \"$@\"", "editwire"]
CMD ["start"]
