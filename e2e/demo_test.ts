import assert from "node:assert/strict";
import { join } from "node:path";
import { openDemoStore } from "../db/demo/store.ts";
import { writeEdits } from "../db/edits/writes.ts";
import { markSimulated } from "../db/demo/simulated.ts";
import { openStore } from "../db/postgres/store.ts";
import { parseSettings } from "../shared/settings/settings.ts";
import { MINUTE } from "../shared/time/time.ts";
import { runCli, scratchFolder, spawnCli } from "../testing/cli.ts";
import { anEditRow } from "../testing/edits.ts";
import { eventually } from "../testing/eventually.ts";

const storeIn = (folder) =>
  openStore(parseSettings({ EDITWIRE_DATA_DIR: join(folder.path, "demo") }));

Deno.test("demo fills a store of its own, even after an interrupted run, and a story then breaks", async (t) => {
  using folder = scratchFolder();
  const variables = {
    EDITWIRE_DATA_DIR: folder.path,
    DATABASE_URL: "postgres://unused",
    EDITWIRE_TOKEN: "a-token-for-the-demo-test",
  };
  await using interrupted = spawnCli(["demo"], variables);
  await interrupted.address();
  assert.equal((await interrupted.stop()).code, 0);

  await using demo = spawnCli(["demo"], variables);
  const address = await demo.address();
  const get = (path) =>
    fetch(address + path, {
      headers: { authorization: `Bearer ${variables.EDITWIRE_TOKEN}` },
    });
  const list = async (path) => {
    const response = await get(`/api/${path}`);
    assert.equal(response.status, 200, path);
    return await response.json();
  };

  await t.step("a second demo in the same folder is refused", async () => {
    const { code, stderr } = await runCli(["demo"], variables);
    assert.equal(code, 1);
    assert.match(stderr, /Another demo is running/);
  });

  await eventually(
    () => assert.match(demo.output.stderr, /history is complete/),
    6 * MINUTE,
  );
  const filled = new Date().toISOString();

  await t.step(
    "the dashboard says that it is simulated, and keeps the user's token",
    async () => {
      assert.match(await (await get("/")).text(), /Simulated/);
      const refused = await fetch(`${address}/api/edits`);
      await refused.body.cancel();
      assert.equal(refused.status, 401);
    },
  );

  await t.step(
    "the detector has found past and open alerts of every kind",
    async () => {
      const alerts = await list("spikes?limit=500");
      assert.ok(
        alerts.length > 70 && alerts.length < 100,
        `${alerts.length} alerts`,
      );
      assert.equal(new Set(alerts.map(({ kind }) => kind)).size, 3);
      assert.ok(
        alerts.some(({ ended_at, topics }) =>
          !ended_at && topics.includes("war")
        ),
      );
    },
  );

  await t.step("the planted relations give their verdicts", async () => {
    for (
      const [country, verdict] of [["BR", "leads"], ["MX", "coincides"], [
        "AR",
        "follows",
      ]]
    ) {
      await eventually(async () => {
        const [finding] = [await list(`correlation?country=${country}`)].flat();
        assert.equal(finding.verdict, verdict);
      });
    }
  });

  await t.step(
    "news, most read, stale articles and origins have rows",
    async () => {
      for (
        const path of [
          "news",
          "top?wiki=enwiki",
          "stale?wiki=enwiki",
          "origins",
        ]
      ) {
        assert.ok((await list(path)).length > 0, path);
      }
    },
  );

  await t.step("a new story raises an alert", async () => {
    await eventually(async () => {
      const alerts = await list("spikes?country=IR");
      assert.ok(alerts.some(({ detected_at }) => detected_at > filled));
    }, 2 * MINUTE);
  });

  assert.equal((await demo.stop()).code, 0);
  assert.deepEqual([...Deno.readDirSync(folder.path)].map(({ name }) => name), [
    "demo",
  ]);
});

Deno.test("the demo empties its own store, and refuses one with real edits", async () => {
  using folder = scratchFolder();
  await using store = await storeIn(folder);
  const stored = async () => (await store.sql`select from wm_edit`).length;
  const path = join(folder.path, "demo");
  await writeEdits(store.sql, [anEditRow()]);
  await assert.rejects(openDemoStore(path), /not simulated/);
  assert.equal(await stored(), 1);

  await markSimulated(store.sql);
  await using _ = await openDemoStore(path);
  assert.equal(await stored(), 0);
});
