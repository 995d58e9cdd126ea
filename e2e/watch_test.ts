import assert from "node:assert/strict";
import { isoDay } from "../shared/time/time.ts";
import { startNtfy } from "../simulator/chat/ntfy.ts";
import { startStream } from "../simulator/stream.ts";
import { browserMissing, launchBrowser } from "../testing/browser.ts";
import {
  runCli,
  runForJson,
  scratchFolder,
  spawnCli,
  unusedPort,
} from "../testing/cli.ts";
import { companyWorld, pastDays } from "../testing/companies.ts";
import { testDatabase } from "../testing/database.ts";
import { anEvent } from "../testing/edits.ts";
import { eventually } from "../testing/eventually.ts";

const POSITIONS = `"Positions for account Individual ...123 as of 09:41 AM ET"

"Symbol","Description","Qty (Quantity)","Security Type"
"NWA","NORTHWIND AERO INC","40","Equity"
"ZZZZ","NOBODY KNOWS CORP","5","Equity"
"Cash & Cash Investments","--","--","Cash and Money Market"
"Account Total","--","--","--"
`;

/** Adds a sourced sentence about today to the product's article, and gives the edit's event. */
function groundProduct(pages) {
  const page = { wiki: "enwiki", title: "Northwind 900" };
  const today = new Date().toLocaleDateString("en-GB", {
    dateStyle: "long",
    timeZone: "UTC",
  });
  const before =
    "The '''Northwind 900''' is an invented airliner with two engines.";
  const after =
    `${before}\n\nOn ${today}, the regulator grounded every Northwind 900 after a door came loose in flight.` +
    `<ref>{{cite news |url=https://news.example/grounded |title=Grounded |date=${
      isoDay(Date.now())
    }}}</ref>`;
  pages.addRevision({ ...page, id: 1, text: before, time: 0 });
  pages.addRevision({ ...page, id: 2, text: after });
  return anEvent({
    ...page,
    dt: new Date().toISOString(),
    revision: { old: 1, new: 2 },
    length: { old: before.length, new: after.length },
  });
}

Deno.test({
  name:
    "an edit to a holding's product reaches /watch and a phone, whose link opens the company",
  ignore: browserMissing !== null,
}, async () => {
  using folder = scratchFolder();
  await using db = await testDatabase();
  await using world = companyWorld();
  await using stream = startStream();
  await using ntfy = startNtfy();
  world.views.set(
    "Northwind Aero",
    pastDays(90).map((day) => ({ day, value: 450 })),
  );
  const port = unusedPort();
  const variables = {
    ...world.variables,
    DATABASE_URL: db.url,
    EDITWIRE_DATA_DIR: folder.path,
    EDITWIRE_FEEDS: "prices",
    WIKI_STREAM_URL: stream.url,
    PORT: String(port),
    EDITWIRE_PUBLIC_ORIGIN: `http://127.0.0.1:${port}`,
    EDITWIRE_WEBHOOKS: `${ntfy.hook} events=alert,bulletin list=default`,
  };
  const file = folder.write("positions.csv", POSITIONS);
  const rows = await runForJson(["watch", "import", file], variables);
  assert.deepEqual(rows.map((row) => [row.given, row.company ?? row.problem]), [
    ["NWA", "Northwind Aero"],
    ["ZZZZ", "Wikidata knows no company with the symbol ZZZZ"],
  ]);

  await using editwire = spawnCli(["start"], variables);
  await using browser = await launchBrowser();
  const page = await browser.newPage();
  await page.goto(`${await editwire.address()}/watch`);
  const holding = page.locator("li.holding");
  await holding.getByText("No news yet").waitFor();
  await eventually(() => assert.ok(stream.connections.length > 0));
  stream.publish(groundProduct(world.wikipedia.pages));

  // The page is not loaded again: it updates itself.
  await eventually(async () =>
    assert.match(
      await holding.innerText(),
      /NWA[^]*USD[^]*450 readers[^]*maker of Northwind 900[^]*grounded every[^]*news\.example/,
    ), 90_000);
  await eventually(() => assert.equal(ntfy.messages.length, 1));
  const [{ title, message, click }] = ntfy.messages;
  assert.match(`${title} ${message}`, /NWA[^]*grounded every[^]*news\.example/);
  await page.goto(click);
  assert.match(await page.locator("h1").innerText(), /Northwind Aero\s+NWA/);
  assert.match(await page.locator(".tellings").innerText(), /grounded every/);

  const removed = await runCli(["watch", "remove", "nwa"], variables);
  assert.match(removed.stderr, /Removed NWA from the list default/);
  assert.equal((await db.sql`select from wm_followed`).length, 0);
});
