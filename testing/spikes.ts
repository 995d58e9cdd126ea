import { writeEdits } from "../db/edits/writes.ts";
import { readSpikes } from "../db/spikes/reads.ts";
import { MINUTE } from "../shared/time/time.ts";
import { detectSpikes } from "../signals/spikes/detector.ts";
import { TRAFFIC_START } from "../simulator/traffic/traffic.ts";
import { rowOf } from "../simulator/traffic/rows.ts";

let serial = 0;

export const atMinute = (minute) => new Date(TRAFFIC_START + minute * MINUTE);

/** A row for `writeEdits`, by someone new unless `user` is given. */
export function editAt(minute, fields = {}) {
  serial++;
  return rowOf({
    time: +atMinute(minute),
    qid: "Q1",
    title: "Quake",
    wiki: "enwiki",
    country: "JP",
    topics: ["disaster"],
    user: `Person ${serial}`,
    comment: "update",
    bytes: 40,
    ...fields,
  }, serial);
}

/** `count` edits, `every` minutes apart. `fields` may be a function of the index. */
export function editsFrom(minute, count, every, fields = {}) {
  return Array.from(
    { length: count },
    (_, index) =>
      editAt(
        minute + index * every,
        typeof fields === "function" ? fields(index) : fields,
      ),
  );
}

/** Stores rows, runs the detectors, and returns every alert, oldest first. */
export async function storeAndDetect(sql, rows, sensitivity = 1) {
  await writeEdits(sql, rows);
  await detectSpikes({
    sql,
    sensitivity,
    signal: new AbortController().signal,
  });
  return (await readSpikes(sql, { limit: 1000 })).reverse();
}

/** Stores simulated additions, as if their revisions had been read. */
export async function storeAdditions(sql, additions) {
  const rows = additions.map(({ qid, time, ...addition }) => ({
    ...addition,
    page_qid: qid,
    dt: new Date(time),
    rev_id: ++serial,
  }));
  await sql`
    insert into wm_addition (wiki, rev_id, title, page_qid, dt, text, sources, links)
    select wiki, rev_id, title, page_qid, dt, 'Simulated text.', sources, links
    from json_populate_recordset(null::wm_addition, ${
    JSON.stringify(rows)
  }::text::json)`;
}
