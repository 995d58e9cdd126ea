/** One of the six colours of series, or the grey of context. */
export type Tone = 1 | 2 | 3 | 4 | 5 | 6 | "muted";

export interface Key {
  label: string;
  /** The classes of the mark that it explains. */
  look: string;
}

export function Swatch({ look }: Pick<Key, "look">) {
  return (
    <svg class="swatch" width="14" height="10" aria-hidden="true">
      <path
        class={look}
        d={/line|marker/.test(look) ? "M1 5H13" : "M1 0H13V10H1z"}
      />
    </svg>
  );
}

export function Legend({ keys }: { keys: Key[] }) {
  const distinct = new Map(keys.map(({ label, look }) => [label, look]));
  return (
    <ul class="keys">
      {[...distinct].map(([label, look]) => (
        <li key={label}>
          <Swatch look={look} />
          <bdi>{label}</bdi>
        </li>
      ))}
    </ul>
  );
}
