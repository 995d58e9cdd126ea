import { categoryOf } from "../../shared/domain/category.ts";
import type { ItemFacts } from "../../shared/domain/place_fields.ts";
import { refreshMarks } from "../companies/marks.ts";
import type { Sql } from "../postgres/connect.ts";

/** The key of `wm_subject` for a row of `wm_edit`, in SQL. */
export const SUBJECT_OF_EDIT = "coalesce(page_qid, wiki || ':' || title)";

/** The same for an edit in hand. */
export function subjectOf(
  page: { wiki: string; title: string },
  qid: string | null,
): string {
  return qid ?? `${page.wiki}:${page.title}`;
}

/**
 * Keeps the latest facts, given as JSON, of each subject, and its item's category. The same facts with
 * fewer superclasses only show that there was no time to look those up, so they replace nothing.
 */
export async function saveSubjects(
  sql: Sql,
  subjects: Map<string, string>,
): Promise<void> {
  if (subjects.size === 0) return;
  const members = Array.from(
    subjects,
    ([subject, facts]) => `${JSON.stringify(subject)}:${facts}`,
  );
  // In one order, so that two taggers cannot deadlock.
  const changed = await sql<{ subject: string }[]>`
    insert into wm_subject as old (subject, facts)
    select key, value from jsonb_each(${`{${members}}`}::text::jsonb) order by key collate "C"
    on conflict (subject) do update set facts = excluded.facts
    where old.facts - 'superclasses' <> excluded.facts - 'superclasses'
      or not (old.facts -> 'superclasses') @> (excluded.facts -> 'superclasses')
    returning subject`;
  const replaced = new Set(changed.map(({ subject }) => subject));
  const items = [...subjects].filter(([subject]) => /^Q\d+$/.test(subject));
  await saveCategories(
    sql,
    items.map(([qid, facts]) => [qid, JSON.parse(facts)]),
    replaced,
  );
}

/** Marks the items that are sport or entertainment. Only those in `replaced` can lose their mark. */
export async function saveCategories(
  sql: Sql,
  items: [qid: string, facts: ItemFacts][],
  replaced = new Set<string>(),
): Promise<void> {
  const rows = items.map(([qid, facts]) => ({
    qid,
    category: categoryOf(facts),
  }))
    .filter(({ qid, category }) => category || replaced.has(qid));
  if (rows.length === 0) return;
  const changed = await sql<{ page_qid: string }[]>`
    with given as (
      select * from jsonb_to_recordset(${
    sql.json(rows)
  }) as given (qid text, category text)
    ), dropped as (
      delete from wm_item_category
      where page_qid = any (array(select qid from given where category is null))
      returning page_qid
    ), marked as (
      insert into wm_item_category as old (page_qid, category)
      select qid, category from given where category is not null order by qid
      on conflict (page_qid) do update set category = excluded.category
      where old.category <> excluded.category
      returning page_qid
    )
    table dropped union all table marked`;
  await refreshMarks(sql, changed.map(({ page_qid }) => page_qid));
}
