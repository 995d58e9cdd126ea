import assert from "node:assert/strict";
import { enabledTopics } from "../db/topics/topics.ts";
import { testDatabase } from "../testing/database.ts";
import { someFacts } from "../testing/edits.ts";
import { testWithRealData } from "../testing/real_data.ts";
import {
  labelledEdits,
  labelledItems,
  score,
} from "../testing/topic_samples.ts";
import { compileDictionary } from "./dictionary.ts";

async function shippedTopics() {
  await using db = await testDatabase();
  return await enabledTopics(db.sql);
}

const SHIPPED = await shippedTopics();
const shipped = compileDictionary(SHIPPED);

function tag(
  {
    wiki = "enwiki",
    title = "Example",
    comment = null,
    facts = null,
    qid = null,
  },
  dictionary = shipped,
) {
  return dictionary({
    edit: { wiki, title, comment },
    placement: { page_qid: qid, page_facts: facts && someFacts(facts) },
  });
}

/** Each line is `language | title | topics`. */
function assertTitles(table) {
  const rows = table.trim().split("\n").map((line) =>
    line.split("|").map((cell) => cell.trim())
  );
  const found = rows.map((
    [language, title],
  ) => [
    language,
    title,
    tag({ wiki: `${language}wiki`, title }).topics.join(),
  ]);
  assert.deepEqual(found, rows);
}

function assertFacts(cases) {
  assert.deepEqual(
    cases.map(([facts]) => [facts, tag({ facts }).topics.join()]),
    cases,
  );
}

Deno.test("titles are read with their inflections, compounds and unspaced scripts", () =>
  assertTitles(`
    en | Grenfell Tower fire | disaster
    en | Battle of Stamford Bridge | war
    en | Air France Flight 447 | disaster
    en | Drax Power Station | energy
    en | Non-fungible token | crypto
    en | John Smith (economist) | economics
    de | Dreißigjähriger Krieg | war
    de | Kernkraftwerk Isar | energy
    de | Landtagswahl in Bayern 2023 | politics
    fr | Séisme de 2010 en Haïti | disaster
    es | Economía de Chile | economics
    it | Banca d'Italia | finance
    pt | Criptomoeda | crypto
    nl | Lijst van supermarkten | consumer
    pl | Elektrownia Bełchatów | energy
    sv | Vinterkriget | war
    tr | İstanbul depremi | disaster
    ru | Вооружённые силы Франции | war
    uk | Запорізька АЕС | energy
    ja | 能登半島地震 | disaster
    ja | 新型コロナウイルス | healthcare
    zh | 中国工商银行 | finance
    zh | 半導體產業 | technology
    ko | 암호화폐 | crypto
    ar | الانتخابات الرئاسية المصرية | politics
    fa | نيروگاه بوشهر | energy
    he | הבחירות לכנסת | politics
    vi | Ngân hàng Nhà nước Việt Nam | finance
    id | Gempa bumi Cianjur 2022 | disaster
    eu | Toyota Corolla | consumer`));

Deno.test("a word counts only in its own language and its own sense", () =>
  assertTitles(`
    de | Es war einmal |
    en | West Bank |
    en | Edit war |
    en | Friendly fire |
    en | Kinetic energy |
    en | Natural selection |
    en | Salvation Army |
    en | Tyra Banks |
    en | Rat |
    hr | Domovinski rat | war
    ja | ステロイド |
    zh | 世界冠军 |`));

Deno.test("fiction, games, sport, music and places get no topic, whatever their titles say", () =>
  assertTitles(`
    en | Star Wars |
    en | Earthquake (1974 film) |
    en | The Hurricane |
    en | Cold War Kids discography |
    en | 2019 Army Black Knights football team |
    en | Imperial War Museum |
    en | Bank of America Stadium |
    en | Battle Creek, Michigan |
    de | Krieg (Band) |
    de | Allianz Arena |
    ru | Война (фильм, 2002) |
    ru | Улица Советской Армии |
    ja | 戦争 (映画) |
    zh | 戰爭（電視劇） |
    eu | Nokia (film) |`));

Deno.test("well-known classes, occupations and industries need no superclass", () =>
  assertFacts([
    [{ classes: ["Q5"], occupations: ["Q40348", "Q82955"] }, "politics"],
    [{ classes: ["Q13479982", "Q8142"] }, "crypto"],
    [{ classes: ["Q4830453"], industries: ["Q862571"] }, "energy"],
    [{ classes: ["Q41176", "Q16917"] }, "healthcare"],
    [{ classes: ["Q999999999"], superclasses: ["Q7944"] }, "disaster"],
    [{ classes: ["Q999999999"], superclasses: ["Q7889", "Q7397"] }, ""],
    [{ classes: ["Q11424"], description: "war" }, ""],
  ]));

