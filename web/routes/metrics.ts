import { readStageReports } from "../../db/status/stages.ts";
import { metricsResponse } from "../../shared/telemetry/prometheus.ts";
import type { Context } from "../route.ts";

export const handler = {
  async GET({ state }: Context): Promise<Response> {
    const { sql, changes } = state.services;
    return await metricsResponse([
      ...await readStageReports(sql),
      ...changes.failures.reports(),
    ]);
  },
};
