import { readStageReports } from "../../db/status/stages.ts";
import { metricsResponse } from "../../shared/telemetry/prometheus.ts";
import type { Context } from "../route.ts";

export const handler = {
  async GET({ state }: Context): Promise<Response> {
    return await metricsResponse(await readStageReports(state.services.sql));
  },
};
