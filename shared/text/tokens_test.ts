import assert from "node:assert/strict";
import { PhraseIndex, tokenize } from "./tokens.ts";

function matches(phrase, text) {
  const index = new PhraseIndex();
  index.add(phrase, true);
  return index.find(tokenize(text)).length > 0;
}

Deno.test("a phrase matches whole tokens in any script and any case", () => {
  const pairs = [
    ["war", "The WAR's end"],
    ["war", "Iran–Iraq_War"],
    ["central bank", "European Central-Bank"],
    ["война", "Вторая мировая Война"],
    ["πόλεμος", "ΠΌΛΕΜΟΣ"],
    ["istanbul", "İstanbul"],
    ["حرب", "حَرْب أهلية"],
    ["चुनाव", "आम चुनाव 2024"],
    ["地震", "2024年能登半島地震"],
    ["選挙", "東京都知事選挙の結果"],
    ["สงคราม", "สงครามเวียดนาม"],
    ["covid 19", "ＣＯＶＩＤ－１９"],
  ];
  assert.deepEqual(
    pairs.filter(([phrase, text]) => !matches(phrase, text)),
    [],
  );
});

Deno.test("part of a token is no match", () => {
  const pairs = [
    ["war", "award"],
    ["war", "Warsaw"],
    ["war", "wąr war2"],
    ["мир", "Владимир"],
    ["central bank", "central banking"],
    ["", "x"],
  ];
  assert.deepEqual(pairs.filter(([phrase, text]) => matches(phrase, text)), []);
});
