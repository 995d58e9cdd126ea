import assert from "node:assert/strict";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { markSimulated } from "../db/demo/simulated.ts";
import { saveWatched } from "../db/watch/lists.ts";
import { addHeadline, QUOTE, storeBulletin } from "../outputs/testing/rows.ts";
import { correlate } from "../signals/markets/from_store.ts";
import { readTrending } from "../signals/trending.ts";
import { analystDatabase } from "../testing/analyst.ts";
import { ROOT, runCli, scratchFolder } from "../testing/cli.ts";
import { storeHistory } from "../testing/market_history.ts";
import { editsFrom, storeAndDetect } from "../testing/spikes.ts";

/** The official client, talking to the real command. */
async function assistant(variables) {
  const client = new Client({ name: "test", version: "1" });
  const faults = [];
  client.onerror = (error) => faults.push(error.message);
  await client.connect(
    new StdioClientTransport({
      command: Deno.execPath(),
      args: ["run", "-A", join(ROOT, "cli", "main.ts"), "mcp"],
      cwd: join(ROOT, "testing"),
      env: { DENO_DIR: Deno.env.get("DENO_DIR") ?? "", ...variables },
      stderr: "ignore",
    }),
  );
  const call = (name, given = {}) =>
    client.callTool({ name, arguments: given });
  return {
    client,
    async ask(name, given) {
      const { isError, content: [{ text }] } = await call(name, given);
      assert.ok(!isError, text);
      return JSON.parse(text);
    },
    async refusal(name, given) {
      const { isError, content: [{ text }] } = await call(name, given);
      assert.ok(isError, text);
      return text;
    },
    async [Symbol.asyncDispose]() {
      await client.close();
      assert.deepEqual(faults, []);
    },
  };
}

const surge = () => editsFrom(600, 30, 1, { comment: "A private remark" });
const asJson = (value) => JSON.parse(JSON.stringify(value));

Deno.test("an assistant gets alerts, evidence, trends and counts, and no names or comments, also after a restore", async () => {
  await using db = await analystDatabase();
  const [spike] = await storeAndDetect(db.sql, surge());
  assert.match(JSON.stringify(spike), /Person \d+.*private remark/);
  await using mcp = await assistant({ DATABASE_URL: db.url });
  const { tools } = await mcp.client.listTools();
  assert.equal(
    tools.map(({ name }) => name).join(" "),
    "alerts alert bulletins trending activity correlation schema sql",
  );

  const alerts = await mcp.ask("alerts", { country: "jp", topic: "Disaster" });
  assert.deepEqual(alerts.rows.map(({ id }) => id), [spike.id]);
  assert.match(alerts.notice, /^Article titles.*strangers/);
  assert.deepEqual((await mcp.ask("alerts", { country: "US" })).rows, []);
  const alert = await mcp.ask("alert", { id: spike.id });
  assert.deepEqual(alert.evidence.series, spike.evidence.series);
  assert.equal(alert.rows[0].url, spike.evidence.diffs[0].url);
  const trending = await mcp.ask("trending");
  assert.equal(trending.rows[0].editors, 30);
  assert.deepEqual(
    trending.rows,
    asJson(await readTrending(db.sql, { window: "1h", limit: 20 })),
  );
  for (const step of ["minute", "hour", "day"]) {
    assert.deepEqual(
      (await mcp.ask("activity", { by: "country", step })).rows,
      [{ country_code: "JP", edits: 30, human_edits: 30 }],
    );
    const quiet = await mcp.ask("activity", { country: "US", step });
    assert.equal(quiet.rows[0].edits, 0);
  }

  await addHeadline(db.sql, spike.id);
  await saveWatched(db.sql, "desk", { kind: "symbol", value: "BA" });
  const { id } = await storeBulletin(db.sql);
  await storeBulletin(db.sql, { symbols: ["TSM"], country_codes: ["TW"] });
  const [led] = (await mcp.ask("alerts", { region: "eastern-asia" })).rows;
  assert.equal(led.headline, QUOTE);
  assert.match(led.headline_detail.credit, /CC BY-SA/);
  for (const asked of [{ list: "desk" }, { symbol: "ba, X" }]) {
    const { rows } = await mcp.ask("bulletins", asked);
    assert.deepEqual(rows.map((row) => [row.id, row.basis]), [[
      id,
      "one edit",
    ]]);
    assert.deepEqual((await mcp.ask("alerts", asked)).rows, []);
  }
  assert.match(await mcp.refusal("bulletins", { list: "dsk" }), /among desk/);

  const { views } = await mcp.ask("schema");
  assert.ok(views.length > 10 && views.every((view) => view.description));
  const seen = [alerts, alert, trending];
  for (const { view } of views) {
    seen.push(await mcp.ask("sql", { query: `select * from ${view};` }));
  }
  assert.doesNotMatch(JSON.stringify(seen), /Person \d|private remark/);

  const series = "select generate_series(1, 1000)";
  const cut = await mcp.ask("sql", { query: series, limit: 2 });
  assert.deepEqual([cut.rows, cut.truncated], [[[1], [2]], true]);
  const wide = await mcp.ask("sql", { query: `${series}, repeat('x', 9000)` });
  assert.deepEqual([wide.rows.length, wide.truncated], [5, true]);
  assert.match(await mcp.refusal("alerts", { topic: "sport" }), /among.*war/);
  assert.match(await mcp.refusal("alerts", { contry: "US" }), /contry/);
  assert.match(await mcp.refusal("activity", { from: "soon" }), /ISO 8601/);
  assert.match(await mcp.refusal("alert", { id: "none" }), /No alert/);

  await markSimulated(db.sql);
  using folder = scratchFolder();
  const file = join(folder.path, "store.gz");
  for (const args of [["backup", file], ["restore", file, "--replace"]]) {
    const { code, stderr } = await runCli(args, { DATABASE_URL: db.url });
    assert.equal(code, 0, stderr);
  }
  const restored = await mcp.ask("alerts");
  assert.equal(restored.rows[0].id, spike.id);
  assert.match(restored.notice, /^SIMULATED/);
});

