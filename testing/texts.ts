import { textWork } from "../cli/texts.ts";
import { writeEdits } from "../db/edits/writes.ts";
import { Article } from "../feeds/revisions/article.ts";
import { compareRevisions } from "../feeds/revisions/compare.ts";
import { isLoggedOut } from "../shared/domain/people.ts";
import { languageOfWiki } from "../shared/domain/wikis.ts";
import { parseSettings } from "../shared/settings/settings.ts";
import { MINUTE } from "../shared/time/time.ts";
import { tracePassages } from "../signals/bulletins/trace.ts";
import { anEditRow } from "./edits.ts";
import { quietStage } from "./stages.ts";

export const NOON = Date.parse("2026-03-05T12:00:00Z");

/** An invented article. */
export const ACME = `{{Infobox company
| name = Acme Aircraft
| key_people = [[Ada Lind]] (CEO)
| num_employees = 12,000
}}
'''Acme Aircraft''' is a maker of [[airliner]]s in [[Freedonia]].

== History ==
The company was founded in 1931 by two brothers.<ref name="old">{{cite web |url=https://history.example/acme |date=4 May 2009}}</ref> Its first factory stood beside the river.
`;

export const cite = (
  host = "news.example",
  date = "5 March 2026",
  path = "a",
) =>
  `<ref>{{cite news |url=https://${host}/${path} |title=A story |date=${date} |access-date=5 March 2026}}</ref>`;

/**
 * The additions of a page whose first text is given, and then each edit, a minute apart from NOON.
 * An edit is a text, a function of the last text, or `[user, either]`. Its `rev_id` is its position.
 */
export function additionsOf(
  first,
  edits,
  { wiki = "enwiki", title = "Acme Aircraft" } = {},
) {
  const language = languageOfWiki(wiki);
  let text = first;
  const revisions = edits.map((edit, index) => {
    const [person, change] = Array.isArray(edit)
      ? edit
      : [`Person ${index}`, edit];
    const before = new Article(text, language);
    text = typeof change === "function" ? change(text) : change;
    const time = NOON + index * MINUTE;
    return {
      time,
      person,
      ...compareRevisions(before, new Article(text, language)),
    };
  });
  return tracePassages(revisions).map((passages, index) => ({
    wiki,
    title,
    rev_id: index + 1,
    dt: new Date(revisions[index].time),
    author: isLoggedOut(revisions[index].person) ? "logged-out" : "registered",
    passages,
  })).filter(({ passages }) => passages.length > 0);
}

export const append = (paragraph) => (text) => `${text}\n${paragraph}\n`;
/** An edit that changes no sentence. */
export const touch = (text) => `${text}\n[[Category:Touched ${text.length}]]\n`;

/** The texts stage's dependencies, asking a stand-in for Wikipedia as fast as it likes. */
export function textWorkFor(sql, wikipedia) {
  const settings = parseSettings({
    WIKIPEDIA_API_URL: wikipedia.url,
    WIKIDATA_RATE: "60000",
  });
  return {
    ...textWork({ sql, settings }, quietStage("texts")),
    replicaLag: 20,
    retryMs: 20,
  };
}

let serial = 100;

/** A page on the stand-in. `edit` changes it there, stores the edit, and returns its row. */
export function editedPage(
  sql,
  wikipedia,
  { text = ACME, wiki = "enwiki", title = "Acme Aircraft", qid = "Q1" } = {},
) {
  let parent = ++serial;
  wikipedia.pages.addRevision({ wiki, title, id: parent, text });
  return async function edit(change, { time = Date.now(), ...fields } = {}) {
    const [old, id] = [parent, parent = ++serial];
    const length = { old: text.length };
    text = change(text);
    wikipedia.pages.addRevision({ wiki, title, id, text, time });
    const row = anEditRow({
      wiki,
      title,
      dt: new Date(time).toISOString(),
      user: `Person ${id}`,
      revision: { old, new: id },
      length: { ...length, new: text.length },
      countries: ["US"],
      placement: { page_qid: qid },
      ...fields,
    });
    await writeEdits(sql, [row]);
    return row;
  };
}
