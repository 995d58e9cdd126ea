import assert from "node:assert/strict";
import { SaxesParser } from "saxes";
import { markSimulated } from "../../db/demo/simulated.ts";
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