Deno.test("an owner who cannot create roles is told what to run, and that login gives the same verdict", async () => {
  await using db = await analystDatabase({ plainOwner: true });
  const refused = await runCli(["mcp"], { DATABASE_URL: db.ownerUrl });
  assert.deepEqual([refused.code, refused.stdout], [1, ""]);
  const said = refused.stderr.replaceAll("***", "chosen");
  await db.sql.unsafe(said.match(/(create role|grant) .*;/g).join(""));
  const asOwner = await runCli(["mcp"], { ANALYST_DATABASE_URL: db.ownerUrl });
  assert.equal(asOwner.code, 1);
  assert.match(asOwner.stderr, /sees the analyst views alone/);

  await storeHistory(db.sql);
  const [, url] = /ANALYST_DATABASE_URL=(\S+)/.exec(said);
  await using mcp = await assistant({ ANALYST_DATABASE_URL: url });
  for (const question of [{ country: "US" }, { against: "edits" }]) {
    const { sentence, r } = await correlate(db.sql, question);
    const finding = await mcp.ask("correlation", question);
    assert.deepEqual([finding.sentence, finding.r], [sentence, r]);
  }
  assert.match(await mcp.refusal("correlation", {}), /^symbol is needed/);
});

Deno.test("piped requests to the embedded store are answered, and nothing else reaches standard output", async () => {
  using folder = scratchFolder();
  const params = { name: "sql", arguments: { query: "select current_user" } };
  const request = { jsonrpc: "2.0", id: 1, method: "tools/call", params };
  const { code, stdout, stderr } = await runCli(
    ["mcp"],
    { EDITWIRE_DATA_DIR: folder.path },
    { input: `not JSON\n${JSON.stringify(request)}\n` },
  );
  assert.equal(code, 0, stderr);
  const { rows } = JSON.parse(JSON.parse(stdout).result.content[0].text);
  assert.match(rows[0][0], /^editwire_analyst_/);
});
