import type { Template } from "./expand.ts";
import { type Note, PlainText, type Reference } from "./plain.ts";
import { sentenceEnds } from "./sentences.ts";
import { UNKNOWN } from "./templates.ts";

/** A sentence, a list item or an infobox field, as plain text. */
export interface Statement {
  kind: "sentence" | "item" | "field";
  text: string;
  /** Those that follow it, or else the next in its paragraph. */
  references: Reference[];
  links: string[];
}

export interface Block {
  isHeading: boolean;
  statements: Statement[];
  /** Every reference in it, also those outside its statements. */
  references: Reference[];
}

const MAX_LENGTH = 1000;
const MAX_FIELD_LENGTH = 300;
const LEFT_OVER_MARKUP =
  /\{\{|\}\}|\[\[|\]\]|[{}|]|<[/!a-z]|[-/"]>|\bref>|==|''|~~~|&#?\w{2,8};|\b\w+ ?= ?["']|https?:|\.(?:jpe?g|png|svg)\b/i;
const SENTENCE_END = /[.!?。！？।؟]["'”’»)」]*$/;
/** Fields that lay the box out, and say nothing. */
const LAYOUT_FIELD = new RegExp(
  "image|imagen|immagine|imagem|img|logo|photo|foto|bild|afbeelding|caption|légende|onderschrift|didascalia|" +
    "size|width|upright|(?:^| )alt$|map|pushpin|carte|karte|mapa|signature|website|homepage|url|coord|^lat|^long|colou?r|style|" +
    "module|embed|flag|изображение|подпись|ширина|логотип|сайт|画像|^date format|^df$",
);

/** An unknown template within a sentence is marked as a cut. After a word or at an end, it was a footnote or a banner. */
function tidy(raw: string): string {
  return raw
    .replace(new RegExp(`(?<=\\S)${UNKNOWN}+|^[ ${UNKNOWN}]+`, "g"), "")
    .replace(new RegExp(`\\((?:[ ,;:]|${UNKNOWN}){1,30}`, "g"), "(")
    .trimEnd().replace(new RegExp(` ${UNKNOWN}$`), "").replaceAll(UNKNOWN, "…")
    .replace(/[ ,;]{1,9}\)/g, ")")
    // Footnote marks come with text that was copied from a rendered page.
    .replace(/ ?(?:\(\)|（）|\[(?:\d{0,3}| |citation needed)\])/g, "").replace(
      / {2,}/g,
      " ",
    )
    .replace(/ (?=[,.](?: |$))/g, "").replace(/^[ ,.;:]+/, "");
}

function cut(text: string, most: number): string {
  if (text.length <= most) return text.toWellFormed();
  const space = text.lastIndexOf(" ", most);
  return `${text.slice(0, space > most / 2 ? space : most)} …`.toWellFormed();
}

function statementOf(
  kind: Statement["kind"],
  text: string,
  notes: Note[],
): Statement {
  return {
    kind,
    text,
    references: notes.flatMap((n) => "reference" in n ? [n.reference] : []),
    links: notes.flatMap((note) => "link" in note ? [note.link] : []),
  };
}

function isReadable({ text }: Statement): boolean {
  return /\p{L}/u.test(text) && !LEFT_OVER_MARKUP.test(text);
}

function fieldsOf(box: Template, plain: PlainText): Statement[] {
  return [...box.named].flatMap(([key, value]) => {
    const name = key.replaceAll("_", " ");
    if (!/^\P{C}{1,40}$/u.test(name) || LAYOUT_FIELD.test(name)) return [];
    const listed = value.split(/<br[ /]{0,3}>|\n/i)
      .map((line) => line.replace(/^[\s*#]+/, "").trimEnd().replace(/,$/, ""))
      .filter(Boolean).join(", ");
    const { text, notes } = plain.finish(listed);
    const shown = tidy(text).replace(/, \(/g, " (").replace(
      /(?:, ?){2,}/g,
      ", ",
    );
    if (!/[\p{L}\p{N}]/u.test(shown) || /\dpx\b/.test(shown)) return [];
    const field = `${name}: ${cut(shown, MAX_FIELD_LENGTH)}`;
    return [statementOf("field", field, notes.map(([, note]) => note))];
  });
}

function sentencesOf(
  kind: "sentence" | "item",
  { text, notes }: ReturnType<PlainText["finish"]>,
  language: string,
): Statement[] {
  // A footnote's template stands between the full stop and the space.
  const spaced = text.replace(
    new RegExp(`(?<=[.!?]["”]?)${UNKNOWN}+`, "g"),
    (run) => " ".repeat(run.length),
  );
  const cited = new Set(
    notes.filter(([, note]) => "reference" in note).map(([at]) => at),
  );
  let [start, next] = [0, 0];
  const sentences = sentenceEnds(spaced, language, cited).map((end) => {
    const from = next;
    const reach = end +
      (/^ */.exec(spaced.slice(end, end + 9))?.[0].length ?? 0);
    while ((notes[next]?.[0] ?? Infinity) <= reach) next++;
    const sentence = cut(tidy(spaced.slice(start, end)), MAX_LENGTH);
    start = end;
    return statementOf(
      kind,
      sentence,
      notes.slice(from, next).map(([, n]) => n),
    );
  });
  sentences.reduceRight<Reference[]>((later, sentence) => {
    if (sentence.references.length === 0) sentence.references = later;
    return sentence.references;
  }, []);
  return sentences;
}

/** What one block of `splitBlocks` says. Tables, captions and text that keeps any markup are left out. */
export function readBlock(wikitext: string, language: string): Block {
  const plain = new PlainText(language);
  const expanded = plain.expand(wikitext).trimStart();
  const [bullets = ""] = /^[*#:;]+/.exec(expanded) ?? [];
  const isHeading = expanded.startsWith("=");
  const isProse = !isHeading && !bullets.includes(";") &&
    !/^(?::*\{\||[|!]|#\p{Lu}{4}|#redirect|[*#].*\[(?:http|\/\/))/u.test(
      expanded,
    );
  const kind = /[*#]/.test(bullets) ? "item" : "sentence";
  const prose = isProse
    ? sentencesOf(kind, plain.finish(expanded.slice(bullets.length)), language)
    : [];
  const statements = [
    ...plain.boxes.flatMap((box) => fieldsOf(box, plain)),
    // Without a full stop or a reference, an item is a name in a list of links or works.
    ...prose.filter(({ text, references }) =>
      kind === "sentence" || references.length > 0 || SENTENCE_END.test(text)
    ),
  ].filter(isReadable);
  const { references } = statementOf(kind, "", plain.notes);
  return { isHeading, statements, references };
}
