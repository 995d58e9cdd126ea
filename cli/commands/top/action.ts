import type { Sql } from "../../../db/postgres/connect.ts";
import {
  TOP_COLUMNS,
  topArticles,
  viewedDays,
} from "../../../db/dumps/pageviews.ts";
import { isSimulated } from "../../../db/demo/simulated.ts";
import { openStore } from "../../../db/postgres/store.ts";
import { UsageError } from "../../../shared/errors.ts";
import { createLogger } from "../../../shared/telemetry/log.ts";
import { noticeFor } from "../../../shared/domain/simulated_notice.ts";
import { type Agent, AGENTS } from "../../../shared/domain/pageviews.ts";
import { checkOrder } from "../../checks.ts";
import { settingsForCommand } from "../../context.ts";
import { type Format, print, printRows } from "../../output.ts";

const log = createLogger("pageviews");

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
