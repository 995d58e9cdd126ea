import assert from "node:assert/strict";
import { parseSettings } from "../../shared/settings/settings.ts";
import { serveOnLoopback } from "../../simulator/loopback.ts";
import { eventually } from "../../testing/eventually.ts";
import { quietStage } from "../../testing/stages.ts";
import { deliverWebhooks } from "../webhooks/deliver.ts";

/** Records what it is sent. `answer` may give a response in place of 200. */
export function receiver(answer = () => null) {
  const posts = [];
  const server = serveOnLoopback(async (request) => {
    const post = {
      path: new URL(request.url).pathname,
      headers: Object.fromEntries(request.headers),
      body: await request.text(),
    };
    posts.push(post);
    return await answer(post) ?? new Response("ok");
  });
  const ids = (path) =>
    posts.filter((post) => post.path === path)
      .map(({ headers }) => headers["webhook-id"]);
  const has = (path, expected) =>
    eventually(() => assert.deepEqual(ids(path), expected));
  return Object.assign(server, { posts, ids, has });
}

export async function deliver(sql, hooks, options = {}) {
  const settings = parseSettings({
    EDITWIRE_WEBHOOKS: hooks,
    EDITWIRE_PUBLIC_ORIGIN: "https://wire.example/",
  });
  const stage = quietStage("webhooks");
  const stop = new AbortController();
  const done = deliverWebhooks(
    { sql, settings, stage, paceMs: 10, ...options },
    stop.signal,
  );
  await eventually(async () =>
    assert.equal(
      (await sql`select from wm_webhook`).length,
      settings.EDITWIRE_WEBHOOKS.length,
    )
  );
  return {
    logged: stage.lines,
    says: (pattern) =>
      eventually(() => assert.match(stage.report().detail, pattern)),
    [Symbol.asyncDispose]() {
      stop.abort();
      return done;
    },
  };
}
