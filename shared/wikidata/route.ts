import { type Page, pageKey } from "../domain/wikis.ts";
import type { Item } from "./item.ts";

/** An article to find the item of, or an item's id. */
export type LookupKey = Page | string;

export function keyText(key: LookupKey): string {
  return typeof key === "string" ? key : pageKey(key);
}

/** A null item means that Wikidata says there is none. A key left unanswered has no entry. */
export type Answers = [key: LookupKey, item: Item | null][];

/** Fifty articles and items are exactly Wikidata's limit of complexity, so this leaves a margin. */
export const BATCH_LIMIT = 45;

/** One way of asking Wikidata. */
export interface Route {
  name: "graphql" | "wbgetentities";
  /** The keys that could share a request, most urgent first. `spare` holds only ids. */
  choose(needed: LookupKey[], spare: LookupKey[]): LookupKey[];
  request(
    keys: LookupKey[],
  ): { action: string; contentType: string; body: string };
  /** @throws {RefusedError} when the body is a refusal or has another shape. */
  read(body: unknown, keys: LookupKey[]): Answers;
}

/** Wikidata understood a request and would not answer it; asking the same again will not help. */
export class RefusedError extends Error {
  override name = "RefusedError";
  /** The wikis that it does not know, when that is why. */
  readonly unknownWikis: string[];

  constructor(message: string, unknownWikis: string[] = []) {
    super(message);
    this.unknownWikis = unknownWikis;
  }
}

export function pagesAmong(keys: LookupKey[]): Page[] {
  return keys.filter((key) => typeof key !== "string");
}

export function idsAmong(keys: LookupKey[]): string[] {
  return keys.filter((key) => typeof key === "string");
}
