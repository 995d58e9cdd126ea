import { z } from "zod";
import { readStale, STALE_COLUMNS } from "../../../db/dumps/stale.ts";
import type { Context } from "../../route.ts";
import type { Endpoint } from "../../server/api/endpoint.ts";
import { staleRow } from "../../server/api/source_rows.ts";
import { dumpWiki } from "../../server/http/dump_parameters.ts";
import { listResponse } from "../../server/http/lists.ts";
import {
  cursorOf,
  keyText,
  keyTime,
  listParameters,
  parseQuery,
  wholeNumber,
} from "../../server/http/parameters.ts";

const PARAMETERS = {
  wiki: dumpWiki,
  before: listParameters.to,
  search: keyText.max(255, "must be at most 255 characters").optional(),
  among: wholeNumber(1, 2 ** 31 - 1).optional(),
  limit: listParameters.limit,
  format: listParameters.format,
  cursor: cursorOf(z.tuple([keyTime, wholeNumber(0, 2 ** 31 - 1), keyText])),
};

export const api: Endpoint = {
  summary: "Articles long unedited, the most linked first",
  parameters: [PARAMETERS],
  meanings: {
    wiki: "A wiki, such as enwiki or de",
    before: "Last edited before this time; by default a year ago",
    search: "Part of a title, in any case",
    among:
      "Looks only among this many of the most linked articles; by default all",
  },
  response: z.array(staleRow),
};

export const handler = {
  async GET(ctx: Context): Promise<Response> {
    const { limit, format, cursor, ...filter } = parseQuery(
      ctx.url,
      PARAMETERS,
    );
    const rows = await readStale(ctx.state.services.sql, {
      ...filter,
      after: cursor && { incoming_links: cursor[1], title: cursor[2] },
      limit: limit + 1,
    });
    return listResponse(ctx, {
      name: "stale",
      columns: STALE_COLUMNS,
      rows,
      limit,
      format,
      keyOf: (row) => [row.last_edit, String(row.incoming_links), row.title],
    });
  },
};
