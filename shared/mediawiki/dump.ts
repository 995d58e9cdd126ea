import { Buffer } from "node:buffer";
import { excerpt, FileError } from "../files/errors.ts";
import { detached } from "../text/detached.ts";
import { parseIsoTime } from "../time/time.ts";
import { wikiOfHost } from "../domain/wikis.ts";
import { linksIn } from "./links.ts";
import {
  attributeOf,
  unescapeXml,
  type XmlHandler,
  XmlScanner,
} from "./xml.ts";

export interface DumpSite {
  wiki?: string;
  host?: string;
  /** Whether the first letter of a title is always a capital. */
  capitalises: boolean;
  /** By local name, in lower case. */
  namespaces: Map<string, number>;
}

/** One object serves all the revisions of a page. */
export interface DumpPage {
  site: DumpSite;
  id: number;
  title: string;
  namespace: number;
  /** Empty in old dumps, which do not name the target. */
  redirect?: string;
}

export interface DumpRevision {
  line: number;
  page: DumpPage;
  id: number;
  parentId?: number;
  /** Epoch milliseconds. */
  time: number;
  user?: string;
  ip?: string;
  minor: boolean;
  comment?: string;
  bytes?: number;
  /** As `linksIn` gives them. Absent when not wanted, or when the dump leaves the text out. */
  links?: Set<string>;
  /** Still escaped as XML. Absent when not wanted, left out of the dump, hidden, or longer than any page. */
  text?: string;
  /** Its text is wanted, and an administrator has hidden it. */
  isTextHidden?: boolean;
}

export interface DumpOptions {
  /** Asked before each text, which is passed over unless it is needed. */
  wantsLinks?(revision: DumpRevision): boolean;
  wantsText?(revision: DumpRevision): boolean;
  /** Measure a text whose size the dump does not state. */
  wantsBytes?: boolean;
}

/** Twice MediaWiki's limit for a page. A longer text is read in pieces. */
const TEXT_PIECE = 4_000_000;
const MAX_FIELD_LENGTH = 20_000;
const MAX_TITLE_LENGTH = 512;

/** Whether the start of a file is that of a MediaWiki XML dump or export. */
export function isDump(sample: string): boolean {
  return /^\s*(<[?!][^>]*>\s*)*<(\w+:)?mediawiki[\s>]/.test(sample);
}

const newSite = (): DumpSite => ({ capitalises: true, namespaces: new Map() });

class DumpReader implements XmlHandler {
  readonly xml: XmlScanner;
  readonly finished: DumpRevision[] = [];
  hasRoot = false;
  #site = newSite();
  #page: DumpPage = this.#newPage();
  #revision!: DumpRevision;
  #tag = "";
  #content = "";
  #mayBeBlank = false;
  #inText: null | { links: boolean; bytes: boolean; whole: boolean } = null;

  constructor(private path: string, private options: DumpOptions) {
    this.xml = new XmlScanner(path, this);
  }

  #newPage(): DumpPage {
    return { site: this.#site, id: NaN, title: "", namespace: NaN };
  }

  open(name: string, tag: string, parent: string | undefined): void {
    this.#tag = tag;
    this.#content = "";
    if (!parent) {
      if (name !== "mediawiki") {
        throw new FileError(
          this.path,
          `it is not a MediaWiki XML dump: it has ${
            excerpt(tag)
          } for <mediawiki>`,
        );
      }
      this.hasRoot = true;
      this.#site = newSite();
    } else if (name === "page") this.#page = this.#newPage();
    else if (name === "revision") this.#openRevision();
    else if (name === "text" && parent === "revision") this.#openText(tag);
  }

