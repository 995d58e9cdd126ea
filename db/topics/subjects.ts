import { categoryOf } from "../../shared/domain/category.ts";
import type { Category } from "../../shared/domain/companies.ts";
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

type Item = [qid: string, facts: ItemFacts];
/** By item. */
type Categories = Record<string, Category>;

function categoriesOf(items: Iterable<Item>): Categories {
  const categories: Categories = {};
  for (const [qid, facts] of items) {
    const category = categoryOf(facts);
    if (category) categories[qid] = category;
  }
  return categories;
}

/** Returns the items whose category has changed. */
async function writeCategories(
  sql: Sql,
  categories: Categories,
): Promise<{ page_qid: string }[]> {
  if (Object.keys(categories).length === 0) return [];
  return await sql<{ page_qid: string }[]>`
    insert into wm_item_category as old (page_qid, category)
    select key, value from json_each_text(${
    JSON.stringify(categories)
  }::text::json) order by key
    on conflict (page_qid) do update set category = excluded.category
    where old.category <> excluded.category
    returning page_qid`;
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
  const marked = categoriesOf(
    subjects.entries().filter(([subject]) => /^Q\d+$/.test(subject))
      .map(([qid, facts]) => [qid, JSON.parse(facts)]),
  );
  // In one order, so that two taggers cannot deadlock.
  const dropped = await sql<{ page_qid: string }[]>`
    with saved as (
      insert into wm_subject as old (subject, facts)
      select key, value from jsonb_each(${`{${members}}`}::text::jsonb) order by key collate "C"
      on conflict (subject) do update set facts = excluded.facts
      where old.facts - 'superclasses' <> excluded.facts - 'superclasses'
        or not (old.facts -> 'superclasses') @> (excluded.facts -> 'superclasses')
      returning subject
    )
    delete from wm_item_category
    where page_qid in (
      select subject collate "default" from saved
      except select json_object_keys(${JSON.stringify(marked)}::text::json))
    returning page_qid`;
  const changed = await writeCategories(sql, marked);
  await refreshMarks(sql, [...dropped, ...changed].map((row) => row.page_qid));
}

/** Marks the items that are sport or entertainment. None loses its mark. */
export async function saveCategories(sql: Sql, items: Item[]): Promise<void> {
  const changed = await writeCategories(sql, categoriesOf(items));
  await refreshMarks(sql, changed.map((row) => row.page_qid));
}
