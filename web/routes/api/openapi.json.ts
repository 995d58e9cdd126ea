import { openApiDocument } from "../../server/api/document.ts";
import type { Endpoint } from "../../server/api/endpoint.ts";
import { api as activity } from "./activity.ts";
import { api as articles } from "./articles.ts";
import { api as bulletins } from "./bulletins.ts";
import { api as companies } from "./companies.ts";
import { api as correlation } from "./correlation.ts";
import { api as edits } from "./edits.ts";
import { api as markets } from "./markets.ts";
import { api as news } from "./news.ts";
import { api as origins } from "./origins.ts";
import { api as questions } from "./questions.ts";
import { api as report } from "./report.ts";
import { api as spikes } from "./spikes.ts";
import { api as spike } from "./spikes/[id].ts";
import { api as stale } from "./stale.ts";
import { api as stream } from "./stream.ts";
import { api as top } from "./top.ts";
import { api as trending } from "./trending.ts";

const ENDPOINTS: Record<string, Endpoint> = {
  "/api/edits": edits,
  "/api/activity": activity,
  "/api/spikes": spikes,
  "/api/spikes/{id}": spike,
  "/api/bulletins": bulletins,
  "/api/trending": trending,
  "/api/articles": articles,
  "/api/stream": stream,
  "/api/companies": companies,
  "/api/markets": markets,
  "/api/correlation": correlation,
  "/api/report": report,
  "/api/news": news,
  "/api/top": top,
  "/api/stale": stale,
  "/api/origins": origins,
  "/api/questions": questions,
};

let document: object | undefined;

export const handler = {
  GET(): Response {
    return Response.json(document ??= openApiDocument(ENDPOINTS));
  },
};
