import { z } from "zod";
import { readEditCounts } from "../../db/analyst/activity.ts";
import { analystQuery } from "../../db/analyst/query.ts";
import { describeViews, TIME_LIMIT } from "../../db/analyst/session.ts";
import { readEditSpan } from "../../db/counts/attention.ts";
import { resolveFilter, withoutCategories } from "../../db/spikes/filter.ts";
import { readTopicLabels } from "../../db/topics/labels.ts";
import { DAY, HOUR, SECOND } from "../../shared/time/time.ts";
import { correlate } from "../../signals/markets/from_store.ts";
import { type Measure, MEASURES } from "../../signals/markets/question.ts";
import { readTrending, TRENDING_WINDOWS } from "../../signals/trending.ts";
import { alert, alerts, bulletins } from "./alert_tools.ts";
import * as input from "./inputs.ts";
import { MOST_BYTES, MOST_ROWS } from "./results.ts";
import { editsUntil, tool } from "./tool.ts";

const trending = tool(
  "The articles whose editors most exceed their own normal number, across languages, highest score first.",
  {
    window: z.enum(TRENDING_WINDOWS).default("1h"),
    country: input.filters.country,
    region: input.filters.region,
    topic: input.filters.topic,
    hide: input.filters.hide,
    to: input.moment("The window's end, by default the latest edit stored"),
    limit: input.limit(20),
  },
  async (sql, { window, to, limit, hide, ...asked }) => {
    const pages = await readTrending(sql, {
      window,
      ...await resolveFilter(sql, asked),
      to,
      limit: hide ? MOST_ROWS + limit : limit + 1,
    });
    const rows = await withoutCategories(sql, pages, hide);
    return { edits_until: await editsUntil(sql), limit, rows };
  },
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
  `Runs one PostgreSQL SELECT over the analyst_ views (see the schema tool): edits, counts, alerts, bulletins, watchlists, prices, news, most-read and stale articles. Times are UTC. There are no user names or comments. Limits: ${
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
  bulletins,
  trending,
  activity,
  correlation,
  schema,
  sql: query,
};
