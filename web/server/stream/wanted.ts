import { LRUCache } from "lru-cache";
import type { ChangeKind } from "../../../db/edits/changes.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import { perStore } from "../../../db/postgres/per_store.ts";
import { expandFilter, readListed } from "../../../db/spikes/filter.ts";
import {
  type AskedFilter,
  type Listed,
  passesFilter,
} from "../../../shared/domain/alert_filter.ts";
import { SECOND } from "../../../shared/time/time.ts";
import type { Frame } from "./change_feed.ts";
import type { StreamOptions } from "./event_stream.ts";

const listsOf = perStore(() =>
  new LRUCache<string, { readAt: number; listed: Promise<Listed> }>({
    max: 500,
  })
);

/** The lists as they were at `since` or later. Clients with the same lists share one read. */
function listedSince(sql: Sql, names: string[], since: number) {
  const [recent, key] = [listsOf(sql), JSON.stringify(names)];
  const known = recent.get(key);
  if (known && known.readAt >= since) return known.listed;
  const listed = readListed(sql, names);
  recent.set(key, { readAt: performance.now(), listed });
  // The caller reports the failure; it only must not be kept.
  listed.catch(() => recent.delete(key));
  return listed;
}

/** Which frames a client gets. A watchlist is read again as frames come, so a change to it applies at once. */
export async function wantedFrames(
  sql: Sql,
  kinds: readonly ChangeKind[],
  asked: AskedFilter,
): Promise<Pick<StreamOptions, "wants" | "prepare">> {
  const filter = await expandFilter(sql, asked);
  // A withdrawal keeps no more of its alert than these.
  const coarse = { countries: filter.countries, topics: filter.topics };
  const { list } = asked;
  return {
    wants: ({ kind, filtered }) =>
      kinds.includes(kind) &&
      passesFilter(kind === "withdrawal" ? coarse : filter, filtered),
    prepare: list && (async (frames: Frame[]) => {
      const own = frames.filter(({ kind }) => kinds.includes(kind));
      const last = own.at(-1);
      if (!last) return;
      // Edits come several times a second, and may go by a list a second old.
      const news = own.some(({ kind }) => ["spike", "bulletin"].includes(kind));
      filter.listed = await listedSince(
        sql,
        list,
        last.readAt - (news ? 0 : SECOND),
      );
    }),
  };
}
