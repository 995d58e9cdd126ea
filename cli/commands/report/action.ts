import { extname } from "node:path";
import { openStore } from "../../../db/postgres/store.ts";
import { UsageError } from "../../../shared/errors.ts";
import { createLogger } from "../../../shared/telemetry/log.ts";
import type { Question } from "../../../signals/markets/question.ts";
import {
  REPORT_FORMATS,
  reportFile,
  type ReportFormat,
} from "../../../outputs/report/file.ts";
import { settingsForCommand } from "../../context.ts";
import { print } from "../../output.ts";

interface Flags extends Question {
  format?: ReportFormat;
  output?: string;
}

export async function report(
  { format: asked, output, ...question }: Flags,
): Promise<void> {
  const extension = extname(output ?? "").slice(1).toLowerCase();
  const format = asked ?? REPORT_FORMATS.find((name) => name === extension) ??
    "html";
  if (format === "parquet" && !output && Deno.stdout.isTerminal()) {
    throw new UsageError("Parquet is not for a terminal: give --output FILE");
  }
  await using store = await openStore(settingsForCommand());
  const { bytes } = await reportFile(store.sql, question, format);
  if (!output || output === "-") return await print(bytes);
  await Deno.writeFile(output, bytes).catch((cause) => {
    throw new Error(`Cannot write the report to ${output}`, { cause });
  });
  createLogger("report").info(`Wrote ${output}`);
}
