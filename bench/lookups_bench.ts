// How soon edits are placed when Wikidata is slow. The bridge's own waiting room, revisitor, resolver
// and request limit run at the live rate on a virtual clock, beside requests for revisions.
import { Revisitor } from "../bridge/revisit.ts";
import { WaitingRoom } from "../bridge/waiting_room.ts";
import { sleep } from "../shared/async/waiting.ts";
import { WikipediaApi } from "../shared/mediawiki/api.ts";
import { turnsSchema } from "../shared/net/request_turns.ts";
import { WikimediaBudget } from "../shared/net/wikimedia_budget.ts";
import { parseSettings } from "../shared/settings/settings.ts";
import { HOUR, MINUTE, SECOND } from "../shared/time/time.ts";
import { BACKGROUND } from "../shared/wikidata/queue.ts";
import { Resolver } from "../shared/wikidata/resolver.ts";
import { below, seeded } from "../simulator/demo/random.ts";
import { quietStage } from "../testing/stages.ts";
import {
  memoryStore,
  serveInMemory,
  statementsOfArticle,
} from "./lookups_world.ts";
import { atMost, report, shareOf } from "./report.ts";
import { onVirtualClock } from "./virtual_clock.ts";

const EDITS_PER_SECOND = 7;
/** Of edits. It makes 315 new articles a minute. */
const NEW_ARTICLES = 0.75;
/** The rest after each request. History never rests, so the limit is always used up. */
const REVISION_RESTS = {
  alerts: 2000,
  followed: 2000,
  companies: 3000,
  history: 0,
};

/** The stored edits that are not done, with the revisitor's two queries on them. */
function memoryRows(store) {
  const pages = new Map();
  const isPending = ({ edits }) =>
    edits.some(({ lookup }) => lookup === "pending");
  const isDue = ({ title, edits }) => {
    const checked = store.answers.get(title)?.checkedAt.getTime() ?? 0;
    return isPending({ edits }) ||
      Date.now() - checked >
        Math.max(MINUTE, (Date.now() - edits.at(-1).at) / 4);
  };
  return {
    pending: () =>
      pages.values().reduce(
        (n, { edits }) =>
          n + edits.filter((e) => e.lookup === "pending").length,
        0,
      ),
    write(edit, lookup) {
      const { wiki, title } = edit;
      const edits =
        pages.get(title)?.edits.filter(({ meta_id }) =>
          meta_id !== edit.meta_id
        ) ?? [];
      if (lookup !== "done") {
        edits.push({ ...edit, seq: Number(edit.meta_id), lookup });
      }
      if (edits.length > 0) pages.set(title, { wiki, title, edits });
      else pages.delete(title);
    },
    unsettledPages: (_, limit) =>
      Promise.resolve(
        [...pages.values()].filter(isDue).reverse()
          .map((page) => ({
            ...page,
            edits: page.edits.length,
            pending: isPending(page),
          }))
          .sort((a, b) => b.edits - a.edits).slice(0, limit),
      ),
    unsettledEdits: (_, asked) =>
      Promise.resolve(
        asked.flatMap(({ title, states, after }, index) =>
          (pages.get(title)?.edits ?? [])
            .filter(({ lookup, seq }) => states.includes(lookup) && seq > after)
            .map((edit) => ({ ...edit, index, raw: {} }))
        ),
      ),
  };
}

/** Makes the lookups of `ItemFollowUp`, on the same schedule. */
async function followUp(resolver, { unfinished }, signal) {
  const order = ["partial", "young", "unplaced"];
  while (!signal.aborted) {
    const due = [
      ...unfinished.entries().filter(([, { dueAt }]) => dueAt <= Date.now()),
    ]
      .sort(([, a], [, b]) => order.indexOf(a.kind) - order.indexOf(b.kind))
      .slice(0, 200);
    await Promise.all(due.map(async ([qid, row]) => {
      const { kind, notedAt } = row;
      const found = await resolver.examine(qid, {
        priority: BACKGROUND,
        fresh: kind !== "partial",
      });
      if (found === undefined) return row.dueAt = Date.now() + 5 * MINUTE;
      if (found?.placement.page_country_code && kind !== "young") {
        return unfinished.delete(qid);
      }
      const age = Date.now() - notedAt;
      if (kind === "partial") row.kind = "unplaced";
      row.dueAt = Date.now() +
        (kind === "young"
          ? Math.max(MINUTE, age / 2)
          : Math.max(30 * MINUTE, 6 * age));
    }));
    if (due.length < 200) await sleep(10 * SECOND, signal);
  }
}

