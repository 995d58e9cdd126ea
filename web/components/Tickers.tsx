const MOST_SHOWN = 4;

export interface Ticker {
  symbol: string;
  name: string;
  relation: string;
  /** Such as "maker of Boeing 737 MAX". */
  reason: string;
}

export const companyAddress = (symbol: string): string =>
  `/companies/${encodeURIComponent(symbol)}`;

/** The shares that a story touches, each with why. Takes `symbol_links`, and works inside an island. */
export function Tickers({ links, all }: { links: Ticker[]; all?: boolean }) {
  if (links.length === 0) return null;
  const shown = all ? links : links.slice(0, MOST_SHOWN);
  return (
    <ul class="tickers" aria-label="Shares that it touches">
      {shown.map(({ symbol, name, relation, reason }) => (
        <li key={symbol}>
          <a href={companyAddress(symbol)}>{symbol}</a> <bdi>{name}</bdi>
          {relation !== "self" && (
            <>
              , <bdi>{reason}</bdi>
            </>
          )}
        </li>
      ))}
      {shown.length < links.length && (
        <li>and {links.length - shown.length} more</li>
      )}
    </ul>
  );
}
