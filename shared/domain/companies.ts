/** A listed company, as a row of `wm_company`. */
export interface Company {
  qid: string;
  name: string;
  /** The home listing, as Yahoo spells it. */
  symbol: string;
  /** Every live listing, the home listing first. */
  symbols: string[];
  isin: string | null;
  country_code: string | null;
}

/** What a company is to an article's subject, the closest first. */
export const RELATIONS = [
  "self",
  "maker",
  "operator",
  "executive",
  "parent",
] as const;
export type Relation = typeof RELATIONS[number];

/** Why an alert or a bulletin touches a share. */
export type SymbolLink = {
  /** The company's home listing. */
  symbol: string;
  qid: string;
  name: string;
  relation: Relation;
  /** A short phrase, such as "maker of Boeing 737 MAX". */
  reason: string;
};

export const CATEGORIES = ["sport", "entertainment"] as const;
export type Category = typeof CATEGORIES[number];

/** The columns that an alert or a bulletin takes from its item. */
export interface ItemMarks {
  /** Every live listing of the linked companies, home listings first. */
  symbols: string[];
  symbol_links: SymbolLink[];
  category: Category | null;
}

export const NO_MARKS: ItemMarks = {
  symbols: [],
  symbol_links: [],
  category: null,
};