async function simulate(fullBatchMs, hours, WIKI_CONTACT) {
  const settings = parseSettings({
    WIKI_CONTACT,
    WIKIDATA_API_URL: "http://127.0.0.1:9/w/api.php",
    WIKIPEDIA_API_URL: "http://127.0.0.1:9/{host}/w/api.php",
  });
  const requests = serveInMemory(fullBatchMs);
  const store = memoryStore(turnsSchema.parse({}));
  const stage = quietStage();
  const resolver = new Resolver({ settings, store, stage, mode: "live" });
  const stopping = new AbortController();
  const { signal } = stopping;
  const rows = memoryRows(store);
  const totals = { placeable: 0, inTime: 0, articles: 0, backlog: [] };
  const write = ({ edit, placement }) => {
    rows.write(edit, placement.lookup);
    if (placement.page_country_code && Date.now() - edit.at <= MINUTE) {
      totals.inTime++;
    }
  };
  const send = (edits) => Promise.resolve(edits.forEach(write));
  const api = new WikipediaApi(
    settings,
    new WikimediaBudget(settings, store.turns),
  );
  const working = Promise.allSettled([
    new Revisitor({ resolver, send, stage, signal, queries: rows }).run(),
    followUp(resolver, store, signal),
    ...Object.entries(REVISION_RESTS).map(async ([priority, rest]) => {
      for (;; await sleep(rest, signal)) {
        await api.query("enwiki", {}, { priority, signal });
      }
    }),
  ]);

  const room = new WaitingRoom(resolver, write);
  const random = seeded("edits");
  for (let seq = 1; seq <= hours * HOUR / SECOND * EDITS_PER_SECOND; seq++) {
    const n = random() < NEW_ARTICLES
      ? ++totals.articles
      : Math.max(0, totals.articles - below(random, 1000));
    const statements = statementsOfArticle(n);
    if (statements?.p17 || statements?.p131) totals.placeable++;
    room.admit({
      wiki: "enwiki",
      title: `A${n}`,
      meta_id: `${seq}`,
      at: Date.now(),
    }, {});
    if (seq % EDITS_PER_SECOND === 0) await sleep(SECOND);
    if (seq % (60 * EDITS_PER_SECOND) === 0) {
      totals.backlog.push(rows.pending());
    }
  }
  await sleep(MINUTE);
  const partial =
    [...store.unfinished.values()].filter(({ kind }) => kind === "partial")
      .length;
  stopping.abort();
  await resolver[Symbol.asyncDispose]();
  await working;
  return { ...totals, ...requests, partial };
}

const CASES = [
  { fullBatchMs: 500, hours: 1, contact: true, least: 0.99 },
  { fullBatchMs: 1500, hours: 1, contact: true, least: 0.99 },
  { fullBatchMs: 3000, hours: 8, contact: true, least: 0.9 },
  { fullBatchMs: 1500, hours: 1, contact: false },
];
const only = Deno.env.get("BENCH_CASE");
for (
  const { fullBatchMs, hours, contact, least } of only ? [CASES[only]] : CASES
) {
  const run = await onVirtualClock(() =>
    simulate(fullBatchMs, hours, contact ? "bench@editwire.invalid" : undefined)
  );
  const placed = run.inTime / run.placeable;
  const measure = "placeable edits placed within a minute";
  const backlog = "pending edits, at most";
  await report(
    `Lookups, simulated: ${hours} h, a full batch takes ${
      fullBatchMs / SECOND
    } s, ${contact ? "with" : "without"} a contact`,
    [
      least
        ? shareOf(measure, placed, least)
        : { measure, value: `${Math.floor(100 * placed)}%` },
      // A minute's edits.
      least
        ? atMost(backlog, Math.max(...run.backlog), 60 * EDITS_PER_SECOND)
        : { measure: backlog, value: Math.max(...run.backlog) },
      { measure: "  at the end", value: run.backlog.at(-1) },
      { measure: "items still without all superclasses", value: run.partial },
      atMost(
        "requests in the busiest minute",
        run.busiestMinute,
        contact ? 200 : 10,
      ),
      {
        measure: "lookup requests an article",
        value: (run.lookups / run.articles).toFixed(2),
      },
      {
        measure: "revision requests a minute",
        value: (run.revisions / hours / 60).toFixed(1),
      },
    ],
  );
}
