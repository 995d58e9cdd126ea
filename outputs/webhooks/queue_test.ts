import assert from "node:assert/strict";
import { deleteWatched, saveWatched } from "../../db/watch/lists.ts";
import { DAY } from "../../shared/time/time.ts";
import { startDiscord } from "../../simulator/chat/messengers.ts";
import { testDatabase } from "../../testing/database.ts";
import { eventually } from "../../testing/eventually.ts";
import { deliver, receiver } from "../testing/hooks.ts";
import {
  addHeadline,
  change,
  hideBulletin,
  QUOTE,
  storeAlert,
  storeBulletin,
} from "../testing/rows.ts";

const bodies = (hook, path) =>
  hook.posts.filter((post) => post.path === path).map(({ body }) =>
    JSON.parse(body)
  );

Deno.test("a hook with a format waits for the headline, and one without is told as before", async () => {
  await using db = await testDatabase();
  await using hook = receiver();
  await using _ = await deliver(
    db.sql,
    `${hook.origin}/plain; ${hook.origin}/slack format=slack`,
    { headlineWaitMs: DAY / 2 },
  );
  await storeBulletin(db.sql);
  await storeAlert(db.sql, { id: "silent" });
  await storeAlert(db.sql, { id: "told" });
  await hook.has("/plain", ["silent", "told"]);
  await addHeadline(db.sql, "told");
  await hook.has("/slack", ["told"]);
  assert.match(
    bodies(hook, "/slack")[0].text,
    /^“On Tuesday.*\nSource: <https/,
  );
  await db
    .sql`update wm_webhook_delivery set queued_at = now() - interval '13 hours'`;
  await hook.has("/slack", ["told", "silent"]);

  await storeAlert(db.sql, { id: "quoted", headline: QUOTE });
  await hook.has("/plain", ["silent", "told", "quoted"]);
  const { text, data, ...rest } = bodies(hook, "/plain")[2];
  assert.deepEqual(Object.keys(rest), ["unfurl_links", "type", "timestamp"]);
  assert.match(text, /^Editwire page alert: quoted.*\n9 people.*\n<.*>$/);
  assert.equal(data.headline, QUOTE);
});

Deno.test("bulletins go to hooks that ask, by the list as it is now, and so does word of a revert", async () => {
  await using db = await testDatabase();
  await using hook = receiver();
  const { sql } = db;
  await storeBulletin(sql, { id: "before" });
  await using worker = await deliver(
    sql,
    `${hook.origin}/a events=bulletin list=My%20desk`,
  );
  await worker.says(/there is none yet/);
  await saveWatched(sql, "My desk", { kind: "symbol", value: "BA" });
  await storeAlert(sql, { symbols: ["BA"] });
  await storeBulletin(sql, { id: "replayed", dt: new Date(Date.now() - DAY) });
  await storeBulletin(sql, { id: "vandal", standing: false });
  await storeBulletin(sql, { id: "b" });
  await hook.has("/a", ["b"]);

  await saveWatched(sql, "My desk", { kind: "region", value: "eu" });
  await deleteWatched(sql, { list: "My desk", kind: "symbol", value: "BA" });
  await storeBulletin(sql, {
    id: "french",
    symbols: [],
    country_codes: ["FR"],
  });
  const sent = ["b", "french"];
  await hook.has("/a", sent);
  await storeBulletin(sql, { id: "dropped" });
  for (const event of ["reverted", "restored", "reverted-again"]) {
    await change(sql, "wm_bulletin", "b", { standing: event === "restored" });
    sent.push(`b-${event}`);
    await hook.has("/a", sent);
  }
  assert.deepEqual(
    bodies(hook, "/a").map(({ type }) => type.replace("bulletin.", "")),
    ["issued", "issued", "reverted", "restored", "reverted"],
  );
});

Deno.test("a hook can ask for each story once, and for no sport", async () => {
  await using db = await testDatabase();
  await using hook = receiver();
  await using _ = await deliver(
    db.sql,
    `${hook.origin}/first story=first hide=sport; ${hook.origin}/held story=first symbol=BA`,
  );
  await storeAlert(db.sql, { id: "crash" });
  await storeAlert(db.sql, { id: "plane", story_id: "crash", symbols: ["BA"] });
  await storeAlert(db.sql, { id: "maker", story_id: "crash", symbols: ["BA"] });
  await storeAlert(db.sql, { id: "final", category: "sport" });
  await storeAlert(db.sql, { id: "strike", symbols: ["BA"] });
  await hook.has("/first", ["crash", "strike"]);
  await hook.has("/held", ["plane", "strike"]);
});

Deno.test("text hidden while a message waits is not sent, and a deleted Discord hook is left alone", async () => {
  await using db = await testDatabase();
  await using discord = startDiscord();
  await using deleted = startDiscord();
  discord.scripted.push(Response.json({ retry_after: 900 }, { status: 429 }));
  deleted.scripted.push(new Response(null, { status: 404 }));
  await using worker = await deliver(
    db.sql,
    `${discord.hook} events=bulletin; ${deleted.hook} events=bulletin`,
  );
  const libel = await storeBulletin(db.sql, { text: "Libel." });
  await worker.says(/answered 429/);
  await worker.says(/no such webhook/);
  await hideBulletin(db.sql, libel);
  const sent = await storeBulletin(db.sql);
  await db.sql`update wm_webhook set retry_at = now()`;
  await eventually(() => assert.equal(discord.messages.length, 1));
  assert.match(discord.messages[0].text, /On Tuesday/);
  await hideBulletin(db.sql, sent);
  await eventually(() =>
    assert.match(discord.messages[1].text, /^Reverted.*Wikipedia has hidden/s)
  );
  assert.doesNotMatch(discord.messages[1].text, /On Tuesday/);
  assert.deepEqual(deleted.statuses, [404]);
});
