import { printable } from "../../text/clean.ts";
import { titleOfLink } from "../links.ts";
import { unescapeXml } from "../xml.ts";
import {
  ADDRESS,
  type Citation,
  citationInTemplate,
  citationOf,
  citationsIn,
} from "./citations.ts";
import { expand, type Template } from "./expand.ts";
import { showTemplate, UNKNOWN } from "./templates.ts";

/** A reference: its name, if it has one, and its sources, unless it only repeats a name. */
export interface Reference {
  name?: string;
  citations: Citation[];
}

/** What is attached to a place in plain text. */
export type Note = { reference: Reference } | { link: string };

// While markup is removed, one character of Unicode's private area holds each note's place.
const FIRST_MARK = 0xe000;
const MOST_NOTES = 0xf8ff - FIRST_MARK;
const MARK = /[\ue000-\uf8ff]/g;

const FILE =
  /\.(?:jpe?g|png|svg|gif|tiff?|webp|webm|og[gva]|pdf|mp[34]|wav)\b/i;
/** Any language's name for a category, a file or another wiki, which unlike a title has no space after it. */
const NOT_SHOWN =
  /^(?:(?:category|file|image|kategorie|catégorie)\s*:|[\p{L}\p{M} -]{2,20}:(?:\S|$))/iu;
const SISTER_SITE = /^(?:w|wikt|wiktionary|s|q|d|wikipedia|wp|commons):/i;
const BRACKETED_ADDRESS =
  /\[((?:(?:[a-z]{2,9}:)?\/\/|(?:javascript|data|mailto):)[^\s[\]]{1,2000})(?:\s([^[\]]{0,500}))?\]/gi;
const TAG = /<\/?[a-z][a-z\d]{0,15}(?:\s[^<>]{0,500}|\/)?>/gi;
const ENTITIES: Record<string, string> = {
  thinsp: " ",
  ensp: " ",
  emsp: " ",
  shy: "",
  lrm: "",
  rlm: "",
  zwj: "",
  minus: "−",
  times: "×",
  deg: "°",
  euro: "€",
  pound: "£",
  yen: "¥",
  hellip: "…",
  middot: "·",
  lsquo: "‘",
  rsquo: "’",
  ldquo: "“",
  rdquo: "”",
  laquo: "«",
  raquo: "»",
};
const ACCENTS: Record<string, string> = {
  acute: "\u0301",
  grave: "\u0300",
  circ: "\u0302",
  tilde: "\u0303",
  uml: "\u0308",
  ring: "\u030a",
  cedil: "\u0327",
};

function decodeEntities(text: string): string {
  return unescapeXml(text).replace(
    /&([a-z]{2,8});/gi,
    (whole, name: string) => {
      const accent = Object.hasOwn(ACCENTS, name.slice(1)) &&
        ACCENTS[name.slice(1)];
      if (accent) return (name[0] + accent).normalize();
      return Object.hasOwn(ENTITIES, name) ? ENTITIES[name] ?? whole : whole;
    },
  );
}

/** Turns one block's wikitext into plain text, keeping its references and links in place. */
export class PlainText {
  readonly notes: Note[] = [];
  /** The block's templates with a value on each line, which are infoboxes if they open a page. */
  readonly boxes: Template[] = [];

  constructor(private language: string) {}

  #mark(note: Note): string {
    if (this.notes.length >= MOST_NOTES) return "";
    return String.fromCharCode(FIRST_MARK + this.notes.push(note) - 1);
  }

  #cite(citation: Citation | null): string {
    return citation ? this.#mark({ reference: { citations: [citation] } }) : "";
  }

  #link(target: string, label: string | undefined): string {
    const isHidden = NOT_SHOWN.test(target) && !SISTER_SITE.test(target);
    if (isHidden || (FILE.test(target) && target.includes(":"))) return "";
    const title = titleOfLink(target.replace(MARK, ""), true);
    const shown = label || target.replace(/^:/, "").replaceAll("_", " ");
    const isArticle = title && title.length < 256 && !/:\S/.test(title);
    return shown + (isArticle ? this.#mark({ link: title }) : "");
  }

  #template(template: Template): string {
    const { name, named, unnamed, isMultiline } = template;
    if (name === "r" && unnamed[0]) {
      return this.#mark({ reference: { name: unnamed[0], citations: [] } });
    }
    if (
      /^(?:cit|lien web|article$|internetquelle)/.test(name) && named.size > 1
    ) {
      return this.#cite(citationInTemplate(template, this.language));
    }
    const shown = showTemplate(template, this.language);
    const isBox = /^infobox/.test(name) || (isMultiline && named.size >= 2);
    if (shown === UNKNOWN && isBox) this.boxes.push(template);
    return shown;
  }

  #tag(name: string, opening: string, content: string): string {
    if (name === "nowiki") return content;
    if (name === "references") {
      // References may be defined in the list itself.
      this.expand(content.replace(/<references/gi, ""));
    }
    if (name !== "ref") return /^(?:math|chem|ce)$/.test(name) ? UNKNOWN : "";
    const [, quoted, bare] =
      /name\s*=\s*(?:["']([^"]*?)["'](?=[\s/>])|([^\s/>]+))/i.exec(opening) ??
        [];
    const citations = citationsIn(content, this.language);
    return this.#mark({ reference: { name: quoted ?? bare, citations } });
  }

  /** The first step: templates, links and references. The result goes to `finish`. */
  expand(wikitext: string): string {
    return expand(wikitext.replace(MARK, "").replaceAll(UNKNOWN, ""), {
      template: (template) => this.#template(template),
      link: (target, label) => this.#link(target, label),
      tag: (name, opening, content) => this.#tag(name, opening, content),
    });
  }

  /** The second step: plain text, with each note at its index. It may still hold `UNKNOWN`. */
  finish(expanded: string): { text: string; notes: [number, Note][] } {
    const marked = printable(
      decodeEntities(
        expanded
          .replace(
            BRACKETED_ADDRESS,
            (_, url: string, label = "") =>
              label + this.#cite(citationOf(url, this.language)),
          )
          .replace(ADDRESS, (url) => this.#cite(citationOf(url, this.language)))
          .replace(/<\/?(?:br|p|li|div|blockquote)\b[^<>]{0,500}>/gi, " ")
          .replace(TAG, "")
          .replace(
            /'{2,}|__[A-Z]{3,20}__|[\u00ad\u200b\u200e\u200f\ufeff]/g,
            "",
          )
          // Chinese Wikipedia's spellings for each region, of which the first is kept.
          .replace(
            /-\{(?:[a-z-]{2,8}:)?([^{};]{0,200})(?:;[^{}]{0,500})?\}-/g,
            "$1",
          ),
        // A tag that was written with entities would cost its whole sentence.
      ).replace(TAG, "").replaceAll(UNKNOWN, "\ufffc"),
    ).replace(/\s+/g, " ").replace(
      / (?=[\ue000-\uf8ff])/g,
      (space, at: number, all: string) =>
        /^[\ue000-\uf8ff]{1,9}[\p{L}\p{N}]/u.test(all.slice(at + 1, at + 12))
          ? space
          : "",
    )
      .replaceAll("\ufffc", UNKNOWN);
    const notes: [number, Note][] = [];
    let marks = 0;
    const text = marked.replace(MARK, (mark, at: number) => {
      const note = this.notes[mark.charCodeAt(0) - FIRST_MARK];
      if (note) notes.push([at - marks, note]);
      marks++;
      return "";
    });
    return { text, notes };
  }
}
