import { basename } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { Sql } from "../../db/postgres/connect.ts";
import {
  type PageviewSource,
  storePageviews,
} from "../../db/dumps/pageview_writes.ts";
import { type ByteOptions, readBytes } from "../../shared/files/bytes.ts";
import { markedEncoding } from "../../shared/files/encoding.ts";
import { excerpt, FileError } from "../../shared/files/errors.ts";
import { peek } from "../../shared/files/peek.ts";
import { daysOf, type Period, type PeriodHints, periodOf } from "./names.ts";
import { RowReader } from "./rows.ts";
import { BUCKETS, Spill } from "./spill.ts";
import { Tally } from "./tally.ts";

export interface PageviewOptions
  extends PeriodHints, Pick<ByteOptions, "onProgress"> {
  /** For a temporary file, which grows about as large as the unpacked input. */
  scratchFolder: string;
  /** Articles kept for each wiki and day. */
  keep: number;
  signal?: AbortSignal;
  onWarning?(message: string): void;
}

export interface PageviewImport {
  file: string;
  kind: Period["kind"];
  /** The first day that it covers. */
  day: string;
  rows: number;
  views: number;
  unreadable: number;
  wikis: number;
  /** Rankings, one to a wiki and day, that the store did not have. */
  stored: number;
}

/** The file as UTF-8, which PowerShell's `>` turns into UTF-16. */
async function* contentOf(
  path: string,
  options: ByteOptions,
): AsyncGenerator<Uint8Array> {
  let stored = 0;
  const onProgress: ByteOptions["onProgress"] = (read, total) => {
    stored = read;
    options.onProgress?.(read, total);
  };
  try {
    const [[head], chunks] = await peek(
      readBytes(path, { onProgress, zip: true }),
      1,
    );
    const encoding = head && markedEncoding(head);
    if (!encoding?.startsWith("utf-16")) return yield* chunks;
    const [decoder, encoder] = [new TextDecoder(encoding), new TextEncoder()];
    for await (const chunk of chunks) {
      yield encoder.encode(decoder.decode(chunk, { stream: true }));
    }
  } catch (error) {
    // A valid but empty archive is a day without views; a file of no bytes is a failed download.
    if (
      !(stored > 0 && error instanceof FileError &&
        error.reason === "it is empty")
    ) throw error;
  }
}

function* rankingsOf(tally: Tally, period: Period): Generator<PageviewSource> {
  const days = daysOf(period);
  for (
    const { wiki, days: all } of tally.wikis.toSorted((a, b) =>
      a.wiki < b.wiki ? -1 : 1
    )
  ) {
    for (const [i, leaders] of all.entries()) {
      if (leaders.total === 0) continue;
      leaders.settle();
      yield {
        wiki,
        day: days[i]!,
        agent: period.agent,
        kind: period.kind,
        hour: period.kind === "hourly"
          ? new Date(period.start).getUTCHours()
          : -1,
        views: leaders.total,
        cutoff: leaders.cutoff,
        titles: leaders.articles.map(({ title }) => title),
        title_views: leaders.views,
        title_buckets: period.kind === "hourly"
          ? leaders.articles.map(({ bucket }) => bucket)
          : [],
      };
    }
  }
}

/**
 * Stores each wiki's most-read articles from one daily, monthly or hourly file.
 * The import command, `importPageviewRange` and the demo call it. Stray
 * unreadable lines are left out with a warning. If the file is damaged or
 * mostly unreadable, or `signal` aborts, this throws and nothing of it is
 * stored.
 */
export async function importPageviewFile(
  sql: Sql,
  path: string,
  options: PageviewOptions,
): Promise<PageviewImport> {
  const { keep, signal, onWarning } = options;
  const period = periodOf(path, options);
  using spill = new Spill(options.scratchFolder);
  const reader = new RowReader(path, period, spill);
  for await (const chunk of contentOf(path, options)) {
    signal?.throwIfAborted();
    reader.push(chunk);
  }
  reader.finish();
  const { rows, views, unreadable, wikis } = reader;
  if (unreadable > 0) {
    onWarning?.(
      `${unreadable} lines are no rows and were left out; the first is ${reader.firstUnreadable}`,
    );
  }

  const tally = new Tally(wikis, period, keep);
  const { stored, smaller } = await storePageviews(sql, async (writer) => {
    for (let bucket = 0; bucket < BUCKETS; bucket++) {
      const records = spill.read(bucket);
      if (records.length === 0) continue;
      await writer.holdBucket(bucket, tally.add(bucket, records));
      // Yields to the event loop, so that progress is shown and Ctrl-C is handled.
      await setImmediate();
      signal?.throwIfAborted();
    }
    await writer.save(rankingsOf(tally, period));
  });
  const broken = tally.wikis.values().flatMap(({ days }) => days)
    .flatMap(({ articles }) => articles)
    .find(({ title }) => title.includes("\ufffd"));
  if (broken) {
    onWarning?.(
      `some of its most-read titles are not UTF-8, such as ${
        excerpt(broken.title)
      }; use the file as Wikimedia published it`,
    );
  }
  if (smaller > 0) {
    onWarning?.(
      `${smaller} of its rankings were not stored, since a file with more views for that wiki and time was imported before`,
    );
  }
  return {
    file: basename(path),
    kind: period.kind,
    day: daysOf(period)[0]!,
    rows,
    views,
    unreadable,
    wikis: wikis.length,
    stored,
  };
}
