import { z } from "zod";
import type { Sql } from "../../../db/postgres/connect.ts";
import { checkFilter, UnknownFilterValue } from "../../../db/spikes/filter.ts";
import {
  type AskedFilter,
  filterValues,
} from "../../../shared/domain/alert_filter.ts";
import { COUNTRY_CODES } from "../../../shared/domain/countries.ts";
import { UsageError } from "../../../shared/errors.ts";

/** What `withFilters` collects. */
export type FilterFlags =
  & { [Name in Exclude<keyof AskedFilter, "page_qid"> | "pageQid"]?: string[] }
  & { from?: Date; to?: Date };

const schema = z.object({
  list: z.array(filterValues.list),
  symbol: z.array(filterValues.symbol),
  country: z.array(filterValues.country.refine(
    (code) => code === "*" || COUNTRY_CODES.includes(code),
    "must be two-letter ISO codes, such as US or GB",
  )),
  region: z.array(filterValues.region),
  topic: z.array(filterValues.topic),
  page_qid: z.array(filterValues.page_qid),
  hide: z.array(filterValues.hide),
}).partial();

/** Checks what can be checked before the store is opened. */
export function askedFilter(flags: FilterFlags): AskedFilter {
  if (flags.from && flags.to && flags.from >= flags.to) {
    throw new UsageError("--from must be earlier than --to");
  }
  const { data, error } = schema.safeParse({
    ...flags,
    page_qid: flags.pageQid,
  });
  if (data) return data;
  const [issue] = error.issues;
  throw new UsageError(
    `--${String(issue?.path[0]).replace("_", "-")} ${issue?.message}`,
  );
}

/** As `checkFilter`, but an unknown topic or list is the user's mistake. */
export async function knownFilter(
  sql: Sql,
  asked: AskedFilter,
): Promise<AskedFilter> {
  try {
    return await checkFilter(sql, asked);
  } catch (error) {
    if (!(error instanceof UnknownFilterValue)) throw error;
    throw new UsageError(`--${error.message}`);
  }
}
