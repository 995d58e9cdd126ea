import { createHash } from "node:crypto";
import { createReadStream, existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { dirname } from "node:path";
import { describeError } from "../errors.ts";
import { abortableFetch } from "./http.ts";
import { MINUTE, SECOND } from "../time/time.ts";
import {
  backoffMs,
  deadlineFor,
  retryAfterMs,
  sleep,
} from "../async/waiting.ts";

export interface Checksum {
  algorithm: "md5" | "sha1" | "sha256";
  hex: string;
}

export interface DownloadOptions {
  userAgent: string;
  signal: AbortSignal;
  checksum?: Checksum;
  onProgress?(bytes: number, totalBytes: number | null): void;
  /** Failures in a row, with no byte gained, before giving up. Default 5. */
  attempts?: number;
  /** The wait after the first failure; it doubles from there. Default one second. */
  firstWaitMs?: number;
}

/** The server answered 404: it has no such file, or not yet. */
export class NotPublishedError extends Error {
  override name = "NotPublishedError";
}

class Refusal extends Error {
  readonly waitMs: number;
  readonly final: boolean;

  constructor(response: Response) {
    const { status } = response;
    super(`the server answered ${status}`);
    this.waitMs = retryAfterMs(response) ?? 0;
    this.final = status < 500 && status !== 408 && status !== 429;
  }
}

const LONGEST_SILENCE = MINUTE;
const LONGEST_TEXT = 64_000_000;

/** Asks once, and passes the answer to `read`. Statuses other than 200, 206 and 416 are thrown. */
async function request<T>(
  url: string,
  headers: Record<string, string>,
  { userAgent, signal }: DownloadOptions,
  read: (response: Response, body: AsyncIterable<Uint8Array>) => Promise<T>,
): Promise<T> {
  using deadline = deadlineFor(LONGEST_SILENCE, signal);
  const response = await abortableFetch(url, {
    // Offsets must count the bytes as they are stored.
    headers: {
      ...headers,
      "user-agent": userAgent,
      "accept-encoding": "identity",
    },
    signal: deadline.signal,
  });
  if (response.status === 404) {
    throw new NotPublishedError(`${url} is not published`);
  }
  if (![200, ...headers.range ? [206, 416] : []].includes(response.status)) {
    throw new Refusal(response);
  }
  async function* body(): AsyncGenerator<Uint8Array> {
    for await (const chunk of response.body ?? []) {
      deadline.reset(LONGEST_SILENCE);
      yield chunk;
    }
  }
  return await read(response, body());
}

async function withRetries<T>(
  url: string,
  { signal, attempts = 5, firstWaitMs = SECOND }: DownloadOptions,
  attempt: () => Promise<T>,
  bytesHeld = () => 0,
): Promise<T> {
  for (let failures = 1, most = bytesHeld();; failures++) {
    try {
      return await attempt();
    } catch (cause) {
      signal.throwIfAborted();
      if (cause instanceof NotPublishedError) throw cause;
      if (bytesHeld() > most) [failures, most] = [0, bytesHeld()];
      const refusal = cause instanceof Refusal ? cause : null;
      if (refusal?.final || failures >= attempts) {
        throw new Error(`Cannot download ${url}: ${describeError(cause)}`, {
          cause,
        });
      }
      const wait = backoffMs(failures, firstWaitMs);
      await sleep(Math.max(wait, refusal?.waitMs ?? 0), signal);
    }
  }
}

/** A small file, such as a list of checksums. Throws `NotPublishedError` for a 404. */
export function downloadText(
  url: string,
  options: DownloadOptions,
): Promise<string> {
  return withRetries(
    url,
    options,
    () =>
      request(url, {}, options, async (_, body) => {
        const decoder = new TextDecoder();
        let text = "";
        for await (const chunk of body) {
          text += decoder.decode(chunk, { stream: true });
          if (text.length > LONGEST_TEXT) {
            throw new Error("it is longer than the limit of 64 MB");
          }
        }
        return text + decoder.decode();
      }),
  );
}

/** As `downloadText`, with null for a 404. */
export async function textIfPublished(
  url: string,
  options: DownloadOptions,
): Promise<string | null> {
  try {
    return await downloadText(url, options);
  } catch (error) {
    if (error instanceof NotPublishedError) return null;
    throw error;
  }
}

async function matches(path: string, checksum?: Checksum): Promise<boolean> {
  if (!checksum) return true;
  const hash = createHash(checksum.algorithm);
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex") === checksum.hex.toLowerCase();
}

/** Completes `part`. The version noted beside it keeps two editions of a file from being joined. */
async function fetchRest(
  url: string,
  part: Deno.FsFile,
  versionPath: string,
  options: DownloadOptions,
): Promise<void> {
  let size = (await part.stat()).size;
  const version = await Deno.readTextFile(versionPath).catch(() => "");
  const resuming = size > 0 &&
    { range: `bytes=${size}-`, ...version && { "if-range": version } };
  await request(url, resuming || {}, options, async (response, body) => {
    const { status, headers } = response;
    const [, start, whole] = /^bytes (\d+|\*)[-\d]*\/(\d+)$/.exec(
      headers.get("content-range") ?? "",
    ) ??
      [];
    if (status === 416 && Number(whole) === size) return;
    if (status === 200) {
      await part.truncate(size = 0);
      const tag = headers.get("etag");
      await Deno.writeTextFile(
        versionPath,
        tag?.startsWith('"') ? tag : headers.get("last-modified") ?? "",
      );
    } else if (Number(start) !== size) {
      await part.truncate(0);
      throw new Error("the server cannot go on from where it broke off");
    }
    const total = Number(whole ?? headers.get("content-length")) || null;
    await part.seek(size, Deno.SeekMode.Start);
    for await (const chunk of body) {
      for (let done = 0; done < chunk.length;) {
        done += await part.write(chunk.subarray(done));
      }
      size += chunk.length;
      options.onProgress?.(size, total);
    }
    if (total && size < total) throw new Error("the transfer broke off");
  });
}

/**
 * Saves `url` as `path`, which appears only once it is whole and matches its checksum.
 * A file already there is kept, and an unfinished one (`path.part`) is resumed.
 * Throws `NotPublishedError` for a 404.
 */
export async function download(
  url: string,
  path: string,
  options: DownloadOptions,
): Promise<void> {
  const done = async () =>
    existsSync(path) && await matches(path, options.checksum);
  if (await done()) return;
  await Deno.mkdir(dirname(path), { recursive: true });
  const partPath = `${path}.part`;
  const versionPath = `${partPath}-version`;
  using part = await Deno.open(partPath, { create: true, write: true });
  // Another process may be fetching the same file.
  await part.lock(true);
  try {
    if (await done()) return;
    await withRetries(url, options, async () => {
      await fetchRest(url, part, versionPath, options);
      if (await matches(partPath, options.checksum)) return;
      await part.truncate(0);
      throw new Error("it does not match its published checksum");
    }, () => part.statSync().size);
    await Deno.rename(partPath, path);
  } finally {
    const empty = part.statSync().size === 0;
    if (empty) await rm(partPath, { force: true });
    if (!existsSync(partPath)) await rm(versionPath, { force: true });
  }
}
