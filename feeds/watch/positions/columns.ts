// What the headings of brokers' files mean. Each is written as `columnName` gives it, best first.
import { columnName } from "../../../shared/files/table.ts";

const HEADINGS = {
  symbol: `symbol ticker tickersymbol stocksymbol symbols tickers yahoosymbol
    securitysymbol instrumentsymbol tradingsymbol symbolisin symboolisin
    símboloisin simboloisin symboleisin tickerisin symbolcusip epic tidm
    symbool symbole símbolo simbolo kürzel kortnamn slice financialinstrument
    銘柄コード コード 证券代码 股票代號 종목코드 тикер`,
  /** These hold the symbol only in a table without a better column. */
  vague: "code stockcode instrument stock security holding",
  isin: "isin isincode codeisin codice codiceisin códigoisin securityid",
  name: `name description investmentname securityname securitydescription
    companyname company product produkt produit producto prodotto produto
    instrumentname bezeichnung wertpapier naam nom nombre nome namn 銘柄名`,
  exchange: `listingexch listingexchange primaryexchange exchange
    referenceexchange market mic börse beurs bourse`,
  currency: `currencypriceshare currencyprimary pricecurrency tradingcurrency
    currency ccy währung valuta devise divisa`,
  // Fidelity's plain "Type" is the account's: Cash or Margin.
  kind: "securitytype assetcategory assetclass assettype holdingtype sectype",
  quantity: `quantity qty qtyquantity shares noofshares ownedquantity position
    units aantal anzahl stück quantité cantidad quantità antal`,
  action: "action transactiontype transcode side buysell",
  /** Marks a table of trades that has no column for their direction. */
  order: "orderid tprice",
};

export type Field = keyof typeof HEADINGS;

/** The place of each field that a table has. */
export type Columns = Partial<Record<Field, number>>;

const WORDS = Object.entries(HEADINGS).map(([field, words]) =>
  [field as Field, words.split(/\s+/)] as const
);

export function isHeading(text: string): boolean {
  return WORDS.some(([, words]) => words.includes(columnName(text)));
}

/** The columns under a line, if it is the header of a table of securities. */
export function columnsOf(cells: string[]): Columns | null {
  // A row of data may hold such a word too: CODE and EPIC are tickers.
  if (cells.some((cell) => /^[-+$]?[\d.,]+$/.test(cell))) return null;
  const names = cells.map(columnName);
  const columns: Columns = {};
  for (const [field, words] of WORDS) {
    const word = words.find((word) => names.includes(word));
    if (word) columns[field] = names.indexOf(word);
  }
  if (columns.symbol === undefined && columns.vague !== undefined) {
    const alone = cells.filter(Boolean).length === 1;
    if (alone && /^(CODE|[^a-z]{1,4})$/.test(cells.join(""))) return null;
    columns.symbol = columns.vague;
  }
  return (columns.symbol ?? columns.isin) === undefined ? null : columns;
}
