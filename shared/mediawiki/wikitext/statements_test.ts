import assert from "node:assert/strict";
import fc from "fast-check";
import { splitBlocks } from "./blocks.ts";
import { citationsIn } from "./citations.ts";
import { readBlock } from "./statements.ts";

const read = (text, language = "en") =>
  splitBlocks(text).flatMap((block) => readBlock(block, language).statements);
const said = (text, language) => read(text, language).map(({ text }) => text);

Deno.test("markup becomes the words that a reader sees", () => {
  for (
    const [wikitext, plain, language] of [
      [
        "'''Acme''' builds [[jet airliner|jet]]s in [[Ohio]].<!-- why? -->{{cn|date=May 2020}}",
        "Acme builds jets in Ohio.",
      ],
      [
        "[[File:A.jpg|thumb|A [[jet]]]] It flew {{convert|500|km|mi}} for {{US$|3&nbsp;billion}}.",
        "It flew 500 km for US$3 billion.",
      ],
      [
        "{{As of|2026|3|5}}, it is <small>grounded</small> by {{ill|Luftamt|de}}.",
        "As of 5 March 2026, it is grounded by Luftamt.",
      ],
      [
        "Acme ({{IPAc-en|a|k}}; born {{Start date|1931|5|4}}) grew {{Mystery|x}} fast.",
        "Acme (born 4 May 1931) grew … fast.",
      ],
      [
        "It &lt;b&gt;fell&lt;/b&gt; <img src=x onerror=f()>[javascript:f() today].",
        "It fell today.",
      ],
      [
        "A line that is\nwrapped by hand.[3]",
        "A line that is wrapped by hand.",
      ],
      [
        "Le {{date|5|mars|2026}}, il parcourt {{unité|50|km}}.[[Catégorie:Avion]]",
        "Le 5 mars 2026, il parcourt 50 km.",
        "fr",
      ],
      [
        "{{仮リンク|アクメ|en|Acme}}は-{zh-cn:飞机;zh-tw:飛機}-を作る。",
        "アクメは飞机を作る。",
        "ja",
      ],
    ]
  ) assert.deepEqual(said(wikitext, language), [plain]);
});

Deno.test("headings, tables, link lists and broken markup give nothing", () => {
  assert.deepEqual(
    said(
      "#REDIRECT [[Acme]]\n== History ==\n{| class=x\n|-\n| A cell.\nMore of it.\n|}\n* [[See this]]\n" +
        "* Site: [https://a.example The site].\nIt has [[no end.\n{{cite web |url=https://b.example\n| title = Open\nStill read.",
    ),
    ["Still read."],
  );
});

Deno.test("sentences end where a reader would end them", () => {
  assert.deepEqual(
    said(
      'Mr. J. Smith of the U.S. Navy left Acme Inc. in May. He said: "No. It is over." Shares fell 3.5%.',
    ),
    [
      "Mr. J. Smith of the U.S. Navy left Acme Inc. in May.",
      'He said: "No. It is over."',
      "Shares fell 3.5%.",
    ],
  );
  assert.equal(said("Am 5. März trat er zurück. Sie folgte.", "de").length, 2);
  assert.equal(said("地震が発生した。津波はない。", "ja").length, 2);
});

Deno.test("a reference belongs to its sentence, and to uncited ones before it", () => {
  const hosts = read(
    "One fell. Two fell. <ref>https://a.example/x</ref> [[Three]] fell.<ref>[https://b.example B]</ref> Four fell.",
  ).map((
    { references, links },
  ) => [references[0]?.citations[0].host, ...links]);
  assert.deepEqual(hosts, [
    ["a.example"],
    ["a.example"],
    ["b.example", "Three"],
    [undefined],
  ]);
});

