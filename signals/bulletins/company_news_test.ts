import assert from "node:assert/strict";
import { ACME, additionsOf, append, cite } from "../../testing/texts.ts";
import { newsIn } from "./news.ts";
import { isWorthTelling } from "./repeats.ts";

let sources = 0;
const ref = () => cite(`paper${++sources}.example`);
const sourced = (sentence) => append(sentence + ref());
const swap = (from, to) => (text) => text.replace(from, to);

function bulletinsOf(edits, wiki = "enwiki") {
  const told = [];
  for (const addition of additionsOf(ACME, edits, { wiki })) {
    const news = newsIn(addition);
    if (news && isWorthTelling({ ...addition, ...news }, told)) {
      told.push({ ...addition, ...news });
    }
  }
  return told;
}
const quoted = (edit, wiki) =>
  bulletinsOf([edit], wiki).map(({ text }) => text);

Deno.test("a company's news is a bulletin, however short, and whatever years and names it holds", () => {
  for (
    const [sentence, wiki] of [
      ["Acme filed for bankruptcy."],
      ["Ada Lind resigned."],
      ["Acme recalled its 2021 and 2022 models because of a fire risk."],
      ["Regulators fined Acme for a cartel that ran from 2011 to 2016."],
      ["A court convicted its former chief over the 2018 emissions scandal."],
      ["Dick Berg was named chief executive of Acme."],
      ["Acme agreed to be bought by Yahoo!"],
      ["NASA, ESA and JAXA chose BAE, IBM and AT&T."],
      ["Acme will issue $2 billion of convertible notes to repay its debts."],
      ["Acme annonce un retard de six mois dans ses livraisons.", "frwiki"],
      ["Acme drar sig ur den kinesiska marknaden efter förluster.", "svwiki"],
    ]
  ) assert.deepEqual(quoted(sourced(sentence), wiki), [sentence]);
  for (
    const sentence of [
      "The 1998 model was recalled over faulty brakes in 2001.",
      "The merger of 1987 made it the largest maker in Freedonia.",
      "Ada Lind was its chief engineer from 2011 to 2016.",
      "In 1975 it built a plant. A fire killed three people there.",
      "Speaking at its meeting on 5 March 2026, Ada Lind noted:",
    ]
  ) assert.deepEqual(quoted(sourced(sentence)), []);
});

Deno.test("news may end an old paragraph, finish an old sentence, or change a field", () => {
  const plant = "The plant will close, with the loss of 900 jobs.";
  assert.deepEqual(quoted(swap("the river.", `the river. ${plant}${ref()}`)), [
    plant,
  ]);
  assert.deepEqual(
    quoted(swap(" Its first", ` ${plant}${ref()} Its first`)),
    [],
  );
  assert.deepEqual(
    quoted(swap("]].", `]], and is bankrupt.${ref()}`)),
    [
      "Acme Aircraft is a maker of airliners in Freedonia, and is bankrupt.",
    ],
  );
  assert.deepEqual(quoted(swap("[[Ada Lind]] (CEO)", `Bo Ek (CEO)${ref()}`)), [
    "key people: Bo Ek (CEO)",
  ]);
  assert.deepEqual(quoted(swap("Ada Lind", "Bo Ekman")), []);
  assert.deepEqual(quoted(swap("(CEO)", "(CEO), Bo Ekman (chair, 2026)")), [
    "key people: Ada Lind (CEO), Bo Ekman (chair, 2026)",
  ]);
  assert.deepEqual(quoted(swap("12,000", `12,500${ref()}`)), []);
});

Deno.test("one event in other words is one bulletin, and two events of a day are two", () => {
  for (
    const [count, ...sentences] of [
      [
        1,
        "Volta acquired Acme for $4 billion.",
        "Volta completed its acquisition of Acme.",
      ],
      [
        1,
        "Acme scrapped its new freighter project.",
        "the new freighter project was cancelled.",
      ],
      [
        1,
        "regulators grounded 171 jets after a door panel failed.",
        "regulators suspended flights of 171 jets after a door panel failed.",
      ],
      [
        1,
        "Volta agreed to acquire Acme for $4.2 billion.",
        "a takeover by Volta was announced.",
      ],
      [1, "chief executive Ada Lind resigned.", "Lind stepped down as CEO."],
      [
        1,
        "Acme filed for bankruptcy.",
        "the company declared itself insolvent.",
      ],
      [
        1,
        "a fire at the Ohio plant killed 12 workers.",
        "twelve people died in a blaze in Ohio.",
      ],
      [
        2,
        "Acme announced the acquisition of Volta for $2 billion.",
        "Acme announced the acquisition of Helix for $5 billion.",
      ],
      [
        2,
        "chief executive Ada Lind announced a recall.",
        "chief executive Ada Lind resigned.",
      ],
      [
        2,
        "a worker died at the Ohio plant.",
        "founder Per Lind died at the age of 91.",
      ],
      [
        2,
        "Volta offered to acquire Acme.",
        "Volta withdrew its offer to acquire Acme.",
      ],
    ]
  ) {
    const edits = sentences.map((told) => sourced(`On 5 March 2026, ${told}`));
    assert.equal(bulletinsOf(edits).length, count, sentences[1]);
  }
});

Deno.test("a bulletin falls when another story of its day takes its place", () => {
  const told = bulletinsOf([
    sourced("On 5 March 2026, Acme recalled forty jets over faulty doors."),
    swap(
      /On 5 March.*/,
      `On 5 March 2026, Acme opened a museum of flight in Lund.${ref()}`,
    ),
  ]);
  assert.deepEqual(told.map(({ standing }) => standing), [false, true]);
});
