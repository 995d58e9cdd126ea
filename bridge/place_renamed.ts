import { unsettledEdits } from "../db/edits/unsettled.ts";
import {
  renamedArticles,
  unplaceMistaken,
} from "../db/log_events/renamed_edits.ts";
import type { Sql } from "../db/postgres/connect.ts";
import { eventOfEdit } from "../shared/domain/edit.ts";
import type { Resolver } from "../shared/wikidata/resolver.ts";
import type { Send } from "./outbox.ts";

const PAGES_PER_STEP = 1000;
const EDITS_PER_SEND = 2000;

/**
 * Places renamed articles' earlier edits by their present titles. `replay` calls it once its moves
 * are applied: Wikidata knows only today's titles, and an old one has no item or another article's.
 * An article that Wikidata does not answer for is left as it is.
 */
export async function placeRenamed(
  { sql, resolver, send }: { sql: Sql; resolver: Resolver; send: Send },
  moveIds: string[],
): Promise<void> {
  const articles = moveIds.length > 0
    ? await renamedArticles(sql, moveIds)
    : [];
  for (let i = 0; i < articles.length; i += PAGES_PER_STEP) {
    const asked = articles.slice(i, i + PAGES_PER_STEP).map((page) => ({
      page,
      lookup: resolver.lookUp(page),
    }));
    await Promise.all(asked.map(({ lookup }) => lookup.done));
    for (const { page, lookup: { placement } } of asked) {
      if (!placement.page_qid) continue;
      await unplaceMistaken(sql, page, placement.page_qid);
      for (let after = 0;;) {
        const rows = await unsettledEdits(sql, [{
          ...page,
          states: ["pending", "no-item"],
          after,
        }], EDITS_PER_SEND);
        if (rows.length === 0) break;
        after = rows.at(-1)?.seq ?? after;
        await send(
          rows.map(({ index: _, seq: __, raw, ...edit }) => ({
            edit,
            event: raw ?? eventOfEdit(edit),
            placement,
          })),
        );
      }
    }
  }
}
