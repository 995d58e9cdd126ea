import {
  markOf,
  type Passage,
  type Step,
  type TracedPassage,
} from "../../shared/domain/revision_change.ts";
import { hashOf, stemsOf } from "../../shared/text/stems.ts";
import { DAY } from "../../shared/time/time.ts";

/** A passage is followed, and removed text is remembered, for this many revisions of its page. */
export const TRACED_REVISIONS = 1000;
/** A source that is given to a sentence this soon after it was written is part of writing it. */
const CITED_WITHIN = 2 * DAY;
const MOST_KEEPERS = 3;

export interface TracedRevision {
  time: number;
  /** Null for a bot or a hidden edit, which says nothing for what it leaves standing. */
  person: string | null;
  steps: Step[];
  /** It is known to be reverted, though perhaps by a revision that has not been read. */
  reverted?: boolean;
  /** As just read, or as they were stored. */
  passages: (Passage | TracedPassage)[];
}

/** A passage on its way through later revisions. */
interface Thread {
  passage: TracedPassage;
  born: number;
  time: number;
  author: string | null;
  /** Each wording that carries it, with the marks of the passage's stems that it has lost. */
  wordings: Map<number, Set<number>>;
  keepers: Set<string>;
}

class Tracer {
  #byWording = new Map<number, Thread[]>();
  /** The revision at which each wording left the page, while it stays away. */
  #absent = new Map<number, number>();
  #awaitingKeepers = new Set<Thread>();
  #now = 0;

  #carrying(wording: number): Thread[] {
    return this.#byWording.get(wording)
      ?.filter(({ born }) => this.#now - born <= TRACED_REVISIONS) ?? [];
  }

  #carry(thread: Thread, wording: number, lost: Set<number>): void {
    thread.wordings.set(wording, lost);
    this.#byWording.set(wording, [...this.#carrying(wording), thread]);
  }

  /** Null for restored text, and for an old sentence that gained a source. */
  #admit(passage: Passage, time: number): TracedPassage | null {
    const fate = {
      standing: true,
      withdrawnAt: null,
      wording: "exact",
      keptBy: 0,
      everKeptBy: 0,
    } as const;
    const leftAt = this.#absent.get(passage.key) ?? -Infinity;
    const isRestored = this.#now - leftAt <= TRACED_REVISIONS;
    const isStored = "standing" in passage;
    if (isStored || (!isRestored && passage.stems.length > 0)) {
      return { isCitation: false, ...passage, ...fate };
    }
    const earlier = this.#carrying(
      isRestored ? passage.key : passage.grewFrom ?? 0,
    );
    const origin = earlier.findLast((t) => time - t.time <= CITED_WITHIN);
    const cited = earlier.flatMap((t) => t.passage.sources.map((s) => s.url));
    const isCited = passage.sources
      .some(({ url, isNew }) => isNew && !cited.includes(url));
    if (!origin || !isCited) return null;
    const { stems, dates, grewFrom } = origin.passage;
    return { ...passage, ...fate, stems, dates, grewFrom, isCitation: true };
  }

  /** A rewording carries a passage on, unless it drops most of what the passage brought. */
  #reword([from, to, ...lost]: Step): void {
    for (const thread of this.#carrying(from)) {
      if (thread.wordings.has(to)) continue;
      const { text, stems } = thread.passage;
      const own = new Set([...stemsOf(text)].map(markOf));
      const goes = own.intersection(new Set(lost));
      const gone = goes.union(thread.wordings.get(from) ?? new Set<number>());
      const shareIn = (marks: Set<number>): number =>
        stems.filter((stem) => marks.has(markOf(stem))).length / stems.length;
      const isUndone = shareIn(goes) > 0 &&
        (this.#absent.get(to) ?? Infinity) <= thread.born;
      if (!isUndone && shareIn(goes) < 0.7 && shareIn(gone) < 0.9) {
        this.#carry(thread, to, gone);
      }
    }
  }

  #judge(thread: Thread, time: number): void {
    const { passage, wordings } = thread;
    const isPresent = (key: number): boolean => !this.#absent.has(key);
    const present = [...wordings].filter(([key]) => isPresent(key));
    const keepsSource = !passage.isCitation ||
      passage.sources.some(({ url, isNew }) => isNew && isPresent(hashOf(url)));
    passage.standing = present.length > 0 && keepsSource;
    passage.withdrawnAt = passage.standing ? null : passage.withdrawnAt ?? time;
    const losesFigure = present.every(([, lost]) => Math.min(...lost) < 0);
    passage.wording = isPresent(passage.key)
      ? "exact"
      : losesFigure
      ? "outdated"
      : "reworded";
    if (passage.standing) return void this.#awaitingKeepers.add(thread);
    thread.keepers.clear();
    passage.keptBy = 0;
    this.#awaitingKeepers.delete(thread);
  }

  #keep(person: string): void {
    for (const thread of this.#awaitingKeepers) {
      const { passage, keepers, author, born } = thread;
      if (keepers.size >= MOST_KEEPERS || this.#now - born > TRACED_REVISIONS) {
        this.#awaitingKeepers.delete(thread);
      } else if (person !== author) {
        passage.keptBy = keepers.add(person).size;
        passage.everKeptBy = Math.max(passage.everKeptBy, passage.keptBy);
      }
    }
  }

  take(revision: TracedRevision): TracedPassage[] {
    const { time, person, steps, passages, reverted } = revision;
    this.#now++;
    const admitted = passages.flatMap((p) => this.#admit(p, time) ?? []);
    for (const step of steps) if (step[0] && step[1]) this.#reword(step);
    for (const [from] of steps) this.#absent.set(from, this.#now);
    for (const [, to] of steps) this.#absent.delete(to);
    const touched = steps.flatMap(([from, to]) => [from, to])
      .flatMap((wording) => this.#carrying(wording));
    for (const thread of new Set(touched)) this.#judge(thread, time);
    if (person !== null) this.#keep(person);
    for (const passage of admitted) {
      const thread: Thread = {
        passage,
        born: this.#now,
        time,
        author: person,
        wordings: new Map(),
        keepers: new Set(),
      };
      this.#carry(thread, passage.key, new Set());
      for (const { url } of passage.isCitation ? passage.sources : []) {
        this.#byWording.set(hashOf(url), [thread]);
      }
      if (reverted) {
        const [source] = passage.sources.filter(({ isNew }) => isNew);
        const isCited = passage.isCitation && source;
        this.#absent.set(isCited ? hashOf(source.url) : passage.key, this.#now);
      }
      this.#judge(thread, time);
    }
    return admitted;
  }
}

/** For each of a page's revisions, in order: the passages that it truly added, and what has become of them. */
export function tracePassages(revisions: TracedRevision[]): TracedPassage[][] {
  const tracer = new Tracer();
  return revisions.map((revision) => tracer.take(revision));
}
