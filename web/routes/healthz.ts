import { healthOf } from "../../shared/telemetry/stage.ts";
import { SECOND } from "../../shared/time/time.ts";
import type { Context } from "../route.ts";
import { readReports } from "../server/status/notices.ts";

export const handler = {
  async GET({ req, state }: Context): Promise<Response> {
    const { sql, changes } = state.services;
    const reports = await readReports(sql, 2 * SECOND);
    const health = reports
      ? {
        ...healthOf([...reports, ...changes.failures.reports()]),
        database: "ok",
      }
      : { healthy: false, stages: [], database: "down" };
    const body = state.services.gate.trusts(req)
      ? health
      : { healthy: health.healthy };
    return Response.json(body, { status: health.healthy ? 200 : 503 });
  },
};
