import { z } from "zod";
import { CHANGE_KINDS } from "../../../db/edits/changes.ts";
import type { Context } from "../../route.ts";
import {
  editRow,
  spikeRow,
  withdrawalRow,
} from "../../server/api/edit_rows.ts";
import type { Endpoint } from "../../server/api/endpoint.ts";
import { badParameter } from "../../server/http/errors.ts";
import { openEventStream } from "../../server/stream/event_stream.ts";
import {
  countries,
  knownTopics,
  listOf,
  narrowing,
  parseQuery,
  topics,
} from "../../server/http/parameters.ts";

const ID_RULE = "must be the id of an event";
const eventId = z.string().regex(/^\d{1,15}$/, ID_RULE).transform(Number)
  .optional();

const PARAMETERS = {
  country: countries.optional(),
  topic: topics.optional(),
  event: listOf(
    z.enum(CHANGE_KINDS, `must be among ${CHANGE_KINDS.join(", ")}`),
  ).optional(),
  after: eventId,
};

function overlaps(wanted: string[] | undefined, values: string[]): boolean {
  return !wanted || values.some((value) => wanted.includes(value));
}

export const api: Endpoint = {
  summary: "Edits and alerts as they are stored, as server-sent events",
  parameters: [PARAMETERS],
  meanings: {
    event: "Event names; by default all",
    after: "The id to start after. The Last-Event-ID header overrides it",
  },
  events: {
    edit: editRow,
    correction: editRow,
    spike: spikeRow,
    withdrawal: withdrawalRow,
  },
};

export const handler = {
  async GET({ req, url, state }: Context): Promise<Response> {
    const { sql, changes } = state.services;
    const query = parseQuery(url, PARAMETERS);
    const resumed = eventId.safeParse(
      req.headers.get("last-event-id") || undefined,
    );
    if (!resumed.success) throw badParameter("Last-Event-ID", ID_RULE);
    const country = narrowing(query.country, "*");
    const topic = narrowing(await knownTopics(sql, query.topic), "all");
    const body = await openEventStream(changes, {
      after: resumed.data ?? query.after,
      wants: (frame) =>
        overlaps(query.event, [frame.kind]) &&
        overlaps(country, frame.countries) && overlaps(topic, frame.topics),
    });
    return new Response(body, {
      headers: {
        "content-type": "text/event-stream; charset=utf-8",
        // Proxies must pass each event on as it comes.
        "cache-control": "no-store, no-transform",
        "x-accel-buffering": "no",
      },
    });
  },
};
