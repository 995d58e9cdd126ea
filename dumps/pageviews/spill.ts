import { Buffer } from "node:buffer";
import { join } from "node:path";

export const BUCKETS = 1024;
const BLOCK_BYTES = 32 * 1024;

/**
 * A record is a title's hash (4 bytes), its views (4), its wiki's number (2), the lengths of
 * the title (2) and of a monthly row's day counts (2), then those two as they were in the file.
 */
export const HEADER_BYTES = 14;

/**
 * Rows split by a hash of their title, so that each bucket can be summed alone whatever
 * the order of the file. Full blocks go to a scratch file.
 */
export class Spill implements Disposable {
  #blocks = Buffer.alloc(BUCKETS * BLOCK_BYTES);
  #view = new DataView(this.#blocks.buffer, this.#blocks.byteOffset);
  #used = new Int32Array(BUCKETS);
  /** For each bucket, the place and length of its blocks on disk. */
  #written: [number, number][][] = Array.from({ length: BUCKETS }, () => []);
  #size = 0;
  #file: Deno.FsFile;
  #path: string;
  #reading = Buffer.alloc(0);

  constructor(folder: string) {
    Deno.mkdirSync(folder, { recursive: true });
    this.#path = join(folder, `pageviews-${crypto.randomUUID()}.tmp`);
    this.#file = Deno.openSync(this.#path, {
      createNew: true,
      read: true,
      write: true,
    });
    // Unlinked while still open, so that its space is freed even if the process is killed.
    if (Deno.build.os !== "windows") Deno.removeSync(this.#path);
  }

  add(
    wiki: number,
    views: number,
    line: Uint8Array,
    title: number,
    titleEnd: number,
    days: number,
    daysEnd: number,
  ): void {
    let hash = 0x811c9dc5;
    for (let i = title; i < titleEnd; i++) {
      hash = Math.imul(hash ^ line[i]!, 0x01000193);
    }
    hash = Math.imul(hash ^ hash >>> 15, 0x85ebca6b);
    const bucket = hash >>> 22;
    const length = HEADER_BYTES + titleEnd - title + daysEnd - days;
    if (this.#used[bucket]! + length > BLOCK_BYTES) this.#flush(bucket);
    let at = bucket * BLOCK_BYTES + this.#used[bucket]!;
    this.#used[bucket]! += length;
    const view = this.#view;
    view.setInt32(at, hash, true);
    view.setUint32(at + 4, views, true);
    view.setUint16(at + 8, wiki, true);
    view.setUint16(at + 10, titleEnd - title, true);
    view.setUint16(at + 12, daysEnd - days, true);
    at += HEADER_BYTES;
    const blocks = this.#blocks;
    for (let i = title; i < titleEnd; i++) blocks[at++] = line[i]!;
    for (let i = days; i < daysEnd; i++) blocks[at++] = line[i]!;
  }

  #held(bucket: number): Buffer {
    const start = bucket * BLOCK_BYTES;
    return this.#blocks.subarray(start, start + this.#used[bucket]!);
  }

  #flush(bucket: number): void {
    const block = this.#held(bucket);
    for (let done = 0; done < block.length;) {
      done += this.#file.writeSync(block.subarray(done));
    }
    this.#written[bucket]?.push([this.#size, block.length]);
    this.#size += block.length;
    this.#used[bucket] = 0;
  }

  /** A bucket's records, valid until the next call. Nothing may be added afterwards. */
  read(bucket: number): Buffer {
    const blocks = this.#written[bucket] ?? [];
    const most = (blocks.length + 1) * BLOCK_BYTES;
    if (most > this.#reading.length) {
      this.#reading = Buffer.alloc(Math.ceil(most * 1.25));
    }
    let at = 0;
    for (const [place, length] of blocks) {
      this.#file.seekSync(place, Deno.SeekMode.Start);
      for (const end = at + length; at < end;) {
        const read = this.#file.readSync(this.#reading.subarray(at, end));
        if (!read) throw new Error(`The scratch file ${this.#path} ends early`);
        at += read;
      }
    }
    return this.#reading.subarray(
      0,
      at + this.#held(bucket).copy(this.#reading, at),
    );
  }

  [Symbol.dispose](): void {
    this.#file.close();
    if (Deno.build.os === "windows") Deno.removeSync(this.#path);
  }
}
