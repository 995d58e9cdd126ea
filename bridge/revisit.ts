import type { Sql } from "../db/postgres/connect.ts";
import { unsettledEdits, unsettledPages } from "../db/edits/unsettled.ts";
import { eventOfEdit } from "../shared/domain/edit.ts";
import { describeError } from "../shared/errors.ts";
import { LOOKUP_STATES, type Placement } from "../shared/domain/placement.ts";
import type { Stage } from "../shared/telemetry/stage.ts";
import { MINUTE, SECOND } from "../shared/time/time.ts";
import { Notifier, sleep } from "../shared/async/waiting.ts";
import type { Lookup, Resolver } from "../shared/wikidata/resolver.ts";
import { type Page, pageKey } from "../shared/domain/wikis.ts";
import { LRUCache } from "lru-cache";
import type { Send } from "./outbox.ts";

const PAGES_PER_ROUND = 2000;
/**
 * Most articles without an item never get one. They are asked about again only while few lookups
 * wait, so that they cannot crowd out superclasses and companies.
 */
const QUEUE_ROOM = 60;
const FEWEST_RECHECKS = 5;
const EDITS_PER_SEND = 2000;
/** Milliseconds to wait for the rest of an answer's articles, and for their cached superclasses. */
const GATHER = 50;

export interface RevisitOptions {
  sql: Sql;
  resolver: Resolver;
  send: Send;
  stage: Stage;
  signal: AbortSignal;
  /** The benchmark keeps its rows in memory. */
  queries?: {
    unsettledPages: typeof unsettledPages;
    unsettledEdits: typeof unsettledEdits;
  };
}

type Answered = Page & { placement: Placement };

/**
 * Sends stored edits on again once Wikidata has more to say of them; the tagger corrects their rows.
 * Each answer is applied when it lands, whatever else is still waiting. A failure shows in the
 * health of the resolver's stage, and the next round tries again.
 */
export class Revisitor {
  #options: Required<RevisitOptions>;
  #answers = new Map<string, { page: Page; lookup: Lookup }>();
  #landed = new Notifier();
  /** The last `seq` sent for a page and answer, since a tagger behind Kafka may be slow to correct. */
  #sentUpTo = new LRUCache<string, number>({ max: 50_000, ttl: 30 * MINUTE });

  constructor(options: RevisitOptions) {
    this.#options = { queries: { unsettledPages, unsettledEdits }, ...options };
  }

  async run(intervalMs = 5 * SECOND): Promise<void> {
    const { resolver } = this.#options;
    resolver.onLateAnswer = (page, lookup) => {
      this.#answers.set(pageKey(page), { page, lookup });
      this.#landed.notify();
    };
    try {
      await Promise.all([this.#keepAsking(intervalMs), this.#keepApplying()]);
    } finally {
      resolver.onLateAnswer = null;
    }
  }

  /** Asks about the pages that are due, busiest first. */
  async #keepAsking(intervalMs: number): Promise<void> {
    const { sql, queries, resolver, signal } = this.#options;
    while (!signal.aborted) {
      const started = Date.now();
      await this.#reporting("list", async () => {
        const pages = await queries.unsettledPages(sql, PAGES_PER_ROUND);
        let rechecks = Math.max(FEWEST_RECHECKS, QUEUE_ROOM - resolver.waiting);
        for (const page of pages) {
          if (!page.pending && --rechecks < 0) continue;
          // The weight stays below 1, so that live edits go first.
          resolver.lookUpLate(page, page.edits / (page.edits + 1));
        }
      });
      // Listing a large backlog is slow, so it is followed by a longer rest.
      const rest = Math.min(10 * (Date.now() - started), MINUTE);
      await sleep(Math.max(intervalMs, rest), signal);
    }
  }

  async #keepApplying(): Promise<void> {
    const { signal } = this.#options;
    while (!signal.aborted) {
      if (this.#answers.size === 0) await this.#landed.wait(Infinity, signal);
      await sleep(GATHER, signal);
      const answered = Array.from(
        this.#answers.values(),
        ({ page: { wiki, title }, lookup }) => ({
          wiki,
          title,
          placement: lookup.placement,
        }),
      );
      this.#answers.clear();
      await this.#reporting("correct", () => this.#resend(answered));
    }
  }

  async #reporting(verb: string, work: () => Promise<void>): Promise<void> {
    const { resolver: { troubles }, signal } = this.#options;
    try {
      await work();
      troubles.clear(verb);
    } catch (error) {
      if (signal.aborted) return;
      troubles.report(
        verb,
        `Cannot ${verb} the edits that wait for Wikidata: ${
          describeError(error)
        }`,
      );
    }
  }

  async #resend(answered: Answered[]): Promise<void> {
    const { sql, queries, send, stage, signal } = this.#options;
    const mark = (page: Answered) =>
      `${page.placement.lookup}:${pageKey(page)}`;
    while (!signal.aborted) {
      const rows = await queries.unsettledEdits(
        sql,
        answered.map((page) => ({
          wiki: page.wiki,
          title: page.title,
          states: LOOKUP_STATES.slice(
            0,
            LOOKUP_STATES.indexOf(page.placement.lookup),
          ),
          after: this.#sentUpTo.get(mark(page)) ?? 0,
        })),
        EDITS_PER_SEND,
      );
      const found = rows.flatMap(({ index, seq, raw, ...edit }) => {
        const page = answered[index];
        return page ? { page, seq, edit, event: raw ?? eventOfEdit(edit) } : [];
      });
      if (found.length === 0) break;
      await send(
        found.map(({ page, edit, event }) => ({
          edit,
          event,
          placement: page.placement,
        })),
      );
      for (const { page, seq } of found) this.#sentUpTo.set(mark(page), seq);
      stage.count("edits_revisited_total", found.length);
    }
  }
}
