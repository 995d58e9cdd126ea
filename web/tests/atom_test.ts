import assert from "node:assert/strict";
import { SaxesParser } from "saxes";
import { markSimulated } from "../../db/demo/simulated.ts";
import {
  addHeadline,
  storeAlert,
  storeBulletin,
} from "../../outputs/testing/rows.ts";
import { editsFrom, storeAndDetect } from "../../testing/spikes.ts";
import { testSite } from "../testing/site.ts";

/** Each element's text or link, by its name. Throws on XML that is not well formed. */
function parse(xml) {
  const found = {};
  const parser = new SaxesParser({ xmlns: true });
  let open;
  parser.on("opentag", ({ name, attributes }) => {
    open = found[name] ??= [];
    if (attributes.href) open.push(attributes.href.value);
  });
  parser.on("text", (text) => text.trim() && open.push(text));
  parser.write(xml).close();
  return found;
}

Deno.test("the feed is well formed whatever a title holds, and takes the list's filters", async () => {
  await using site = await testSite({
    EDITWIRE_PUBLIC_ORIGIN: "https://wire.example",
  });
  const title = `AT&T <b>"]]>\u0008\uffff غزة`;
  const [{ id }] = await storeAndDetect(
    site.sql,
    editsFrom(0, 20, 1, { title }),
  );
  const response = await site.get("/alerts.atom?country=jp&kind=page");
  assert.match(response.headers.get("content-type"), /^application\/atom\+xml/);
  const feed = parse(await response.text());
  assert.equal(feed.title[1], `AT&T <b>"]]>  غزة · Japan · disaster`);
  assert.deepEqual(feed.link, [
    "https://wire.example/alerts.atom?country=jp&kind=page",
    "https://wire.example/alerts",
    `https://wire.example/alerts/${id}`,
  ]);
  const unchanged = await site.get("/alerts.atom?country=jp&kind=page", {
    headers: { "if-none-match": response.headers.get("etag") },
  });
  assert.equal(unchanged.status, 304);
  assert.equal(
    parse(await site.text("/alerts.atom?country=FR")).entry,
    undefined,
  );
  assert.match(await site.text("/alerts.atom?kind=x"), /kind must be among/);
  await markSimulated(site.sql);
  for (const text of parse(await site.text("/alerts.atom")).title) {
    assert.match(text, /^Simulated/);
  }
});

Deno.test("a quote leads its entry, with its credit, and a reverted bulletin is updated", async () => {
  await using site = await testSite();
  const { id } = await storeAlert(site.sql);
  const before = parse(await site.text("/alerts.atom"));
  const sources = [{ url: "javascript:alert(1)", host: "x", date: null }];
  await addHeadline(site.sql, id, { text: "<b>It fell.</b>", sources });
  const text = await site.text("/alerts.atom");
  const feed = parse(text);
  assert.match(feed.title[1], /^“<b>It fell.<\/b>” · Unsourced/);
  assert.ok(feed.updated[1] > before.updated[1]);
  assert.match(feed.rights[0], /CC BY-SA/);
  assert.match(feed.a[0], /wikipedia.org.*diff=/);
  assert.doesNotMatch(text, /javascript/);

  const withdrawn_at = "2100-01-01T00:00:00.000Z";
  await storeBulletin(site.sql, { standing: false, withdrawn_at });
  const xml = await site.text("/bulletins.atom?symbol=BA");
  assert.match(xml, /term="symbol:BA"/);
  assert.doesNotMatch(xml, /term="BA"/, "that is Bosnia and Herzegovina");
  const bulletins = parse(xml);
  assert.match(bulletins.title[1], /^Reverted · “On Tuesday.* · BA · /);
  assert.match(bulletins.summary[0], /Source: news.example.*one edit/);
  assert.equal(bulletins.updated[1], withdrawn_at);
});
