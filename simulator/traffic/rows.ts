import { PENDING } from "../../shared/domain/placement.ts";
import type { SimulatedEdit } from "./scene.ts";

const { page_facts: _, ...UNPLACED } = PENDING;

/** A simulated edit as a row of `wm_edit`. `serial` makes its id. */
export function rowOf(edit: SimulatedEdit, serial: number) {
  const host = `${edit.wiki.replace(/wiki$/, "")}.wikipedia.org`;
  return {
    ...UNPLACED,
    meta_id: `simulated-${serial}`,
    dt: new Date(edit.time).toISOString(),
    timestamp_unix: Math.floor(edit.time / 1000),
    wiki: edit.wiki,
    server_name: host,
    server_url: `https://${host}`,
    server_script_path: "/w",
    title: edit.title,
    namespace: 0,
    type: edit.created ? "new" as const : "edit" as const,
    comment: edit.comment,
    user_text: edit.user,
    bot: edit.bot ?? false,
    minor: false,
    patrolled: null,
    old_len: null,
    new_len: null,
    added: Math.max(0, edit.bytes),
    removed: Math.max(0, -edit.bytes),
    rev_old: null,
    rev_new: null,
    lookup: edit.qid ? "done" as const : "no-item" as const,
    page_qid: edit.qid,
    page_country_code: edit.country,
    page_country_codes: edit.country ? [edit.country] : [],
    topics: edit.topics,
    raw: null,
  };
}
