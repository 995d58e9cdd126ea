import { inLogOrder, type LogEvent } from "../../shared/domain/log_event.ts";
import { type Page, pageKey } from "../../shared/domain/wikis.ts";
import type { Transaction } from "../postgres/connect.ts";
import { LOG_COLUMNS } from "./reads.ts";

/** What has become of the page that had a title at some moment. */
export interface Fate {
  /** Its last title in article space. */
  title: string;
  deletion: "never" | "deleted" | "restored";
}

/**
 * The moves, deletions and restorations of some titles. A fate depends on the entries alone, and
 * not on the order in which they or the edits arrived.
 */
export class TitleHistory {
  #byTitle: Map<string, LogEvent[]>;

  constructor(readonly entries: LogEvent[]) {
    this.#byTitle = Map.groupBy(entries, pageKey);
    for (const own of this.#byTitle.values()) own.sort(inLogOrder);
  }

  /** `title` is the one under which the edit was made. */
  ofEdit(edit: Page & { time: number; type: string }): Fate {
    // In the moment of a move or deletion, a new page is the next bearer of the title.
    const from = edit.time + Number(edit.type === "new");
    return this.#follow(edit, (entry) => Date.parse(entry.dt) >= from);
  }

  /** The fate of the page that an entry is about, from that entry on. */
  ofEntry(logged: LogEvent): Fate {
    return this.#follow(logged, (entry) => inLogOrder(entry, logged) >= 0);
  }

  #follow(page: Page, isAhead: (entry: LogEvent) => boolean): Fate {
    const fate: Fate = { title: page.title, deletion: "never" };
    let ahead = this.#byTitle.get(pageKey(page))?.filter(isAhead) ?? [];
    for (let entry; (entry = ahead.shift());) {
      const { wiki, action, target, details } = entry;
      if (action === "delete") fate.deletion = "deleted";
      else if (fate.deletion === "deleted") {
        // A move of this title is then another page's.
        if (action === "restore") fate.deletion = "restored";
      } else if (target) {
        if (!details.to_namespace) fate.title = target;
        const move = entry;
        ahead = this.#byTitle.get(pageKey({ wiki, title: target }))
          ?.filter((next) => inLogOrder(next, move) > 0) ?? [];
      }
    }
    return fate;
  }
}

/** The history since a time of some titles, and of every title that they were moved to. */
export async function readTitleHistory(
  tx: Transaction,
  pages: Page[],
  since: string,
): Promise<TitleHistory> {
  const entriesOf = (titles: string) => `
    ${titles}, lateral (
      select * from wm_log_event
      where wiki = t.wiki and title = t.title and dt >= $2::text::timestamptz
        and action in ('move', 'delete', 'restore') offset 0
    ) as l`;
  const entries = await tx.unsafe<LogEvent[]>(
    `with recursive titles as (
      select * from json_to_recordset($1::text::json) as p (wiki text, title text)
      union
      select l.wiki, l.target from ${
      entriesOf("titles t")
    } where l.target is not null
    )
    select ${LOG_COLUMNS} from ${entriesOf("titles t")}`,
    [JSON.stringify(pages.map(({ wiki, title }) => ({ wiki, title }))), since],
  );
  return new TitleHistory([...entries]);
}
