import { z } from "zod";
import { type Item, ITEM_VERSION } from "./item.ts";

/** An item in the form that the cache stores. */
export type StoredItem = Item & { version: number };

export interface CachedAnswer {
  /** Null when Wikidata said that there is none. */
  item: Item | null;
  /** The item was cached under a lower `ITEM_VERSION`, so it may lack properties. */
  outdated: boolean;
}

const qid = z.string().regex(/^Q\d+$/);

// A member added to `Item` needs a default here, or older items would count as malformed.
const storedItemSchema: z.ZodType<StoredItem> = z.compile(z.object({
  // Editwire 0.1 stored no version.
  version: z.int().default(0),
  id: qid,
  label: z.string().nullable().default(null),
  description: z.string().nullable(),
  values: z.record(z.string(), z.array(qid)),
  stateless: z.boolean(),
  point: z.object({
    lat: z.number().min(-90).max(90),
    lon: z.number().min(-180).max(180),
  }).nullable(),
  listings: z.array(z.object({ exchange: qid, ticker: z.string() })).default(
    [],
  ),
  isins: z.array(z.string()).default([]),
  mic: z.string().nullable().default(null),
  knowsOwners: z.boolean().default(false),
}));

export function withVersion(item: Item): StoredItem {
  return { ...item, version: ITEM_VERSION };
}

/** Reads what the cache stored. Returns undefined when it is malformed. */
export function readStoredItem(stored: unknown): CachedAnswer | undefined {
  if (stored === null) return { item: null, outdated: false };
  const parsed = storedItemSchema.safeParse(stored);
  if (!parsed.success) return undefined;
  const { version, ...item } = parsed.data;
  return { item, outdated: version < ITEM_VERSION };
}
