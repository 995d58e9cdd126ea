import assert from "node:assert/strict";
import fc from "fast-check";
import { survivesDamage } from "../../testing/damage.ts";
import { dumpXml } from "../../testing/dumps.ts";
import { allOf, inPieces } from "../../testing/user_files.ts";
import { readDump } from "./dump.ts";
import { linksIn, titleOfLink } from "./links.ts";

const read = (xml, size = 65_536) =>
  allOf(
    readDump("a.xml", inPieces(xml, size), {
      wantsLinks: () => true,
      wantsBytes: true,
    }),
  );
const SOUND = dumpXml([
  { id: 1, title: "AT&T", text: "[[Zürich|x]] <!-- [[B]] -->" },
  { id: 2, title: "B", redirect: "AT&T", ip: "1.2.3.4" },
]);

Deno.test("Any titles and texts read back from a dump, wherever it is cut into pieces", async () => {
  const text = fc.string({
    unit: fc.constantFrom(..."<>&\"'é東 \n", "&amp;", "]]>", "<!--"),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(text, text)),
      fc.integer({ min: 1, max: 300 }),
      async (pairs, size) => {
        const pages = pairs.map(([name, text], id) => ({
          id,
          title: `(${name})`,
          text,
        }));
        assert.deepEqual(
          (await read(dumpXml(pages), size)).map((
            { page, bytes },
          ) => [page.title, bytes]),
          pages.map(({ title, text }) => [title, new Blob([text]).size]),
        );
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

Deno.test("Links are found among any other wikitext, and in no comment", () => {
  const parts = fc.oneof(
    fc.stringMatching(/^[A-Z][a-z]{0,5}$/).chain((title) =>
      fc.constantFrom(`[[${title}]]`, `[[ ${title.toLowerCase()}_#Top|x]]`)
        .map((text) => ({ text, title }))
    ),
    fc.constantFrom(
      "&lt;!-- [[No]] --&gt;",
      "&lt;pre&gt;[[No]]&lt;/pre&gt;",
      "]]",
      "[ ",
      "{{a|b}}",
      "\n",
    )
      .map((text) => ({ text })),
  );
  fc.assert(
    fc.property(fc.array(parts), (all) => {
      assert.deepEqual(
        linksIn(all.map(({ text }) => text).join("")).map((link) =>
          titleOfLink(link, true)
        ),
        all.flatMap(({ title }) => title ?? []),
      );
    }),
    { seed: 1 },
  );
});

Deno.test("A link is found after any number of comments", () => {
  assert.deepEqual(linksIn(`${"&lt;!-- -->".repeat(300_000)}[[A]]`), ["A"]);
});

Deno.test("A damaged dump is refused, or gives revisions that are whole", async () => {
  await survivesDamage([SOUND], async (bytes) => {
    for (const { id, time, page } of await read(bytes.toString(), 50)) {
      assert.ok(page.title && Number.isFinite(id + time + page.id));
    }
  }, 500);
});

Deno.test("Nesting, a tag and a title past their limits are refused", async () => {
  const nested = (depth) =>
    `<mediawiki>${"<a>".repeat(depth - 1)}${
      "</a>".repeat(depth - 1)
    }</mediawiki>`;
  assert.deepEqual(await read(nested(32)), []);
  await assert.rejects(read(nested(33)), /line 1: .* limit of 32/);
  for (const start of ["<a ", '<a b="', "<!--"]) {
    await assert.rejects(
      read(`<mediawiki>${start}${"x".repeat(4_100_000)}`, 1e6),
      /limit of 4,000,000 characters/,
    );
  }
  await assert.rejects(
    read(dumpXml([{ id: 1, title: "x".repeat(513) }])),
    /lacks a valid title/,
  );
});
