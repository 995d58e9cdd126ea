import { z } from "zod";
import { readSpikes, SPIKE_COLUMNS, SPIKE_KINDS } from "../../../db/spikes.ts";
import type { Context } from "../../route.ts";
import { listResponse } from "../../server/lists.ts";
import {
  countries,
  cursorOf,
  keyText,
  keyTime,
  knownTopics,
  listOf,
  listParameters,
  narrowing,
  parseQuery,
  topics,
} from "../../server/parameters.ts";

const PARAMETERS = {
  country: countries.optional(),
  topic: topics.optional(),
  kind: listOf(z.enum(SPIKE_KINDS, `must be among ${SPIKE_KINDS.join(", ")}`))
    .optional(),
  open: z.stringbool("must be true or false").optional(),
  ...listParameters,
  cursor: cursorOf(
    z.tuple([keyTime, keyText]).transform(([detected_at, id]) => ({
      detected_at,
      id,
    })),
  ),
};

export const handler = {
  async GET(ctx: Context): Promise<Response> {
    const { sql } = ctx.state.services;
    const { country, topic, kind, open, from, to, limit, format, cursor } =
      parseQuery(ctx.url, PARAMETERS);
    const rows = await readSpikes(sql, {
      countries: narrowing(country, "*"),
      topics: narrowing(await knownTopics(sql, topic), "all"),
      kinds: kind,
      open,
      from,
      to,
      after: cursor,
      limit: limit + 1,
    });
    return listResponse(ctx, {
      name: "spikes",
      // The evidence is nested, and has no place in a table.
      columns: SPIKE_COLUMNS.filter((column) => column !== "evidence"),
      rows,
      limit,
      format,
      keyOf: (spike) => [spike.detected_at, spike.id],
    });
  },
};
