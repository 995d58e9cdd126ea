import type { Sql, Transaction } from "../postgres/connect.ts";

/** `other` means no topic, and the counts use `all` for every edit. */
export const RESERVED_KEYS = ["other", "all"];

export interface Topic {
  key: string;
  label: string;
  enabled: boolean;
  keywords: string[];
  /** Wikidata ids. */
  classes: string[];
}

export async function allTopics(sql: Sql | Transaction): Promise<Topic[]> {
  const rows = await sql<Topic[]>`
    select key, coalesce(label, key) as label, enabled,
      array(select word from unnest(keywords) word where word is not null) as keywords,
      array(select id from unnest(classes) id where id is not null) as classes
    from wm_topic order by key`;
  return rows.filter(({ key }) => !RESERVED_KEYS.includes(key));
}

/** The topics in force. */
export async function enabledTopics(sql: Sql): Promise<Topic[]> {
  return (await allTopics(sql)).filter((topic) => topic.enabled);
}

/** Replaces a topic by what `change` makes of it. Null, in and out, is a topic that does not exist. */
export function changeTopic(
  sql: Sql,
  key: string,
  change: (topic: Topic | null) => Topic | null,
): Promise<Topic | null> {
  return sql.begin(async (tx) => {
    // Other changes wait their turn, so that none is lost. Taggers read on.
    await tx`lock table wm_topic in exclusive mode`;
    const topics = await allTopics(tx);
    const topic = change(topics.find((topic) => topic.key === key) ?? null);
    if (!topic) await tx`delete from wm_topic where key = ${key}`;
    else {
      await tx`
        insert into wm_topic (key, label, enabled, keywords, classes)
        select key, label, enabled, keywords, classes
        from json_populate_record(null::wm_topic, ${
        JSON.stringify(topic)
      }::text::json)
        on conflict (key) do update set label = excluded.label, enabled = excluded.enabled,
          keywords = excluded.keywords, classes = excluded.classes`;
    }
    return topic;
  }) as Promise<Topic | null>;
}
