import { toCsv } from "../../../shared/files/csv.ts";
import { marked } from "../../../shared/domain/simulated_notice.ts";
import type { Context } from "../../route.ts";

interface List<Row> {
  /** Names the downloaded file. */
  name: string;
  columns: string[];
  /** Up to `limit + 1` rows; the extra one shows that another page follows. */
  rows: Row[];
  /** Gives a row with nested fields the columns that CSV needs. */
  flatten?(row: Row): object;
  limit: number;
  format: "json" | "csv";
  /** The values that the rows are sorted by. A ranking has none, and no next page. */
  keyOf?(row: Row): (Date | string | number)[];
}

/** One page of a list as JSON or CSV, with a `Link` header to the next. */
export function listResponse<Row extends object>(
  { url, state }: Context,
  { name, columns, rows, flatten, limit, format, keyOf }: List<Row>,
): Response {
  const page = rows.slice(0, limit);
  const headers = new Headers();
  const last = page.at(-1);
  if (keyOf && last && rows.length > limit) {
    const query = new URLSearchParams(url.searchParams);
    const key = new TextEncoder().encode(JSON.stringify(keyOf(last)));
    query.set(
      "cursor",
      key.toBase64({ alphabet: "base64url", omitPadding: true }),
    );
    headers.set("link", `<${url.pathname}?${query}>; rel="next"`);
  }
  const shaped = flatten && format === "csv" ? page.map(flatten) : page;
  const body = state.simulated ? shaped.map(marked) : shaped;
  if (format === "json") return Response.json(body, { headers });
  const file = `editwire-${name}${state.simulated ? "-simulated" : ""}.csv`;
  headers.set("content-type", "text/csv; charset=utf-8");
  headers.set("content-disposition", `attachment; filename="${file}"`);
  const header = state.simulated ? [...columns, "notice"] : columns;
  return new Response(toCsv(body, header), { headers });
}
