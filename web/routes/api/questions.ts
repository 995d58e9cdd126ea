import { z } from "zod";
import { unusedFilter } from "../../../signals/questions/answer.ts";
import { QUESTION_NAMES } from "../../../signals/questions/names.ts";
import type { Context } from "../../route.ts";
import type { Endpoint } from "../../server/api/endpoint.ts";
import { row, text, texts, time } from "../../server/api/fields.ts";
import { badParameter } from "../../server/http/errors.ts";
import { listResponse } from "../../server/http/lists.ts";
import { listParameters, parseQuery } from "../../server/http/parameters.ts";
import { sharedAnswer, stockParameters } from "../../server/questions.ts";

const PARAMETERS = {
  ...stockParameters,
  from: listParameters.from,
  to: listParameters.to,
  format: listParameters.format,
};

export const api: Endpoint = {
  summary: "Answers to common questions, each with its SQL and rows",
  parameters: [PARAMETERS],
  meanings: {
    question: "One question; by default all. CSV needs one, and gives its rows",
    wiki: "A Wikipedia, such as enwiki or de, for the questions on edits",
    country: "One two-letter ISO code, for event-types and news-and-edits",
    bots: "Whether bots count among the active editors",
    limit: "The length of a ranking; by default 20",
  },
  response: z.array(row("Answer", {
    question: z.enum(QUESTION_NAMES),
    title: text,
    answer: text,
    from: time,
    to: time,
    sql: text,
    columns: texts,
    rows: z.array(z.record(text, z.union([text, z.number()]))),
  })),
};

export const handler = {
  async GET(ctx: Context): Promise<Response> {
    const { question, format, ...filters } = parseQuery(ctx.url, PARAMETERS);
    if (format === "csv" && !question) {
      throw badParameter("question", "is needed for CSV");
    }
    const unused = question && unusedFilter(question, filters);
    if (unused) throw badParameter(unused, `has no use in ${question}`);
    const answers = [];
    for (const name of question ? [question] : QUESTION_NAMES) {
      answers.push(
        await sharedAnswer(ctx.state.services.sql, name, filters, ctx.url),
      );
    }
    const table = format === "csv" ? answers[0] : undefined;
    return listResponse<object>(ctx, {
      name: question ?? "questions",
      columns: table?.columns ?? [],
      rows: table?.rows ?? answers,
      limit: Infinity,
      format,
    });
  },
};
