import type { Agent } from "../../shared/domain/pageviews.ts";
import type { Sql, Transaction } from "../postgres/connect.ts";

/** A row of `pageview_source`. */
export interface PageviewSource {
  wiki: string;
  day: string;
  agent: Agent;
  kind: "daily" | "monthly" | "hourly";
  hour: number;
  views: number;
  cutoff: number;
  titles: string[];
  title_views: number[];
  title_buckets: number[];
}

const BATCH_TITLES = 50_000;
const BATCH_CHARACTERS = 2_000_000;

class PageviewWriter {
  stored = 0;
  /** How many rankings were skipped because a stored one has more views. */
  smaller = 0;
  #tx: Transaction;
  #held: { wiki: string; bucket: number; lines: string }[] = [];
  #heldCharacters = 0;

  constructor(tx: Transaction) {
    this.#tx = tx;
  }

  /** Takes an hourly file's articles, by wiki, until `save` shows which of them are needed. */
  async holdBucket(
    bucket: number,
    linesByWiki: Map<string, string[]>,
  ): Promise<void> {
    for (const [wiki, all] of linesByWiki) {
      const lines = all.join("\n");
      this.#held.push({ wiki, bucket, lines });
      this.#heldCharacters += lines.length;
    }
    if (this.#heldCharacters > BATCH_CHARACTERS) await this.#sendHeld();
  }

  async #sendHeld(): Promise<void> {
    this.#heldCharacters = 0;
    await this.#tx`
      insert into pageview_held
      select * from json_populate_recordset(null::pageview_held, ${
      JSON.stringify(this.#held.splice(0))
    }::text::json)`;
  }

  /** Give rankings in order of wiki and day, so that two importers never deadlock. */
  async save(rankings: Iterable<PageviewSource>): Promise<void> {
    await this.#sendHeld();
    const batch: PageviewSource[] = [];
    let titles = 0;
    for (const ranking of rankings) {
      batch.push(ranking);
      titles += ranking.titles.length;
      if (titles < BATCH_TITLES) continue;
      await this.#insert(batch.splice(0));
      titles = 0;
    }
    await this.#insert(batch);
  }

  /** Of two files for the same time, the fuller one stays: an excerpt never replaces the whole. */
  async #insert(rankings: PageviewSource[]): Promise<void> {
    const [row] = await this.#tx<{ ids: number[]; smaller: number }[]>`
      with given as (
        select * from json_populate_recordset(null::pageview_source, ${
      JSON.stringify(rankings)
    }::text::json)
      ), saved as (
        insert into pageview_source as s (wiki, day, agent, kind, hour, views, cutoff, titles, title_views, title_buckets)
        select wiki, day, agent, kind, hour, views, cutoff, titles, title_views, title_buckets from given
        on conflict (wiki, agent, day, kind, hour) do update
        set (views, cutoff, titles, title_views, title_buckets) =
          (excluded.views, excluded.cutoff, excluded.titles, excluded.title_views, excluded.title_buckets)
        where (excluded.views, cardinality(excluded.titles)) > (s.views, cardinality(s.titles))
        returning id
      )
      select array(select id from saved) as ids, (
        select count(*) from given g join pageview_source s using (wiki, agent, day, kind, hour) where s.views > g.views
      ) as smaller`;
    const { ids = [], smaller = 0 } = row ?? {};
    this.stored += ids.length;
    this.smaller += smaller;
    // Buckets go when their ranking is replaced, or a daily or monthly file takes over the day.
    await this.#tx`
      delete from pageview_bucket where source_id in (
        select old.id from pageview_source s join pageview_source old using (wiki, agent, day)
        where s.id = any (${ids}::int[]) and old.kind = 'hourly' and (s.kind <> 'hourly' or old.id = s.id))`;
    await this.#tx`
      insert into pageview_bucket
      select s.id, h.bucket, h.lines from pageview_chosen s join pageview_held h using (wiki)
      where s.id = any (${ids}::int[]) and s.cutoff > 0`;
  }
}

/** Runs `write` in one transaction. */
export function storePageviews(
  sql: Sql,
  write: (writer: PageviewWriter) => Promise<void>,
): Promise<{ stored: number; smaller: number }> {
  return sql.begin(async (tx) => {
    await tx`
      create temporary table if not exists pageview_held (wiki text collate "C", bucket smallint, lines text)
      on commit delete rows`;
    const writer = new PageviewWriter(tx);
    await write(writer);
    return writer;
  });
}

export async function wasDownloaded(
  sql: Sql,
  name: string,
  keep: number,
): Promise<boolean> {
  return (await sql`select from pageview_file where name = ${name} and keep >= ${keep}`)
    .length > 0;
}

export async function noteDownloaded(
  sql: Sql,
  name: string,
  keep: number,
): Promise<void> {
  await sql`
    insert into pageview_file as f values (${name}, ${keep})
    on conflict (name) do update set keep = greatest(f.keep, excluded.keep)`;
}
