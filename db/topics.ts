import type { Sql } from "./connect.ts";

export interface Topic {
  key: string;
  label: string;
  keywords: string[];
}

/** The topics in force. `all` is left out with `other`, since the counts use it for every edit. */
export function enabledTopics(sql: Sql): Promise<Topic[]> {
  return sql<Topic[]>`
    select key, coalesce(label, key) as label, array_remove(keywords, null) as keywords
    from wm_topic where enabled and key not in ('other', 'all')
    order by key`;
}
