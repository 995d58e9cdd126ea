import { inLogOrder, type LogEvent } from "../../shared/domain/log_event.ts";
import { asEditWriter } from "../edits/writes.ts";
import type { Sql, Transaction } from "../postgres/connect.ts";
import { applyDeletions } from "./deletion.ts";
import { noteLogged, noteShown } from "./hidden_revisions.ts";
import { hideRevisionsWithin } from "./hide.ts";
import { LOG_COLUMNS, type StoredLogEvent } from "./reads.ts";
import {
  forgetLookups,
  retitleEdits,
  retitleExpired,
  retitleWatched,
} from "./rename.ts";
import { readTitleHistory } from "./title_history.ts";

/** Kept small, because the writers of edits wait during a transaction. */
const ENTRIES_PER_TRANSACTION = 10;

interface EarlierEdit {
  meta_id: string;
  wiki: string;
  dt: Date;
  type: string;
  rev_new: number | null;
  /** The title under which it was made, and the one that it is stored under. */
  title: string;
  from: string;
}

/** False if the entry is stored already: under its id, or as another stream reported it. */
async function insert(tx: Transaction, entry: LogEvent): Promise<boolean> {
  const { count } = await tx`
    insert into wm_log_event (meta_id, dt, wiki, title, action, target, details, article)
    select meta_id, dt, wiki, title, action, target, details, title
    from json_populate_record(null::wm_log_event, ${
    JSON.stringify(entry)
  }::text::json) as i
    where action not in ('move', 'delete', 'restore') or not exists (
      select from wm_log_event l
      where (l.wiki, l.title, l.action) = (i.wiki, i.title, i.action) and l.target is not distinct from i.target
        and l.dt between i.dt - interval '5 seconds' and i.dt + interval '5 seconds'
        and (l.details -> 'log_id' <> i.details -> 'log_id') is not true
        and (l.details ? 'log_id' or i.details ? 'log_id'))
    on conflict do nothing`;
  return count > 0;
}

/** The titles under which the past of an entry's page may be stored. */
async function titlesAround(tx: Transaction, entry: LogEvent) {
  const { wiki, title, dt, details } = entry;
  const { entries } = await readTitleHistory(tx, [entry], dt);
  // An article that was moved out of article space is stored under the title that it left.
  const left = details.from_namespace
    ? await tx<{ title: string }[]>`
      select title from wm_log_event where action = 'move' and wiki = ${wiki} and target = ${title}`
    : [];
  const onward = entries.flatMap(({ target }) => target ?? []);
  const leftTitles = left.map((move) => move.title);
  return { all: [title, ...onward, ...leftTitles], left: leftTitles };
}

/** Works out again the fate of everything that came before an entry on its page, and applies it. */
async function applyToPast(tx: Transaction, entry: LogEvent): Promise<void> {
  const { wiki, dt, action } = entry;
  const titles = await titlesAround(tx, entry);
  const isEarlier = (column: string) =>
    `wiki = $1 and ${column} = any (array(select json_array_elements_text($2::text::json)))
    and dt <= $3::text::timestamptz`;
  const values = [wiki, JSON.stringify(titles.all), dt];
  const edits = await tx.unsafe<EarlierEdit[]>(
    `select meta_id, wiki, dt, type, rev_new, coalesce(original_title, title) as title, title as "from"
    from wm_edit where ${isEarlier("title")}`,
    values,
  );
  const entries = await tx.unsafe<StoredLogEvent[]>(
    `select ${LOG_COLUMNS} from wm_log_event l where ${isEarlier("article")}`,
    values,
  );
  const pages = [...new Set([...edits, ...entries].map((row) => row.title))]
    .map((title) => ({ wiki, title }));
  const history = await readTitleHistory(tx, pages, "-infinity");

  const fated = edits.map((edit) => {
    const fate = history.ofEdit({ ...edit, time: +edit.dt });
    return { ...edit, fate, to: fate.title };
  });
  const fate = history.ofEntry(entry);
  if (action === "move") {
    // Before the edits move, while the rows that still have edits can be told from the rest.
    if (fate.title !== entry.title) await retitleExpired(tx, entry, fate.title);
    for (const from of [entry.title, ...titles.left]) {
      if (from !== fate.title) await retitleWatched(tx, wiki, from, fate.title);
    }
    await forgetLookups(tx, entry);
  }
  await retitleEdits(tx, entry, fated.filter(({ from, to }) => from !== to));
  for (const earlier of entries) {
    const { title } = history.ofEntry(earlier);
    if (title !== earlier.article) await setArticle(tx, earlier, title);
  }
  await applyDeletions(tx, entry, history, fated);
}

async function setArticle(tx: Transaction, entry: LogEvent, title: string) {
  await tx`update wm_log_event set article = ${title} where meta_id = ${entry.meta_id}`;
}

async function applyHiding(tx: Transaction, entry: LogEvent): Promise<void> {
  const { wiki, dt, details: { revisions = [], hidden } } = entry;
  if (!hidden) return;
  const named = revisions.map((rev_id) => ({ wiki, rev_id }));
  // The latest entry decides about the text, which can be read again. The rest cannot.
  const latest = await noteLogged(tx, named, dt);
  const parts = { ...hidden, text: false };
  await hideRevisionsWithin(tx, wiki, revisions, parts, "log");
  if (!hidden.text) return await noteShown(tx, latest, ["log", "api"]);
  const ids = latest.map(({ rev_id }) => rev_id);
  const text = { text: true, comment: false, user: false };
  await hideRevisionsWithin(tx, wiki, ids, text, "log");
}

async function apply(tx: Transaction, entry: LogEvent): Promise<void> {
  if (["move", "delete", "restore"].includes(entry.action)) {
    return await applyToPast(tx, entry);
  }
  const history = await readTitleHistory(tx, [entry], entry.dt);
  const { title } = history.ofEntry(entry);
  if (title !== entry.title) await setArticle(tx, entry, title);
  await applyHiding(tx, entry);
}

/**
 * Stores log entries and applies them, and says how many were new. The tagger calls it.
 *
 * A move retitles the article's edits, quotes, alerts and places on watchlists. A deletion hides
 * its edits. Each entry commits with all that it changes, and a repeat changes nothing, so a call
 * that fails can be made again.
 */
export async function writeLogEvents(
  sql: Sql,
  entries: LogEvent[],
): Promise<number> {
  const waiting = entries.toSorted(inLogOrder);
  let stored = 0;
  while (waiting.length > 0) {
    await asEditWriter(sql, async (tx) => {
      // A plan made while a table was small would go on scanning it.
      await tx`select set_config('plan_cache_mode', 'force_custom_plan', true), set_config('jit', 'off', true)`;
      for (const entry of waiting.splice(0, ENTRIES_PER_TRANSACTION)) {
        if (!await insert(tx, entry)) continue;
        await apply(tx, entry);
        stored++;
      }
    });
  }
  return stored;
}
