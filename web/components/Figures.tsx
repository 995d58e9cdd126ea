import type { ComponentChildren } from "preact";
import { formatPercent } from "../client/format.ts";

export function Figures({ children }: { children: ComponentChildren }) {
  return <dl class="figures">{children}</dl>;
}

/** One headline number within `Figures`. */
export function Figure(
  { label, note, children }: {
    label: string;
    note?: ComponentChildren;
    children: ComponentChildren;
  },
) {
  return (
    <div>
      <dt>{label}</dt>
      <dd>{children}</dd>
      {note && <dd class="note">{note}</dd>}
    </div>
  );
}

/**
 * A price's change, given as a fraction. The sign and the arrow show its
 * direction without relying on colour.
 */
export function Move({ change }: { change: number | null }) {
  if (change === null) return <span class="muted">–</span>;
  const text = formatPercent(change);
  const way = text.startsWith("+") ? "up" : text.startsWith("−") ? "down" : "";
  return <span class={`move ${way}`}>{text}</span>;
}
