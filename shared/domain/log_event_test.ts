import assert from "node:assert/strict";
import fc from "fast-check";
import { aLogEvent } from "../../testing/edits.ts";
import { eventOfLog, logEventOf } from "./log_event.ts";

const protection = (type) => ({
  details: [{ type, level: "sysop", expiry: "infinity" }],
});
const hiding = {
  revisions: [7, 8],
  hidden: { text: true, comment: false, user: true },
};

const KEPT = [
  [
    "move/move",
    { log_params: { target: "New_title" } },
    "move",
    "New title",
    {},
  ],
  [
    "move/move_redir",
    { log_params: { target: "Draft:A novel" } },
    "move",
    "Draft:A novel",
    { to_namespace: 100 },
  ],
  [
    "move/move",
    { log_params: { target: "Alien: Romulus" } },
    "move",
    "Alien: Romulus",
    {},
  ],
  [
    "move/move",
    { wiki: "afwiki", log_params: { target: "Gebruiker:A/B" } },
    "move",
    "Gebruiker:A/B",
    { to_namespace: 100 },
  ],
  [
    "move/move",
    { namespace: 118, log_params: { target_title: "A", target_ns: 0 } },
    "move",
    "A",
    { from_namespace: 118 },
  ],
  ["protect/modify", { log_params: protection("edit") }, "protect", null, {
    level: "sysop",
    expiry: "infinity",
  }],
  ["protect/protect", { log_params: protection("move") }, "protect", null, {
    level: null,
    expiry: "infinity",
  }],
  ["protect/protect", {}, "protect", null, {}],
  ["protect/unprotect", {}, "unprotect", null, {}],
  ["delete/delete", { namespace: 118 }, "delete", null, {
    from_namespace: 118,
  }],
  ["delete/restore", {}, "restore", null, {}],
  [
    "delete/revision",
    { log_params: { type: "revision", ids: ["7", 8], nfield: 5 } },
    "hide",
    null,
    hiding,
  ],
];

Deno.test("log entries are read, and survive Kafka without their comment and user", () => {
  for (const [kind, fields, action, target, details] of KEPT) {
    const entry = logEventOf(
      aLogEvent(kind, {
        log_id: 0,
        comment: "Private",
        user: "Private",
        ...fields,
      }),
    );
    assert.deepEqual([entry.action, entry.target, entry.details], [
      action,
      target,
      details,
    ]);
    const record = JSON.stringify(eventOfLog(entry));
    assert.deepEqual(logEventOf(JSON.parse(record)), entry);
    assert.doesNotMatch(record, /Private/);
  }
});

Deno.test("other entries concern no article", () => {
  for (
    const [kind, fields] of [
      ["delete/delete_redir"],
      ["block/block"],
      ["move/move"],
      ["move/move", { namespace: 1, log_params: { target: "Talk:B" } }],
      ["delete/delete", { namespace: 6 }],
      ["delete/delete", {
        wiki: "commonswiki",
        server_name: "commons.wikimedia.org",
      }],
      ["delete/revision", {
        log_params: { type: "archive", ids: ["20260301120000"], nfield: 7 },
      }],
    ]
  ) assert.equal(logEventOf(aLogEvent(kind, fields)), null, kind);
});

Deno.test("no parameters make the reader throw", () => {
  const keys = fc.constantFrom(
    "target",
    "details",
    "ids",
    "nfield",
    "new",
    "type",
  );
  fc.assert(
    fc.property(
      fc.constantFrom(...KEPT),
      fc.dictionary(keys, fc.jsonValue()),
      ([kind], log_params) => {
        const entry = logEventOf(aLogEvent(kind, { log_params }));
        return entry === null || entry.title === "Example";
      },
    ),
    { seed: 1 },
  );
});
