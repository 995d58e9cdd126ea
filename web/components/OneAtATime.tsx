interface Props {
  /** Says what takes only one. */
  label: string;
  choices: { key: string; label: string; href: string }[];
  current?: string;
}

/** Where several were chosen but only one can be shown: says which, and leads to the others. */
export function OneAtATime({ label, choices, current }: Props) {
  return (
    <nav class="chips one-at-a-time" aria-label={label}>
      <span class="muted">{label}:</span>
      {choices.toSorted((a, b) => a.label.localeCompare(b.label, "en")).map((
        { key, label, href },
      ) => (
        <a key={key} href={href} aria-current={key === current || undefined}>
          {label}
        </a>
      ))}
    </nav>
  );
}
