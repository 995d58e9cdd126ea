import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { ITEM_VERSION, itemFrom } from "./item.ts";

/** What `itemFrom` made of the statements below under each version. Add a line; never change one. */
const FINGERPRINTS = {
  2: "8199050355de173e",
};

const plain = { rank: "normal", ended: false, noValue: false, tickers: [] };
const STATEMENTS = [
  { ...plain, item: "Q1", tickers: ["A"], text: "US0000000017" },
  { ...plain, item: "Q2", rank: "preferred", share: 0.6, text: "XNYS" },
  { ...plain, item: "Q3", rank: "deprecated", tickers: ["C"] },
  { ...plain, item: "Q4", ended: true, tickers: ["D"] },
  { ...plain, item: "Q5", share: 0.1 },
  { ...plain, noValue: true },
  { ...plain, point: { lat: 1, lon: 190, globe: "/Q2" } },
];

Deno.test("ITEM_VERSION is raised whenever items are read differently", () => {
  const terms = { label: "Label", description: "Description" };
  const asked = new Set();
  itemFrom("Q9", terms, (property) => (asked.add(property), []));
  const sets = [STATEMENTS, ...STATEMENTS.map((statement) => [statement])];
  const items = [...asked].sort().flatMap((only) =>
    sets.map((set) =>
      itemFrom("Q9", terms, (property) => property === only ? set : [])
    )
  );
  assert.equal(
    createHash("sha256").update(JSON.stringify(items)).digest("hex").slice(
      0,
      16,
    ),
    FINGERPRINTS[ITEM_VERSION],
    "Cached items lack what is now read: raise ITEM_VERSION, and add its fingerprint here",
  );
});
