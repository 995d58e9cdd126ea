import { placeRenamed } from "../bridge/place_renamed.ts";
import { Replay } from "../bridge/replay.ts";
import { PENDING } from "../shared/domain/placement.ts";
import { Tagger } from "../tagger/tagger.ts";
import { quietStage } from "./stages.ts";

/** A time some minutes after noon on a made-up day. */
export const minute = (count) =>
  new Date(Date.UTC(2026, 2, 1, 12) + count * 60_000).toISOString();

const PLACED = {
  ...PENDING,
  lookup: "done",
  page_country_code: "JP",
  page_country_codes: ["JP"],
};

const IN_JAPAN = { known: () => PLACED, lookUp: () => ({ placement: PLACED }) };

/** Runs events through a replay. By default every article is in Japan, and has no item. */
export async function replayEvents(sql, events, resolver = IN_JAPAN) {
  const stage = quietStage();
  const tagger = new Tagger(sql, stage);
  // A test is to fail, and not to wait, when Postgres refuses a statement.
  const refused = AbortSignal.abort();
  const send = (edits) => tagger.store(edits, refused);
  const replay = new Replay({
    resolver,
    store: send,
    storeLog: (entries) => tagger.storeLog(entries, refused),
    log: stage.log,
    signal: new AbortController().signal,
  });
  await replay.read("events", [events.map((event, line) => ({ line, event }))]);
  await replay.finish();
  await placeRenamed({ sql, resolver, send }, replay.moveIds);
  return replay.counts;
}

/** The tables that hold `text` anywhere, in any column. */
export async function tablesHolding(sql, text) {
  const hex = new TextEncoder().encode(text).toHex();
  const tables = await sql`
    select relname as name from pg_class
    where relkind in ('r', 'm') and relnamespace = 'public'::regnamespace order by 1`;
  const found = await sql.unsafe(
    tables.map(({ name }) =>
      `select '${name}' as name from ${name} t where strpos(t::text, $1) > 0 or strpos(t::text, $2) > 0`
    ).join(" union ") + " order by 1",
    [text, hex],
  );
  return found.map((row) => row.name);
}
