import { REPORT_FORMATS, reportFile } from "../../../outputs/report/file.ts";
import { REPORT_POLICY } from "../../../outputs/report/head.tsx";
import type { Context } from "../../route.ts";
import {
  inTurn,
  oneOf,
  QUESTION_MEANINGS,
  questionParameters,
} from "../../server/markets/analysis.ts";
import type { Endpoint } from "../../server/api/endpoint.ts";
import { parseQuery } from "../../server/http/parameters.ts";

const PARAMETERS = {
  ...questionParameters,
  format: oneOf(REPORT_FORMATS).default("html"),
};

export const api: Endpoint = {
  summary: "A country and period as a file to download",
  parameters: [PARAMETERS],
  meanings: QUESTION_MEANINGS,
};

export const handler = {
  async GET(ctx: Context): Promise<Response> {
    const { format, ...question } = parseQuery(ctx.url, PARAMETERS);
    const { name, mediaType, bytes } = await inTurn(() =>
      reportFile(ctx.state.services.sql, question, format)
    );
    return new Response(bytes, {
      headers: {
        "content-type": mediaType,
        "content-disposition": `attachment; filename="${name}"`,
        "content-security-policy": REPORT_POLICY,
      },
    });
  },
};
