import assert from "node:assert/strict";
import { WikimediaBudget } from "../../shared/net/wikimedia_budget.ts";
import { parseSettings } from "../../shared/settings/settings.ts";
import { BATCH_LIMIT } from "../../shared/wikidata/route.ts";
import { startWikidata } from "../../simulator/wikidata.ts";
import { serveWikipedia } from "../../simulator/wikipedia.ts";
import { checkContact, checkRevisions, checkWikidata } from "./wikimedia.ts";

Deno.test("doctor times a full GraphQL batch and a revision, and says what a failure costs", async () => {
  await using wikidata = startWikidata({ entities: [] });
  await using wikipedia = serveWikipedia();
  const settings = parseSettings({
    WIKIDATA_API_URL: wikidata.url,
    WIKIPEDIA_API_URL: wikipedia.url,
    WIKIDATA_RATE: "60000",
  });
  const summary = async (check) => {
    const { status, detail } = await check(
      settings,
      new WikimediaBudget(settings),
    );
    return `${status}: ${detail}`;
  };
  assert.match(
    await summary(checkWikidata),
    /^ok: .* GraphQL batch .* in \d\.\d\d s$/,
  );
  assert.deepEqual(wikidata.requests.map(({ size }) => size), [BATCH_LIMIT]);
  assert.match(
    await summary(checkRevisions),
    /^ok: .* revision in \d\.\d\d s$/,
  );

  wikidata.faults.graphqlDisabled = true;
  assert.match(await summary(checkWikidata), /^warning: .* refused GraphQL/);
  wikidata.faults.failNext = [503];
  assert.match(await summary(checkWikidata), /^problem: .*HTTP 503/);
  wikipedia.faults.status = 503;
  assert.match(
    await summary(checkRevisions),
    /^warning: .*HTTP 503.* no headlines/,
  );
});

Deno.test("doctor warns of the contact that the README gives as its example", () => {
  const readme = Deno.readTextFileSync(
    new URL("../../README.md", import.meta.url),
  );
  const [, example] = /WIKI_CONTACT=(\S+)/.exec(readme);
  assert.match(checkContact({ WIKI_CONTACT: example }).detail, /example/);
  assert.equal(
    checkContact({ WIKI_CONTACT: "ops@editwire.invalid" }).status,
    "ok",
  );
});
