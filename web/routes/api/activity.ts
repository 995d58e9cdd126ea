import { z } from "zod";
import { MINUTE_COLUMNS, readActivity } from "../../../db/counts/activity.ts";
import type { Context } from "../../route.ts";
import { activityRow } from "../../server/api/edit_rows.ts";
import type { Endpoint } from "../../server/api/endpoint.ts";
import { listResponse } from "../../server/http/lists.ts";
import {
  countries,
  cursorOf,
  keyText,
  keyTime,
  knownTopics,
  listParameters,
  parseQuery,
  topics,
} from "../../server/http/parameters.ts";

const each = z.literal("each");

const PARAMETERS = {
  country: z.union([each, countries], "must be two-letter ISO codes, * or each")
    .default(["*"]),
  topic: z.union([each, topics], "must be topic keys, all or each").optional(),
  ...listParameters,
  cursor: cursorOf(
    z.tuple([keyTime, keyText, keyText])
      .transform(([minute, country_code, topic]) => ({
        minute,
        country_code,
        topic,
      })),
  ),
};

export const api: Endpoint = {
  summary: "Edits counted by minute, newest first",
  parameters: [PARAMETERS],
  meanings: {
    country:
      "Two-letter ISO codes separated by commas, * for the total, or each",
    topic: "Topic keys separated by commas, all for the total, or each",
  },
  response: z.array(activityRow),
};

export const handler = {
  async GET(ctx: Context): Promise<Response> {
    const { sql } = ctx.state.services;
    const { country, topic, from, to, limit, format, cursor } = parseQuery(
      ctx.url,
      PARAMETERS,
    );
    const rows = await readActivity(sql, {
      countries: country,
      topics: topic === "each" ? topic : await knownTopics(sql, topic),
      from,
      to,
      after: cursor,
      limit: limit + 1,
    });
    return listResponse(ctx, {
      name: "activity",
      columns: MINUTE_COLUMNS,
      rows,
      limit,
      format,
      keyOf: (row) => [row.minute, row.country_code, row.topic],
    });
  },
};