  #openRevision(): void {
    const page = this.#page;
    if (
      !page.title || page.title.length > MAX_TITLE_LENGTH ||
      Number.isNaN(page.id)
    ) {
      throw this.xml.fault("a page lacks a valid title or id");
    }
    if (Number.isNaN(page.namespace)) {
      const prefix = /^([^:]+):/.exec(page.title)?.[1] ?? "";
      page.namespace = page.site.namespaces.get(prefix.toLowerCase()) ?? 0;
    }
    this.#revision = {
      line: this.xml.line,
      page,
      id: NaN,
      time: NaN,
      minor: false,
    };
  }

  #openText(tag: string): void {
    const revision = this.#revision;
    const bytes = attributeOf(tag, "bytes") ?? "";
    if (/^\d+$/.test(bytes)) revision.bytes = Number(bytes);
    const isShown = !attributeOf(tag, "deleted");
    const isWanted = !!this.options.wantsText?.(revision);
    if (isWanted && !isShown) revision.isTextHidden = true;
    // A dump without texts has empty ones too, but never with this attribute.
    this.#mayBeBlank = revision.bytes === 0 ||
      (!bytes && tag.includes("xml:space"));
    this.#inText = {
      links: isShown && !!this.options.wantsLinks?.(revision),
      whole: isShown && isWanted,
      bytes: isShown && !!this.options.wantsBytes &&
        revision.bytes === undefined,
    };
  }

  text(escaped: string): void {
    if (!this.#inText) {
      if (this.#content.length < MAX_FIELD_LENGTH) this.#content += escaped;
      if (!this.hasRoot && this.#content.length >= MAX_FIELD_LENGTH) {
        this.refuse();
      }
    } else if (this.#inText.links || this.#inText.bytes || this.#inText.whole) {
      this.#content += escaped;
      if (this.#content.length < TEXT_PIECE) return;
      this.#inText.whole = false;
      const lastLink = this.#content.lastIndexOf("[[");
      this.#takeText(
        lastLink > TEXT_PIECE / 2 ? lastLink : this.#content.length - 1,
      );
    }
  }

  refuse(): never {
    throw new FileError(
      this.path,
      `it is not a MediaWiki XML dump: it starts with ${
        excerpt(this.#content)
      }`,
    );
  }

  #takeText(length: number): void {
    const text = this.#content.slice(0, length);
    this.#content = this.#content.slice(length);
    const revision = this.#revision;
    if (this.#inText?.whole && (text || this.#mayBeBlank)) {
      revision.text = text;
    }
    if (this.#inText?.bytes) {
      revision.bytes = (revision.bytes ?? 0) +
        Buffer.byteLength(unescapeXml(text));
    }
    if (!this.#inText?.links || (!text && revision.bytes)) return;
    const links = revision.links ??= new Set();
    const found = linksIn(text).filter((target) => !links.has(target));
    // A substring keeps its whole text in memory; a copy lets an enormous one go.
    const kept = this.#content ? structuredClone(found) : found;
    for (const target of kept) links.add(target);
  }

  close(name: string, parent: string | undefined): void {
    if (name === "text" && this.#inText) {
      this.#takeText(this.#content.length);
      this.#inText = null;
    } else if (name === "revision") {
      if (Number.isNaN(this.#revision.id + this.#revision.time)) {
        throw this.xml.fault("a revision lacks an id or a timestamp");
      }
      this.finished.push(this.#revision);
    } else if (parent) this.#takeField(`${parent}/${name}`);
    this.#content = "";
  }

  #number(value: string): number {
    if (/^-?\d{1,15}$/.test(value)) return Number(value);
    throw this.xml.fault(`${excerpt(value)} is not a number`);
  }

  #takeField(field: string): void {
    const value = detached(unescapeXml(this.#content).trim());
    const site = this.#site, page = this.#page, revision = this.#revision;
    switch (field) {
      case "siteinfo/dbname":
        site.wiki = value || site.wiki;
        break;
      case "siteinfo/base":
        site.host = URL.parse(value)?.hostname;
        site.wiki ??= wikiOfHost(site.host ?? "") ?? undefined;
        break;
      case "siteinfo/case":
        site.capitalises = value !== "case-sensitive";
        break;
      case "namespaces/namespace":
        site.namespaces.set(
          value.toLowerCase(),
          Number(attributeOf(this.#tag, "key")),
        );
        break;
      case "page/title":
        page.title = value.normalize();
        break;
      case "page/ns":
        page.namespace = this.#number(value);
        break;
      case "page/id":
        page.id = this.#number(value);
        break;
      case "page/redirect":
        page.redirect = attributeOf(this.#tag, "title")?.normalize() ?? "";
        break;
      case "revision/id":
        revision.id = this.#number(value);
        break;
      case "revision/parentid":
        revision.parentId = this.#number(value || "0") || undefined;
        break;
      case "revision/timestamp":
        revision.time = parseIsoTime(value) ?? NaN;
        if (Number.isNaN(revision.time)) {
          throw this.xml.fault(`${excerpt(value)} is not an ISO 8601 time`);
        }
        break;
      case "revision/minor":
        revision.minor = true;
        break;
      case "revision/comment":
        revision.comment = value || undefined;
        break;
      case "contributor/username":
        if (revision) revision.user = value;
        break;
      case "contributor/ip":
        if (revision) revision.ip = value;
    }
  }
}

/**
 * The revisions of a MediaWiki XML dump, in batches, in memory that does not grow
 * with a page. A cut or corrupt dump ends in a `DamagedFileError`.
 */
export async function* readDump(
  path: string,
  text: AsyncIterable<string>,
  options: DumpOptions = {},
): AsyncGenerator<DumpRevision[]> {
  const reader = new DumpReader(path, options);
  for await (const piece of text) {
    try {
      reader.xml.write(piece);
    } finally {
      if (reader.finished.length > 0) yield reader.finished.splice(0);
    }
  }
  if (!reader.hasRoot) reader.refuse();
  reader.xml.end();
}
