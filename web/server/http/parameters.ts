import { z } from "zod";
import type { Sql } from "../../../db/postgres/connect.ts";
import { readTopicLabels, topicNamed } from "../../../db/topics/labels.ts";
import { filterValues } from "../../../shared/domain/alert_filter.ts";
import { parseMoment } from "../../../shared/time/time.ts";
import { badParameter } from "./errors.ts";

export const MAX_ROWS = 10_000;
const MAX_VALUES = 50;

/** Values separated by commas. */
export function listOf<Item extends z.ZodType<unknown, string>>(
  item: Item,
  most = MAX_VALUES,
) {
  return z.string()
    .transform((text) => [...new Set(text.split(",").map((v) => v.trim()))])
    .pipe(z.array(item).max(most, `takes at most ${most} values`));
}

export const countries = listOf(filterValues.country);
export const regions = listOf(filterValues.region);
export const topics = listOf(filterValues.topic);

/** A list as a filter: none when it includes the value that stands for everything. */
export function narrowing(
  values: string[] | undefined,
  everything: "*" | "all",
): string[] | undefined {
  return values?.includes(everything) ? undefined : values;
}

const TIME_RULE =
  "must be an ISO 8601 date or time, such as 2026-03-01T12:00Z, or a span back from now, such as 6h";

const moment = z.string()
  // The plus of an offset arrives as a space unless it was escaped.
  .transform((text) =>
    parseMoment(text.replace(/(:[\d.]+) (\d\d(:?\d\d)?)$/, "$1+$2"))
  )
  .pipe(z.date(TIME_RULE).max(new Date("9999-12-31"), TIME_RULE));

export function wholeNumber(least: number, most: number) {
  const rule = `must be a whole number from ${least} to ${most}`;
  // A plus arrives as a space unless it was escaped.
  return z.string().regex(/^[-+ ]?\d+$/, rule).transform(Number).pipe(
    z.int(rule).min(least, rule).max(most, rule),
  );
}

export const listParameters = {
  from: moment.optional(),
  to: moment.optional(),
  limit: wholeNumber(1, MAX_ROWS).default(100),
  format: z.string().toLowerCase()
    .pipe(z.enum(["json", "csv"], "must be json or csv")).default("json"),
};

export const keyTime = z.iso.datetime().pipe(moment);
export const keyText = z.string().refine((text) => !text.includes("\0"));

/** The sort key that `listResponse` put in a link to the next page. */
export function cursorOf<Key>(key: z.ZodType<Key>) {
  return z.string().transform((text, ctx) => {
    try {
      const bytes = Uint8Array.fromBase64(text, { alphabet: "base64url" });
      return key.parse(JSON.parse(new TextDecoder().decode(bytes)));
    } catch {
      ctx.addIssue("must come from the Link header of the page before");
      return z.NEVER;
    }
  }).optional();
}

/** Validates a query. An unknown name is refused, since a misspelt filter would return everything. */
export function parseQuery<Shape extends z.ZodRawShape>(
  url: URL,
  shape: Shape,
): z.infer<z.ZodObject<Shape>> {
  const given: Record<string, string> = {};
  for (const name of new Set(url.searchParams.keys())) {
    if (!Object.hasOwn(shape, name)) {
      const known = Object.keys(shape).join(", ");
      throw badParameter(name, `is unknown; use ${known || "none here"}`);
    }
    const value = url.searchParams.getAll(name).filter(Boolean).join(",");
    if (value) given[name] = value;
  }
  const result = z.object(shape).safeParse(given);
  if (!result.success) {
    const [issue] = result.error.issues;
    throw badParameter(
      String(issue?.path[0]),
      issue?.message ?? "is not valid",
    );
  }
  const { from, to }: Record<string, unknown> = result.data;
  if (from instanceof Date && to instanceof Date && from > to) {
    throw badParameter("from", "must not be later than to");
  }
  return result.data;
}

/** The keys of the topics asked for, whatever their case. An unknown one is refused. */
export async function knownTopics(
  sql: Sql,
  asked: string[] = ["all"],
): Promise<string[]> {
  if (asked.every((name) => name === "all")) return asked;
  const keys = ["all", ...(await readTopicLabels(sql)).map((t) => t.key)];
  const found = asked.map((name) => {
    const key = topicNamed(keys, name);
    if (!key) throw badParameter("topic", `must be among ${keys.join(", ")}`);
    return key;
  });
  return [...new Set(found)];
}