Deno.test("an infobox field reads as its name and value", () => {
  assert.deepEqual(
    said(
      "{{Infobox person\n| image = A.jpg\n| death_date = {{Death date and age|2026|3|5|1940|1|2|df=y}}\n" +
        "| key_people = {{ubl|[[Ada Lind]] (CEO)|Bo Ek}}\n| seal_res = 108px\n| spouse =\n}}",
    ),
    ["death date: 5 March 2026", "key people: Ada Lind (CEO), Bo Ek"],
  );
});

Deno.test("a source's date is when it was published, never when it was read", () => {
  for (
    const [reference, date, language = "en"] of [
      [
        "{{Cite web |access-date=2026-03-09 |date=March 5, 2026 |url=https://www.a.example/x}}",
        "2026-03-05",
      ],
      ["{{cite web |url=https://a.example/x |access-date=5 March 2026}}", null],
      [
        "{{Internetquelle |url=https://a.example/x |datum=2026-03-05 |abruf=2026-03-09}}",
        "2026-03-05",
        "de",
      ],
      [
        "{{Lien web |url=https://a.example/x |date=1er mars 2026 |consulté le=9 mars 2026}}",
        "2026-03-01",
        "fr",
      ],
      [
        "{{cita web |url=https://a.example/x |fecha=5 de marzo de 2026}}",
        "2026-03-05",
        "es",
      ],
      [
        "{{cite web |ссылка=https://a.example/x |дата=5 марта 2026}}",
        "2026-03-05",
        "ru",
      ],
      [
        "{{Cite news |url=https://a.example/x |date=2026年3月5日}}",
        "2026-03-05",
        "ja",
      ],
      [
        "[https://a.example/x The 1 May 2020 plan], ''Paper'' (5 March 2026). Retrieved 9 March 2026.",
        "2026-03-05",
      ],
      ["[https://a.example/x Titel], abgerufen am 9. März 2026", null, "de"],
      ["https://a.example/world/2026/mar/05/story", "2026-03-05"],
      ["https://a.example/business/story-2026-03-05/", "2026-03-05"],
      ["https://a.example/story-05-03-2026", "2026-03-05", "fr"],
      ["https://a.example/story-03-05-2026", null],
      ["https://a.example/story-03-25-2026", "2026-03-25"],
      ["{{cite web |url=//a.example/x |date=2026-03-05}}", "2026-03-05"],
      ["[https://a.example/x Acme loses access], 5 March 2026", "2026-03-05"],
      ["https://a.example/html/20260305/k100.html", "2026-03-05"],
      ["https://web.archive.org/web/20260309000000/https://a.example/x", null],
    ]
  ) {
    const found = citationsIn(reference, language).map((
      { host, date },
    ) => [host, date]);
    assert.deepEqual(found, [["a.example", date]], reference);
  }
  assert.deepEqual(
    citationsIn(
      "{{cite web |url=javascript:alert(1)}} ftp://a.example/x",
      "en",
    ),
    [],
  );
});

Deno.test("a template with absurd values is no failure", () => {
  for (
    const values of ["2026|3|5.5", "2026|13|40", "1e3|0x2|9999", "||", "1=|3=x"]
  ) {
    for (const name of ["date", "as of", "convert", "frac", "inrconvert"]) {
      assert.equal(said(`It was {{${name}|${values}}} then.`).length, 1);
    }
  }
});

Deno.test("no mixture of markup leaves any in a statement", () => {
  const pieces =
    "{{|}}|[[|]]|<ref>|</ref>|<ref name=a/>|<!--|-->|'''|\n|=|* |<br>|&amp;|nowrap|Word |said. |https://a.example "
      .split("|");
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom("|", ...pieces), { maxLength: 30 }),
      (parts) => {
        for (const text of said(parts.join(""))) {
          assert.doesNotMatch(
            text,
            /\{\{|\}\}|\[\[|\]\]|<ref|<!--|''|\||&amp;|https:|[\ue000-\uf8ff]|\p{Cc}/u,
          );
        }
      },
    ),
    { seed: 12, numRuns: 1000 },
  );
});
