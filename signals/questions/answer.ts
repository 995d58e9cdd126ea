import type { Sql } from "../../db/postgres/connect.ts";
import { newsExtent } from "../../db/feeds/news.ts";
import {
  type AnswerRow,
  type Asked,
  QUESTION_SECONDS,
  runQuestion,
} from "../../db/counts/questions.ts";
import { readLatestEnd } from "../../db/counts/rankings.ts";
import { DAY, MINUTE } from "../../shared/time/time.ts";
import { QuestionError } from "../markets/question.ts";
import { QUESTIONS, type StockQuestion } from "./catalogue.ts";
import type { QuestionName } from "./names.ts";

/** `span`, in milliseconds, stands in for a missing `from`. */
export type Filters = Partial<Asked> & { span?: number };

export interface Answer {
  question: QuestionName;
  title: string;
  answer: string;
  from: Date;
  /** Exclusive. */
  to: Date;
  /** The query, which gives the same `rows` when pasted into the `sql` command. */
  sql: string;
  columns: string[];
  rows: AnswerRow[];
}

const SOURCES = {
  edits: {
    remedy: "`start` or `replay` brings edits",
    end: readLatestEnd,
  },
  news: {
    remedy: "`import gdelt` or the gdelt feed brings news",
    end: async (sql: Sql) => (await newsExtent(sql))?.to.getTime() ?? null,
  },
};

async function periodOf(
  sql: Sql,
  { needs, days }: StockQuestion,
  { from, to, span = days.usual * DAY }: Filters,
): Promise<Pick<Asked, "from" | "to">> {
  const ends = await Promise.all(needs.map((need) => SOURCES[need].end(sql)));
  const now = Math.ceil(Date.now() / MINUTE) * MINUTE;
  const stored = Math.min(...ends.map((end) => end ?? now));
  const end = +(to ?? (from && +from >= stored ? +from + span : stored));
  const start = +(from ?? end - span);
  if (start >= end) throw new QuestionError("from", "must be earlier than to");
  if (end - start > days.longest * DAY) {
    throw new QuestionError(
      "from",
      `gives over ${days.longest} days, the most that this question reads`,
    );
  }
  if (start < 0 || new Date(end).getUTCFullYear() > 9999) {
    throw new QuestionError("to", "must lie between 1970 and 9999");
  }
  return { from: new Date(start), to: new Date(end) };
}

/** A filter that was given and that the question would ignore. */
export function unusedFilter(
  name: QuestionName,
  filters: Filters,
): string | undefined {
  return (["wiki", "country", "bots", "limit"] as const)
    .find((key) => filters[key] && !QUESTIONS[name].takes.includes(key));
}

/** Answers a stock question, by default over the latest data stored. Filters that it does not take are ignored. */
export async function answerQuestion(
  sql: Sql,
  name: QuestionName,
  filters: Filters = {},
): Promise<Answer> {
  const question = QUESTIONS[name];
  const wanted = {
    ...filters,
    ...await periodOf(sql, question, filters),
    limit: filters.limit ?? 20,
  };
  const kept = filters.from || filters.to
    ? null
    : await question.kept?.(sql, wanted);
  const { from, to } = kept ?? wanted;
  const asked = { ...wanted, from, to };
  const text = await question.sql(asked, sql);
  const table = kept ?? await runQuestion(sql, text);
  if (!table) {
    throw new QuestionError(
      "from",
      `gives more than can be read in ${QUESTION_SECONDS} s; shorten the period`,
    );
  }
  const { columns, rows } = table;
  const [first, ...rest] = rows;
  const answer = first
    ? await question.say([first, ...rest], asked, sql)
    : `Nothing stored for this period answers it: ${
      question.needs.map((need) => SOURCES[need].remedy).join(", and ")
    }.`;
  const { title } = question;
  return { question: name, title, answer, from, to, sql: text, columns, rows };
}
