import { EventSourceParserStream } from "eventsource-parser/stream";
import { writeEdits } from "../../db/edits/writes.ts";
import { saveStageReports } from "../../db/status/stages.ts";
import { parseSettings } from "../../shared/settings/settings.ts";
import { testDatabase } from "../../testing/database.ts";
import { anEditRow } from "../../testing/edits.ts";
import { serveWeb } from "../serve.ts";

export const ANY_PORT = parseSettings({ PORT: "0" });

/** The web app over a new database: `await using site = await testSite()`. */
export async function testSite(settings = {}) {
  const db = await testDatabase();
  const web = await serveWeb({
    sql: db.sql,
    settings: { ...ANY_PORT, ...settings },
  });
  const get = (path, init) => fetch(web.url + path, init);
  return {
    ...web,
    sql: db.sql,
    get,
    json: async (path) => await (await get(path)).json(),
    text: async (path) => await (await get(path)).text(),
    write: (edits) => writeEdits(db.sql, edits.map((edit) => anEditRow(edit))),
    report: (stage, state, detail = null) =>
      saveStageReports(db.sql, [{
        stage,
        instance: "a",
        state,
        detail,
        lag_seconds: 1.5,
        metrics: {},
      }]),
    async [Symbol.asyncDispose]() {
      await web.close();
      await db[Symbol.asyncDispose]();
    },
  };
}

/** Reads an SSE body. `take` gives fewer events than asked for only when the stream ends. */
export function eventsOf(body) {
  const reader = body.pipeThrough(new TextDecoderStream())
    .pipeThrough(new EventSourceParserStream()).getReader();
  return {
    async take(count) {
      const events = [];
      while (events.length < count) {
        const { done, value } = await reader.read();
        if (done) break;
        events.push({ ...value, data: JSON.parse(value.data) });
      }
      return events;
    },
    [Symbol.asyncDispose]: () => reader.cancel().catch(() => {}),
  };
}

export const numbered = (count, fields = {}) =>
  Array.from({ length: count }, (_, i) => ({ title: `Page ${i}`, ...fields }));
