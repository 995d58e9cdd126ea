import { join } from "node:path";
import type { Sql } from "../../../db/postgres/connect.ts";
import {
  TOP_COLUMNS,
  topArticles,
  viewedDays,
} from "../../../db/dumps/pageviews.ts";
import { isSimulated } from "../../../db/demo/simulated.ts";
import { openStore } from "../../../db/postgres/store.ts";
import {
  type Kind,
  type PeriodHints,
  periodOf,
} from "../../../dumps/pageviews/names.ts";
import { UsageError } from "../../../shared/errors.ts";
import { createLogger } from "../../../shared/telemetry/log.ts";
import { noticeFor } from "../../../shared/domain/simulated_notice.ts";
import { type Agent, AGENTS } from "../../../shared/domain/pageviews.ts";
import { checkOrder } from "../../checks.ts";
import { settingsForCommand, shutdownSignal } from "../../context.ts";
import { type Format, print, printRows } from "../../output.ts";
import {
  eachFile,
  type RangeFlags,
  rangeToDownload,
  reportImports,
} from "../import/files.ts";

const log = createLogger("pageviews");

export async function importPageviews(
  files: string[],
  { format, kind, ...flags }: RangeFlags & PeriodHints & {
    kind: Kind;
    keep: number;
    format: Format;
  },
): Promise<void> {
  const range = rangeToDownload(files, flags);
  const { agent = "user", keep } = flags;
  if (flags.hour !== undefined && !flags.day) {
    throw new UsageError("--hour needs --day");
  }
  if ((flags.day || flags.month) && files.length > 1) {
    throw new UsageError(
      "--day and --month date one file; join the parts of a file with cat, and give - as its name",
    );
  }
  if (range && kind === "hourly" && agent !== "user") {
    throw new UsageError("Hourly files count only the agent user");
  }
  // A name without a date is refused before anything is imported.
  for (const file of files) periodOf(file, flags);
  const { importPageviewFile } = await import(
    "../../../dumps/pageviews/import.ts"
  );
  const { importPageviewRange } = await import(
    "../../../dumps/pageviews/range.ts"
  );
  const settings = settingsForCommand();
  const signal = shutdownSignal();
  await using store = await openStore(settings);
  const { sql } = store;
  const common = {
    signal,
    keep,
    scratchFolder: join(settings.EDITWIRE_DATA_DIR, "scratch"),
  };
  await reportImports(
    format,
    (watcher) =>
      range
        ? importPageviewRange({
          sql,
          settings,
          kind,
          agent,
          onWarning: log.warn,
          ...common,
          ...range,
          ...watcher,
        })
        : eachFile(files, watcher, (file) =>
          importPageviewFile(sql, file, {
            ...flags,
            ...common,
            ...watcher,
            onWarning: (message) => log.warn(`${file}: ${message}`),
          })),
  );
}

interface TopFlags {
  wiki: string;
  day?: string;
  from?: string;
  to?: string;
  limit: number;
  agent?: Agent;
  format: Format | "parquet";
  out?: string;
}

/** The days and agent to show, with a warning for each way in which the answer falls short. */
async function chooseDays(
  sql: Sql,
  { wiki, day, from = day, to = day, limit, ...flags }: TopFlags,
) {
  for (const agent of flags.agent ? [flags.agent] : AGENTS) {
    const days = (await viewedDays(sql, { wiki, from, to, agent })).slice(
      from || to ? 0 : -1,
    );
    if (days.length === 0) continue;
    if (agent !== (flags.agent ?? "user")) {
      log.warn(
        `These are ${agent} views: none by people were imported for that time`,
      );
    }
    for (const { day, hours, ranks } of days) {
      if (hours < 24) log.warn(`${day} has only ${hours} of its 24 hours`);
      if (ranks !== null && ranks < limit) {
        log.warn(
          `Only ${ranks} articles were kept for ${day}; import it again with --keep ${limit}`,
        );
      }
    }
    return { agent, from: days[0]?.day, to };
  }
  log.warn(
    `No page views of ${wiki} were imported${
      from || to ? " for that time" : ""
    }; import pageviews loads some`,
  );
  return { agent: flags.agent, from, to };
}

export async function top(flags: TopFlags): Promise<void> {
  const { wiki, limit, format, out } = flags;
  checkOrder(flags.from, flags.to);
  if (
    out && format !== "parquet" &&
    !(format === "table" && /\.parquet$/i.test(out))
  ) {
    throw new UsageError(
      "--out writes Parquet: add --format parquet, or redirect another format with >",
    );
  }
  if (format === "parquet" && !out && Deno.stdout.isTerminal()) {
    throw new UsageError("Parquet is not text: add --out FILE");
  }
  await using store = await openStore(settingsForCommand());
  const found = await topArticles(store.sql, {
    wiki,
    limit,
    ...await chooseDays(store.sql, flags),
  });
  const simulated = await isSimulated(store.sql);
  const rows = found.map((row) => ({ ...row, ...noticeFor(simulated) }));
  const columns = {
    ...TOP_COLUMNS,
    ...simulated && { notice: "text" as const },
  };
  if (format !== "parquet" && !out) {
    return await printRows(rows, format, Object.keys(columns));
  }
  const { writeParquet } = await import("../../../shared/files/parquet.ts");
  const bytes = writeParquet(rows, columns, { wiki });
  if (out) return await Deno.writeFile(out, bytes);
  await print(bytes);
}
