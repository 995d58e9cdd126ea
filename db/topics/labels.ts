import type { Queryable } from "../postgres/snapshot.ts";

export interface TopicLabel {
  key: string;
  label: string;
  enabled: boolean;
}

export async function readTopicLabels(sql: Queryable): Promise<TopicLabel[]> {
  const rows = await sql<TopicLabel[]>`
    select key, coalesce(nullif(label, ''), key) as label, enabled from wm_topic
    where key not in ('other', 'all') order by 2`;
  return [...rows];
}

/** The one of `keys` that is `name`, or else differs from it only in case. */
export function topicNamed(keys: string[], name: string): string | undefined {
  return keys.find((key) => key === name) ??
    keys.find((key) => key.toLowerCase() === name.toLowerCase());
}
