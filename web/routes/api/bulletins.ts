import { z } from "zod";
import { readBulletins } from "../../../db/bulletins/reads.ts";
import {
  BULLETIN_TABLE,
  flatBulletin,
  publishedBulletin,
} from "../../../outputs/published.ts";
import type { Context } from "../../route.ts";
import {
  bulletinParameters,
  bulletinQuery,
} from "../../server/alerts/query.ts";
import { bulletinRow } from "../../server/api/alert_rows.ts";
import type { Endpoint } from "../../server/api/endpoint.ts";
import { listResponse } from "../../server/http/lists.ts";
import {
  cursorOf,
  keyText,
  keyTime,
  listParameters,
  parseQuery,
} from "../../server/http/parameters.ts";

const PARAMETERS = {
  ...bulletinParameters,
  format: listParameters.format,
  cursor: cursorOf(
    z.tuple([keyTime, keyText]).transform(([dt, id]) => ({ dt, id })),
  ),
};

export const api: Endpoint = {
  summary: "Bulletins, each resting on one edit, newest first",
  parameters: [PARAMETERS],
  meanings: { standing: "Whether the text is still in the article" },
  response: z.array(bulletinRow),
};

export const handler = {
  async GET(ctx: Context): Promise<Response> {
    const { sql } = ctx.state.services;
    const query = parseQuery(ctx.url, PARAMETERS);
    const { limit, format, cursor } = query;
    const rows = await readBulletins(sql, {
      ...await bulletinQuery(sql, query),
      after: cursor,
      limit: limit + 1,
    });
    return listResponse(ctx, {
      name: "bulletins",
      columns: BULLETIN_TABLE,
      rows: rows.map(publishedBulletin),
      flatten: flatBulletin,
      limit,
      format,
      keyOf: ({ dt, id }) => [dt, id],
    });
  },
};
