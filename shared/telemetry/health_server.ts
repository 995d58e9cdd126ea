import { metricsResponse } from "./prometheus.ts";
import type { Settings } from "../settings/settings.ts";
import { healthOf, type Stage } from "./stage.ts";
import { sleep } from "../async/waiting.ts";

/** Serves a worker's own `/healthz` and `/metrics` on HEALTH_PORT, if set, until `signal` aborts. */
export async function serveHealth(
  settings: Settings,
  stages: Stage[],
  signal: AbortSignal,
): Promise<void> {
  const { HOST: hostname, HEALTH_PORT: port } = settings;
  if (port === undefined) return await sleep(Infinity, signal);
  const answer = (request: Request): Response | Promise<Response> => {
    const reports = stages.map((stage) => stage.report());
    const { pathname } = new URL(request.url);
    if (pathname === "/metrics") return metricsResponse(reports);
    if (pathname !== "/healthz") {
      return new Response("Not found", { status: 404 });
    }
    const health = healthOf(reports);
    return Response.json(health, { status: health.healthy ? 200 : 503 });
  };
  try {
    await Deno.serve({ hostname, port, signal, onListen() {} }, answer)
      .finished;
  } catch (error) {
    throw new Error(`Cannot listen on HEALTH_PORT ${port}`, { cause: error });
  }
}
