import { isDeepStrictEqual } from "node:util";
import type {
  SpikeChanges,
  SpikeRow,
  StoredSpike,
} from "../../db/spikes/writes.ts";
import type { Span } from "../../shared/time/time.ts";
import { hull } from "./spans.ts";

/** The time in which a signal would belong to this alert. */
export function reachOf(alert: SpikeRow, rejoin: number): Span {
  return { from: +alert.detected_at, to: +alert.quiet_at + rejoin };
}

/** `span`, grown until it cuts through no stored alert, so that each is judged whole. */
export function widened(span: Span, stored: SpikeRow[], rejoin: number): Span {
  for (;;) {
    const cut = stored.map((alert) => reachOf(alert, rejoin))
      .filter(({ from, to }) => to >= span.from && from <= span.to);
    const wider = hull([span, ...cut]);
    if (wider.from === span.from && wider.to === span.to) return wider;
    span = wider;
  }
}

function overlap(a: SpikeRow, b: SpikeRow): boolean {
  return a.kind === b.kind && a.started_at <= b.quiet_at &&
    b.started_at <= a.quiet_at;
}

/**
 * What to write so that one subject's stored alerts within `span` become those `found`.
 * An alert that overlaps a stored one is that one, and keeps its id.
 */
export function reconcile(
  found: SpikeRow[],
  stored: StoredSpike[],
  span: Span,
  hasPassed: (time: Date) => boolean,
): SpikeChanges {
  const unclaimed = new Set(
    stored.filter(({ detected_at }) =>
      +detected_at >= span.from && +detected_at <= span.to
    ),
  );
  const foundIds = new Set(found.map((alert) => alert.id));
  const current: SpikeRow[] = [];
  const saved: SpikeChanges["saved"] = [];
  for (const alert of found) {
    if (stored.some((old) => old.settled && overlap(old, alert))) continue;
    const old = [...unclaimed].find((old) => old.id === alert.id) ??
      [...unclaimed].find((old) =>
        !foundIds.has(old.id) && overlap(old, alert)
      );
    if (old) unclaimed.delete(old);
    const row = {
      ...alert,
      id: old?.id ?? alert.id,
      ended_at: hasPassed(alert.quiet_at) ? alert.quiet_at : null,
    };
    current.push(row);
    if (!isDeepStrictEqual({ ...row, settled: false }, { ...old })) {
      saved.push({ ...row, isNew: !old });
    }
  }
  const withdrawn = [...unclaimed].filter((old) => !old.settled).map((old) => ({
    id: old.id,
    replaced_by: current.find((alert) => overlap(old, alert))?.id ?? null,
  }));
  return { saved, withdrawn };
}

export function combined(changes: SpikeChanges[]): SpikeChanges {
  // An alert that moves to another subject is withdrawn from one and saved under the other.
  const saved = new Map(changes.flatMap((c) => c.saved).map((s) => [s.id, s]));
  return {
    saved: [...saved.values()].sort((a, b) => +a.detected_at - +b.detected_at),
    withdrawn: changes.flatMap((c) => c.withdrawn).filter(({ id }) =>
      !saved.has(id)
    ),
  };
}
