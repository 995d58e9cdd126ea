// Checks what `watch add` was given, and says what each thing is.
import { listMarkets } from "../../db/feeds/markets.ts";
import type { Watched } from "../../db/watch/lists.ts";
import type { Company } from "../../shared/domain/companies.ts";
import { countryName } from "../../shared/domain/countries.ts";
import { findMarket, type Market } from "../../shared/domain/markets.ts";
import { hostOfWiki } from "../../shared/domain/wikis.ts";
import { UsageError } from "../../shared/errors.ts";
import type { Directory } from "./directory.ts";
import { yahooSpellings } from "./spelling.ts";
import { articleEntry, entryOf } from "./things.ts";

/** Each costs several requests. */
const MOST_SUGGESTED = 3;

export type Outcome =
  | { entry: Watched; understood: string }
  | { refusal: string };

export function companyOutcome(symbol: string, company: Company) {
  const { qid, name, symbols, country_code } = company;
  const where = country_code ? `, ${countryName(country_code)}` : "";
  return {
    entry: entryOf("symbol", symbol, { label: name, page_qid: qid }),
    understood: `a company (${qid}${where}), listed as ${symbols.join(", ")}`,
  };
}

/** An index, a commodity or a fund. It has a price, and news only if it is tied to an article. */
function marketOutcome({ symbol, name, wiki, title }: Market): Outcome {
  return {
    entry: entryOf("symbol", symbol, { label: name, wiki, title }),
    understood: title
      ? `a market, with the article ${title}`
      : "a market without an article: its price alone",
  };
}

export function unchecked(entry: Watched) {
  return { entry, understood: "not checked" };
}

async function understandSymbols(
  directory: Directory,
  given: string[],
): Promise<Outcome[]> {
  const markets = await listMarkets(directory.sql);
  const wanted = given.map((symbol) => {
    const market = findMarket(markets, symbol);
    const isShare = !market || market.kind === "share";
    const spellings = isShare ? yahooSpellings({ symbol }) : [];
    return { symbol, market, spellings };
  });
  const companies = await directory.bySymbol(
    wanted.flatMap((w) => w.spellings),
  );
  const outcomes: Outcome[] = [];
  let refused = 0;
  for (const { symbol, market, spellings } of wanted) {
    const found = spellings.find((spelling) => companies.has(spelling));
    if (found) outcomes.push(companyOutcome(found, companies.get(found)!));
    else if (market) outcomes.push(marketOutcome(market));
    else if (directory.offline) {
      const [spelling] = spellings;
      outcomes.push(
        spelling ? unchecked(entryOf("symbol", spelling)) : {
          refusal:
            `${symbol} is no share's symbol, and no market in the store.`,
        },
      );
    } else {
      const suggestion = ++refused <= MOST_SUGGESTED &&
        await directory.suggestion(symbol);
      outcomes.push({
        refusal: `Wikidata knows no company listed as ${symbol}.${
          suggestion ||
          " Spell it as Yahoo does, such as SAP.DE, or give the address of its article."
        }`,
      });
    }
  }
  return outcomes;
}

async function understandItems(
  directory: Directory,
  qids: string[],
): Promise<Outcome[]> {
  return (await directory.items(qids)).map((item, i) => {
    if (!item) return { refusal: `Wikidata has no item ${qids[i]}.` };
    const { qid, label, company } = item;
    return {
      entry: entryOf("item", qid, { label, page_qid: qid }),
      understood: company
        ? companyOutcome(company.symbol, company).understood
        : "an item, in every language",
    };
  });
}

async function understandArticle(
  directory: Directory,
  { wiki, title }: Watched,
): Promise<Outcome> {
  try {
    const page = await directory.article({ wiki: wiki!, title: title! });
    const redirect = page.title === title ? "" : `, to which ${title} leads`;
    return {
      entry: articleEntry(page),
      understood: `an article of ${hostOfWiki(page.wiki)}${redirect}`,
    };
  } catch (error) {
    if (error instanceof UsageError) return { refusal: error.message };
    throw error;
  }
}

/** One outcome for each symbol, item and article. Throws `UncheckedError` if a service does not answer. */
export async function understand(
  directory: Directory,
  entries: Watched[],
): Promise<Outcome[]> {
  const ofKind = (kind: Watched["kind"]) =>
    entries.filter((entry) => entry.kind === kind);
  const valuesOf = (kind: Watched["kind"]) =>
    ofKind(kind).map(({ value }) => value);
  const outcomes = await understandSymbols(directory, valuesOf("symbol"));
  if (directory.offline) {
    return [
      ...outcomes,
      ...[...ofKind("item"), ...ofKind("article")].map(unchecked),
    ];
  }
  outcomes.push(...await understandItems(directory, valuesOf("item")));
  for (const entry of ofKind("article")) {
    outcomes.push(await understandArticle(directory, entry));
  }
  return outcomes;
}
