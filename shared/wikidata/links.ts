// Which listed companies an item touches, and why. See docs/companies.md.
import type { Company, Relation } from "../domain/companies.ts";
import { countryCodeOfItem } from "../domain/countries.ts";
import { companyOf } from "./company.ts";
import {
  CHIEF_EXECUTIVE,
  DEVELOPER,
  EMPLOYER,
  type Item,
  MANUFACTURER,
  OPERATOR,
  OWNER,
  OWNER_OF,
  PARENT,
  SUBSIDIARY,
} from "./item.ts";
import type { GetItem } from "./locate.ts";

/** A listed company, with the items that its own statements tie to it. */
export interface ListedCompany extends Company {
  executives: string[];
  subsidiaries: string[];
  /** What it says that it owns, without giving its share. */
  holdings: string[];
}

export interface Link {
  company_qid: string;
  relation: Relation;
  reason: string;
}

export interface ItemLinks {
  qid: string;
  /** Its label, or else its article's title. */
  name: string | null;
  knowsOwners: boolean;
  links: Link[];
  /** The companies met on the way, which may be more than those linked. */
  companies: ListedCompany[];
}

export interface LinkSources {
  getItem: GetItem;
  /** The stored companies that name an item as theirs. */
  claimantsOf(qid: string): Promise<string[]>;
}

const MAX_HOPS = 3;
/** With more makers or parents than this, as a generic drug has, the news is of none of them. */
const MAX_PARTNERS = 4;
/** Two, for a collision. */
const MAX_OPERATORS = 2;

/** Their employers are looked up, in case one names them as its chief executive. */
const BUSINESS_PEOPLE = new Set([
  "Q43845", // businessperson
  "Q131524", // entrepreneur
  "Q484876", // chief executive officer
  "Q2961975", // business executive
  "Q2462658", // manager
  "Q806798", // banker
]);

function atMost(limit: number, ...lists: (string[] | undefined)[]): string[] {
  const ids = [...new Set(lists.flatMap((list) => list ?? []))];
  return ids.length > limit ? [] : ids;
}

function parentsOf({ values }: Item): string[] {
  return atMost(MAX_PARTNERS, values[PARENT], values[OWNER]);
}

/** The airline of an accident is a link, and the airlines that fly a type of aircraft are not. */
function operatorsOf({ values }: Item): string[] {
  const isProduct = values.P279 ?? values[MANUFACTURER] ?? values[DEVELOPER];
  return isProduct ? [] : atMost(MAX_OPERATORS, values[OPERATOR]);
}

function employersOf({ values }: Item): string[] {
  const inBusiness = values.P106?.some((qid) => BUSINESS_PEOPLE.has(qid));
  return inBusiness === false ? [] : atMost(MAX_PARTNERS, values[EMPLOYER]);
}

async function listedCompany(
  item: Item,
  getItem: GetItem,
  title?: string,
): Promise<ListedCompany | null> {
  const company = await companyOf(item, getItem, title);
  return company && {
    ...company,
    executives: item.values[CHIEF_EXECUTIVE] ?? [],
    subsidiaries: item.values[SUBSIDIARY] ?? [],
    holdings: item.values[OWNER_OF] ?? [],
  };
}

/** The nearest listed company at or above each of `qids`, with the item of `qids` if that is another. */
async function listedAbove(
  qids: string[],
  sources: LinkSources,
  hopsLeft: number,
): Promise<{ company: ListedCompany; through: Item | null }[]> {
  const { getItem, claimantsOf } = sources;
  const found = await Promise.all(qids.map(async (qid) => {
    // A state owns and operates much, and its item is among the largest.
    const item = countryCodeOfItem(qid) ? null : await getItem(qid);
    if (!item) return [];
    const company = await listedCompany(item, getItem);
    if (company) return [{ company, through: null }];
    if (hopsLeft === 1) return [];
    // A subsidiary is often named only on its parent's item.
    const parents = item.knowsOwners
      ? parentsOf(item)
      : atMost(MAX_PARTNERS, await claimantsOf(item.id));
    const above = await listedAbove(parents, sources, hopsLeft - 1);
    return above.map(({ company }) => ({ company, through: item }));
  }));
  return found.flat();
}

/** Follows an item's statements to listed companies. Rejects when a source does. */
export async function linksOf(
  item: Item,
  sources: LinkSources,
  title?: string,
): Promise<ItemLinks> {
  const { values } = item;
  const name = item.label ?? title ?? null;
  const makers = atMost(MAX_PARTNERS, values[MANUFACTURER], values[DEVELOPER]);
  const ways = [
    ["maker", "maker", makers],
    ["operator", "operator", operatorsOf(item)],
    ["parent", values[PARENT] ? "parent" : "owner", parentsOf(item)],
  ] as const;
  const [self, employers, ...reached] = await Promise.all([
    listedCompany(item, sources.getItem, title),
    listedAbove(employersOf(item), sources, 1),
    ...ways.map(async ([relation, role, qids]) =>
      (await listedAbove(qids, sources, MAX_HOPS)).map((found) => {
        const via = found.through?.label;
        const reason = `${role} of ${name ?? "it"}${
          via ? `, through ${via}` : ""
        }`;
        return { company: found.company, relation, reason };
      })
    ),
  ]);
  const all = [
    ...self
      ? [{
        company: self,
        relation: "self",
        reason: "the company itself",
      }] as const
      : [],
    ...reached.flat(),
  ];
  const linked = all.filter(({ company }, i) =>
    all.findIndex((other) => other.company.qid === company.qid) === i
  );
  return {
    qid: item.id,
    name,
    knowsOwners: item.knowsOwners,
    links: linked.map(({ company, relation, reason }) => ({
      company_qid: company.qid,
      relation,
      reason,
    })),
    companies: [...linked, ...employers].map(({ company }) => company),
  };
}
