import assert from "node:assert/strict";
import { HOUR } from "../../shared/time/time.ts";
import {
  ACME,
  additionsOf,
  append,
  cite,
  NOON,
  touch,
} from "../../testing/texts.ts";
import { chooseHeadline } from "./headline.ts";
import { newsIn, quoteOf } from "./news.ts";
import { isWorthTelling } from "./repeats.ts";

const FIRE = "On 5 March 2026, a fire at the main factory killed 12 workers.";
const IP = "192.0.2.1";
const swap = (from, to) => (text) => text.replace(from, to);
const added = (...edits) =>
  additionsOf(ACME, edits).map(({ rev_id, passages }) => [
    rev_id,
    quoteOf(passages).text,
    passages.some(({ standing }) => standing),
  ]);
const headline = (...edits) =>
  chooseHeadline(additionsOf(ACME, edits))?.text ?? null;

Deno.test("moved, reformatted, reworded and restored text is no addition", () => {
  const factory = " Its first factory stood beside the river.";
  assert.deepEqual(
    added(
      (text) => append(factory)(text.replace(factory, "")),
      swap("two brothers", "''two'' [[brother]]s"),
      swap("was founded", "was established"),
      swap("12,000", "12000"),
      "",
      ACME,
      swap("beside the river.", `beside the river.${cite()}`),
    ),
    [],
  );
});

Deno.test("a fragment gives its whole sentence, a field its name, and a new article its opening", () => {
  assert.deepEqual(
    added(
      swap("two brothers", "two brothers with 500 borrowed crowns"),
      swap("Ada Lind", "Bo Ekman"),
    ),
    [
      [
        1,
        "The company was founded in 1931 by two brothers with 500 borrowed crowns.",
        true,
      ],
      [2, "key people: Bo Ekman (CEO)", true],
    ],
  );
  const [{ passages }] = additionsOf("", [ACME]);
  assert.equal(
    quoteOf(passages).text,
    "Acme Aircraft is a maker of airliners in Freedonia.",
  );
});

Deno.test("an addition stands through rewording, falls when reverted or removed, and stands again when restored", () => {
  const standing = (...later) => added(append(FIRE), ...later)[0][2];
  assert.equal(
    standing(swap("a fire at", "a blaze in"), swap("workers", "staff")),
    true,
  );
  assert.equal(standing(ACME), false);
  assert.equal(
    standing(touch, swap("a fire at", "a blaze in"), swap(/On 5.*/, "")),
    false,
  );
  assert.equal(standing(ACME, append(FIRE)), true);
  assert.equal(
    added(swap("river", "river until 40 goats ate it"), ACME)[0][2],
    false,
  );
});

Deno.test("the headline is the fresh, standing statement, and follows its figures", () => {
  const fire = append(FIRE + cite());
  const history = append(
    `In 1975 a fire killed three people at the plant.${cite("b.example")}`,
  );
  const aside = append(
    `The mayor said that flags would fly low.${cite("c.example")}`,
  );
  assert.equal(headline(history, aside, fire, touch), FIRE);
  assert.equal(
    headline(fire, swap("killed 12", "killed 30")),
    FIRE.replace("12", "30"),
  );
  assert.equal(headline(fire, [IP, swap("killed 12", "killed 9000000")]), FIRE);
  assert.equal(headline(append(FIRE), touch), FIRE);
  assert.equal(
    chooseHeadline(additionsOf(ACME, [append(FIRE), touch])).detail.sourced,
    false,
  );
});

Deno.test("no headline is better than a wrong one", () => {
  for (
    const edits of [
      [append(FIRE + cite()), touch, ACME],
      [[IP, append(FIRE)], touch],
      [
        append("On 5 March 2026 the boss died lol what a loser"),
        touch,
        touch,
        touch,
      ],
      [append("ON 5 MARCH 2026 EVERYONE AT ACME DIED"), touch, touch, touch],
      [append(`In 1975 a fire killed three people.${cite()}`), touch, touch],
      [
        append(
          `A fire killed three people there.${cite("a.example", "1 May 2009")}`,
        ),
        touch,
        touch,
      ],
      [
        swap(
          "beside the river.",
          `beside the wide and slow brown river.${cite()}`,
        ),
        touch,
        touch,
      ],
    ]
  ) assert.equal(headline(...edits), null);
});

