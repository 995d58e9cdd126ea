import { formatCount } from "../live/format.ts";

const SHOWN = 12;

export function CountryRanking(
  { counts, names }: {
    counts: Record<string, number>;
    names: Map<string, string>;
  },
) {
  const ranked = Object.entries(counts).filter(([code]) => code !== "*")
    .sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1)).slice(0, SHOWN);
  const most = ranked[0]?.[1];
  if (!most) {
    return counts["*"]
      ? (
        <p class="empty">
          None of these edits has a country yet. Wikidata supplies it.
        </p>
      )
      : null;
  }
  return (
    <div class="ranking">
      <h3>Busiest countries</h3>
      <ol>
        {ranked.map(([code, edits]) => (
          <li key={code}>
            <span class="name">{names.get(code) ?? code}</span>
            <svg aria-hidden="true">
              <rect
                width={`${(100 * edits / most).toFixed(1)}%`}
                height="100%"
              />
            </svg>
            <span class="number">{formatCount(edits)}</span>
          </li>
        ))}
      </ol>
    </div>
  );
}
