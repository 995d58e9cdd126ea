import type { ItemLinks } from "./links.ts";
import type { Troubles } from "./troubles.ts";

/**
 * Why an item must be looked at again:
 * - `partial`: its superclasses or companies were not all known when its edits were sent on;
 * - `young`: it has no class or no place yet, and is likely to gain them within the hour;
 * - `unplaced`: it has no place, and probably never will.
 */
export type Unfinished = "partial" | "young" | "unplaced";

/** What a lookup learned beyond the place. */
export interface Finding {
  qid: string;
  /** Null when they could not all be followed. */
  links: ItemLinks | null;
  /** Null when nothing is missing; undefined leaves it as it is noted. */
  unfinished?: Unfinished | null;
}

export type SaveFindings = (findings: Finding[]) => Promise<void>;

/** Saves findings, together with those that arrive during the save before. A failure shows in health. */
export class FindingWriter {
  #save: SaveFindings;
  #troubles: Troubles;
  #next: { findings: Finding[]; saved: Promise<boolean> } | null = null;
  #saving: Promise<unknown> = Promise.resolve();

  constructor(save: SaveFindings, troubles: Troubles) {
    this.#save = save;
    this.#troubles = troubles;
  }

  /** Resolves with whether it was saved. */
  add(finding: Finding): Promise<boolean> {
    if (!this.#next) {
      const findings: Finding[] = [];
      const saved = this.#saving.then(() => this.#write(findings));
      this.#saving = saved;
      this.#next = { findings, saved };
    }
    this.#next.findings.push(finding);
    return this.#next.saved;
  }

  async #write(findings: Finding[]): Promise<boolean> {
    this.#next = null;
    return await this.#troubles.during(
      "store the companies of articles",
      this.#save(findings),
    )
      .then(() => true, () => false);
  }
}
