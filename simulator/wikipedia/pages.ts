import { type Page, pageKey } from "../../shared/domain/wikis.ts";

export interface SimulatedRevision extends Page {
  id: number;
  /** By default the page's latest revision. */
  parentId?: number;
  time?: number | string | Date;
  user?: string;
  comment?: string;
  /** A function is called at each request, so that a long run need not keep every text. */
  text?: string | (() => string);
  /** By default the length of the text. */
  size?: number;
  tags?: string[];
  hidden?: ("text" | "comment" | "user")[];
}

export interface SimulatedPage extends Page {
  qid?: string;
  /** The title that it redirects to. */
  redirect?: string;
}

export type HeldPage = SimulatedPage & {
  id: number;
  deleted: boolean;
  /** Oldest first. */
  revisions: SimulatedRevision[];
};

/** The articles and revisions of the simulated Wikipedias. Past `most` revisions, it forgets the oldest. */
export class SimulatedPages {
  #pages = new Map<string, HeldPage>();
  #revisions = new Map<string, [HeldPage, SimulatedRevision]>();

  constructor(private most = 200_000) {}

  /** Adds a page, or changes what is given of one. */
  addPage(page: SimulatedPage): HeldPage {
    const held = this.#pages.get(pageKey(page)) ??
      { ...page, id: this.#pages.size + 1, deleted: false, revisions: [] };
    this.#pages.set(pageKey(page), Object.assign(held, page));
    return held;
  }

  /** Adds a page's newest revision, and the page if it is new. */
  addRevision(given: SimulatedRevision): SimulatedRevision {
    const page = this.addPage({ wiki: given.wiki, title: given.title });
    const revision = {
      ...given,
      parentId: given.parentId ?? page.revisions.at(-1)?.id ?? 0,
      time: given.time ?? Date.now(),
    };
    page.revisions.push(revision);
    this.#revisions.set(`${given.wiki} ${given.id}`, [page, revision]);
    for (const [key, [owner]] of this.#revisions) {
      if (this.#revisions.size <= this.most) break;
      this.#revisions.delete(key);
      owner.revisions.shift();
    }
    return revision;
  }

  /** Hides parts of a revision, as an administrator would. */
  hide(
    wiki: string,
    id: number,
    parts: SimulatedRevision["hidden"] = ["text"],
  ): void {
    const [, revision] = this.revision(wiki, id) ?? [];
    if (!revision) throw new Error(`${wiki} has no revision ${id} to hide`);
    revision.hidden = parts;
  }

  /** Deletes a page with its revisions, or restores it. */
  setDeleted(page: Page, deleted: boolean): void {
    this.addPage({ wiki: page.wiki, title: page.title }).deleted = deleted;
  }

  page(page: Page): HeldPage | undefined {
    const held = this.#pages.get(pageKey(page));
    return held?.deleted ? undefined : held;
  }

  pagesOf(wiki: string): HeldPage[] {
    return [...this.#pages.values()]
      .filter((page) => page.wiki === wiki && !page.deleted);
  }

  revision(
    wiki: string,
    id: number,
  ): [HeldPage, SimulatedRevision] | undefined {
    const found = this.#revisions.get(`${wiki} ${id}`);
    return found?.[0].deleted ? undefined : found;
  }
}
