import assert from "node:assert/strict";
import { answerStore } from "../../db/edits/wikidata_answers.ts";
import { entity } from "../../simulator/entity.ts";
import { startWikidata } from "../../simulator/wikidata.ts";
import { testDatabase } from "../../testing/database.ts";
import { resolverFor } from "../../testing/stages.ts";
import { sleep } from "../async/waiting.ts";
import { ITEM_VERSION } from "./item.ts";

/** As Editwire 0.1 cached it. Wikidata has since moved the town from Chile to the United States. */
const OLD_TOWN = {
  id: "Q9000",
  description: null,
  values: { P131: ["Q9001"] },
  stateless: false,
  point: null,
};
const OLD_COUNTY = { ...OLD_TOWN, id: "Q9001", values: { P17: ["Q298"] } };

Deno.test("cached items are checked when they are read", async (t) => {
  await using db = await testDatabase();
  await using wikidata = startWikidata({
    requestsPerMinute: Infinity,
    entities: [
      entity({
        id: "Q9000",
        sitelinks: { enwiki: "Town" },
        claims: { P131: ["Q9001"] },
      }),
      entity({ id: "Q9001", claims: { P17: ["Q30"] } }),
    ],
  });
  const store = answerStore(db.sql);
  await db
    .sql`insert into wikidata_page values ('enwiki', 'Town', 'Q9000', now())`;
  async function cache(town, county = OLD_COUNTY) {
    await db.sql`delete from wikidata_item`;
    await db.sql`
      insert into wikidata_item values
        ('Q9000', ${JSON.stringify(town)}::text::jsonb, now()),
        ('Q9001', ${JSON.stringify(county)}::text::jsonb, now())`;
  }
  async function place(mode) {
    await using resolver = resolverFor(wikidata, { store, mode });
    const { lookup, page_country_code } = await resolver.place("Town");
    return [lookup, page_country_code];
  }

  await t.step(
    "an older item serves offline, and is looked up again once",
    async () => {
      for (const older of [{}, { version: ITEM_VERSION - 1 }]) {
        await cache({ ...OLD_TOWN, ...older }, { ...OLD_COUNTY, ...older });
        assert.deepEqual(await place("offline"), ["done", "CL"]);
        assert.deepEqual(await place("batch"), ["done", "US"]);
        const requests = wikidata.requests.length;
        assert.deepEqual(await place("batch"), ["done", "US"]);
        assert.equal(wikidata.requests.length, requests);
      }
    },
  );

  await t.step(
    "a malformed item counts as not cached, and is replaced",
    async () => {
      const current = { ...OLD_TOWN, version: ITEM_VERSION };
      for (
        const malformed of [{}, "text", null, {
          ...current,
          values: { P131: 5 },
        }, { ...current, point: { lat: "north" } }]
      ) {
        await cache(malformed);
        assert.deepEqual(await place("offline"), ["pending", null]);
        assert.deepEqual(await place("batch"), ["done", "US"]);
        assert.deepEqual(await place("offline"), ["done", "US"]);
      }
    },
  );

  await t.step(
    "an older item serves while Wikidata fails, and when the lookup is given up",
    async () => {
      await cache(OLD_TOWN);
      wikidata.faults.failNext = Array(50).fill(500);
      const before = wikidata.requests.length;
      let lookup;
      {
        await using resolver = resolverFor(wikidata, { store, mode: "live" });
        lookup = resolver.lookUp({ wiki: "enwiki", title: "Town" });
        while (wikidata.requests.length === before) await sleep(10);
        assert.equal(lookup.placement.page_country_code, "CL");
      }
      await lookup.done;
      assert.equal(lookup.placement.lookup, "done");
      assert.equal(lookup.placement.page_country_code, "CL");
    },
  );
});
