import type { Watched } from "../../../db/watch/lists.ts";
import type { Company } from "../../../shared/domain/companies.ts";
import type { Directory } from "../directory.ts";
import { yahooSpellings } from "../spelling.ts";
import { entryOf } from "../things.ts";
import { companyOutcome, unchecked } from "../understand.ts";
import type { Position } from "./read.ts";

export type Match =
  & { position: Position }
  & ({ entry: Watched; understood: string } | { problem: string });

const suffixOf = (symbol: string) => /\.[A-Z]+$/.exec(symbol)?.[0] ?? "";

/** The company's listing that the position is in, as far as the file tells. */
function listingOf(position: Position, company: Company): string {
  const isAmerican = position.isin?.startsWith("US");
  return yahooSpellings(position).find((one) =>
    company.symbols.includes(one)
  ) ??
    company.symbols.find((one) => isAmerican && !suffixOf(one)) ??
    company.symbol;
}

function bySpelling(
  position: Position,
  companies: Map<string, Company>,
  offline: boolean,
): Match {
  const spellings = yahooSpellings(position);
  const found = spellings.filter((one) => companies.has(one));
  const [symbol] = found;
  const differ = (one: string) =>
    suffixOf(one) !== suffixOf(symbol ?? "") &&
    companies.get(one)?.qid !== companies.get(symbol ?? "")?.qid;
  if (found.some(differ)) {
    const names = found.map((one) => `${one} (${companies.get(one)?.name})`);
    return { position, problem: `it may be ${names.join(" or ")}` };
  }
  if (symbol) {
    return { position, ...companyOutcome(symbol, companies.get(symbol)!) };
  }
  if (offline && new Set(spellings.map(suffixOf)).size === 1) {
    return { position, ...unchecked(entryOf("symbol", spellings[0]!)) };
  }
  const sought = [
    position.isin && `the ISIN ${position.isin}`,
    spellings.length > 2 && `that symbol in ${position.currency}`,
    spellings.length <= 2 && spellings[0] && `the symbol ${spellings[0]}`,
  ].filter(Boolean);
  return {
    position,
    problem: sought.length === 0
      ? "it is no symbol of a known exchange"
      : `${offline ? "the store" : "Wikidata"} knows no company with ${
        sought.join(" or ")
      }`,
  };
}

/** Finds each position's company, by its ISIN if it can. Throws `UncheckedError` if Wikidata does not answer. */
export async function matchPositions(
  directory: Directory,
  positions: Position[],
): Promise<Match[]> {
  const shares = positions.filter(({ problem }) => !problem);
  const byIsin = await directory.byIsin(
    shares.flatMap(({ isin }) => isin ?? []),
  );
  const bySymbol = await directory.bySymbol(
    shares.filter(({ isin = "" }) => !byIsin.has(isin)).flatMap(yahooSpellings),
  );
  return positions.map((position) => {
    if (position.problem) return { position, problem: position.problem };
    const company = byIsin.get(position.isin ?? "");
    return company
      ? { position, ...companyOutcome(listingOf(position, company), company) }
      : bySpelling(position, bySymbol, directory.offline);
  });
}
