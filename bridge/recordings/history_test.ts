import assert from "node:assert/strict";
import { filterEvent } from "../../shared/domain/edit.ts";
import { dumpXml } from "../../testing/dumps.ts";
import { realFile, testWithRealData } from "../../testing/real_data.ts";
import { allOf, withFile } from "../../testing/user_files.ts";
import { readRecording } from "./read.ts";

const summary = ({ event, problem }) => {
  if (problem) return problem;
  const { edit } = filterEvent(event);
  return `${edit.meta_id} ${edit.title} ${edit.type} ${edit.user_text} +${edit.added} -${edit.removed}`;
};
const read = (text, options) =>
  withFile(
    text,
    async (path) => (await allOf(readRecording(path, options))).map(summary),
  );

Deno.test("A history dump gives an edit for each revision, sized against its parent, up to any cut", async () => {
  const xml = dumpXml([
    {
      id: 1,
      title: "A",
      revisions: [{ rev: 1, text: "ābc" }, {
        rev: 2,
        parent: 1,
        ip: "1.2.3.4",
        text: "<",
      }],
    },
    { id: 2, title: "B", rev: 9, parent: 8, text: "parent unknown" },
  ]);
  const edits = [
    "rev:enwiki:1 A new Example +4 -0",
    "rev:enwiki:2 A edit 1.2.3.4 +0 -3",
    "rev:enwiki:9 B edit Example +0 -0",
  ];
  assert.deepEqual(await read(xml), edits);
  const cut = await read(xml.slice(0, -50));
  assert.match(cut.pop(), /cut short/);
  assert.deepEqual(cut, edits.slice(0, 2));
});

Deno.test("The Action API's revisions are read with their page, or with a title given", async () => {
  const revision = (revid, parentid, size) => ({
    revid,
    parentid,
    size,
    user: "U",
    timestamp: "2020-01-01T00:00:00Z",
  });
  const revisions = [revision(2, 1, 7), revision(1, 0, 10)];
  const edits = ["rev:eswiki:2 A edit U +0 -3", "rev:eswiki:1 A new U +10 -0"];
  const answer = { query: { pages: { 5: { ns: 0, title: "A", revisions } } } };
  assert.deepEqual(await read(JSON.stringify(answer), { wiki: "es" }), edits);
  assert.deepEqual(
    await read(JSON.stringify(revisions), { wiki: "es", title: "A" }),
    edits,
  );
  await assert.rejects(
    read(JSON.stringify(revisions), { wiki: "es" }),
    /--title/,
  );
});

testWithRealData(
  "Real histories give every revision, with changes that add up to the last size",
  async () => {
    for (
      const [name, count] of [[
        "pages/enwiki-Vic-pages-meta-history.xml.bz2",
        271,
      ], ["histories/eswiki-Ivan_Duque-api-revisions.json", 1006]]
    ) {
      const records = await allOf(
        readRecording(realFile(name), { wiki: "es", title: "Iván Duque" }),
      );
      const edits = records.map(({ event }) => filterEvent(event).edit);
      assert.equal(edits.length, count);
      assert.equal(
        edits.reduce((sum, edit) => sum + edit.added - edit.removed, 0),
        edits.at(-1).new_len,
        name,
      );
    }
  },
);