Deno.test("the headline is the event, and not a reaction, a fragment or the morning's story", () => {
  const deal = "On 5 March 2026, Volta agreed to buy Acme for $4 billion.";
  const relief =
    "On 5 March 2026, a minister said he was glad that Acme had not died.";
  assert.equal(
    headline(
      append(deal + cite()),
      touch,
      append(relief + cite("b.example")),
      touch,
    ),
    deal,
  );
  const hoax = "On 5 March 2026, Acme's founder died of eating cheese.";
  assert.equal(
    headline(append(FIRE + cite()), touch, append(hoax + cite("b.example"))),
    FIRE,
  );
  assert.equal(
    headline(
      append("The firm won a prize for its seats."),
      touch,
      touch,
      touch,
    ),
    null,
  );

  const life = "Per Lind (1 May 1950 – 5 March 2026) was a singer.";
  const death = (sentence) =>
    chooseHeadline(
      additionsOf("Per Lind (born 1 May 1950) is a singer.", [
        life,
        append(sentence),
        touch,
      ], { title: "Per Lind" }),
    ).text;
  assert.equal(death("Passed away peacefully on 5 March 2026."), life);
  assert.equal(
    death("Lind died on 5 March 2026."),
    "Lind died on 5 March 2026.",
  );

  const halt = "On 5 March 2026, Acme suspended all its deliveries.";
  const [early, late] = additionsOf(ACME, [
    append(`On 5 March 2026, Acme was sued by a supplier.${cite()}`),
    append(halt + cite("b.example")),
    touch,
  ]);
  const morning = { ...early, dt: new Date(NOON - 5 * HOUR) };
  assert.equal(chooseHeadline([morning, late], new Date(NOON)).text, halt);
});

Deno.test("English leads when there is a choice", () => {
  const german = additionsOf("Acme baut Flugzeuge.", [
    append(
      `Am 5. März 2026 wurden bei einem Brand 12 Arbeiter getötet.${cite()}`,
    ),
    touch,
  ], { wiki: "dewiki" });
  assert.equal(chooseHeadline(german).detail.wiki, "dewiki");
  const english = additionsOf(ACME, [append(FIRE), touch]);
  assert.equal(chooseHeadline([...german, ...english]).text, FIRE);
});

Deno.test("news is a fresh date or a fresh source, and not history, opinion or a feast day", () => {
  const isNews = (...edits) => additionsOf(ACME, edits).some(newsIn);
  const plant =
    "The company will close its plant in Ohio, which opened in 1965.";
  assert.ok(isNews(append(plant + cite())));
  assert.ok(
    isNews(append(plant), append("\n"), swap("1965.", `1965.${cite()}`)),
  );
  assert.ok(
    isNews(append(`Acme posted a net loss of $4 billion for 2025.${cite()}`)),
  );
  assert.ok(isNews(append(FIRE)));
  assert.ok(isNews([IP, append(FIRE)], touch));
  for (
    const edit of [
      [IP, append(FIRE)],
      append(plant),
      append(plant + cite("a.example", "5 March 2025")),
      append(`In 1965 the company opened a large plant in Ohio.${cite()}`),
      append(
        `Writing in a weekly, Jo Park argued that the jets look dull.${cite()}`,
      ),
      append("Staff hold a picnic beside the river on 5 March."),
    ]
  ) assert.equal(isNews(edit), false, String(edit));
});

Deno.test("the same news is told once, in any words or language", () => {
  const telling = (text, host, more = {}) => ({
    wiki: "enwiki",
    title: "Acme Aircraft",
    dt: new Date(NOON),
    text,
    sources: [{ url: `https://${host}/a`, host, date: null }],
    withdrawnAt: null,
    isFaint: false,
    ...more,
  });
  const first = telling(
    "On 5 March 2026, Acme announced that Ada Lind would resign, and named Bo Ekman its chief.",
    "a.example",
  );
  const isTold = (news, told = first) => isWorthTelling(news, [told]);
  const again = telling(
    "Bo Ekman replaces Ada Lind as chief of Acme.",
    "b.example",
  );
  assert.equal(isTold(again), false);
  assert.equal(isTold(telling("Other words entirely.", "a.example")), false);
  assert.equal(
    isTold(
      telling(
        "Zum Nachfolger von Ada Lind wurde Bo Ekman ernannt.",
        "c.example",
        { wiki: "dewiki" },
      ),
    ),
    false,
  );
  assert.equal(
    isTold(
      telling(
        "On 5 March 2026, Acme announced a recall of 40 jets.",
        "a2.example",
      ),
    ),
    true,
  );
  assert.equal(isTold(again, { ...first, withdrawnAt: NOON - 1 }), true);
  const [fire, crash] = [
    FIRE,
    "On 5 March 2026, a test pilot died when a prototype crashed.",
  ];
  assert.equal(
    isTold(telling(crash, "b.example"), telling(fire, "a.example")),
    true,
  );
});
