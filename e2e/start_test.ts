import assert from "node:assert/strict";
import { join } from "node:path";
import { runningServer } from "../db/embedded/cluster.ts";
import { entity } from "../simulator/entity.ts";
import { startStream } from "../simulator/stream.ts";
import { startWikidata } from "../simulator/wikidata.ts";
import { runCli, scratchFolder, spawnCli } from "../testing/cli.ts";
import { anEvent } from "../testing/edits.ts";
import { eventually } from "../testing/eventually.ts";

const get = async (url) =>
  await (await fetch(url, { signal: AbortSignal.timeout(30_000) })).text();

Deno.test("start stores the stream, shares its server with sql, survives kill -9, and stops cleanly", async () => {
  using folder = scratchFolder();
  const edits = (count) =>
    Array.from(
      { length: count },
      () => anEvent({ title: "Bonn", dt: new Date().toISOString() }),
    );
  await using stream = startStream({ events: edits(5) });
  await using wikidata = startWikidata({
    requestsPerMinute: Infinity,
    entities: [
      entity({
        id: "Q586",
        sitelinks: { enwiki: "Bonn" },
        claims: { P17: ["Q183"] },
      }),
    ],
  });
  const variables = {
    EDITWIRE_DATA_DIR: folder.path,
    WIKI_STREAM_URL: stream.url,
    WIKIDATA_API_URL: wikidata.url,
  };
  const counted = async (edits) => {
    const query =
      "select sum(edits) as edits from wm_minute where country_code = 'DE' and topic = 'all'";
    assert.deepEqual(
      JSON.parse(
        (await runCli(["sql", query, "--format", "json"], variables)).stdout,
      ),
      [{ edits }],
    );
  };

  await using first = spawnCli(["start", "--since", "1h"], variables);
  const address = await first.address();
  await eventually(() => counted(5));
  await eventually(async () =>
    assert.match(
      await get(`${address}/metrics`),
      /editwire_events_seen_total\{.*\} 5/,
    )
  );
  await first.stop("SIGKILL");

  stream.publish(...edits(3));
  await using second = spawnCli(["start"], variables);
  await second.address();
  await eventually(() => counted(8));
  const { code, stderr } = await second.stop();
  assert.equal(code, 0);
  assert.match(stderr, /Heartbeat seen=8 sent=8 unlocated=0 dropped=0/);
  assert.equal(runningServer(join(folder.path, "postgres")), null);
  await counted(8);
});

Deno.test("without the stream, start stays up and points to the demo, in the terminal and on the page", async () => {
  using folder = scratchFolder();
  await using start = spawnCli(["start"], { EDITWIRE_DATA_DIR: folder.path });
  const address = await start.address();
  await eventually(async () => {
    assert.match(
      start.output.stderr,
      /Cannot read Wikipedia's edit stream.*deno task demo/,
    );
    assert.match(await get(address), /Cannot read Wikipedia.*deno task demo/s);
  });
  const health = await fetch(`${address}/healthz`);
  assert.equal(health.status, 503);
  assert.equal(
    (await health.json()).stages.find(({ stage }) => stage === "bridge").state,
    "down",
  );
});
