// The filters that every list, feed and stream of alerts and bulletins shares.
import { z } from "zod";
import type { BulletinQuery } from "../../../db/bulletins/reads.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import {
  checkFilter,
  expandFilter,
  UnknownFilterValue,
} from "../../../db/spikes/filter.ts";
import {
  PACES,
  SPIKE_KINDS,
  type SpikeQuery,
} from "../../../db/spikes/reads.ts";
import {
  type AlertFilter,
  type AskedFilter,
  filterValues,
} from "../../../shared/domain/alert_filter.ts";
import { badParameter } from "../http/errors.ts";
import {
  countries,
  listOf,
  listParameters,
  regions,
  topics,
} from "../http/parameters.ts";

/** As many as fit in an address that servers and proxies accept. */
const MOST_HOLDINGS = 1000;

export const filterParameters = {
  country: countries.optional(),
  region: regions.optional(),
  topic: topics.optional(),
  symbol: listOf(filterValues.symbol, MOST_HOLDINGS).optional(),
  list: listOf(filterValues.list).optional(),
  page_qid: listOf(filterValues.page_qid, MOST_HOLDINGS).optional(),
  hide: listOf(filterValues.hide).optional(),
};

/** As `checkFilter`, but an unknown topic or list is a 400. */
export async function knownFilter(
  sql: Sql,
  asked: AskedFilter,
): Promise<AskedFilter> {
  try {
    return await checkFilter(sql, asked);
  } catch (error) {
    if (!(error instanceof UnknownFilterValue)) throw error;
    throw badParameter(error.parameter, error.rule);
  }
}

/** `filterParameters` as `readSpikes` and `readBulletins` take them. */
export async function filterOf(
  sql: Sql,
  asked: AskedFilter,
): Promise<AlertFilter> {
  return await expandFilter(sql, await knownFilter(sql, asked));
}

const { from, to, limit } = listParameters;
const flag = z.stringbool("must be true or false").optional();

export const storedId = z.string().regex(
  /^[\w-]{1,64}$/,
  "must be the id of an alert",
);

export const alertParameters = {
  ...filterParameters,
  kind: listOf(z.enum(SPIKE_KINDS, `must be among ${SPIKE_KINDS.join(", ")}`))
    .optional(),
  pace: listOf(z.enum(PACES, `must be among ${PACES.join(", ")}`)).optional(),
  story_id: listOf(storedId).optional(),
  open: flag,
  from,
  to,
  limit,
};

export async function alertQuery(
  sql: Sql,
  query: z.infer<z.ZodObject<typeof alertParameters>>,
): Promise<SpikeQuery> {
  const { kind: kinds, pace: paces, story_id: stories, open, from, to, limit } =
    query;
  return {
    ...await filterOf(sql, query),
    kinds,
    paces,
    stories,
    open,
    from,
    to,
    limit,
  };
}

export const bulletinParameters = {
  ...filterParameters,
  standing: flag,
  from,
  to,
  limit,
};

export async function bulletinQuery(
  sql: Sql,
  query: z.infer<z.ZodObject<typeof bulletinParameters>>,
): Promise<BulletinQuery> {
  const { standing, from, to, limit } = query;
  return { ...await filterOf(sql, query), standing, from, to, limit };
}
