import type { Sql } from "../db/postgres/connect.ts";
import { unsettledEdits, unsettledPages } from "../db/edits/unsettled.ts";
import { eventOfEdit } from "../shared/domain/edit.ts";
import { describeError } from "../shared/errors.ts";
import { LOOKUP_STATES, type Placement } from "../shared/domain/placement.ts";
import type { Stage } from "../shared/telemetry/stage.ts";
import { MINUTE, SECOND } from "../shared/time/time.ts";
import { deadlineFor, sleep } from "../shared/async/waiting.ts";
import type { Resolver } from "../shared/wikidata/resolver.ts";
import { type Page, pageKey } from "../shared/domain/wikis.ts";
import { LRUCache } from "lru-cache";
import type { Send } from "./outbox.ts";

const PAGES_PER_ROUND = 5000;
const PAGES_PER_STEP = 200;
const EDITS_PER_SEND = 2000;
const STEP_TIMEOUT = 30 * SECOND;

export interface RevisitOptions {
  sql: Sql;
  resolver: Resolver;
  send: Send;
  stage: Stage;
  signal: AbortSignal;
}

type Answered = Page & { placement: Placement };

/** Sends stored edits on again once Wikidata has more to say of them; the tagger corrects their rows. */
export class Revisitor {
  #options: RevisitOptions;
  /** The last `seq` sent for a page and answer, since a tagger behind Kafka may be slow to correct. */
  #sentUpTo = new LRUCache<string, number>({ max: 50_000, ttl: 30 * MINUTE });

  constructor(options: RevisitOptions) {
    this.#options = options;
  }

  async run(intervalMs = 5 * SECOND): Promise<void> {
    const { stage, signal } = this.#options;
    while (!signal.aborted) {
      const started = Date.now();
      const sent = await this.round().catch((error) => {
        if (!signal.aborted) {
          stage.log.warn(
            `Cannot revisit stored edits: ${describeError(error)}`,
          );
        }
        return 0;
      });
      // Listing a large backlog is slow, so a round that sent nothing is followed by a longer rest.
      const rest = sent > 0 ? 0 : Math.min(10 * (Date.now() - started), MINUTE);
      await sleep(Math.max(intervalMs, rest), signal);
    }
  }

  /** Goes through the pages that are due, busiest first. Returns the number of edits sent. */
  async round(): Promise<number> {
    const { sql, signal } = this.#options;
    const pages = await unsettledPages(sql, PAGES_PER_ROUND);
    let sent = 0;
    for (let i = 0; i < pages.length && !signal.aborted; i += PAGES_PER_STEP) {
      const answered = await this.#lookUp(pages.slice(i, i + PAGES_PER_STEP));
      if (answered.length === 0) break;
      sent += await this.#resend(answered);
    }
    return sent;
  }

  async #lookUp(pages: (Page & { edits: number })[]): Promise<Answered[]> {
    const { resolver, signal } = this.#options;
    // The weight stays below 1, so that live edits go first.
    const lookups = pages.map((page) => ({
      page,
      lookup: resolver.lookUp(page, page.edits / (page.edits + 1)),
    }));
    using deadline = deadlineFor(STEP_TIMEOUT, signal);
    await Promise.race([
      Promise.all(lookups.map(({ lookup }) => lookup.done)),
      sleep(Infinity, deadline.signal),
    ]);
    return lookups.map(({ page, lookup }) => ({
      ...page,
      placement: lookup.placement,
    }))
      .filter(({ placement }) => placement.lookup !== "pending");
  }

  async #resend(answered: Answered[]): Promise<number> {
    const { sql, send, stage, signal } = this.#options;
    const mark = (page: Answered) =>
      `${page.placement.lookup}:${pageKey(page)}`;
    let sent = 0;
    while (!signal.aborted) {
      const rows = await unsettledEdits(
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
      sent += found.length;
    }
    return sent;
  }
}
