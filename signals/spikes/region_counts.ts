import {
  ARRIVAL_MEMORY,
  countArrivals,
  readRegionDays,
  readTouchedSlots,
  type Region,
  SLOT,
  writeRegionDays,
} from "../../db/spikes/regions.ts";
import { DAY, floorTo, type Span } from "../../shared/time/time.ts";
import type { Round } from "./round.ts";
import { keyOf, WORLD } from "./region_days.ts";
import { SLOTS_A_DAY } from "./region_level.ts";

const CHUNK = { edits: 100_000, length: 30 * DAY };
const MOST_PEOPLE = 0xffff;

/** The spans whose counts the changes bear on, each small enough for one query. */
function chunksOf(slots: { time: number; edits: number }[]): Span[] {
  const chunks: (Span & { edits: number })[] = [];
  for (const { time, edits } of slots) {
    const to = time + SLOT + ARRIVAL_MEMORY;
    const last = chunks.at(-1);
    // Changes a day or more apart start a new chunk, since many unchanged edits may lie between them.
    if (
      last && last.edits < CHUNK.edits && to - last.from < CHUNK.length &&
      time - last.to < DAY
    ) {
      last.to = to;
      last.edits += edits;
    } else chunks.push({ from: time, to, edits });
  }
  return chunks;
}

async function recount({ sql, reads }: Round, span: Span): Promise<void> {
  const stored = await readRegionDays(reads, span);
  const before = new Map(stored.map((row) => [row, row.people.slice()]));
  const rows = new Map(stored.map((row) => [`${row.day} ${keyOf(row)}`, row]));
  for (const { day, people } of stored) {
    people.fill(0, Math.max(0, span.from - day) / SLOT, (span.to - day) / SLOT);
  }
  const add = (
    { country_code, topic }: Region,
    time: number,
    people: number,
  ) => {
    const day = floorTo(time, DAY);
    const key = `${day} ${keyOf({ country_code, topic })}`;
    const row = rows.get(key) ??
      { day, country_code, topic, people: new Uint16Array(SLOTS_A_DAY) };
    rows.set(key, row);
    const slot = (time - day) / SLOT;
    row.people[slot] = Math.min(MOST_PEOPLE, (row.people[slot] ?? 0) + people);
  };
  for (const count of await countArrivals(reads, span)) {
    add(count, count.time, count.people);
    if (count.topic === "all") add(WORLD, count.time, count.people);
  }
  await writeRegionDays(
    sql,
    [...rows.values()].filter((row) =>
      before.get(row)?.some((people, slot) => people !== row.people[slot]) ??
        true
    ),
  );
}

/** Brings `wm_region_day` up to date with the changes, and returns the spans counted again. */
export async function recountRegions(round: Round): Promise<Span[]> {
  const chunks = chunksOf(await readTouchedSlots(round.reads, round.positions));
  for (const chunk of chunks) {
    round.signal.throwIfAborted();
    await recount(round, chunk);
  }
  return chunks;
}
