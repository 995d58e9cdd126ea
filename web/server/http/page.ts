import { z } from "zod";
import { COUNTRY_CODES } from "../../../shared/domain/countries.ts";
import {
  DAY,
  isoDay,
  parseMoment,
  parseSpan,
} from "../../../shared/time/time.ts";
import type { Context, PageResult } from "../../route.ts";
import { badParameter } from "./errors.ts";
import { noticesOf, readReports } from "../status/notices.ts";
import { pipelineOf } from "../status/pipeline.ts";
import { parseQuery } from "./parameters.ts";

/** What other sites add to a shared link. */
const TRACKING = /^(utm_\w+|fbclid|gclid|mc_[ce]id|ref)$/;

interface PageOptions<Shape> {
  /** `load` may set a more exact one as `ctx.state.title`. */
  title: string;
  /** Addresses of stylesheets in `static/`. */
  styles?: string[];
  query: Shape;
}

/** A page's handler. A bad query, or an `HttpError` from `load`, shows the error page. */
export function pageHandler<Shape extends z.ZodRawShape, Data>(
  { title, styles, query }: PageOptions<Shape>,
  load: (
    query: z.infer<z.ZodObject<Shape>>,
    ctx: Context,
  ) => Promise<Data | Response>,
) {
  return {
    async GET(ctx: Context): Promise<PageResult<Data> | Response> {
      const url = new URL(ctx.url);
      for (const name of [...url.searchParams.keys()]) {
        if (TRACKING.test(name)) url.searchParams.delete(name);
      }
      Object.assign(ctx.state, { title, styles });
      const [data, reports] = await Promise.all([
        load(parseQuery(url, query), ctx),
        readReports(ctx.state.services.sql),
      ]);
      ctx.state.notices = noticesOf(reports);
      ctx.state.pipeline = pipelineOf(reports ?? [], ctx.state.simulated);
      return data instanceof Response ? data : { data };
    },
  };
}

const countryOr = (...others: string[]) =>
  z.string().toUpperCase().refine(
    (code) => COUNTRY_CODES.includes(code) || others.includes(code),
    "must be a country's two-letter ISO code, such as US",
  );

export const countryParameter = countryOr();
export const countryOrWorld = countryOr("*");

const dateOrTime = z.string().refine(
  (text) => (parseMoment(text)?.getUTCFullYear() ?? Infinity) < 9999,
  "must be a date such as 2026-03-01, or a time such as 2026-03-01T12:00Z",
).optional();

/** The query of `RangeFields`. */
export const rangeParameters = {
  period: z.string().refine(
    (text) => (parseSpan(text) || Infinity) <= 36_525 * DAY,
    "must be a span of up to 100 years, such as 24h or 90d",
  ).optional(),
  from: dateOrTime,
  to: dateOrTime,
};

export interface Range {
  from: Date;
  /** Exclusive. */
  to: Date;
  /** For `RangeFields`. */
  fields: { period: string; from?: string; to?: string };
}

/** The span asked for. A date as `to` includes that day; without `to` the span ends at `end`. */
export function rangeOf(
  query: z.infer<z.ZodObject<typeof rangeParameters>>,
  defaultPeriod: string,
  end: Date = new Date(),
): Range {
  const period = query.period ?? defaultPeriod;
  const wholeDay = /^\d{4}-\d\d-\d\d$/.test(query.to ?? "") ? DAY : 0;
  const to = new Date(+(parseMoment(query.to ?? "") ?? end) + wholeDay);
  const from = parseMoment(query.from ?? "") ??
    new Date(+to - (parseSpan(period) ?? DAY));
  if (from >= to) throw badParameter("from", "must be earlier than to");
  const fields = {
    period,
    from: query.from && isoDay(+from),
    to: query.to && isoDay(+to - 1),
  };
  return { from, to, fields };
}
