import { z } from "zod";
import { EDIT_COLUMNS, readEdits } from "../../../db/edits/reads.ts";
import { countriesIn } from "../../../shared/domain/regions.ts";
import type { Context } from "../../route.ts";
import { editRow } from "../../server/api/edit_rows.ts";
import type { Endpoint } from "../../server/api/endpoint.ts";
import { listResponse } from "../../server/http/lists.ts";
import {
  countries,
  cursorOf,
  keyText,
  keyTime,
  knownTopics,
  listParameters,
  narrowing,
  parseQuery,
  regions,
  topics,
} from "../../server/http/parameters.ts";

const PARAMETERS = {
  country: countries.optional(),
  region: regions.optional(),
  topic: topics.optional(),
  ...listParameters,
  cursor: cursorOf(
    z.tuple([keyTime, keyText]).transform(([dt, meta_id]) => ({ dt, meta_id })),
  ),
};

export const api: Endpoint = {
  summary: "Edits, newest first",
  parameters: [PARAMETERS],
  response: z.array(editRow),
};

export const handler = {
  async GET(ctx: Context): Promise<Response> {
    const { sql } = ctx.state.services;
    const { country, region, topic, from, to, limit, format, cursor } =
      parseQuery(
        ctx.url,
        PARAMETERS,
      );
    const rows = await readEdits(sql, {
      countries: countriesIn({ country, region }),
      topics: narrowing(await knownTopics(sql, topic), "all"),
      from,
      to,
      after: cursor,
      limit: limit + 1,
    });
    return listResponse(ctx, {
      name: "edits",
      columns: EDIT_COLUMNS,
      rows,
      limit,
      format,
      keyOf: (edit) => [edit.dt, edit.meta_id],
    });
  },
};
