import { gunzipSync } from "node:zlib";
import { entitiesRoute } from "../shared/wikidata/entities_route.ts";
import { ownFacts, withSuperclasses } from "../shared/wikidata/facts.ts";
import { realFile } from "./real_data.ts";

function rowsOf(path) {
  return Deno.readTextFileSync(path).split("\n").slice(1).filter(Boolean)
    .map((line) => line.split("\t"));
}

const labels = (cell) => cell.split(",").filter(Boolean);

/** Labelled edits with no facts, as the dictionary takes them. */
export function labelledEdits(path = realFile("topics/edits.tsv")) {
  return rowsOf(path).map(([wiki, title, comment, topics]) => ({
    edit: { wiki, title, comment },
    placement: { page_qid: null, page_facts: null },
    expected: labels(topics),
  }));
}

/** Labelled items, with the facts that the bridge would read from the Wikidata sample. */
export function labelledItems(path = realFile("topics/items.tsv")) {
  const lines = new TextDecoder()
    .decode(
      gunzipSync(Deno.readFileSync(realFile("wikidata/entities.jsonl.gz"))),
    )
    .trim().split("\n").map((line) => JSON.parse(line));
  const entities = Object.fromEntries(
    lines.map((entity) => [entity.id, entity]),
  );
  const items = new Map(
    entitiesRoute.read({ entities }, Object.keys(entities)),
  );
  const getItem = (qid) => Promise.resolve(items.get(qid) ?? null);
  return Promise.all(
    rowsOf(path).map(async ([qid, title, topics]) => ({
      edit: { wiki: "enwiki", title, comment: null },
      placement: {
        page_qid: qid,
        page_facts: await withSuperclasses(ownFacts(items.get(qid)), getItem),
      },
      expected: labels(topics),
    })),
  );
}

/** Precision and recall over all pairs of article and topic. */
export function score(samples, topicsOf) {
  let [right, given, wanted] = [0, 0, 0];
  for (const sample of samples) {
    const topics = topicsOf(sample);
    right += topics.filter((topic) => sample.expected.includes(topic)).length;
    given += topics.length;
    wanted += sample.expected.length;
  }
  return { precision: given ? right / given : 0, recall: right / wanted };
}
