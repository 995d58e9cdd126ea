/** Who made an edit. The key that stands for a hidden name means nothing to a reader. */
export function Editor({ name }: { name: string | null }) {
  if (name === null) return <span class="muted">unknown</span>;
  // As `isHiddenName`, whose module does not load in a browser.
  return name.startsWith("hidden#")
    ? <span class="muted">name hidden</span>
    : <bdi>{name}</bdi>;
}
