import type { Sql } from "../../db/postgres/connect.ts";
import { isSimulated } from "../../db/demo/simulated.ts";
import { toCsv } from "../../shared/files/csv.ts";
import { noticeFor } from "../../shared/domain/simulated_notice.ts";
import { writeParquet } from "../../shared/files/parquet.ts";
import { isoDay } from "../../shared/time/time.ts";
import {
  ALIGNED_COLUMNS,
  alignedSeries,
} from "../../signals/markets/aligned.ts";
import type { Question } from "../../signals/markets/question.ts";
import { scopeOf } from "../../signals/markets/scope.ts";
import { gatherReport } from "./gather.ts";
import { reportPage } from "./page.tsx";

export const REPORT_FORMATS = ["html", "csv", "json", "parquet"] as const;
export type ReportFormat = typeof REPORT_FORMATS[number];

const MEDIA_TYPES = {
  html: "text/html; charset=utf-8",
  csv: "text/csv; charset=utf-8",
  json: "application/json",
  parquet: "application/vnd.apache.parquet",
};

export interface ReportFile {
  name: string;
  mediaType: string;
  bytes: Uint8Array<ArrayBuffer>;
}

async function content(
  sql: Sql,
  question: Question,
  format: ReportFormat,
  simulated: boolean,
): Promise<string | Uint8Array<ArrayBuffer>> {
  if (format === "html") {
    return reportPage(await gatherReport(sql, question), simulated);
  }
  const mark = noticeFor(simulated);
  const rows = (await alignedSeries(sql, question)).map((row) => ({
    ...row,
    ...mark,
  }));
  const columns = {
    ...ALIGNED_COLUMNS,
    ...simulated && { notice: "text" as const },
  };
  if (format === "parquet") return writeParquet(rows, columns, mark);
  return format === "csv"
    ? toCsv(rows, Object.keys(columns))
    : `${JSON.stringify(rows)}\n`;
}

/** A report as one HTML page, or its aligned series in another format. */
export async function reportFile(
  sql: Sql,
  question: Question,
  format: ReportFormat,
): Promise<ReportFile> {
  const { country, topic, period } = await scopeOf(sql, question);
  const simulated = await isSimulated(sql);
  // A report is of a country and topic, even when a share's symbol chose them.
  const body = await content(
    sql,
    { ...question, country, topic },
    format,
    simulated,
  );
  const name = [
    "editwire",
    country === "*" ? "world" : country,
    topic.replace(/[^\w-]+/g, "_"),
    isoDay(period.from),
    isoDay(period.to - 1),
    ...simulated ? ["simulated"] : [],
  ].join("-");
  return {
    name: `${name}.${format}`,
    mediaType: MEDIA_TYPES[format],
    bytes: typeof body === "string" ? new TextEncoder().encode(body) : body,
  };
}
