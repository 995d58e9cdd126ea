import type { ComponentChildren } from "preact";

/** Says why there is nothing, or nothing current, to show. Its children say what to do. */
export function State(
  { kind = "empty", title, children }: {
    kind?: "empty" | "learning" | "stale" | "disconnected";
    title: string;
    children?: ComponentChildren;
  },
) {
  return (
    <div class={`state-note is-${kind}`}>
      <strong>{title}</strong>
      {children && <div>{children}</div>}
    </div>
  );
}

export function Badge(
  { tone = "plain", children }: {
    tone?: "plain" | "good" | "caution" | "fault" | "surge" | "new";
    children: ComponentChildren;
  },
) {
  return <span class={`badge ${tone}`}>{children}</span>;
}
