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

  const text = async (path) => await (await get(path)).text();

  await t.step("Live says that the demo is still filling", async () => {
    await eventually(async () => {
      const live = await text("/");
      assert.doesNotMatch(live, /Nothing is surging/);
      assert.match(live, /The demo is still filling/);
    }, MINUTE);
  });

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

  await t.step(
    "alerts quote invented text, with sources at reserved addresses",
    async () => {
      const alerts = (await list("spikes?limit=500")).filter(({ kind }) =>
        kind !== "dispute"
      );
      const quoted = alerts.filter(({ headline }) => headline);
      assert.ok(
        quoted.length > 0.9 * alerts.length,
        `${quoted.length} headlines`,
      );
      for (const { headline } of quoted) {
        assert.match(headline, /^On \d.*(imaginary|fictional)/);
      }
      const sources = quoted.flatMap((alert) => alert.headline_detail.sources);
      assert.ok(sources.length > 0.7 * quoted.length);
      for (const { host } of sources) assert.match(host, /\.example$/);
    },
  );

  await t.step(
    "the stories show each thing that the detector can tell",
    async () => {
      const alerts = await list("spikes?limit=500");
      const titles = (test) =>
        alerts.filter(test).map(({ title }) => title).sort();
      assert.ok(alerts.find(({ title }) => title === "Argentina").headline);
      const quake = alerts.find(({ title }) =>
        title === "Santa Exampla earthquake"
      );
      assert.deepEqual(titles(({ story_id }) => story_id === quake.story_id), [
        "Port of Santa Exampla",
        "Santa Exampla",
        "Santa Exampla earthquake",
      ]);
      const page = await text(`/alerts/${quake.id}`);
      for (
        const shown of [/renamed/i, /protected/i, /reverted/i, /unsourced/i]
      ) {
        assert.match(page, shown);
      }
      assert.deepEqual(titles(({ pace }) => pace === "building"), [
        "New Sampleton fever outbreak",
      ]);
      for (const hidden of ["sport", "entertainment"]) {
        assert.ok(
          alerts.some(({ category, ended_at }) =>
            category === hidden && !ended_at
          ),
          hidden,
        );
      }
    },
  );

  await t.step(
    "every holding has a price, readers and news, and one is reached through its product",
    async () => {
      await eventually(async () => {
        const companies = await list("companies?list=default");
        assert.equal(companies.length, 6);
        for (
          const { symbol, price, views, history, bulletin_id } of companies
        ) {
          assert.ok(price && views && history === 1 && bulletin_id, symbol);
        }
      }, MINUTE);
      const [latest] = await list("spikes?symbol=DEMOAERO");
      assert.equal(latest.symbol_links[0].reason, "maker of Example 900");
      assert.match(await text("/companies/DEMOAERO"), /fictional Example 900/);
      assert.ok(
        (await list("bulletins?limit=500")).some(({ standing }) => !standing),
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

  await t.step(
    "a new story raises an alert with a headline, and a bulletin arrives",
    async () => {
      await eventually(async () => {
        const alerts = await list("spikes?country=IR");
        assert.ok(alerts.some(({ detected_at }) => detected_at > filled));
        assert.match(alerts[0].headline, /imaginary Exampleabad Dam/);
        assert.ok((await list("bulletins")).some(({ dt }) => dt > filled));
      }, 2 * MINUTE);
    },
  );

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