Deno.test("a description says what its head says", () =>
  assertFacts([
    [{ description: "Swiss bank" }, "finance"],
    [{ description: "2019 war film" }, ""],
    [{ description: "village in the Gaza war zone" }, ""],
    [{ description: "species of moth" }, ""],
    [{ description: "branch of medicine" }, "healthcare"],
    [{ description: "trail near a power station" }, ""],
    [{ description: "lower house of Chile" }, "politics"],
  ]));

Deno.test("a person is what they are known for, not all that they ever did", () => {
  const person = (description, ...occupations) => ({
    classes: ["Q5"],
    description,
    occupations,
  });
  assertFacts([
    [person("American actor and politician"), "politics"],
    [person("mayor of Mexico City"), "politics"],
    [person("King of the Franks"), "politics"],
    [person("Prussian general (1780–1831)"), "war"],
    [person("Brazilian footballer", "Q937857", "Q82955"), ""],
    [person("British war photographer"), ""],
    [person("president of a football club"), ""],
  ]);
  assert.deepEqual(
    tag({ title: "Harrison Bank", facts: person(null) }).topics,
    [],
  );
});

Deno.test("a comment needs a category or two terms, and yields to a veto", () => {
  const topics = (comment, title) => tag({ comment, title }).topics.join();
  assert.equal(topics("stop this edit war"), "");
  assert.equal(topics("/* Military career in the army */ typo"), "");
  assert.equal(topics("added the election"), "");
  assert.equal(topics("won the election to parliament"), "politics");
  assert.equal(topics("added [[Category:Danish physicians]]"), "healthcare");
  assert.equal(
    topics("won the election to parliament", "Borgen (TV series)"),
    "",
  );
});

Deno.test("a keyword matches whole tokens in any case, script and language, with no veto", () => {
  const own = compileDictionary([{
    key: "own",
    keywords: ["КОФЕ", "flat white", "咖啡"],
    classes: [],
  }]);
  const found = (fields) =>
    tag({ wiki: "fiwiki", ...fields }, own).topics.join();
  assert.equal(found({ title: "Кофе (фильм)" }), "own");
  assert.equal(found({ comment: "a Flat-White" }), "own");
  assert.equal(found({ comment: "我喜欢咖啡" }), "own");
  assert.equal(found({ title: "Кофейня", comment: "flat" }), "");
  assert.deepEqual(
    tag({ wiki: "jawiki", comment: "最新のBitcoin価格" }).topics,
    ["crypto"],
  );
});

Deno.test("each topic comes with its reason, and a topic that is off gives none", () => {
  const edit = { comment: "Bitcoin", facts: { classes: ["Q178561"] } };
  assert.deepEqual(tag(edit), {
    topics: ["crypto", "war"],
    topic_reasons: ["keyword:bitcoin", "class:Q178561"],
  });
  const peaceful = compileDictionary(
    SHIPPED.filter(({ key }) => key !== "war"),
  );
  assert.deepEqual(tag(edit, peaceful).topics, ["crypto"]);
  assert.deepEqual(tag({ title: "Korean War" }, peaceful), {
    topics: [],
    topic_reasons: null,
  });
});

Deno.test("a user's class matches the item, its classes and their ancestors, past any veto", () => {
  const own = compileDictionary([{
    key: "films",
    keywords: [],
    classes: ["q11424"],
  }]);
  for (
    const edit of [{ qid: "Q11424" }, { facts: { classes: ["Q11424"] } }, {
      facts: { superclasses: ["Q11424"] },
    }]
  ) {
    assert.deepEqual(tag(edit, own).topic_reasons, ["class:Q11424"]);
  }
});

testWithRealData("the labelled samples meet their targets", async () => {
  const topicsOf = (sample) => shipped(sample).topics;
  const items = score(await labelledItems(), topicsOf);
  const edits = score(labelledEdits(), topicsOf);
  assert.ok(
    items.precision >= 0.9 && items.recall >= 0.85,
    JSON.stringify(items),
  );
  assert.ok(
    edits.precision >= 0.85 && edits.recall >= 0.4,
    JSON.stringify(edits),
  );
});
