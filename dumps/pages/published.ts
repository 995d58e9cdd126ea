import { z } from "zod";
import {
  type Checksum,
  type DownloadOptions,
  textIfPublished,
} from "../../shared/net/download.ts";
import { DAY, isoDay } from "../../shared/time/time.ts";

export type DumpPurpose = "pages" | "history";

export interface PublishedFile {
  name: string;
  url: string;
  checksum: Checksum;
}

export interface DumpRange {
  purpose: DumpPurpose;
  wiki: string;
  /** Both days are included. */
  from: Date;
  to: Date;
}

const SOURCES = {
  pages: { folder: "mediawiki_content_current", job: "articlesdump" },
  history: { folder: "mediawiki_content_history", job: "metahistorybz2dump" },
};
/** Older dumps are no longer on the server. */
const LONGEST_SEARCH = 2 * 366 * DAY;
// The name comes from the server and becomes a local path, so it must not point outside the folder.
const DUMP_NAME = /^\w[\w.-]*\.bz2$/;

const statusSchema = z.object({ jobs: z.record(z.string(), z.unknown()) });
const finishedJobSchema = z.object({
  status: z.literal("done"),
  files: z.record(z.string().regex(DUMP_NAME), z.object({ sha1: z.hex() })),
});

async function contentExport(
  folder: string,
  options: DownloadOptions,
): Promise<PublishedFile[]> {
  const sums = await textIfPublished(`${folder}/SHA256SUMS`, options) ?? "";
  return [...sums.matchAll(/^([\da-f]{64}) [ *]?(?:\S*\/)?(\S+)/gm)]
    .map(([, hex = "", name = ""]): PublishedFile => ({
      name,
      url: `${folder}/${name}`,
      checksum: { algorithm: "sha256", hex },
    }))
    .filter(({ name }) => DUMP_NAME.test(name));
}

async function legacyDump(
  folder: string,
  job: string,
  options: DownloadOptions,
): Promise<PublishedFile[]> {
  const url = `${folder}/dumpstatus.json`;
  const text = await textIfPublished(url, options);
  if (text === null) return [];
  let jobs: Record<string, unknown>;
  try {
    ({ jobs } = statusSchema.parse(JSON.parse(text)));
  } catch {
    throw new Error(`Cannot read ${url}: it is not a list of dump jobs`);
  }
  return Object.entries(
    finishedJobSchema.safeParse(jobs[job]).data?.files ?? {},
  )
    .map(([name, { sha1 }]) => ({
      name,
      url: `${folder}/${name}`,
      checksum: { algorithm: "sha1", hex: sha1 },
    }));
}

/** The files of the newest finished dump in a range, which holds all that the older ones do. */
export async function newestDump(
  baseUrl: string,
  { purpose, wiki, from, to }: DumpRange,
  options: DownloadOptions,
): Promise<PublishedFile[]> {
  const base = baseUrl.replace(/\/$/, "");
  const { folder, job } = SOURCES[purpose];
  const last = Math.min(to.getTime(), Date.now());
  const first = isoDay(Math.max(from.getTime(), last - LONGEST_SEARCH));
  for (let time = last; isoDay(time) >= first; time -= DAY) {
    const day = isoDay(time);
    // Wikimedia starts dumps on the 1st and the 20th. A range of a single day
    // is tried whatever its date.
    if (!/-(01|20)$/.test(day) && first !== isoDay(last)) continue;
    let files = day.endsWith("-01")
      ? await contentExport(
        `${base}/other/${folder}/${wiki}/${day}/xml/bzip2`,
        options,
      )
      : [];
    if (files.length === 0) {
      files = await legacyDump(
        `${base}/${wiki}/${day.replaceAll("-", "")}`,
        job,
        options,
      );
    }
    if (files.length > 0) {
      return files.sort((a, b) =>
        a.name.localeCompare(b.name, "en", { numeric: true })
      );
    }
  }
  throw new Error(
    `No finished dump of ${wiki} is published from ${first} to ${
      isoDay(last)
    }. Dumps are dated the 1st or the 20th of a month`,
  );
}
