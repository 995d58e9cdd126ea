import { hiddenName, isHiddenName } from "../../shared/domain/people.ts";
import type { Transaction } from "../postgres/connect.ts";
import type { Evidence } from "../spikes/evidence.ts";
import { hiddenNameSalt } from "./conceal.ts";
import type { Hiding } from "./hiding.ts";

interface Alert {
  id: string;
  kind: string;
  started_at: Date;
  quiet_at: Date;
  evidence: Partial<Evidence>;
}

export type Diff = Evidence["diffs"][number];

export function revisionOfDiff({ url }: Diff): number | null {
  return Number(/&diff=(\d+)$/.exec(url)?.[1]) || null;
}

/** The alerts that show one of the revisions, or may name one of their editors. */
function alertsConcerned(
  tx: Transaction,
  { wiki, revisions, edits, deleted }: Hiding,
): Promise<Alert[]> {
  const times = edits.map(({ dt }) => +dt).sort((a, b) => a - b);
  const names = [...new Set(edits.flatMap((edit) => edit.user_text ?? []))];
  return tx<Alert[]>`
    select id, kind, started_at, quiet_at, evidence from wm_spike where id in (
      select id from wm_spike
      where wm_evidence_revisions(evidence) && ${
    revisions.map(String)
  }::text[]::bigint[]
      union
      select id from wm_spike
      where quiet_at >= ${new Date(times[0] ?? 0)} and started_at <= ${new Date(
    times.at(-1) ?? 0,
  )}
        and jsonb_path_exists(evidence, '$.editors[*] ? (@.name == $names[*])', ${
    tx.json({ names })
  })
      union
      select id from wm_spike
      where wiki = ${wiki} and title = ${
    deleted?.title ?? null
  } and kind <> 'region'
    )`;
}

/** Those of `names` that a stored edit of the alert still shows. */
async function stillShown(
  tx: Transaction,
  { kind, started_at, quiet_at, evidence }: Alert,
  names: string[],
): Promise<string[]> {
  const matches = () =>
    tx`dt between ${started_at} and ${quiet_at} and user_text = any (${names}::text[])`;
  const rows = await tx<{ user_text: string }[]>`${
    kind === "region"
      ? tx`select distinct user_text from wm_edit where ${matches()}`
      : tx`
        select distinct user_text
        from jsonb_to_recordset(${
        tx.json(evidence.pages ?? [])
      }) as p (wiki text, title text)
        join wm_edit using (wiki, title) where ${matches()}`
  }`;
  return rows.map((row) => row.user_text);
}

async function withoutHidden(
  tx: Transaction,
  alert: Alert,
  { wiki, revisions, edits, parts, deleted }: Hiding,
  salt: string,
): Promise<Partial<Evidence>> {
  const { diffs = [], editors = [], pages = [] } = alert.evidence;
  const [ids, moments] = [
    new Set(revisions),
    new Set(edits.map(({ dt, user_text }) => `${+dt} ${user_text}`)),
  ];
  const isHidden = (diff: Diff) => {
    const revision = revisionOfDiff(diff);
    if (diff.wiki !== wiki) return false;
    return revision
      ? ids.has(revision)
      : moments.has(`${Date.parse(diff.at)} ${diff.user}`);
  };
  const cleaned = diffs.map((diff) =>
    isHidden(diff)
      ? {
        ...diff,
        comment: parts.comment ? null : diff.comment,
        user: parts.user && diff.user ? hiddenName(diff.user, salt) : diff.user,
      }
      : diff
  );
  if (!parts.user) return { ...alert.evidence, diffs: cleaned };

  // The list of editors goes beyond the edits that are shown, and may outlive those stored.
  const isOnDeleted = deleted !== undefined &&
    +alert.started_at <= Date.parse(deleted.dt) &&
    pages.some((page) => page.wiki === wiki && page.title === deleted.title);
  const suspects = new Set([
    ...diffs.filter(isHidden).map((diff) => diff.user),
    ...edits.map((edit) => edit.user_text),
  ]);
  const doubted = new Set(
    editors.map(({ name }) => name).filter((name) =>
      name && !isHiddenName(name) && (isOnDeleted || suspects.has(name)) &&
      !cleaned.some((diff) => diff.user === name)
    ),
  );
  if (doubted.size > 0) {
    const shown = await stillShown(tx, alert, [...doubted]);
    for (const name of shown) doubted.delete(name);
  }
  return {
    ...alert.evidence,
    diffs: cleaned,
    editors: editors.map((editor) =>
      doubted.has(editor.name)
        ? { ...editor, name: hiddenName(editor.name, salt) }
        : editor
    ),
  };
}

/** Takes hidden summaries and names out of alerts' evidence. Call it after the edits have lost them. */
export async function hideInAlerts(
  tx: Transaction,
  hiding: Hiding,
): Promise<void> {
  const alerts = await alertsConcerned(tx, hiding);
  if (alerts.length === 0) return;
  const salt = await hiddenNameSalt(tx);
  for (const alert of alerts) {
    const evidence = await withoutHidden(tx, alert, hiding, salt);
    const json = JSON.stringify(evidence);
    if (json === JSON.stringify(alert.evidence)) continue;
    await tx`
      update wm_spike set evidence = ${json}::text::jsonb, seq = nextval('wm_change_seq')
      where id = ${alert.id}`;
  }
}
