import assert from "node:assert/strict";
import { toCsv } from "./csv.ts";

Deno.test("strangers' text stays text in a spreadsheet, and numbers stay numbers", () => {
  assert.equal(
    toCsv([{
      title: "=1+1",
      user: 'a "b",\nc',
      change: -5,
      topics: ["war", "energy"],
      none: null,
    }]),
    `title,user,change,topics,none\n'=1+1,"a ""b"",\nc",-5,"war,energy",\n`,
  );
});
