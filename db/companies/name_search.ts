import type { Company } from "../../shared/domain/companies.ts";
import { patternOf } from "../../shared/text/accents.ts";
import type { Queryable } from "../postgres/snapshot.ts";

export type FoundCompany = Pick<Company, "name" | "symbol" | "country_code">;

/** Companies by a ticker, or by the start of a word of their name, whatever its accents. */
export async function searchCompanies(
  sql: Queryable,
  text: string,
  limit: number,
): Promise<FoundCompany[]> {
  const ticker = sql`symbols @> array[${text.toUpperCase()}::text]`;
  const rows = await sql<FoundCompany[]>`
    select name, symbol, country_code from wm_company
    where ${ticker} or name ~ ${`(^|[ -])${patternOf(text)}`}
    order by ${ticker} desc, length(name), symbol limit ${limit}`;
  return [...rows];
}
