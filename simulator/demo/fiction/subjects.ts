// The towns, firms and products that the demo's stories are about. None exists.
import { entity } from "../../entity.ts";
import {
  countryItem,
  type DemoArticle,
  madeUpId,
  readArticle,
} from "../catalogue.ts";
import { type Kind, KINDS } from "../catalogue/kinds.ts";
import {
  EARTHQUAKE,
  FIRM_NEWS,
  type Plot,
  PLOTS,
  PRODUCT_NEWS,
  type Script,
  STRICKEN_PORT,
  STRICKEN_TOWN,
} from "./scripts.ts";

export interface InventedArticle extends DemoArticle {
  /** What `{name}` stands for in its script. */
  name: string;
  script: Script;
}

export interface Firm extends InventedArticle {
  symbol: string;
  products: InventedArticle[];
}

/** They lie in real countries, so that their stories show on the map and beside a market. */
const TOWNS = `
US Exampleville, US Fort Placeholder, US Sample Springs, GB Placeholder-on-Sea, DE Examplestadt,
FR Saint-Exemple, IT Montesempio, NL Sampledam, PL Examplowice, UA Examplivka, RU Examplegrad,
SA Wadi Example, IR Exampleabad, IL Kfar Example, EG Port Placeholder, NG New Sampleton,
ZA Samplefontein, IN Samplepur, CN Samplezhou, JP Samplehama, KR Samplecheon, AU Mount Placeholder,
BR Exemplópolis, AR Villa Example, MX San Exemplo, CA Sample Falls`;

function kindNamed(name: string): Kind {
  const kind = KINDS[name];
  if (!kind) throw new Error(`The demo catalogue has no kind "${name}"`);
  return kind;
}

function setIn(country: string, name: string, plot: Plot): InventedArticle {
  const [english, german, spanish] = plot.titles;
  const line = `${country} | ${english} | de:${german} | es:${spanish}`;
  return {
    ...readArticle(line.replaceAll("{name}", name), kindNamed(plot.kind)),
    name,
    script: plot,
  };
}

export const TOWN_AFFAIRS: readonly InventedArticle[] = TOWNS.trim()
  .split(/,\s+/).flatMap((town) =>
    PLOTS.map((plot) => setIn(town.slice(0, 2), town.slice(3), plot))
  );

/** One story's three articles: the event, its town and the town's port. */
export const EARTHQUAKE_ARTICLES: readonly InventedArticle[] = [
  EARTHQUAKE,
  STRICKEN_TOWN,
  STRICKEN_PORT,
].map((plot) => setIn("CL", "Santa Exampla", plot));

/** Wikidata's item for each country's exchange, and Yahoo's suffix. */
const EXCHANGES: Record<string, [item: string, suffix: string]> = {
  US: ["Q13677", ""],
  GB: ["Q171240", ".L"],
  DE: ["Q819468", ".DE"],
  CH: ["Q661834", ".SW"],
  TW: ["Q548621", ".TW"],
  JP: ["Q217475", ".T"],
};

// Country, ticker, name, kind, and its products. No exchange here has tickers this long.
const FIRM_TABLE = `
US | DEMOAERO | Example Aerospace | aircraftMaker | airliner | Example 100, Example 700, Example 900
TW | DEMOCHIP | Placeholder Semiconductor | technology | microprocessor | Placeholder P1, Placeholder P2
DE | DEMOAUTO | Lorem Motors | carmaker | car model | Lorem Ipsum, Lorem Dolor, Lorem Amet
CH | DEMOPILL | Specimen Pharma | pharmaceutical | medication | Specimenol, Examplamab
GB | DEMOFUEL | Sample Petroleum | oil | petroleum fuel | Sample Ultra Diesel
JP | DEMOTECH | Mockup Electronics | technology | smartphone | Mockup Phone, Mockup Phone Mini`;

function named(
  name: string,
  { topic, description, claims }: Pick<Kind, "topic" | "description"> & {
    claims: Parameters<typeof entity>[0]["claims"];
  },
  country: string,
  script: Script,
): InventedArticle {
  return {
    name,
    script,
    country,
    topic: topic ?? null,
    isPerson: false,
    pages: ["enwiki", "dewiki"].map((wiki) => ({ wiki, title: name })),
    entity: entity({
      id: madeUpId(name),
      label: name,
      description,
      sitelinks: { enwiki: name, dewiki: name },
      claims: { ...claims, P17: [countryItem(country)] },
    }),
  };
}

function readFirm(line: string): Firm {
  const [country = "", ticker = "", name = "", kindName = "", ...made] = line
    .split(" | ");
  const [description = "", products = ""] = made;
  const [exchange = "", suffix] = EXCHANGES[country] ?? [];
  const kind = kindNamed(kindName);
  const P414 = [{ value: exchange, tickers: [ticker] }];
  const product = { ...kind, description, claims: { P176: [madeUpId(name)] } };
  const claims = { ...kind.claims, P414 };
  return {
    ...named(name, { ...kind, claims }, country, FIRM_NEWS),
    symbol: ticker + suffix,
    products: products.split(", ").map((title) =>
      named(title, product, country, PRODUCT_NEWS)
    ),
  };
}

export const FIRMS: readonly Firm[] = FIRM_TABLE.trim().split("\n")
  .map(readFirm);

export const FIRMS_AND_PRODUCTS: readonly InventedArticle[] = FIRMS
  .flatMap((firm) => [firm, ...firm.products]);

export const INVENTED: readonly InventedArticle[] = [
  ...TOWN_AFFAIRS,
  ...EARTHQUAKE_ARTICLES,
  ...FIRMS_AND_PRODUCTS,
];

export function titled(title: string): InventedArticle {
  const subject = INVENTED.find(({ pages }) => pages[0]?.title === title);
  if (!subject) throw new Error(`The demo has invented no "${title}"`);
  return subject;
}
