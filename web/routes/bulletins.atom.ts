import { readBulletins } from "../../db/bulletins/reads.ts";
import type { Context } from "../route.ts";
import { atomResponse } from "../server/alerts/atom.ts";
import { bulletinEntry } from "../server/alerts/atom_entries.ts";
import { bulletinParameters, bulletinQuery } from "../server/alerts/query.ts";
import { parseQuery } from "../server/http/parameters.ts";

export const handler = {
  async GET(ctx: Context): Promise<Response> {
    const { sql } = ctx.state.services;
    const query = await bulletinQuery(
      sql,
      parseQuery(ctx.url, bulletinParameters),
    );
    const entries = (await readBulletins(sql, query)).map(bulletinEntry);
    return atomResponse(ctx, { of: "bulletin", page: "/watch", entries });
  },
};
