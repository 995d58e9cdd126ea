import { DAY, HOUR, MINUTE } from "../../shared/time/time.ts";
import type { Sql } from "../postgres/connect.ts";
import type { AnswerTable, Asked } from "./questions.ts";
import { type Ranking, readRankingEnd } from "./rankings.ts";
import { inSnapshot } from "../postgres/snapshot.ts";

const PLACES_KEPT = 100;

/** The most active editors of each wiki and of all (`*`), with and without bots. */
function editorRanking(days: number, every: number): Ranking {
  const name = `editors ${days}d`;
  return {
    name,
    length: days * DAY,
    every,
    // Most editors have a single edit. Leaving them out keeps the sort short.
    fill: (tx, { from, to }) =>
      tx`
      with accounts as (
        select wiki, user_text, bot, count(*) as edits, sum(added) as added, sum(removed) as removed, max(dt) as last
        from wm_edit where dt >= ${from} and dt < ${to} and user_text is not null group by 1, 2, 3
      ), editors as (
        select coalesce(wiki, '*') as wiki, bots, user_text, sum(edits) as edits,
          sum(added) as added, sum(removed) as removed, max(last) as last
        from accounts join (values (true), (false)) as choice (bots) on bots or not bot
        group by bots, user_text, rollup (wiki) having sum(edits) > 1
      )
      insert into wm_ranked_editor
      select ${name}, wiki, bots, place, user_text, edits, added, removed, last from (
        select *, row_number() over (partition by wiki, bots order by edits desc, user_text) as place from editors
      ) as placed where place <= ${PLACES_KEPT}`,
  };
}

export const EDITOR_RANKINGS = [
  editorRanking(1, 15 * MINUTE),
  editorRanking(7, 6 * HOUR),
  editorRanking(30, DAY),
];

/** The rows of `activeEditorsSql` for a recent period of the same length; null when none are kept. */
export function readRankedEditors(
  sql: Sql,
  { from, to, wiki = "*", bots = false, limit }: Asked,
): Promise<AnswerTable & Pick<Asked, "from" | "to"> | null> {
  const ranking = EDITOR_RANKINGS.find(({ length }) => length === +to - +from);
  if (!ranking) return Promise.resolve(null);
  return inSnapshot(sql, async (tx) => {
    const end = await readRankingEnd(tx, ranking);
    if (!end) return null;
    const rows = await tx<AnswerTable["rows"]>`
      select editor, edits, bytes_added, bytes_removed, last_edit_at from wm_ranked_editor
      where ranking = ${ranking.name} and wiki = ${wiki} and bots = ${bots} order by place limit ${limit}`;
    return rows.length < limit ? null : {
      from: new Date(+end - ranking.length),
      to: end,
      columns: rows.columns.map(({ name }) => name),
      rows: [...rows],
    };
  });
}
