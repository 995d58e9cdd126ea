import { MINUTE } from "../../shared/time/time.ts";
import { detectSpikes } from "../../signals/spikes/detector.ts";

export const ago = (ms) => new Date(Date.now() - ms).toISOString();

let revision = 0;

/** Twenty people rewrite one article within five minutes, which raises an alert. Gives the alert's id. */
export async function breakStory(site, { age = 0, first = 100, ...fields }) {
  await site.write(Array.from({ length: 20 }, (_, i) => ({
    dt: ago(age + 5 * MINUTE - i * 15_000),
    user: `Person ${i}`,
    revision: { old: first + i - 1, new: first + i },
    ...fields,
  })));
  const { signal } = new AbortController();
  await detectSpikes({ sql: site.sql, sensitivity: 1, signal });
  const [{ id }] = await site.sql`
    select id from wm_spike where title = ${fields.title}`;
  return id;
}

export const BOEING = {
  symbol: "BA",
  qid: "Q66",
  name: "Boeing",
  relation: "maker",
  reason: "maker of Boeing 737 MAX",
};

export const cited = (url) => [{ url, host: "paper.example", date: null }];

/** Inserts `row`, with the table's defaults for the columns that it lacks. */
export const insertRow = (sql, table, row) =>
  sql`insert into ${sql(table)} (${sql(Object.keys(row))})
    select ${sql(Object.keys(row))}
    from json_populate_record(null::${sql(table)}, ${
    JSON.stringify(row)
  }::text::json)`;

/** Stores an addition to an alert's article, and makes it the headline. */
export async function setHeadline(sql, id, text, sources, age = 4 * MINUTE) {
  const [page] = await sql`select wiki, title from wm_spike where id = ${id}`;
  const added = { ...page, rev_id: 9000 + revision++, dt: ago(age), sources };
  await insertRow(sql, "wm_addition", { ...added, text });
  const detail = {
    ...added,
    url: `https://en.wikipedia.org/w/index.php?diff=${added.rev_id}`,
    sourced: sources.length > 0,
  };
  await sql`
    update wm_spike set headline = ${text}, headline_detail = ${
    JSON.stringify(detail)
  }::text::jsonb,
      seq = nextval('wm_change_seq')
    where id = ${id}`;
}

export async function issueBulletin(sql, fields) {
  const [{ seq }] = await sql`select nextval('wm_change_seq') as seq`;
  await insertRow(sql, "wm_bulletin", {
    id: `b${seq}`,
    wiki: "enwiki",
    rev_id: 9000 + revision++,
    dt: ago(0),
    raised_seq: seq,
    seq,
    ...fields,
  });
}
