import type { Queryable } from "../postgres/snapshot.ts";

/**
 * Forgets the revisions whose edits retention has removed, and returns their number. Bulletins
 * stay, and so do the additions that tell an alert's story. A quote that is still to be checked
 * stays until it has been.
 */
export async function expireTexts(sql: Queryable): Promise<number> {
  const [{ count }] = await sql<[{ count: number }]>`
    with gone as (
      delete from wm_revision r
      where not exists (select from wm_edit e where e.meta_id = r.meta_id)
        and not exists (
          select from wm_addition a where (a.wiki, a.rev_id) = (r.wiki, r.rev_id) and check_at is not null)
      returning wiki, rev_id, for_alert
    ), dropped as (
      delete from wm_addition a using gone g where (a.wiki, a.rev_id) = (g.wiki, g.rev_id) and not for_alert
    ), kept as (
      update wm_addition a set passages = '[]', news = null
      from gone g where (a.wiki, a.rev_id) = (g.wiki, g.rev_id) and for_alert
    )
    select count(*) from gone`;
  return count;
}
