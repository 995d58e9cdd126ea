import assert from "node:assert/strict";
import { respelt } from "./exchanges.ts";

Deno.test("a share is respelt as Yahoo has it, and any other symbol is left alone", () => {
  const spelt = (symbols) => symbols.split(" ").map(respelt).join(" ");
  assert.equal(
    spelt("BRK.B 700.HK 00700.HK 5930.KS VOLV.B.ST BT.A.L"),
    "BRK-B 0700.HK 0700.HK 005930.KS VOLV-B.ST BT-A.L",
  );
  const others = "BA 7203.T M&M.NS ^GSPC CL=F DX-Y.NYB BTC-USD ^TASI.SR ABC.NE";
  assert.equal(spelt(others), others);
});
