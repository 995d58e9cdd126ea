import assert from "node:assert/strict";
import { dumpXml } from "../../testing/dumps.ts";
import { allOf, inPieces } from "../../testing/user_files.ts";
import { readDump } from "./dump.ts";
import { titleOfLink } from "./links.ts";

const read = (xml, size) =>
  allOf(
    readDump("a.xml", inPieces(xml, size), {
      wantsLinks: () => true,
      wantsBytes: true,
    }),
  );
const linksOf = async (text, size) => {
  const [{ links }] = await read(dumpXml([{ id: 1, title: "A", text }]), size);
  return [...links].map((target) => titleOfLink(target, true));
};

Deno.test("A dump reads the same however it is cut into pieces", async () => {
  const xml = dumpXml([{
    id: 5,
    title: "AT&T",
    revisions: [{ rev: 8, text: "ā<[[b]]" }, {
      rev: 9,
      parent: 8,
      ip: "1.2.3.4",
    }],
  }]);
  const whole = await read(xml, 1e6);
  assert.deepEqual(
    whole.map((
      r,
    ) => [r.line, r.page.id, r.page.title, r.id, r.user ?? r.ip, r.bytes]),
    [[15, 5, "AT&T", 8, "Example", 8], [21, 5, "AT&T", 9, "1.2.3.4", 0]],
  );
  for (const size of [1, 2, 7, 50]) {
    assert.deepEqual(await read(xml, size), whole);
  }
});

Deno.test("Link targets are spelled as MediaWiki spells titles", async () => {
  assert.deepEqual(
    await linksOf(
      "[[ rēzekne_castle #Walls|x]] [[:AT&amp;T]] [[Caf%C3%A9]] [[100%]] [[File:a.png|by [[ß]]]] [[#Top]] [[{{x}}]] [[საქართველო]]",
    ),
    [
      "Rēzekne castle",
      "AT&T",
      "Café",
      "100%",
      "File:a.png",
      "ß",
      "",
      "საქართველო",
    ],
  );
});

Deno.test("Comments and nowiki hold no links", async () => {
  assert.deepEqual(
    await linksOf(
      '<!-- [[A]] --><nowiki>[[B]]</nowiki><nowiki />[[C]]<pre class="x">[[D]]</pre><math>[[E]] <!-- [[F]]',
    ),
    ["C", "E"],
  );
});

Deno.test("An enormous page keeps every link", async () => {
  const titles = Array.from(
    { length: 10_000 },
    (_, i) => `${"Long ".repeat(180)}${i}`,
  );
  assert.deepEqual(
    await linksOf(titles.map((title) => `[[${title}]]`).join(""), 65_536),
    titles,
  );
});

Deno.test("A dump cut at any place is refused, and so is other text", async () => {
  const xml = dumpXml([{ id: 1, title: "A", text: "[[B]]" }]).trim();
  for (let end = 1; end < xml.length; end += 3) {
    await assert.rejects(
      read(xml.slice(0, end), 1e6),
      /a.xml: .*(cut short|not a MediaWiki)/,
    );
  }
  await assert.rejects(
    read(xml.replace("</revision>", "")),
    /line 21: the XML is corrupt/,
  );
  await assert.rejects(read("<html></html>"), /not a MediaWiki XML dump/);
});
