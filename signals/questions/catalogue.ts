import type { Sql } from "../../db/postgres/connect.ts";
import { readRankedEditors } from "../../db/counts/editor_rankings.ts";
import { newsCoverage } from "../../db/feeds/news.ts";
import * as queries from "../../db/counts/questions.ts";
import type { AnswerRow, Asked } from "../../db/counts/questions.ts";
import { countryName } from "../../shared/domain/countries.ts";
import { counted } from "../../shared/text/clean.ts";
import { correlate } from "../markets/from_store.ts";
import type { QuestionName } from "./names.ts";
import { readWatched } from "./watched.ts";

export interface StockQuestion {
  title: string;
  /** The data it reads, whose end is where its period ends by default. */
  needs: ("edits" | "news")[];
  takes: ("wiki" | "country" | "bots" | "limit")[];
  /** The period when none is given, and the longest. */
  days: { usual: number; longest: number };
  sql(asked: Asked, sql: Sql): string | Promise<string>;
  /** The rows for a period a little before the latest, where they were made beforehand. */
  kept?: typeof readRankedEditors;
  /** The answer in words. */
  say(rows: Rows, asked: Asked, sql: Sql): string | Promise<string>;
}

type Rows = [AnswerRow, ...AnswerRow[]];

const count = (value: unknown) =>
  Number(value).toLocaleString("en", { maximumFractionDigits: 2 });

const site = ({ wiki }: Asked) => wiki ?? "Wikipedia";
const unedited = (asked: Asked) =>
  `No edit to ${site(asked)} is stored for this period.`;

function sayRate(rows: Rows, asked: Asked): string {
  const total = rows.reduce((sum, row) => sum + Number(row.edits), 0);
  if (total === 0) return unedited(asked);
  const peak = rows.reduce((a, b) => Number(b.edits) > Number(a.edits) ? b : a);
  const at = (peak.minute as Date).toISOString().slice(0, 16).replace("T", " ");
  return `${site(asked)} had ${
    counted(total / rows.length, "edit")
  } a minute over the ${counted(rows.length, "minute")} recorded, and most (${
    count(peak.edits)
  }) at ${at} UTC.`;
}

function sayPeak(rows: Rows, asked: Asked): string {
  const [{ hour_utc, edits }] = rows;
  if (edits === 0) return unedited(asked);
  const minutes = rows.map((row) => Number(row.minutes_recorded));
  const even = rows.length === 24 &&
    Math.min(...minutes) >= 0.9 * Math.max(...minutes);
  return `The busiest hour on ${site(asked)} starts at ${
    String(hour_utc).padStart(2, "0")
  }:00 UTC, with ${counted(Number(edits), "edit")}.${
    even
      ? ""
      : " The hours of the day were not recorded equally, so compare their edits per minute too."
  }`;
}

async function newsCaveat(sql: Sql, asked: Asked): Promise<string> {
  const { imported, quarters } = await newsCoverage(sql, asked);
  return imported >= quarters
    ? ""
    : ` News is stored for ${count(imported)} of the period's ${
      counted(Number(quarters), "quarter-hour")
    }.`;
}

export const QUESTIONS: Record<QuestionName, StockQuestion> = {
  "edits-per-minute": {
    title: "How many edits are made each minute?",
    needs: ["edits"],
    takes: ["wiki"],
    days: { usual: 1, longest: 7 },
    sql: async (asked, sql) =>
      queries.editsPerMinuteSql(asked, await readWatched(sql, asked)),
    say: sayRate,
  },
  "peak-hours": {
    title: "Which hours of the day are busiest?",
    needs: ["edits"],
    takes: ["wiki"],
    days: { usual: 7, longest: 31 },
    sql: async (asked, sql) =>
      queries.peakHoursSql(asked, await readWatched(sql, asked)),
    say: sayPeak,
  },
  "active-editors": {
    title: "Who edits most?",
    needs: ["edits"],
    takes: ["wiki", "bots", "limit"],
    days: { usual: 1, longest: 31 },
    sql: queries.activeEditorsSql,
    kept: readRankedEditors,
    say: ([{ edits }], asked) =>
      `The most active editor of ${site(asked)} made ${
        counted(Number(edits), "edit")
      }. Edits marked as a bot's are ${asked.bots ? "included" : "left out"}.`,
  },
  "news-countries": {
    title: "Which countries have the most news?",
    needs: ["news"],
    takes: ["limit"],
    days: { usual: 7, longest: 92 },
    sql: queries.newsCountriesSql,
    say: async ([top], asked, sql) =>
      `${countryName(String(top.country_code))} has the most, with ${
        counted(Number(top.events), "event")
      }.${await newsCaveat(sql, asked)}`,
  },
  "event-types": {
    title: "Which types of event are commonest?",
    needs: ["news"],
    takes: ["country", "limit"],
    days: { usual: 7, longest: 92 },
    sql: queries.eventTypesSql,
    say: async ([top], asked, sql) =>
      `The commonest type${
        asked.country ? ` in ${countryName(asked.country)}` : ""
      } is ${top.event_type}, with ${
        counted(Number(top.events), "event")
      }.${await newsCaveat(sql, asked)}`,
  },
  "news-and-edits": {
    title: "Do surges in news and in edits go together?",
    needs: ["news", "edits"],
    takes: ["country"],
    days: { usual: 30, longest: 366 },
    sql: queries.newsAndEditsSql,
    say: async (_, { country, from, to }, sql) =>
      (await correlate(sql, { against: "edits", country, from, to })).sentence,
  },
};
