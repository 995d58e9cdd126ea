import type { SymbolLink } from "../../shared/domain/companies.ts";
import { Move } from "./Figures.tsx";

const MOST_SHOWN = 4;

interface Props {
  links: Omit<SymbolLink, "qid">[];
  /** Each share's latest change, by symbol. */
  changes?: Record<string, number>;
  /** Lists every share, and not only the first few. */
  all?: boolean;
}

export const companyAddress = (symbol: string): string =>
  `/companies/${encodeURIComponent(symbol)}`;

/** The shares that a story touches, each with why. Takes `symbol_links`, and works inside an island. */
export function Tickers({ links, changes = {}, all }: Props) {
  if (links.length === 0) return null;
  const shown = all ? links : links.slice(0, MOST_SHOWN);
  return (
    <ul class="tickers" aria-label="Shares that it touches">
      {shown.map(({ symbol, name, relation, reason }) => (
        <li key={symbol}>
          <a href={companyAddress(symbol)}>{symbol}</a>{" "}
          {symbol in changes && <Move change={changes[symbol] ?? null} />}{" "}
          <bdi>{name}</bdi>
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
