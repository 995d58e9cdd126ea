import { z } from "zod";
import { CHANGE_KINDS } from "../../../db/edits/changes.ts";
import type { Context } from "../../route.ts";
import { filterParameters, knownFilter } from "../../server/alerts/query.ts";
import {
  bulletinRow,
  spikeRow,
  withdrawalRow,
} from "../../server/api/alert_rows.ts";
import { editRow } from "../../server/api/edit_rows.ts";
import type { Endpoint } from "../../server/api/endpoint.ts";
import { badParameter } from "../../server/http/errors.ts";
import { listOf, parseQuery } from "../../server/http/parameters.ts";
import { openEventStream } from "../../server/stream/event_stream.ts";
import { wantedFrames } from "../../server/stream/wanted.ts";

/** Bulletins must be asked for, since a client written before them may not expect them. */
const USUAL_EVENTS = CHANGE_KINDS.filter((kind) => kind !== "bulletin");

const ID_RULE = "must be the id of an event";
const eventId = z.string().regex(/^\d{1,15}$/, ID_RULE).transform(Number)
  .optional();

const PARAMETERS = {
  ...filterParameters,
  event: listOf(
    z.enum(CHANGE_KINDS, `must be among ${CHANGE_KINDS.join(", ")}`),
  ).optional(),
  after: eventId,
};

export const api: Endpoint = {
  summary:
    "Edits, alerts and bulletins as they are stored, as server-sent events",
  parameters: [PARAMETERS],
  meanings: {
    event: "Event names; by default all but bulletin",
    after: "The id to start after. The Last-Event-ID header overrides it",
  },
  events: {
    edit: editRow,
    correction: editRow,
    spike: spikeRow,
    withdrawal: withdrawalRow,
    bulletin: bulletinRow,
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
    const asked = await knownFilter(sql, query);
    const body = await openEventStream(changes, {
      after: resumed.data ?? query.after,
      ...await wantedFrames(sql, query.event ?? USUAL_EVENTS, asked),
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
