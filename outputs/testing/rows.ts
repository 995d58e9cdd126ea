// Invented alerts, headlines and bulletins, stored without the stages that make them.
import { asEditWriter } from "../../db/edits/writes.ts";
import { hideRevisions } from "../../db/log_events/hide.ts";
import { revisionUrl } from "../../shared/domain/addition.ts";

export const QUOTE = "On Tuesday the regulator grounded the Example 100.";
export const SOURCES = [{
  url: "https://www.news.example/grounded",
  host: "news.example",
  date: null,
}];
export const MAKER = {
  symbols: ["BA"],
  symbol_links: [{
    symbol: "BA",
    qid: "Q66",
    name: "Boeing",
    relation: "maker",
    reason: "maker of Example 100",
  }],
};

let serial = 0;

async function insert(sql, table, row) {
  const columns = Object.keys(row);
  await asEditWriter(sql, (tx) =>
    tx.unsafe(
      `insert into ${table} (${columns}, raised_seq, seq)
      select ${columns}, next, next
      from json_populate_record(null::${table}, $1::text::json), nextval('wm_change_seq') as next`,
      [JSON.stringify(row)],
    ));
  return row;
}

/** Changes a row of wm_spike or wm_bulletin, as a new event on the stream. */
export async function change(sql, table, id, fields) {
  const columns = Object.keys(fields);
  await asEditWriter(sql, (tx) =>
    tx.unsafe(
      `update ${table} set seq = nextval('wm_change_seq'), (${columns}) =
        (select ${columns} from json_populate_record(null::${table}, $1::text::json))
      where id = $2`,
      [JSON.stringify(fields), id],
    ));
}

export function storeBulletin(sql, fields = {}) {
  return insert(sql, "wm_bulletin", {
    id: `bulletin-${++serial}`,
    wiki: "enwiki",
    title: "Example 100",
    page_qid: "Q100",
    rev_id: 9000 + serial,
    dt: new Date(),
    text: QUOTE,
    sources: SOURCES,
    country_codes: ["US"],
    ...MAKER,
    ...fields,
  });
}

export function hideBulletin(sql, { wiki, rev_id }) {
  const parts = { text: true, comment: true, user: true };
  return hideRevisions(sql, wiki, [rev_id], parts, "forget");
}

export function storeAlert(sql, fields = {}) {
  const { id = `alert-${++serial}`, detected_at = new Date() } = fields;
  return insert(sql, "wm_spike", {
    id,
    story_id: id,
    kind: "page",
    subject: id,
    wiki: "enwiki",
    title: id,
    country_codes: ["JP"],
    topics: ["disaster"],
    started_at: detected_at,
    detected_at,
    quiet_at: detected_at,
    score: 5,
    observed: 9,
    expected: 0.1,
    editors: 9,
    languages: 1,
    reason: "9 people edited it.",
    evidence: { pages: [] },
    ...fields,
  });
}

/** Gives a stored alert a headline, and the addition that it quotes. */
export async function addHeadline(
  sql,
  id,
  { text = QUOTE, sources = SOURCES } = {},
) {
  const [page] = await sql`
    select wiki, title, page_qid, detected_at as dt from wm_spike where id = ${id}`;
  const { page_qid, ...quoted } = { ...page, rev_id: 9000 + ++serial, sources };
  await sql`
    insert into wm_addition (wiki, title, page_qid, rev_id, dt, text, sources)
    values (${page.wiki}, ${page.title}, ${page_qid}, ${quoted.rev_id}, ${page.dt},
      ${text}, ${JSON.stringify(sources)}::text::jsonb)`;
  await change(sql, "wm_spike", id, {
    headline: text,
    headline_detail: {
      ...quoted,
      url: revisionUrl(quoted),
      sourced: sources.length > 0,
    },
  });
}
