// Gives renamed articles their new titles. Callers hold the edit writer's lock.
import type { LogEvent } from "../../shared/domain/log_event.ts";
import type { Transaction } from "../postgres/connect.ts";

export interface RetitledEdit {
  meta_id: string;
  rev_new: number | null;
  dt: Date;
  from: string;
  to: string;
}

/** Retitles edits, with their quotes, their alerts and their facts, because of `entry`. */
export async function retitleEdits(
  tx: Transaction,
  { wiki, dt }: LogEvent,
  edits: RetitledEdit[],
): Promise<void> {
  if (edits.length === 0) return;
  // A correction makes upkeep count its whole day again. So only the last day's edits are announced
  // as corrected, and those that a country's summaries know by their title.
  await tx.unsafe(
    `with moved as (
      select * from json_to_recordset($3::text::json)
        as m (meta_id text, rev_new bigint, dt timestamptz, "from" text, "to" text)
    ), spans as (
      select "from", "to", min(dt) as first, max(dt) as last from moved group by 1, 2
    ), edits as (
      update wm_edit e set title = m.to, original_title = nullif(coalesce(e.original_title, e.title), m.to),
        revised_seq = case
          when e.dt >= $2::text::timestamptz - interval '1 day' or page_qid is null and page_country_code is not null
          then nextval('wm_change_seq') else revised_seq end
      from moved m where e.meta_id = m.meta_id collate "C" and e.meta_id = any (array(select meta_id from moved))
    ), additions as (
      update wm_addition a set title = m.to from moved m where a.wiki = $1 and a.rev_id = m.rev_new
    ), bulletins as (
      update wm_bulletin b set title = m.to, seq = nextval('wm_change_seq')
      from moved m where b.wiki = $1 and b.rev_id = m.rev_new
    ), facts as (
      insert into wm_subject (subject, facts)
      select $1 || ':' || s.to, facts from spans s join wm_subject on subject = ($1 || ':' || s.from) collate "C"
      on conflict do nothing
    )
    update wm_spike a set title = s.to, seq = nextval('wm_change_seq'),
      subject = case when subject = $1 || ':' || s.from then $1 || ':' || s.to else subject end
    from spans s
    where a.wiki = $1 and a.title = s.from and kind <> 'region' and started_at <= s.last and quiet_at >= s.first`,
    [wiki, dt, JSON.stringify(edits)],
  );
  await tx`
    update wm_spike set seq = nextval('wm_change_seq'),
      headline_detail = headline_detail || jsonb_build_object('title', m.to)
    from json_to_recordset(${
    JSON.stringify(edits)
  }::text::json) as m (rev_new text, "to" text)
    where headline_detail ->> 'wiki' = ${wiki} and headline_detail ->> 'rev_id' = m.rev_new`;
}

/** Retitles the quotes and alerts from before a move whose edits retention has removed. */
export async function retitleExpired(
  tx: Transaction,
  { wiki, title, dt }: LogEvent,
  to: string,
): Promise<void> {
  const isLeft = (from: string, until: string) => `
    wiki = $1 and title = $2 and ${from} <= $4::text::timestamptz and not exists (
      select from wm_edit e where e.wiki = $1 and e.title = $2 and e.dt between t.${from} and t.${until})`;
  await tx.unsafe(
    `with additions as (update wm_addition t set title = $3 where ${
      isLeft("dt", "dt")
    }),
    bulletins as (
      update wm_bulletin t set title = $3, seq = nextval('wm_change_seq') where ${
      isLeft("dt", "dt")
    }
    )
    update wm_spike t set title = $3, seq = nextval('wm_change_seq'),
      subject = case when subject = $1 || ':' || $2 then $1 || ':' || $3 else subject end,
      headline_detail = case when headline_detail @> jsonb_build_object('wiki', $1::text, 'title', $2::text)
        then headline_detail || jsonb_build_object('title', $3::text) else headline_detail end
    where kind <> 'region' and ${isLeft("started_at", "quiet_at")}`,
    [wiki, title, to, dt],
  );
}

/** Makes the lists that follow an article follow it under its new title. */
export async function retitleWatched(
  tx: Transaction,
  wiki: string,
  from: string,
  to: string,
): Promise<void> {
  const value = `${wiki}:${to}`;
  await tx`
    delete from wm_watch w where kind = 'article' and wiki = ${wiki} and title = ${from}
      and exists (select from wm_watch where list = w.list and kind = 'article' and value = ${value})`;
  await tx`
    update wm_watch set title = ${to},
      value = case when kind = 'article' then ${value} else value end,
      label = case when kind = 'article' and label = title then ${to} else label end
    where wiki = ${wiki} and title = ${from}`;
}

/** Drops what Wikidata said of a move's two titles before it, since the item moves too. */
export async function forgetLookups(
  tx: Transaction,
  { wiki, title, target, dt }: LogEvent,
): Promise<void> {
  await tx`
    delete from wikidata_page where (wiki, title) in (
      select wiki, title from wikidata_page
      where wiki = ${wiki} and title in (${title}, ${target}) and checked_at < ${dt}::text::timestamptz
      for update skip locked)`;
}
