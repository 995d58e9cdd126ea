// The filters that the list of alerts and their feed share.
import { z } from "zod";
import type { Sql } from "../../../db/postgres/connect.ts";
import { SPIKE_KINDS, type SpikeQuery } from "../../../db/spikes/reads.ts";
import {
  countries,
  knownTopics,
  listOf,
  listParameters,
  narrowing,
  topics,
} from "../http/parameters.ts";

export const alertParameters = {
  country: countries.optional(),
  topic: topics.optional(),
  kind: listOf(z.enum(SPIKE_KINDS, `must be among ${SPIKE_KINDS.join(", ")}`))
    .optional(),
  open: z.stringbool("must be true or false").optional(),
  from: listParameters.from,
  to: listParameters.to,
  limit: listParameters.limit,
};

export async function alertQuery(
  sql: Sql,
  { country, topic, kind, open, from, to, limit }: z.infer<
    z.ZodObject<typeof alertParameters>
  >,
): Promise<SpikeQuery> {
  return {
    countries: narrowing(country, "*"),
    topics: narrowing(await knownTopics(sql, topic), "all"),
    kinds: kind,
    open,
    from,
    to,
    limit,
  };
}
