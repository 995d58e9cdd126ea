/** What was doubted in some prices, beside the figures that rest on them. */
export function Doubts({ doubts }: { doubts: string[] }) {
  if (doubts.length === 0) return null;
  return <p class="prose muted">Doubted prices: {doubts.join("; ")}.</p>;
}
