import { z } from "zod";
import {
  ACTIVITY_STEPS,
  MINUTE_COLUMNS,
  readActivity,
} from "../../../db/counts/activity.ts";
import { countriesIn } from "../../../shared/domain/regions.ts";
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
  regions,
  topics,
} from "../../server/http/parameters.ts";

const each = z.literal("each");

const PARAMETERS = {
  step: z.string().toLowerCase().pipe(
    z.enum(ACTIVITY_STEPS, "must be minute, hour or day"),
  ).default("minute"),
  country: z.union([each, countries], "must be two-letter ISO codes, * or each")
    .optional(),
  region: regions.optional(),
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

/** Here `*` is a row of its own, the world's total, beside any country's. */
function countriesOf(
  { country, region }: { country?: string[] | "each"; region?: string[] },
): string[] | "each" {
  const members = countriesIn({ region });
  if (country === "each") return members ?? "each";
  return members ? [...country ?? [], ...members] : country ?? ["*"];
}

export const api: Endpoint = {
  summary: "Edits counted by minute, hour or day, newest first",
  parameters: [PARAMETERS],
  meanings: {
    step:
      "What a row covers. Hours and days are kept after their minutes have gone",
    region:
      "Regions, such as middle-east or eu; each of their countries has its own rows",
    country:
      "Two-letter ISO codes separated by commas, * for the total (the default), or each",
    topic: "Topic keys separated by commas, all for the total, or each",
  },
  response: z.array(activityRow),
};

export const handler = {
  async GET(ctx: Context): Promise<Response> {
    const { sql } = ctx.state.services;
    const query = parseQuery(ctx.url, PARAMETERS);
    const { step, topic, from, to, limit, format, cursor } = query;
    const rows = await readActivity(sql, {
      step,
      countries: countriesOf(query),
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
