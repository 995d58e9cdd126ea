import { rm } from "node:fs/promises";
import { join, posix } from "node:path";
import type { Sql } from "../../db/postgres/connect.ts";
import {
  noteDownloaded,
  wasDownloaded,
} from "../../db/dumps/pageview_writes.ts";
import {
  download,
  NotPublishedError,
  textIfPublished,
} from "../../shared/net/download.ts";
import { FileError } from "../../shared/files/errors.ts";
import type { Agent } from "../../shared/domain/pageviews.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import { DAY, floorTo, HOUR } from "../../shared/time/time.ts";
import { userAgent } from "../../shared/net/user_agent.ts";
import {
  importPageviewFile,
  type PageviewImport,
  type PageviewOptions,
} from "./import.ts";
import { type Kind, publishedPath } from "./names.ts";

export interface PageviewRange
  extends Pick<PageviewOptions, "scratchFolder" | "keep" | "onProgress"> {
  sql: Sql;
  settings: Settings;
  signal: AbortSignal;
  kind: Kind;
  agent: Agent;
  /** Both included. */
  from: Date;
  to: Date;
  onFile(label: string): void;
  onWarning(message: string): void;
}

const FIRST_FILE = {
  daily: "2011-12-01",
  monthly: "2011-12-01",
  hourly: "2015-05-01",
};

function* startsOf({ kind, from, to }: PageviewRange): Generator<number> {
  const step = kind === "hourly" ? HOUR : DAY;
  const first = new Date(
    Math.max(floorTo(+from, step), Date.parse(FIRST_FILE[kind])),
  );
  if (kind === "monthly") first.setUTCDate(1);
  for (let start = +first; start <= Math.min(+to, Date.now()); start += step) {
    if (kind !== "monthly" || new Date(start).getUTCDate() === 1) yield start;
  }
}

/**
 * Downloads and imports a range's page-view files for the import command,
 * skipping those imported before. A damaged file is yielded as its error, an
 * unpublished one gives a warning, and the rest go on. Any other failure is
 * thrown, and a later run takes up what is missing.
 */
export async function* importPageviewRange(
  range: PageviewRange,
): AsyncGenerator<PageviewImport | FileError> {
  const {
    sql,
    settings,
    signal,
    kind,
    agent,
    keep,
    onProgress,
    onFile,
    onWarning,
  } = range;
  const options = { userAgent: userAgent(settings), signal, onProgress };
  const lists = new Map<string, string>();
  const checksumOf = async (folder: string, name: string) => {
    const list = lists.get(folder) ??
      await textIfPublished(`${folder}/md5sums.txt`, options) ?? "";
    lists.set(folder, list);
    const hex = list.split("\n").find((line) => line.trimEnd().endsWith(name))
      ?.slice(0, 32);
    return hex ? { algorithm: "md5" as const, hex } : undefined;
  };

  for (const start of startsOf(range)) {
    const { dir, base: name } = posix.parse(
      publishedPath({ kind, start, agent }),
    );
    if (await wasDownloaded(sql, name, keep)) continue;
    const folder = `${settings.DUMPS_URL.replace(/\/+$/, "")}/${dir}`;
    const path = join(
      settings.EDITWIRE_DATA_DIR,
      "downloads",
      "pageviews",
      name,
    );
    try {
      onFile(`Downloading ${name}`);
      await download(`${folder}/${name}`, path, {
        ...options,
        checksum: await checksumOf(folder, name),
      });
      onFile(name);
      const result = await importPageviewFile(sql, path, {
        ...range,
        onWarning: (message) => onWarning(`${name}: ${message}`),
      });
      await noteDownloaded(sql, name, keep);
      yield result;
    } catch (error) {
      if (error instanceof NotPublishedError) {
        onWarning(`${name} is not published, or not yet`);
      } else if (error instanceof FileError) yield error;
      // The download is kept for the next run.
      else throw error;
    }
    await rm(path, { force: true });
  }
}
