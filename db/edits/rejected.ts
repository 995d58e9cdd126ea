import { Buffer } from "node:buffer";
import { titleOf } from "../../shared/domain/edit.ts";
import type { HiddenParts } from "../../shared/domain/log_event.ts";
import { cleanText } from "../../shared/text/clean.ts";
import { SUMMARY_KEYS, USER_KEYS } from "../log_events/conceal.ts";
import type { Hiding } from "../log_events/hiding.ts";
import type { Sql, Transaction } from "../postgres/connect.ts";
import { asEditWriter } from "./writes.ts";

export interface RejectedRecord {
  /** Where it came from, which also keeps a redelivered one from being kept twice. */
  source: string;
  problem: string;
  record: Uint8Array;
}

// A rejected record may be broken JSON, so it is searched as text and never parsed whole.
const STRING = String.raw`"(?:[^"\\]|\\.)*`;
const REVISION = /"revision"\s*:\s*\{[^{}]*?"new"\s*:\s*"?(\d{1,15})/;

function memberOf(text: string, key: string): string | null {
  const value = new RegExp(`"${key}"\\s*:\\s*(${STRING}")`).exec(text)?.[1];
  try {
    return value ? cleanText(JSON.parse(value)) : null;
  } catch {
    return null;
  }
}

/** Which edit a record seems to be. */
function identify(record: Uint8Array) {
  const text = new TextDecoder().decode(record);
  return {
    wiki: memberOf(text, "wiki"),
    title: titleOf(memberOf(text, "title")),
    revision: Number(REVISION.exec(text)?.[1] ?? 0),
  };
}

function withoutHidden(
  record: Uint8Array,
  { comment, user }: Omit<HiddenParts, "text">,
): Uint8Array {
  const keys = [...comment ? SUMMARY_KEYS : [], ...user ? USER_KEYS : []];
  if (keys.length === 0) return record;
  const member = `("(?:${keys.join("|")})"\\s*:\\s*)${STRING}"?`;
  // Latin-1 leaves every other byte as it is.
  const text = Buffer.from(record).toString("latin1");
  return Buffer.from(
    text.replace(new RegExp(member, "gs"), "$1null"),
    "latin1",
  );
}

/** Keeps a record that cannot be stored, without anything that is known to be hidden. */
export function setAside(
  sql: Sql,
  { source, problem, record }: RejectedRecord,
): Promise<void> {
  const { wiki, title, revision } = identify(record);
  return asEditWriter(sql, async (tx) => {
    const [parts] = await tx<[Omit<HiddenParts, "text">]>`
      select bool_or(comment) as comment, bool_or(name) as "user" from (
        select comment_hidden, user_hidden from wm_hidden_revision
        where ${
      wiki ? tx`wiki = ${wiki}` : tx`${revision > 0}`
    } and rev_id = ${revision}
        union all
        select true, true from wm_log_event where wiki = ${wiki} and title = ${title} and action = 'delete'
      ) as hidden (comment, name)`;
    await tx`
      insert into wm_rejected (source, problem, record)
      values (${source}, ${cleanText(problem)}, ${withoutHidden(record, parts)})
      on conflict (source) do update set problem = excluded.problem, record = excluded.record`;
  });
}

/** Takes hidden summaries and names out of the records that were set aside. */
export async function hideInRejected(
  tx: Transaction,
  { wiki, revisions, parts, deleted }: Hiding,
): Promise<void> {
  // However a title is spelt in JSON, its longest run of plain letters is in it.
  const clues = deleted?.title?.split(/[^a-z\d]+/i)
    .sort((a, b) => b.length - a.length).slice(0, 1) ?? [];
  const found = await tx<Omit<RejectedRecord, "problem">[]>`
    select source, record from wm_rejected where exists (
      select from unnest(${[
    ...clues,
    ...revisions.map(String),
  ]}::text[]) as clue
      where position(convert_to(clue, 'UTF8') in record) > 0)`;
  for (const { source, record } of found) {
    const edit = identify(record);
    const isHidden = revisions.includes(edit.revision) ||
      edit.title === deleted?.title;
    if (!isHidden || (edit.wiki ?? wiki) !== wiki) continue;
    await tx`update wm_rejected set record = ${
      withoutHidden(record, parts)
    } where source = ${source}`;
  }
}
