import type { Buffer } from "node:buffer";
import { articleTest } from "./articles.ts";
import { type Article, Leaders } from "./leaders.ts";
import { daysOf, type Period } from "./names.ts";
import { FIRST_LETTER } from "./rows.ts";
import { HEADER_BYTES } from "./spill.ts";

/**
 * Groups the records by wiki and title as linked lists: `firsts` holds the
 * start of each, and `next` the following record, or -1.
 */
function groupRecords(
  bytes: Buffer,
  view: DataView,
): { places: number[]; firsts: number[]; next: Int32Array } {
  const places: number[] = [];
  for (let at = 0; at < bytes.length;) {
    places.push(at);
    at += HEADER_BYTES + view.getUint16(at + 10, true) +
      view.getUint16(at + 12, true);
  }
  const same = (a: number, b: number) => {
    // Compares the hashes, then the wiki and the title's length in one 32-bit read.
    if (
      view.getInt32(a) !== view.getInt32(b) ||
      view.getInt32(a + 8) !== view.getInt32(b + 8)
    ) return false;
    const end = HEADER_BYTES + view.getUint16(a + 10, true);
    for (let i = HEADER_BYTES; i < end; i++) {
      if (bytes[a + i] !== bytes[b + i]) return false;
    }
    return true;
  };
  const mask = 2 ** Math.ceil(Math.log2(2 * places.length + 1)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const next = new Int32Array(places.length).fill(-1);
  const firsts: number[] = [];
  places.forEach((at, record) => {
    let slot = (view.getInt32(at, true) + view.getUint16(at + 8, true) * 7919) &
      mask;
    while (slots[slot]! >= 0 && !same(places[slots[slot]!]!, at)) {
      slot = (slot + 1) & mask;
    }
    const first = slots[slot]!;
    if (first < 0) firsts.push(slots[slot] = record);
    else {
      next[record] = next[first]!;
      next[first] = record;
    }
  });
  return { places, firsts, next };
}

function addDayCounts(
  bytes: Uint8Array,
  start: number,
  end: number,
  sums: Float64Array,
): void {
  for (let i = start; i < end;) {
    const day = bytes[i++]! - FIRST_LETTER;
    let views = 0;
    while (i < end && bytes[i]! < FIRST_LETTER) {
      views = views * 10 + bytes[i++]! - 48;
    }
    sums[day]! += Math.min(views, 2 ** 32);
  }
}

interface WikiTally {
  wiki: string;
  isArticle(title: string): boolean;
  /** One for each day of the period. */
  days: Leaders[];
}

/** Sums a file's rows by wiki, title and day, one bucket at a time. */
export class Tally {
  readonly wikis: WikiTally[];
  #kind: Period["kind"];
  #sums: Float64Array;

  constructor(wikis: string[], period: Period, keep: number) {
    const days = daysOf(period);
    this.#kind = period.kind;
    this.#sums = new Float64Array(days.length);
    this.wikis = wikis.map((wiki) => ({
      wiki,
      isArticle: articleTest(wiki),
      days: days.map(() => new Leaders(keep)),
    }));
  }

  /** For an hourly file, returns every article of the bucket by wiki, as lines of "views title". */
  add(bucket: number, bytes: Buffer): Map<string, string[]> {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const { places, firsts, next } = groupRecords(bytes, view);
    const [sums, hourly, monthly] = [
      this.#sums,
      this.#kind === "hourly",
      this.#kind === "monthly",
    ];
    const lines = new Map<string, string[]>();
    for (const first of firsts) {
      const start = places[first]!;
      const titleEnd = HEADER_BYTES + view.getUint16(start + 10, true);
      for (let record = first; record >= 0; record = next[record]!) {
        const at = places[record]!;
        if (monthly) {
          addDayCounts(
            bytes,
            at + titleEnd,
            at + titleEnd + view.getUint16(at + 12, true),
            sums,
          );
        } else sums[0]! += view.getUint32(at + 4, true);
      }
      const { wiki, isArticle, days } = this
        .wikis[view.getUint16(start + 8, true)]!;
      // The title is decoded only when needed, since most have too few views to be ranked.
      let article: Article | null | undefined;
      for (let day = 0; day < sums.length; day++) {
        const views = sums[day]!;
        if (views === 0) continue;
        sums[day] = 0;
        const leaders = days[day]!;
        leaders.total += views;
        if (views < leaders.cutoff && !hourly) continue;
        if (article === undefined) {
          const title = bytes.toString(
            "utf8",
            start + HEADER_BYTES,
            start + titleEnd,
          ).replaceAll("_", " ");
          article = isArticle(title) ? { title, bucket } : null;
        }
        if (!article) continue;
        if (views >= leaders.cutoff) leaders.offer(article, views);
        if (hourly) {
          (lines.get(wiki) ?? lines.set(wiki, []).get(wiki))?.push(
            `${views} ${article.title}`,
          );
        }
      }
    }
    return lines;
  }
}
