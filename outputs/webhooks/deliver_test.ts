import assert from "node:assert/strict";
import { Webhook } from "standardwebhooks";
import { writeSpikes } from "../../db/spikes/writes.ts";
import { DAY } from "../../shared/time/time.ts";
import { unusedPort } from "../../testing/cli.ts";
import { testDatabase } from "../../testing/database.ts";
import { eventually } from "../../testing/eventually.ts";
import { deliver, receiver } from "../testing/hooks.ts";

const SECRET = `whsec_${btoa("twenty-four random bytes")}`;

function raise(sql, id, { age = 0, withdrawn = [], ...fields } = {}) {
  const time = new Date(Date.now() - age);
  const alert = {
    id,
    kind: "page",
    subject: id,
    title: id,
    country_codes: ["JP"],
    topics: ["disaster"],
    started_at: time,
    detected_at: time,
    quiet_at: time,
    score: 5,
    observed: 9,
    expected: 0.1,
    editors: 9,
    languages: 1,
    reason: "9 people edited it.",
    evidence: { pages: [] },
    ...fields,
  };
  return writeSpikes(sql, { saved: [alert], withdrawn });
}

Deno.test("a message is signed, and strangers' text in it stays text", async () => {
  await using db = await testDatabase();
  await using hook = receiver();
  await using _ = await deliver(db.sql, `${hook.origin}/a secret=${SECRET}`);
  const title = "<!channel> @here *A&B*\nhttps://x.example";
  await raise(db.sql, "one", { title });
  await hook.has("/a", ["one"]);
  const [{ body, headers }] = hook.posts;
  const { text, data } = new Webhook(SECRET).verify(body, headers);
  assert.equal(data.title, title);
  assert.deepEqual(text.replaceAll("\u200b", "¦").split("\n"), [
    "Editwire page alert: &lt;!channel&gt; @¦here *¦A&amp;B*¦ https:¦//x.¦example · Japan · disaster",
    "9 people edited it.",
    "<https://wire.example/alerts/one|See the evidence>",
  ]);
});

Deno.test("each new alert that passes a hook's filters goes once, across restarts", async () => {
  await using db = await testDatabase();
  await using hook = receiver();
  const hooks =
    `${hook.origin}/all; ${hook.origin}/some country=UA topic=war kind=page min_score=5`;
  const war = { country_codes: ["RU", "UA"], topics: ["war"] };
  await raise(db.sql, "before", war);
  {
    await using _ = await deliver(db.sql, hooks);
    await raise(db.sql, "before", { ...war, score: 9 });
    await raise(db.sql, "replayed", { ...war, age: DAY });
    await raise(db.sql, "weak", { ...war, score: 4 });
    await raise(db.sql, "first", war);
    await hook.has("/all", ["weak", "first"]);
    await hook.has("/some", ["first"]);
    await eventually(async () =>
      assert.equal(
        (await db.sql`select from wm_webhook_delivery where state = 'sent'`)
          .length,
        3,
      )
    );
  }
  await raise(db.sql, "merged", {
    ...war,
    withdrawn: [{ id: "first", replaced_by: "merged" }],
  });
  await raise(db.sql, "quake");
  await raise(db.sql, "weak", war);
  await raise(db.sql, "last", war);
  await using _ = await deliver(db.sql, hooks);
  await hook.has("/all", ["weak", "first", "quake", "last"]);
  await hook.has("/some", ["first", "weak", "last"]);
});

Deno.test("failures are retried, a refused message is not, and Retry-After outlasts a restart", async () => {
  await using db = await testDatabase();
  const statuses = [500, 503, 200, 400];
  await using hook = receiver(({ path }) =>
    path === "/busy"
      ? new Response(null, { status: 429, headers: { "retry-after": "900" } })
      : new Response(null, { status: statuses.shift() })
  );
  const hooks = `${hook.origin}/flaky; ${hook.origin}/busy`;
  {
    await using worker = await deliver(db.sql, hooks);
    await raise(db.sql, "a");
    await hook.has("/flaky", ["a", "a", "a"]);
    await raise(db.sql, "b");
    await worker.says(/hook-1 answered 400/);
    await worker.says(/hook-2 answered 429/);
  }
  await using _ = await deliver(db.sql, hooks);
  await raise(db.sql, "c");
  await hook.has("/flaky", ["a", "a", "a", "b", "c"]);
  assert.deepEqual(hook.ids("/busy"), ["a"]);
  await db
    .sql`update wm_webhook_delivery set queued_at = now() - interval '25 hours'`;
  await eventually(async () =>
    assert.ok(
      (await db.sql`select from wm_webhook_delivery where state = 'expired'`)
        .length > 0,
    )
  );
});

Deno.test("dead hooks hold up no other, no redirect is followed, and no address is told", async () => {
  await using db = await testDatabase();
  const silence = Promise.withResolvers();
  await using hook = receiver(({ path }) =>
    path === "/hush-moved"
      ? Response.redirect(`${hook.origin}/elsewhere`, 307)
      : path === "/hush-silent"
      ? silence.promise
      : null
  );
  await using worker = await deliver(
    db.sql,
    `${hook.origin}/hush-silent; ${hook.origin}/hush-moved name=moved
    http://127.0.0.1:${unusedPort()}/hush name=gone; ${hook.origin}/good
    ${hook.origin}/typo name=typo topic=wra`,
  );
  await raise(db.sql, "a");
  await raise(db.sql, "b");
  await hook.has("/good", ["a", "b"]);
  await worker.says(/moved answered 307, and redirects are not followed/);
  await worker.says(/gone cannot be reached/);
  await worker.says(/typo has a topic that is not among/);
  silence.resolve();
  assert.deepEqual(hook.ids("/elsewhere"), []);
  const stored = await db.sql`select * from wm_webhook`;
  assert.doesNotMatch(JSON.stringify([worker.logged, stored]), /hush|127\.0/);
});
