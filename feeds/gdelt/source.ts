import { rm } from "node:fs/promises";
import { join } from "node:path";
import type { Sql } from "../../db/postgres/connect.ts";
import { importedQuarters } from "../../db/feeds/news_writes.ts";
import {
  download,
  type DownloadOptions,
  downloadText,
  NotPublishedError,
} from "../../shared/net/download.ts";
import { FileError } from "../../shared/files/errors.ts";
import { splitLines } from "../../shared/files/lines.ts";
import { readText } from "../../shared/files/text.ts";
import { QUARTER } from "../../shared/domain/news.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import { userAgent } from "../../shared/net/user_agent.ts";
import { importNewsFile, type NewsImport } from "./import.ts";
import { eventsFileName, listName, parseListed } from "./names.ts";

const FIRST_QUARTER = Date.parse("2015-02-18T23:00Z");

export interface SourceOptions
  extends Omit<DownloadOptions, "userAgent" | "checksum"> {
  sql: Sql;
  settings: Settings;
}

/** One of GDELT's two feeds: news in English, or translated from other languages. */
export class NewsSource {
  readonly translated: boolean;
  #sql: Sql;
  #base: string;
  #folder: string;
  #options: DownloadOptions;

  constructor(
    translated: boolean,
    { sql, settings, ...options }: SourceOptions,
  ) {
    this.translated = translated;
    this.#sql = sql;
    this.#base = settings.GDELT_URL.replace(/\/+$/, "");
    this.#folder = join(settings.EDITWIRE_DATA_DIR, "downloads", "gdelt");
    this.#options = { ...options, userAgent: userAgent(settings) };
  }

  /** The newest file that GDELT has announced. */
  async latest(): Promise<{ time: number; md5: string }> {
    const url = `${this.#base}/${listName("lastupdate", this.translated)}`;
    const text = await downloadText(url, this.#options);
    const listed = text.split("\n").map(parseListed).find(Boolean);
    if (!listed) throw new Error(`${url} names no events file`);
    return listed;
  }

  /** The quarter-hours from `from` to `to`, both included, that are not stored yet, or are among `again`. */
  async lacking(
    from: number,
    to: number,
    again: number[] = [],
  ): Promise<number[]> {
    const stored = await importedQuarters(
      this.#sql,
      this.translated,
      new Date(from),
      new Date(to),
    );
    for (const time of again) stored.delete(time);
    const times: number[] = [];
    const first = Math.max(FIRST_QUARTER, Math.ceil(from / QUARTER) * QUARTER);
    for (let time = first; time <= to; time += QUARTER) {
      if (!stored.has(time)) times.push(time);
    }
    return times;
  }

  /** The published MD5 of each of `times` that the master list has; null when there is no list. */
  async checksums(times: number[]): Promise<Map<number, string> | null> {
    const wanted = new Set(times);
    const sums = new Map<number, string>();
    return await this.#withFile(
      listName("masterfilelist", this.translated),
      undefined,
      async (path) => {
        for await (const lines of splitLines(readText(path))) {
          for (const line of lines) {
            const listed = "text" in line && parseListed(line.text);
            if (listed && wanted.has(listed.time)) {
              sums.set(
                listed.time,
                listed.md5,
              );
            }
          }
        }
        return sums;
      },
    );
  }

  /** Null when GDELT has nothing for that quarter-hour, which then stays unknown. */
  importQuarter(time: number, md5?: string): Promise<NewsImport | null> {
    const { signal } = this.#options;
    return this.#withFile(
      eventsFileName(time, this.translated),
      md5,
      (path) => importNewsFile(this.#sql, path, { signal }),
    );
  }

  async #withFile<T>(
    name: string,
    md5: string | undefined,
    read: (path: string) => Promise<T>,
  ): Promise<T | null> {
    const path = join(this.#folder, name);
    try {
      await download(`${this.#base}/${name}`, path, {
        ...this.#options,
        checksum: md5 ? { algorithm: "md5", hex: md5 } : undefined,
      });
      return await read(path);
    } catch (error) {
      const empty = error instanceof FileError &&
        error.reason === "it is empty";
      if (empty || error instanceof NotPublishedError) return null;
      throw error;
    } finally {
      await rm(path, { force: true });
    }
  }
}
