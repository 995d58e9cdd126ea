import type { OriginPlace } from "../../db/dumps/origins.ts";
import { splitCells } from "../../shared/files/cells.ts";
import { excerpt, FileError } from "../../shared/files/errors.ts";
import { splitLines } from "../../shared/files/lines.ts";
import { readText, type TextOptions } from "../../shared/files/text.ts";
import { type Address, IPV4_IN_IPV6 } from "./address.ts";

const MAX_LINES_ABOVE_ROWS = 20;
const ROW_START = /^\s*"?\s*\d[\d.,]*?(?:e\+?\d+)?\s*"?\s*([,;\t|])\s*"?\s*\d/i;
const WHOLE_NUMBER = /^(\d{1,39}|\d{1,3}([,.'\s]\d{3}){1,12})([.,]00?)?$/;

function wholeOf(cell: string): bigint {
  return BigInt(cell.replace(/[.,]00?$|\D/g, ""));
}

/**
 * Address ranges, with both ends included. Parallel arrays take half the memory
 * of an object for each range.
 */
class Ranges<T extends Address> {
  #starts: T[] = [];
  #ends: T[] = [];
  #places: OriginPlace[] = [];
  #order?: Uint32Array;

  add(start: T, end: T, place: OriginPlace): void {
    this.#starts.push(start);
    this.#ends.push(end);
    this.#places.push(place);
  }

  find(address: T): OriginPlace | null {
    const starts = this.#starts;
    // A spreadsheet may have sorted the rows by country.
    const order = this.#order ??= Uint32Array.from(
      [...starts.keys()].sort((a, b) => starts[a]! < starts[b]! ? -1 : 1),
    );
    let low = 0;
    for (let high = order.length; low < high;) {
      const middle = low + high >>> 1;
      if (starts[order[middle]!]! <= address) low = middle + 1;
      else high = middle;
    }
    const row = order[low - 1];
    return row !== undefined && address <= this.#ends[row]!
      ? this.#places[row]!
      : null;
  }
}

class Table {
  readonly ipv4 = new Ranges<number>();
  readonly ipv6 = new Ranges<bigint>();
  #places = new Map<string, OriginPlace>();

  /** Adds a row's range, or returns what is wrong with the row. */
  add(cells: string[]): string | undefined {
    const [
      from = "",
      to = "",
      country = "",
      ,
      ,
      city = "",
      latitude,
      longitude,
    ] = cells.map((cell) => cell.trim());
    const notWhole = [from, to].find((cell) => !WHOLE_NUMBER.test(cell));
    if (notWhole !== undefined) {
      return `${
        excerpt(notWhole)
      } is not an address as a whole number; a spreadsheet rounds these, so use the file as it was downloaded`;
    }
    if (country === "-") return;
    if (!latitude || !longitude) {
      return "it has no latitude and longitude; use DB5, DB9 or DB11";
    }
    const degrees = (cell: string) =>
      Number(cell.replace(",", ".").replace("\u2212", "-"));
    const lat = degrees(latitude), lon = degrees(longitude);
    if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) {
      return `${
        excerpt(`${latitude}, ${longitude}`)
      } is not a latitude and a longitude`;
    }
    if (lat === 0 && lon === 0) return;

    const key = `${lat} ${lon} ${country} ${city}`;
    let place = this.#places.get(key);
    if (!place) {
      // Copied, since a substring would keep its piece of the file in memory.
      place = structuredClone({
        country_code: country.toUpperCase() || null,
        city: city.replace(/^-$/, "") || null,
        lat,
        lon,
      });
      this.#places.set(structuredClone(key), place);
    }
    const start = wholeOf(from), end = wholeOf(to);
    const offset = start >> 32n === 0xffffn ? IPV4_IN_IPV6 : 0n;
    if (end - offset < 2n ** 32n) {
      this.ipv4.add(Number(start - offset), Number(end - offset), place);
    } else this.ipv6.add(start, end, place);
  }
}

/** Reads an IP2Location CSV file, for IPv4 or IPv6, into a function that places an address. */
export async function readIp2Location(
  path: string,
  options: TextOptions,
): Promise<(address: Address) => OriginPlace | null> {
  const table = new Table();
  let separator: string | undefined;
  search: for await (const batch of splitLines(readText(path, options))) {
    for (const item of batch) {
      const fault = (problem: string) =>
        new FileError(path, `line ${item.line}: ${problem}`);
      if ("problem" in item) throw fault(item.problem);
      separator ??= ROW_START.exec(item.text.slice(0, 200))?.[1];
      if (!separator && item.line > MAX_LINES_ABOVE_ROWS) break search;
      if (!separator || !/\d/.test(item.text)) continue;
      const cells = splitCells(item.text, separator, "loose");
      const problem = typeof cells === "string"
        ? "it has a quote that is not closed"
        : table.add(cells);
      if (problem) throw fault(problem);
    }
  }
  if (!separator) {
    throw new FileError(
      path,
      "it is neither a MaxMind .mmdb file nor an IP2Location CSV file, whose rows start with two numbers",
    );
  }
  return (address) =>
    typeof address === "number"
      ? table.ipv4.find(address)
      : table.ipv6.find(address);
}
