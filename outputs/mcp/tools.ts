import { z } from "zod";
import { readLatestMinute } from "../../db/counts/activity.ts";
import { readEditCounts } from "../../db/analyst/activity.ts";
import { analystQuery } from "../../db/analyst/query.ts";
import { describeViews, TIME_LIMIT } from "../../db/analyst/session.ts";
import { readEditSpan } from "../../db/counts/attention.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { readSpike, readSpikes, SPIKE_KINDS } from "../../db/spikes/reads.ts";
import { readTopicLabels } from "../../db/topics/labels.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../../shared/time/time.ts";
import { correlate } from "../../signals/markets/from_store.ts";
import { type Measure, MEASURES } from "../../signals/markets/question.ts";
import { readTrending, TRENDING_WINDOWS } from "../../signals/trending.ts";
import * as input from "./inputs.ts";
import { type Found, MOST_BYTES, MOST_ROWS } from "./results.ts";

export interface Tool {
  description: string;
  input: z.ZodObject;
  /** `given` has already been validated against `input`. */
  run(sql: Sql, given: unknown): Promise<Found>;
}

function tool<Shape extends z.ZodRawShape>(
  description: string,
  shape: Shape,
  run: (sql: Sql, given: z.output<z.ZodObject<Shape>>) => Promise<Found>,
): Tool {
  // Strict, since a misspelt filter would return everything.
  return { description, input: z.strictObject(shape), run: run as Tool["run"] };
}

/** When the stored edits end. Results say so, or an out-of-date store would look like a quiet day. */
async function editsUntil(sql: Sql): Promise<Date | null> {
  const latest = await readLatestMinute(sql, new Date(Date.now() + HOUR));
  return latest && new Date(+latest + MINUTE);
}

const alerts = tool(
  "Surges of Wikipedia editing on a page or a country, and edit wars, the last raised first, each with its reason.",
  {
    country: input.country,
    topic: input.topic,
    kind: z.enum(SPIKE_KINDS).optional(),
    open: z.boolean().optional().describe("True for those still going on"),
    ...input.period,
    limit: input.limit(20),
  },
  async (sql, { country, topic, kind, limit, ...rest }) => {
    const found = await readSpikes(sql, {
      ...rest,
      countries: country ? [country] : undefined,
      topics: await input.topicFilter(sql, topic),
      kinds: kind && [kind],
      limit: limit + 1,
    });
    const rows = found.map(({ evidence: _, ...alert }) => alert);
    return { edits_until: await editsUntil(sql), rows, limit };
  },
);

const alert = tool(
  "One alert with its evidence: observed against expected over time, languages, pages and links to the edits.",
  { id: input.name.describe("From the alerts tool") },
  async (sql, { id }) => {
    const found = await readSpike(sql, id);
    if (!found) throw new RangeError(`No alert has the id ${id}`);
    const { evidence: { editors: _, diffs, ...evidence }, ...alert } = found;
    const rows = diffs.map(({ user: _, comment: __, ...diff }) => diff);
    return { alert, evidence, rows };
  },
);

const trending = tool(
  "The articles whose editors most exceed their own normal number, across languages, highest score first.",
  {
    window: z.enum(TRENDING_WINDOWS).default("1h"),
    country: input.country,
    topic: input.topic,
    to: input.moment("The window's end, by default the latest edit stored"),
    limit: input.limit(20),
  },
  async (sql, { window, country, topic, to, limit }) => ({
    edits_until: await editsUntil(sql),
    limit,
    rows: await readTrending(sql, {
      window,
      countries: country ? [country] : undefined,
      topics: await input.topicFilter(sql, topic),
      to,
      limit: limit + 1,
    }),
  }),
);

const USUAL_SPANS = { minute: HOUR, hour: DAY, day: 30 * DAY };

const activity = tool(
  "Counts of edits over time (newest first), or ranked by country or topic. By default the latest stored hour, day or 30 days, according to step. A missing time was not recorded: it is not zero.",
  {
    by: z.enum(["time", "country", "topic"]).default("time"),
    step: z.enum(["minute", "hour", "day"]).default("hour")
      .describe("The period is widened to whole steps"),
    country: input.country,
    topic: input.topic,
    ...input.period,
    limit: input.limit(100),
  },
  async (sql, { by, step, limit, ...given }) => {
    if (by !== "time" && given[by]) {
      throw new RangeError(`Leave out ${by} when ranking by ${by}`);
    }
    const edits_until = await editsUntil(sql);
    const to = given.to ?? (!given.from && edits_until || new Date());
    const from = given.from ?? new Date(+to - USUAL_SPANS[step]);
    const [topic] = await input.topicFilter(sql, given.topic) ?? ["all"];
    const query = { by, step, country: given.country ?? "*", topic, from, to };
    const rows = await readEditCounts(sql, { ...query, limit: limit + 1 });
    return { edits_until, from, to, rows, limit };
  },
);

const correlation = tool(
  "Tests whether attention to a country or topic leads, coincides with or follows a market, or whether news does so with edits. It allows for trends, weekly rhythm and the number of lags tried, which corr() in SQL does not. Report its sentence: no evidence is a good answer, and asking many times finds false links.",
  {
    country: input.country,
    topic: input.topic,
    symbol: input.name.optional()
      .describe("Such as ^GSPC or CL=F. By default the country's index"),
    measure: z.enum(Object.keys(MEASURES) as Measure[]).optional(),
    against: z.enum(["market", "edits"]).optional()
      .describe("edits tests news against edits"),
    step: z.enum(["day", "hour", "minute"]).optional(),
    ...input.period,
  },
  async (sql, question) => {
    const { profile: _, ...finding } = await correlate(sql, question);
    return finding;
  },
);

const schema = tool(
  "The views that the sql tool can read, with their columns and meaning, the topics, and the period stored. Call it before writing SQL.",
  {},
  async (sql) => ({
    now: new Date(),
    edits_stored: await readEditSpan(sql),
    topics: (await readTopicLabels(sql)).map(({ key }) => key),
    views: await describeViews(sql),
  }),
);

const query = tool(
  `Runs one PostgreSQL SELECT over the analyst_ views (see the schema tool): edits, counts, alerts, prices, news, most-read and stale articles. Times are UTC. There are no user names or comments. Limits: ${
    TIME_LIMIT / SECOND
  } s, ${MOST_ROWS} rows and ${MOST_BYTES} bytes, so aggregate in SQL.`,
  { query: z.string().trim().min(1).max(20_000), limit: input.limit(100) },
  async (sql, { query, limit }) => ({
    ...await analystQuery(sql, query, {
      rows: limit,
      rowBytes: MOST_BYTES / 2,
    }),
    limit,
  }),
);

export const TOOLS = {
  alerts,
  alert,
  trending,
  activity,
  correlation,
  schema,
  sql: query,
};
