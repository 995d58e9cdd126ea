// Hiding deletes a bulletin. What it leaves is enough to tell those who were sent it.

/** SQL for a CTE that follows `bulletins as (delete from wm_bulletin … returning *)`. */
export const WITHDRAW_BULLETINS = `
  insert into wm_bulletin_withdrawn
  select id, wiki, rev_id, title, page_qid, dt, country_codes, topics, symbols, symbol_links,
    category, raised_seq, nextval('wm_change_seq')
  from bulletins
  on conflict (id) do update set seq = excluded.seq, withdrawn_at = now()`;
