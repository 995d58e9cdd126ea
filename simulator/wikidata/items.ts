import { pageKey } from "../../shared/domain/wikis.ts";
import type { Entity } from "../entity.ts";

/** The most items that one request may ask for, on either route. */
export const MAX_ITEMS = 50;

export const ITEM_ID = /^Q[1-9]\d{0,9}$/;

function sitelinkKey(wiki: string, title: string): string {
  return pageKey({ wiki, title: title.replaceAll("_", " ") });
}

/** The simulated Wikidata's contents, by id and by sitelink. */
export class Items {
  #byId = new Map<string, Entity>();
  #idBySitelink = new Map<string, string>();
  #mergedInto = new Map<string, string>();

  /** Replaces any item of the same id, its sitelinks too. */
  add(entity: Entity): void {
    const previous = this.#byId.get(entity.id);
    for (const { site, title } of Object.values(previous?.sitelinks ?? {})) {
      const key = sitelinkKey(site, title);
      if (this.#idBySitelink.get(key) === entity.id) {
        this.#idBySitelink.delete(key);
      }
    }
    this.#byId.set(entity.id, entity);
    for (const { site, title } of Object.values(entity.sitelinks ?? {})) {
      this.#idBySitelink.set(sitelinkKey(site, title), entity.id);
    }
  }

  all(): Iterable<Entity> {
    return this.#byId.values().filter(({ id }) => !this.#mergedInto.has(id));
  }

  merge(from: string, into: string): void {
    this.#mergedInto.set(from, into);
  }

  /** The item, or the one that it was merged into. */
  byId(id: string): Entity | undefined {
    return this.#byId.get(this.#mergedInto.get(id) ?? id);
  }

  bySitelink(site: string, title: string): Entity | undefined {
    const id = this.#idBySitelink.get(sitelinkKey(site, title));
    return id === undefined ? undefined : this.byId(id);
  }
}

/** What a route answers from. */
export interface Repository {
  items: Items;
  isSite(id: string): boolean;
}

/** A route's answer, with the number of items that the request asked for. */
export interface Answer {
  body: object;
  size: number;
}

/** An Action API failure. It travels with HTTP 200. */
export function apiError(code: string, info: string, more = {}): Answer {
  return {
    body: { error: { code, info, ...more }, servedby: "simulator" },
    size: 0,
  };
}
