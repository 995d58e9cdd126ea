import assert from "node:assert/strict";
import fc from "fast-check";
import { anEvent } from "../../testing/edits.ts";
import { eventOfEdit, filterEvent } from "./edit.ts";

Deno.test("each kind of unwanted event is dropped with its reason", () => {
  const cases = [
    [{ meta: { domain: "canary" } }, "canary"],
    [
      anEvent({ wiki: "commonswiki", server_name: "commons.wikimedia.org" }),
      "non-wikipedia",
    ],
    [anEvent({ wiki: "testwiki" }), "non-wikipedia"],
    [anEvent({ server_name: "en.wikipedia.org.example.com" }), "non-wikipedia"],
    [
      { wiki: "wikidatawiki", namespace: 0, type: "edit", title: "Q1" },
      "non-wikipedia",
    ],
    [anEvent({ namespace: 1 }), "non-article"],
    [anEvent({ title: undefined }), "no-title"],
    [anEvent({ title: " \0" }), "no-title"],
    [anEvent({ type: "log" }), "not-an-edit"],
    [anEvent({ dt: "soon" }), "malformed"],
    [anEvent({ dt: "1970-01-01T00:00:00Z" }), "malformed"],
    [{}, "malformed"],
    [[], "malformed"],
    [null, "malformed"],
  ];
  assert.deepEqual(
    cases.map(([event]) => filterEvent(event).reason),
    cases.map(([, reason]) => reason),
  );
});

Deno.test("a new article adds its whole length, and a cut removes", () => {
  const bytes = (fields) => {
    const { added, removed, old_len } = filterEvent(anEvent(fields)).edit;
    return [old_len, added, removed];
  };
  assert.deepEqual(bytes({ type: "new", length: { new: 50 } }), [null, 50, 0]);
  assert.deepEqual(bytes({ length: { old: 50, new: 20 } }), [50, 0, 30]);
  assert.deepEqual(bytes({ length: undefined, delta: -4 }), [null, 0, 4]);
});

Deno.test("a damaged field costs that field and not the edit", () => {
  const { edit } = filterEvent(anEvent({
    user: undefined,
    title: "A\0b",
    comment: "x\ud800",
    length: { old: "many", new: 1e12 },
    revision: 7,
  }));
  assert.deepEqual(
    [
      edit.title,
      edit.comment,
      edit.user_text,
      edit.old_len,
      edit.new_len,
      edit.rev_new,
    ],
    ["Ab", "x\ufffd", null, null, null, null],
  );
});

Deno.test("the wiki id is the event's own, whatever the host", () => {
  const { edit } = filterEvent(
    anEvent({ wiki: "be_x_oldwiki", server_name: "be-tarask.wikipedia.org" }),
  );
  assert.equal(edit.wiki, "be_x_oldwiki");
});

Deno.test("an edit without an id gets the same one each time, and another edit another", () => {
  const id = (fields) =>
    filterEvent({
      wiki: "enwiki",
      namespace: 0,
      type: "edit",
      title: "A",
      timestamp: 1.7e9,
      ...fields,
    }).edit.meta_id;
  assert.equal(id({ user: "B" }), id({ user: "B" }));
  assert.notEqual(id({ user: "B" }), id({ user: "C" }));
  assert.equal(
    id({ revision: { new: 5 } }),
    id({ revision: { new: 5 }, title: "Moved since" }),
  );
});

Deno.test("no value in any field throws, and what is kept survives being written out again", () => {
  const field = fc.constantFrom(...Object.keys(anEvent()), "delta");
  fc.assert(
    fc.property(
      field,
      fc.jsonValue({ stringUnit: "binary" }),
      (name, value) => {
        const filtered = filterEvent({ ...anEvent(), [name]: value });
        if (filtered.kind === "edit") {
          assert.deepEqual(
            filterEvent(eventOfEdit(filtered.edit)).edit,
            filtered.edit,
          );
        } else assert.ok(filtered.reason);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});
