import { z } from "zod";
import {
  FOUND_COLUMNS,
  LATEST_SEARCHED,
  MOST_EDITS_COUNTED,
  searchArticles,
} from "../../../db/edits/article_search.ts";
import type { Context } from "../../route.ts";
import type { Endpoint } from "../../server/api/endpoint.ts";
import { row, text, texts, time, whole } from "../../server/api/fields.ts";
import { titleText } from "../../server/articles.ts";
import { dumpWiki } from "../../server/http/dump_parameters.ts";
import { listResponse } from "../../server/http/lists.ts";
import { listParameters, parseQuery } from "../../server/http/parameters.ts";

const PARAMETERS = {
  search: z.string("must give the start of a title, or words in it")
    .pipe(titleText),
  wiki: dumpWiki.optional(),
  limit: listParameters.limit,
  format: listParameters.format,
};

export const api: Endpoint = {
  summary: "Articles with stored edits, found by title",
  parameters: [PARAMETERS],
  meanings: {
    search:
      `The start of a title, or words in the title of an alert or of the latest ${LATEST_SEARCHED} edits`,
    wiki: "A wiki, such as enwiki or de; by default all",
  },
  response: z.array(row("Article", {
    wiki: text,
    title: text,
    page_qid: text.nullable(),
    country_codes: texts,
    topics: texts,
    edits: whole.describe(`Stored edits, counted up to ${MOST_EDITS_COUNTED}`),
    last_edit_at: time,
  })),
};

export const handler = {
  async GET(ctx: Context): Promise<Response> {
    const { format, ...search } = parseQuery(ctx.url, PARAMETERS);
    return listResponse(ctx, {
      name: "articles",
      columns: FOUND_COLUMNS,
      rows: await searchArticles(ctx.state.services.sql, search),
      limit: search.limit,
      format,
    });
  },
};
