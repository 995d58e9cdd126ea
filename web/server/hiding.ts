import { readItemMarks } from "../../db/companies/marks.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { type Scope, valuesOf } from "../client/scope.ts";

/** `pages` without those about the sport or entertainment that a view hides. */
export async function withoutHidden<Page extends { page_qid: string | null }>(
  sql: Sql,
  pages: Page[],
  { hide }: Scope,
): Promise<Page[]> {
  const hidden = valuesOf(hide);
  if (!hidden) return pages;
  const marksOf = await readItemMarks(sql, pages.map((page) => page.page_qid));
  return pages.filter(({ page_qid }) =>
    !hidden.includes(marksOf(page_qid).category ?? "")
  );
}
