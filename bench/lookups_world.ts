// An invented Wikimedia for the `lookups` benchmark: it answers in memory, more slowly for larger batches.
import { sleep } from "../shared/async/waiting.ts";
import { MINUTE } from "../shared/time/time.ts";
import { BATCH_LIMIT } from "../shared/wikidata/route.ts";
import { seeded } from "../simulator/demo/random.ts";

const ROUND_TRIP = 150;
const [ARTICLES, PLACES, FIRMS, CLASSES] = [1e8, 2e6, 3e6, 4e6];

/** One of `count`, the first far likelier than the last. */
const popular = (random, count) => Math.floor(count ** random());

/** Article n's statements, or null if it has no item. */
export function statementsOfArticle(n) {
  const random = seeded(`article ${n}`);
  const kind = random();
  if (kind < 0.08) return null;
  return {
    ...random() > 0.03 && { p31: CLASSES + popular(random, 20_000) },
    ...kind > 0.45 && { p17: 30 },
    ...kind > 0.33 && kind <= 0.45 &&
      { p131: PLACES + popular(random, 200_000) },
    ...random() < 0.1 && { p176: FIRMS + popular(random, 50_000) },
  };
}

function statementsOf(id) {
  if (id >= ARTICLES) return statementsOfArticle(id - ARTICLES);
  if (id >= CLASSES) return { p279: CLASSES + ((id - CLASSES) >> 2) };
  if (id >= FIRMS) {
    return id % 3 ? {} : { p749: FIRMS + ((id - FIRMS) >> 3) + 1 };
  }
  return { p17: 30 };
}

function itemOf(id) {
  const statements = statementsOf(id);
  return statements && {
    id: `Q${id}`,
    ...Object.fromEntries(
      Object.entries(statements).map(([property, value]) => [property, [
        {
          rank: "NORMAL",
          valueType: "VALUE",
          value: { id: `Q${value}` },
          qualifiers: [],
        },
      ]]),
    ),
  };
}

/** The body is a byte stream, as a real one is. */
function answerWith(value) {
  return new Response(
    new ReadableStream({
      type: "bytes",
      start(controller) {
        controller.enqueue(new TextEncoder().encode(JSON.stringify(value)));
        controller.close();
      },
    }),
  );
}

/** Replaces `fetch`. A full batch takes `fullBatchMs`, give or take a quarter; a revision 300 ms. */
export function serveInMemory(fullBatchMs) {
  const random = seeded("latency");
  const totals = { lookups: 0, revisions: 0, busiestMinute: 0 };
  const recent = [];
  globalThis.fetch = async (_url, { body }) => {
    recent.push(Date.now());
    while (recent[0] <= Date.now() - MINUTE) recent.shift();
    totals.busiestMinute = Math.max(totals.busiestMinute, recent.length);
    if (!body) {
      totals.revisions++;
      await sleep(300);
      return answerWith({});
    }
    totals.lookups++;
    const { ids = [], ...titles } = JSON.parse(body).variables;
    const data = { itemsById: ids.map((id) => itemOf(Number(id.slice(1)))) };
    for (const [name, title] of Object.entries(titles)) {
      data[name.replace("t", "a")] = itemOf(ARTICLES + Number(title.slice(1)));
    }
    const share = (ids.length + Object.keys(titles).length) / BATCH_LIMIT;
    await sleep(
      (ROUND_TRIP + (fullBatchMs - ROUND_TRIP) * share) * (0.75 + random() / 2),
    );
    return answerWith({ data });
  };
  return totals;
}

/** Stands in for Postgres: the cache, the turns, and the items to look at again. */
export function memoryStore(turns) {
  const answers = new Map();
  const unfinished = new Map();
  const text = (key) => key.title ?? key;
  const FIRST_LOOK = { partial: 5000, young: MINUTE, unplaced: 30 * MINUTE };
  return {
    answers,
    unfinished,
    load: (keys) =>
      Promise.resolve(keys.flatMap((key) => answers.get(text(key)) ?? [])),
    save(given) {
      for (const [key, item] of given) {
        const stored = item && { ...item, version: 1e9 };
        const checkedAt = new Date(Date.now());
        for (const name of item ? [key, item.id] : [key]) {
          answers.set(text(name), { key: name, item: stored, checkedAt });
        }
      }
      return Promise.resolve();
    },
    saveFindings(findings) {
      for (const { qid, unfinished: kind } of findings) {
        const notedAt = Date.now();
        if (kind) {
          unfinished.set(qid, {
            kind,
            notedAt,
            dueAt: notedAt + FIRST_LOOK[kind],
          });
        }
      }
      return Promise.resolve();
    },
    turns: {
      update(change) {
        const result = change(turns, Date.now());
        turns = result.turns;
        return Promise.resolve(result);
      },
    },
  };
}
