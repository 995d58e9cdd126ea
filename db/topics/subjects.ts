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
 * Keeps the latest facts, given as JSON, of each subject. The same facts with fewer superclasses only
 * show that there was no time to look those up, so they replace nothing.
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
  await sql`
    insert into wm_subject as old (subject, facts)
    select key, value from jsonb_each(${`{${members}}`}::text::jsonb) order by key collate "C"
    on conflict (subject) do update set facts = excluded.facts
    where old.facts - 'superclasses' <> excluded.facts - 'superclasses'
      or not (old.facts -> 'superclasses') @> (excluded.facts -> 'superclasses')`;
}
