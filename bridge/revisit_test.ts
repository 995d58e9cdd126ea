import assert from "node:assert/strict";
import { PENDING } from "../shared/domain/placement.ts";
import { entity } from "../simulator/entity.ts";
import { startWikidata } from "../simulator/wikidata.ts";
import { Tagger } from "../tagger/tagger.ts";
import { testDatabase } from "../testing/database.ts";
import { aPlacedEdit } from "../testing/edits.ts";
import { eventually } from "../testing/eventually.ts";
import { quietStage, resolverFor } from "../testing/stages.ts";
import { Revisitor } from "./revisit.ts";
import { WaitingRoom } from "./waiting_room.ts";

Deno.test("a late answer corrects its row when it lands, without waiting for the next round", async () => {
  await using db = await testDatabase();
  await using wikidata = startWikidata({
    entities: ["Early", "Late"].map((title, i) =>
      entity({
        id: `Q900${i}`,
        sitelinks: { enwiki: title },
        claims: { P17: ["Q30"] },
      })
    ),
  });
  await using resolver = resolverFor(wikidata, { mode: "live" });
  const stopping = new AbortController();
  const { signal } = stopping;
  const stage = quietStage();
  const tagger = new Tagger(db.sql, stage);
  const send = (edits) => tagger.store(edits, signal);
  const countryIs = (title, expected) =>
    eventually(async () => {
      const rows = await db
        .sql`select page_country_code from wm_edit where title = ${title}`;
      assert.deepEqual(rows.map((row) => row.page_country_code), [expected]);
    });

  // The first round places this one, and there will be no second.
  await send([aPlacedEdit({ title: "Early", placement: PENDING })]);
  const running = new Revisitor({ sql: db.sql, resolver, send, stage, signal })
    .run(Infinity);
  try {
    await countryIs("Early", "US");
    wikidata.faults.hang = true;
    const { edit, event } = aPlacedEdit({ title: "Late" });
    new WaitingRoom(resolver, (placed) => send([placed]), 10).admit(
      edit,
      event,
    );
    await countryIs("Late", null);
    wikidata.faults.hang = false;
    await countryIs("Late", "US");
  } finally {
    stopping.abort();
    await running;
  }
});
